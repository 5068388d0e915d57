"""Statements and solutions as plain values, to be rendered as text, HTML or LaTeX."""

from collections.abc import Iterator
from dataclasses import dataclass
from string import Formatter

from grader.language import Localised, Message
from grader.language import Math as Math
from grader.language.catalogue import translate


@dataclass(frozen=True, slots=True)
class Equations:
    """Formulas that stand side by side, and wrap on a narrow page."""

    formulas: tuple[Math, ...]


@dataclass(frozen=True, slots=True)
class Heading:
    text: Message
    folded: bool = False  # a page shows what follows only on request
    minor: bool = False  # it stands under the heading of a step


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Message | Localised


@dataclass(frozen=True, slots=True)
class Bullets:
    items: tuple[Message, ...]


@dataclass(frozen=True, slots=True)
class Code:
    language: str  # "matlab" or "python"
    source: str


Block = Heading | Paragraph | Bullets | Math | Equations | Code
Document = tuple[Block, ...]


def pieces(sentence: Message | Localised, language: str) -> Iterator[str | Math]:
    """Cut into words and formulas, so that each format can treat the two differently."""
    if isinstance(sentence, Localised):
        yield sentence.render(language)
        return
    for words, name, spec, _ in Formatter().parse(translate(sentence.template, language)):
        yield words
        if name is None:
            continue
        value = sentence.values[name]
        if isinstance(value, Message | Localised):
            yield from pieces(value, language)
        else:
            yield value if isinstance(value, Math) else format(value, spec or "")
