"""Statements and solutions as plain values, to be rendered as text, HTML or LaTeX."""

from dataclasses import dataclass

from grader.language import Localised, Message
from grader.language import Math as Math


@dataclass(frozen=True, slots=True)
class Span:
    """Part of a line that an author wrote."""

    content: str | Math  # a newline alone breaks the line
    styles: tuple[str, ...] = ()  # of "strong", "em" and "code"
    link: str = ""


Line = tuple[Span, ...]
Sentence = Message | Localised | Line


@dataclass(frozen=True, slots=True)
class Equations:
    """Formulas that stand side by side, and wrap on a narrow page."""

    formulas: tuple[Math, ...]


@dataclass(frozen=True, slots=True)
class Heading:
    text: Message | Line
    folded: bool = False  # a page shows what follows only on request
    minor: bool = False  # it stands under the heading of a step


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Sentence


@dataclass(frozen=True, slots=True)
class Bullets:
    items: tuple[Message, ...]


@dataclass(frozen=True, slots=True)
class Code:
    language: str  # "matlab" or "python"
    source: str


@dataclass(frozen=True, slots=True)
class Items:
    """An author's list, whose items may hold anything."""

    items: tuple["Document", ...]
    start: int | None = None  # the first number, if they are numbered


@dataclass(frozen=True, slots=True)
class Table:
    rows: tuple[tuple[Line, ...], ...]  # the first is the head


@dataclass(frozen=True, slots=True)
class Picture:
    name: str
    alt: str


Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Stroke:
    points: tuple[Point, ...]
    fill: float | None = None  # a grey, from black at 0 to white at 1. It closes the line
    dashed: bool = False


@dataclass(frozen=True, slots=True)
class Label:
    at: Point  # its centre
    text: str  # a formula, in which _ lowers one character


@dataclass(frozen=True, slots=True)
class Drawing:
    """Of a plant, in points from the top left corner."""

    size: Point
    parts: tuple[Stroke | Label, ...]
    description: Message


Block = Heading | Paragraph | Bullets | Math | Equations | Code | Items | Table | Picture | Drawing
Document = tuple[Block, ...]
