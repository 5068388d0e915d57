"""An author's words, plain or Markdown, and how any sentence is cut up for typesetting."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from string import Formatter
from typing import TYPE_CHECKING, Any

from grader.language import LANGUAGES, Localised, Math, Message
from grader.language.catalogue import translate
from grader.language.message import in_words
from grader.limits import MAX_STORY_CHARS
from grader.typesetting.document import Block, Document, Paragraph, Picture, Sentence, Span
from grader.typesetting.images import STORED_NAME

if TYPE_CHECKING:
    from grader.typesetting.markup.markdown import Parsed

_NUMBER = re.compile(r"-?[0-9]{1,20}(\.[0-9]{1,20})?(e[-+]?[0-9]{1,3})?")
_MARKS = re.compile(r"\{\w+\}|[\\`*_$\[\]<&|]|^[#>+~-]|(?<=^\d)[.)](?= )|(?<=^\d\d)[.)](?= )")


@dataclass(frozen=True, slots=True)
class Markdown(Localised):
    """The values stand beside the text, so that a number is never read as Markdown or LaTeX."""

    values: Mapping[str, str] = field(default_factory=dict)

    def parsed(self, language: str) -> "Parsed":
        from grader.typesetting.markup.markdown import parse  # grading never waits for it

        return parse(self.render(language), tuple(self.values.items()))

    def shown(self, names: Iterable[str]) -> list[frozenset[str]]:
        """In each language, those of the parameters whose values it shows."""
        trial = Markdown(self.texts, dict.fromkeys(names, "1"))  # parsed once for a whole class
        return [trial.parsed(language).used for language in self.texts]

    def placeholders(self) -> list[str]:
        """The names in braces that can only be parameters. In a formula, braces may be LaTeX's."""
        return [name for language in self.texts for name in self.parsed(language).unknown]

    def filled(self, values: Mapping[str, str]) -> "Markdown":
        """With the values that it shows, and no trace of the others."""
        used = sorted({name for names in self.shown(values) for name in names})
        return Markdown(self.texts, {**self.values, **{name: values[name] for name in used}})

    def to_mapping(self) -> dict[str, Any]:
        values = {"values": dict(self.values)} if self.values else {}
        return {"markdown": dict(self.texts), **values}


def marked(value: Any, read: Callable[[Any], Localised]) -> Localised:
    """Markdown is a plain text under the key `markdown`. `read` reads, or refuses, a plain one."""
    if isinstance(value, Mapping) and "markdown" in value and {*value} <= {"markdown", "values"}:
        given = value.get("values", {})
        if isinstance(given, Mapping):
            values = {str(name): str(number) for name, number in given.items()}
            if all(map(_NUMBER.fullmatch, values.values())):
                return Markdown(read(value["markdown"]).texts, values)
    return read(value)


def run_on(parts: Sequence[Localised | Message]) -> Localised:
    """One text. After Markdown, which may end in a list or a picture, a paragraph begins."""
    if not any(isinstance(part, Markdown) for part in parts):
        return Localised({code: " ".join(p.render(code) for p in parts) for code in LANGUAGES})
    texts = dict.fromkeys(LANGUAGES, "")
    values: dict[str, str] = {}
    for part in parts:
        for code in LANGUAGES:
            text = part.render(code)
            texts[code] += f"{text}\n\n" if isinstance(part, Markdown) else f"{as_markdown(text)} "
        if isinstance(part, Markdown):
            values.update(part.values)
    return Markdown({code: text.rstrip() for code, text in texts.items()}, values)


def as_markdown(plain: str) -> str:
    """Markdown that reads as the plain text does. Brackets are coded, since \\[ opens a formula."""
    coded = {"[": "&#91;", "]": "]"}
    return _MARKS.sub(
        lambda mark: mark[0] if mark[0][0] == "{" else coded.get(mark[0], f"\\{mark[0]}"),
        " ".join(plain.split()),
    )


def faults(words: Localised | None) -> list[Message]:
    """What will not look as its author meant."""
    if not isinstance(words, Markdown):
        return []
    found = [fault for language in words.texts for fault in words.parsed(language).faults]
    found += [
        not_uploaded(name)
        for name in picture_names(words.to_mapping())
        if not STORED_NAME.fullmatch(name)
    ]
    return [fault for index, fault in enumerate(found) if fault not in found[:index]]


def not_uploaded(name: str) -> Message:
    return Message(
        "The picture {name} is missing, so its description is shown. Add it below its text box.",
        name=name,
    )


def picture_names(stored: Any) -> list[str]:
    """Of the pictures shown by any Markdown in a mapping or list, however deep."""
    if isinstance(stored, Mapping) and isinstance(text := stored.get("markdown"), str | Mapping):
        texts = {"en": text} if isinstance(text, str) else text
        # A file that has not been checked yet may hold anything here.
        words = Markdown(
            {k: t[:MAX_STORY_CHARS] for k, t in texts.items() if isinstance(t, str) and t}
        )
        names = [name for language in words.texts for name in words.parsed(language).pictures]
    elif isinstance(stored, Mapping | list | tuple):
        inside = stored.values() if isinstance(stored, Mapping) else stored
        names = [name for each in inside for name in picture_names(each)]
    else:
        return []
    return list(dict.fromkeys(names))


def stand_in(picture: Picture) -> Message:
    return Message("[Picture: {description}]", description=picture.alt or picture.name)


def blocks(document: Document, language: str) -> Iterator[Block]:
    """Markdown becomes blocks only here, because each language has blocks of its own."""
    for block in document:
        if isinstance(block, Paragraph) and isinstance(block.text, Markdown):
            yield from block.text.parsed(language).document
        else:
            yield block


def spans(sentence: Sentence, language: str, spell_links: bool = False) -> Iterator[Span]:
    """Cut into words and formulas. Where nothing can be clicked, a link is given its address."""
    for link, group in groupby(_spans(sentence, language), lambda span: span.link):
        linked = list(group)
        yield from linked
        if spell_links and link and link.removeprefix("mailto:") != linked[0].content:
            yield Span(f" ({link})")


def _spans(sentence: Sentence, language: str) -> Iterator[Span]:
    if isinstance(sentence, tuple):
        yield from sentence
    elif isinstance(sentence, Markdown):
        yield from sentence.parsed(language).line
    elif isinstance(sentence, Localised):
        yield _plain(sentence.render(language))
    else:
        for words, name, spec, _ in Formatter().parse(translate(sentence.template, language)):
            yield _plain(words)
            if name is None:
                continue
            value = in_words(name, sentence.values[name], language)
            if isinstance(value, Message | Localised):
                yield from _spans(value, language)
            else:
                yield Span(value) if isinstance(value, Math) else _plain(format(value, spec or ""))


def _plain(text: str) -> Span:
    return Span(" " if text == "\n" else text)
