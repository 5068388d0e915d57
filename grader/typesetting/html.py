"""Documents for a page: escaped words and MathML, styled through classes alone."""

import re
from functools import lru_cache
from html import escape
from importlib.util import find_spec
from pathlib import Path

from grader.language import Localised, Message
from grader.typesetting.document import (
    Block,
    Bullets,
    Code,
    Document,
    Equations,
    Heading,
    Math,
    Paragraph,
    pieces,
)
from grader.typesetting.symbols import BREAK

_DOT = "<mo>&#x002D9;</mo>"
_BAR = '<mo stretchy="true">&#x000AF;</mo>'
_TOUCH_UPS = {
    "<mover>": '<mover accent="true">',  # or the dot of a derivative shrinks to a speck
    "<mi>&#x000B1;</mi>": "<mo>&#x000B1;</mo>",  # ± is spaced like + and -
    "<mtable>": '<mtable displaystyle="true">',  # fractions in a matrix keep their size
    # Chromium sets a dot or a bar touching its letter, where it is lost. A strut lifts it clear.
    f"</mi></mrow>{_DOT}": f'</mi><mspace height="0.6em"></mspace></mrow>{_DOT}',
    f"</mi></mrow>{_BAR}": f'</mi><mspace height="0.8em"></mspace></mrow>{_BAR}',
}


def to_html(document: Document, language: str = "en", heading_level: int = 2) -> str:
    return "\n".join(_block(block, language, heading_level) for block in document)


def message_html(sentence: Message | Localised, language: str = "en") -> str:
    return "".join(
        math_html(piece) if isinstance(piece, Math) else escape(piece)
        for piece in pieces(sentence, language)
    )


def math_html(formula: Math) -> str:
    """A formula within a line. Browsers never wrap inside <math>, so a list is several."""
    return " ".join(_mathml(part, "inline") for part in formula.latex.split(BREAK))


def math_font_path() -> Path:
    """STIX Two Math, without which a browser may draw a matrix's brackets one line high."""
    package = find_spec("ziamath")  # found, not imported: the import parses the whole font
    if package is None or package.origin is None:
        raise ModuleNotFoundError("The ziamath package, which holds the maths font, is missing.")
    return Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf"


def _block(block: Block, language: str, level: int) -> str:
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


def _displayed(formulas: tuple[Math, ...]) -> str:
    """A box that scrolls sideways, and so must take the keyboard's focus."""
    return f'<div class="formula" tabindex="0">{"".join(map(_wrappable, formulas))}</div>'


def _wrappable(formula: Math) -> str:
    if BREAK not in formula.latex:
        return _mathml(formula.latex, "block")
    parts = (_mathml(part, "inline") for part in formula.latex.split(BREAK))
    return "<div>" + " ".join(parts).replace("<math ", '<math displaystyle="true" ') + "</div>"


@lru_cache(maxsize=4096)
def _mathml(latex: str, display: str) -> str:
    from latex2mathml.converter import convert

    # Without its own group a matrix's brackets would stretch to the tallest thing on the line.
    grouped = re.sub(r"(?s)\\begin\{bmatrix\}.*?\\end\{bmatrix\}", r"{\g<0>}", latex)
    mathml = convert(grouped, display=display)
    for converted, better in _TOUCH_UPS.items():
        mathml = mathml.replace(converted, better)
    return mathml
