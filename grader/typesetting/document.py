"""Statements and solutions as plain values, to be rendered as text, HTML or LaTeX."""

from collections.abc import Iterator
from dataclasses import dataclass
from string import Formatter

from grader.language import Localised, Message
from grader.language.catalogue import translate


@dataclass(frozen=True, slots=True)
class Math:
    """A formula, displayed when it is a block and inline when it is a Message's value."""

    latex: str
    plain: str

    def __str__(self) -> str:
        return self.plain


@dataclass(frozen=True, slots=True)
class Equations:
    """Formulas that stand side by side, and wrap on a narrow page."""

    formulas: tuple[Math, ...]


@dataclass(frozen=True, slots=True)
class Heading:
    text: Message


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
