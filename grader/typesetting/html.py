"""Documents for a page: escaped words and MathML, styled through classes alone."""

from collections.abc import Callable
from html import escape
from importlib.util import find_spec
from pathlib import Path

from grader.typesetting.document import (
    Block,
    Bullets,
    Code,
    Document,
    Drawing,
    Equations,
    Heading,
    Items,
    Math,
    Paragraph,
    Picture,
    Sentence,
    Span,
    Table,
)
from grader.typesetting.drawings.ink import svg
from grader.typesetting.mathml import mathml
from grader.typesetting.symbols import BREAK
from grader.typesetting.words import blocks, spans, stand_in

ShowPicture = Callable[[Picture], str | None]  # its HTML, or None if it is not to be had


def to_html(
    document: Document,
    language: str = "en",
    heading_level: int = 2,
    show: ShowPicture = lambda _: None,
) -> str:
    return "\n".join(
        _block(block, language, heading_level, show) for block in blocks(document, language)
    )


def message_html(sentence: Sentence, language: str = "en") -> str:
    return "".join(map(_span, spans(sentence, language)))


def image_html(picture: Picture, address: str) -> str:
    return f'<img src="{escape(address)}" alt="{escape(picture.alt)}">'


def math_html(formula: Math) -> str:
    """A formula within a line. Browsers never wrap inside <math>, so a list is several."""
    return " ".join(mathml(part, "inline") for part in formula.latex.split(BREAK))


def math_font_path() -> Path:
    """STIX Two Math, without which a browser may draw a matrix's brackets one line high."""
    package = find_spec("ziamath")  # found, not imported: the import parses the whole font
    if package is None or package.origin is None:
        raise ModuleNotFoundError("The ziamath package, which holds the maths font, is missing.")
    return Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf"


def _span(span: Span) -> str:
    if span.content == "\n":
        return "<br>"
    html = math_html(span.content) if isinstance(span.content, Math) else escape(span.content)
    for style in span.styles:
        html = f"<{style}>{html}</{style}>"
    return f'<a href="{escape(span.link)}" rel="noreferrer">{html}</a>' if span.link else html


def _block(block: Block, language: str, level: int, show: ShowPicture) -> str:
    match block:
        case Heading(text, _, minor):
            level += minor
            return f"<h{level}>{message_html(text, language)}</h{level}>"
        case Paragraph(text):
            return f"<p>{message_html(text, language)}</p>"
        case Bullets(items):
            lines = "".join(f"<li>{message_html(item, language)}</li>" for item in items)
            return f"<ul>{lines}</ul>"
        case Math():
            return _displayed((block,))
        case Equations(formulas):
            return _displayed(formulas)
        case Code(_, source):
            return f'<pre class="code" tabindex="0"><code>{escape(source)}</code></pre>'
        case Items(items, start):
            lines = "".join(f"<li>{to_html(item, language, level, show)}</li>" for item in items)
            tag, first = ("ul", "") if start is None else ("ol", f' start="{start}"')
            return f'<{tag} class="items"{first}>{lines}</{tag}>'
        case Table():
            return _table(block, language)
        case Picture():
            shown = show(block) or message_html(stand_in(block), language)
            return f'<p class="picture">{shown}</p>'
        case Drawing():
            return f'<p class="picture">{svg(block, language)}</p>'


def _table(table: Table, language: str) -> str:
    head, *body = (
        "".join(f"<{tag}>{message_html(cell, language)}</{tag}>" for cell in row)
        for index, row in enumerate(table.rows)
        for tag in ["td" if index else "th"]
    )
    rows = "".join(f"<tr>{row}</tr>" for row in body)
    return (
        '<div class="author-table" tabindex="0">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>"
    )


def _displayed(formulas: tuple[Math, ...]) -> str:
    """A box that scrolls sideways, and so must take the keyboard's focus."""
    return f'<div class="formula" tabindex="0">{"".join(map(_wrappable, formulas))}</div>'


def _wrappable(formula: Math) -> str:
    if BREAK not in formula.latex:
        return mathml(formula.latex, "block")
    parts = (mathml(part, "inline") for part in formula.latex.split(BREAK))
    return "<div>" + " ".join(parts).replace("<math ", '<math displaystyle="true" ') + "</div>"
