"""Markdown as document blocks. Whatever has no block, such as raw HTML, stays text."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode as Node

from grader.language import Math, Message
from grader.typesetting.document import (
    Block,
    Code,
    Document,
    Heading,
    Items,
    Line,
    Paragraph,
    Picture,
    Span,
    Table,
)
from grader.typesetting.markup.formulas import BadFormula, read_formula

PICTURE_NAME = re.compile(r"(?i)(?:[\w%-][\w%.-]*/)*[\w%-][\w%.-]*\.(?:png|jpe?g)", re.ASCII)

_DEEPEST_LIST = 3  # LaTeX stops at four
_MOST_COLUMNS, _MOST_ROWS = 20, 60  # a table is one box in LaTeX, and must fit a page
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\U000f0000-\U000fffff]")
_NAME = r"\{(?P<name>[^\W\d]\w*)\}"
_WITHIN = r"(?:\\.|[^\\$\n]|\n(?![ \t]*\n))"  # a formula does not run past its paragraph
# Formulas and values are taken out first, so that their *, _, | and new lines are not Markdown's.
_NOT_MARKDOWN = re.compile(
    r"(?P<kept>^[ \t]*(?P<fence>```+|~~~+)[^`\n]*\n.*?(?:^[ \t]*(?P=fence)|\Z)"
    r"|(?<!`)(?P<ticks>`+)(?!`)(?:[^\n]|\n(?!\n))+?(?<!`)(?P=ticks)(?!`)"
    r"|\]\([^\s()]*\)|<https?://[^\s<>]*>)"
    r"|\$\$(?P<shown>(?:\\.|[^\\$])+?)\$\$|\\\[(?P<bracketed>(?:\\.|[^\\])+?)\\\]"
    r"|(?P<whole>\\begin\{(?P<environment>(?:equation|align|gather)\*?)\}.*?"
    r"\\end\{(?P=environment)\})"
    rf"|\\\((?P<round>{_WITHIN}+?)\\\)"
    rf"|\$(?P<inline>(?!\s){_WITHIN}+?(?<!\s)|[ ]{_WITHIN}+?[ ])\$(?!\d)"
    rf"|{_NAME}|\\.",
    re.DOTALL | re.MULTILINE,
)
_FIRST_MARK = 0xF0000  # of the private characters that hold their places
_MARK = re.compile(r"([\U000f0000-\U000fffff])")


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return bool(re.match(r"(?i)https?://|mailto:", url) or PICTURE_NAME.fullmatch(url))


# Indented code is off because pasted notes are often indented.
_PARSER = _Parser("commonmark", {"html": False}).enable("table").disable("code")


@dataclass(frozen=True, slots=True)
class Parsed:
    document: Document
    line: Line  # the same without blocks, to stand inside a sentence
    pictures: tuple[str, ...]
    used: frozenset[str]  # the parameters whose values are shown
    unknown: tuple[str, ...]  # names in braces, outside formulas, that have no value
    faults: tuple[Message, ...]


@lru_cache(maxsize=512)
def parse(text: str, values: tuple[tuple[str, str], ...] = ()) -> Parsed:
    reader = _Reader(dict(values))
    tidy = textwrap.dedent(_CONTROLS.sub("", re.sub(r"\r\n?", "\n", text)))
    tree = Node(_PARSER.parse(_NOT_MARKDOWN.sub(reader.take_out, tidy)))
    document = tuple(reader.blocks(tree.children, 0))
    return Parsed(
        document,
        tuple(_flat(document))[1:],
        tuple(reader.pictures),
        frozenset(reader.used),
        tuple(reader.unknown),
        tuple(reader.faults),
    )


class _Reader:
    def __init__(self, values: dict[str, str]) -> None:
        self.values = values
        self.taken: dict[str, tuple[str, Span | Math]] = {}  # by mark: as written, and as read
        self.pictures: list[str] = []
        self.used: set[str] = set()
        self.unknown: list[str] = []
        self.faults: list[Message] = []

    def take_out(self, found: re.Match[str]) -> str:
        displayed = found["shown"] or found["bracketed"] or found["whole"]
        read: Span | Math
        if source := displayed or found["round"] or found["inline"]:
            try:
                formula, used = read_formula(source, self.values)
                self.used |= used
                read = formula if displayed else Span(formula)
            except BadFormula as error:
                sentence = Message(
                    "{formula} is shown as text. {cause}",
                    formula=textwrap.shorten(found[0], 60, placeholder="…"),
                    cause=error.message,
                )
                self.faults.append(sentence)
                read = Span(self._with_values(found[0], r"(?<=[\s=])"), ("code",))
        elif found["name"]:
            if found["name"] not in self.values:
                self.unknown.append(found["name"])
            read = Span(self._with_values(found[0]))
        else:
            return found[0]
        mark = chr(_FIRST_MARK + len(self.taken))
        self.taken[mark] = found[0], read
        return mark

    def blocks(self, nodes: Sequence[Node], depth: int) -> Iterator[Block]:
        for node in nodes:
            if node.type == "paragraph":
                yield from _paragraphs(list(self._inline(node, Span(""))))
            elif node.type == "heading":
                yield Heading(self._line(node))
            elif node.type == "fence":
                yield Code(node.info.strip(), self._code(node.content).rstrip())
            elif node.type == "table":
                yield from self._table(node)
            elif node.type.endswith("_list") and depth < _DEEPEST_LIST:
                items = tuple(tuple(self.blocks(i.children, depth + 1)) for i in node.children)
                numbered = node.type == "ordered_list"
                yield Items(items, int(node.attrs.get("start", 1)) if numbered else None)
            else:
                yield from self.blocks(node.children, depth)

    def _table(self, node: Node) -> Iterator[Block]:
        head, *rows = (
            tuple(map(self._line, row.children)) for part in node.children for row in part.children
        )
        if len(head) > _MOST_COLUMNS:
            for row in (head, *rows):
                yield Paragraph(tuple(span for cell in row for span in (*cell, Span(" | "))))
        else:
            for first in range(0, len(rows) or 1, _MOST_ROWS):
                yield Table((head, *rows[first : first + _MOST_ROWS]))

    def _line(self, node: Node) -> Line:
        return tuple(map(_as_span, self._inline(node, Span(""))))

    def _inline(self, node: Node, style: Span) -> Iterator[Span | Math | Picture]:
        if node.type == "text":
            for part in filter(None, _MARK.split(node.content)):
                read = self.taken[part][1] if part in self.taken else Span(_one_line(part))
                if isinstance(read, Span):
                    read = Span(read.content, read.styles + style.styles, style.link)
                yield read
        elif node.type == "code_inline":
            yield Span(self._code(node.content), ("code", *style.styles), style.link)
        elif node.type in ("softbreak", "hardbreak"):
            yield Span("\n") if node.type == "hardbreak" else replace(style, content=" ")
        elif node.type == "image":
            yield self._picture(node)
        else:
            if node.type in ("strong", "em") and node.type not in style.styles:
                style = replace(style, styles=(*style.styles, node.type))
            elif node.type == "link" and ":" in str(node.attrs["href"]):
                style = replace(style, link=str(node.attrs["href"]))
            for child in node.children:
                yield from self._inline(child, style)

    def _picture(self, node: Node) -> Span | Picture:
        address = str(node.attrs["src"])
        inside = (
            _as_span(each) for child in node.children for each in self._inline(child, Span(""))
        )
        alt = " ".join("".join(str(span.content) for span in inside).split())
        if not PICTURE_NAME.fullmatch(address):
            self.faults.append(Message("A picture on another site is shown as a link. Upload it."))
            return Span(alt or address, link=address)
        if not alt:
            self.faults.append(
                Message(
                    "The picture {name} has no description. Write one between its square "
                    "brackets, for those who cannot see it.",
                    name=address,
                )
            )
        self.pictures.append(address)
        return Picture(address, alt)

    def _code(self, text: str) -> str:
        written = _MARK.sub(lambda mark: self.taken.get(mark[0], [""])[0], text)
        return self._with_values(written)

    def _with_values(self, text: str, after: str = "") -> str:
        def value(found: re.Match[str]) -> str:
            self.used |= {found["name"]} & self.values.keys()
            return self.values.get(found["name"], found[0])

        return re.sub(after + _NAME, value, text)


def _one_line(text: str) -> str:
    return _CONTROLS.sub("", text).replace("\n", " ")  # an entity can spell either


def _paragraphs(parts: Sequence[Span | Math | Picture]) -> Iterator[Block]:
    """A picture or a displayed formula interrupts its paragraph."""
    line: list[Span] = []
    for part in (*parts, None):
        if isinstance(part, Span):
            line.append(part)
            continue
        if any(str(span.content).strip() for span in line):
            yield Paragraph(tuple(line))
        line = []
        if part:
            yield part


def _as_span(part: Span | Math | Picture) -> Span:
    if isinstance(part, Picture):
        return Span(part.alt)
    return part if isinstance(part, Span) else Span(part)


def _flat(document: Document) -> Iterator[Span]:
    """Each block after a space."""
    for block in document:
        match block:
            case Paragraph(tuple() as line) | Heading(tuple() as line):
                yield from (Span(" "), *line)
            case Math() | Picture():
                yield from (Span(" "), _as_span(block))
            case Code(_, source):
                yield from (Span(" "), Span(source, ("code",)))
            case Items(items):
                yield from (span for item in items for span in _flat(item))
            case Table(rows):
                yield from _flat(tuple(Paragraph(cell) for row in rows for cell in row))
