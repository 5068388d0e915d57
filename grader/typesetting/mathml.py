"""LaTeX as MathML, touched up to look in a browser as it does on paper."""

import re
from functools import lru_cache
from html import escape, unescape
from unicodedata import normalize
from xml.etree.ElementTree import Element, tostring

from grader.typesetting.markup.commands import FUNCTIONS

# The converter's hat and tilde are the keyboard's, which are as large as a letter.
_ACCENTS = {"^": "ˆ", "~": "˜", "⃛": "˙˙˙"}
_SHORT_LETTERS = set("acegmnopqrsuvwxyzαγεηικμνπρστυφχω")
_SHORT_EM, _TALL_EM, _ACCENT_EM = 0.66, 0.88, 0.27  # heights, each with a gap above
_AS_ARRAYS = {  # the converter knows neither
    r"\begin{aligned}": r"\begin{array}{rlrlrlrl}",
    r"\begin{gathered}": r"\begin{array}{c}",
    r"\end{aligned}": r"\end{array}",
    r"\end{gathered}": r"\end{array}",
}
_NUMBER = r"\d+(?:\.\d+)?"
_ENTRY = rf"(?:{_NUMBER}|{{-{_NUMBER}}})"
_MATRIX = rf"(?<=\\begin{{bmatrix}} ){_ENTRY}(?: (?:&|\\\\) {_ENTRY})*(?= \\end{{bmatrix}})"
_NUMBERS = re.compile(rf"({_MATRIX})|(?<![\w.^\\]){_NUMBER}(?![\d.])", re.ASCII)
_STAND_IN = "908172"


@lru_cache(maxsize=1024)
def mathml(latex: str, display: str) -> str:
    """A formula is converted once for a whole class, and each student's numbers are put into it.

    That spares a tenth of the time that a problem's page takes.
    """
    numbers: list[tuple[str, str]] = []

    def stand_in(found: re.Match[str]) -> str:
        blank, write = f"{_STAND_IN}{len(numbers)}", _rows if found[1] else _number
        numbers.append((write(blank), write(found[0])))
        return blank

    html = _converted(_NUMBERS.sub(stand_in, latex), display)
    if _STAND_IN in latex or any(html.count(blank) != 1 for blank, _ in numbers):
        return _converted(latex, display)  # some number was part of a command or of a text
    for blank, own in numbers:
        html = html.replace(blank, own)
    return html


def _number(digits: str) -> str:
    return f"<mn>{digits}</mn>"


def _rows(matrix: str) -> str:
    rows = ("</mtd><mtd>".join(map(_entry, row.split(" & "))) for row in matrix.split(r" \\ "))
    return "".join(f"<mtr><mtd>{row}</mtd></mtr>" for row in rows)


def _entry(latex: str) -> str:
    return f"<mrow><mo>−</mo>{_number(latex[2:-1])}</mrow>" if latex[0] == "{" else _number(latex)


@lru_cache(maxsize=4096)
def _converted(latex: str, display: str) -> str:
    from latex2mathml.converter import convert_to_element

    # Without its own group a matrix's brackets would stretch to the tallest thing on the line.
    grouped = re.sub(r"(?s)\\begin\{bmatrix\}.*?\\end\{bmatrix\}", r"{\g<0>}", latex)
    for environment, array in _AS_ARRAYS.items():
        grouped = grouped.replace(environment, array)
    try:
        root = convert_to_element(grouped, display=display)
    except Exception:  # its errors share no base, and one formula must not cost the page
        return f"<code>{escape(latex)}</code>"
    for element in root.iter():
        # It leaves entities in the text, and its own writer would let "<" through with them.
        element.text = element.text and unescape(element.text)
    for element in list(root.iter()):
        _touch_up(element)
    return tostring(root, encoding="unicode", short_empty_elements=False)


def _touch_up(element: Element) -> None:
    if element.tag == "mi" and element.text == "±":
        element.tag = "mo"  # spaced like + and -
    elif element.tag == "mi" and f"\\{element.text}" in FUNCTIONS:
        element.tag, element.attrib = "mo", {"lspace": "0.1em", "rspace": "0.15em"}
    elif element.tag == "mtable":
        element.set("displaystyle", "true")  # fractions in a matrix keep their size
        _rule(element)
    elif element.tag == "mover" and len(element) == 2 and element[1].tag == "mo":
        _place_accent(element)


def _place_accent(over: Element) -> None:
    """Chromium lays an accent right on its letter. A strut beside the letter lifts it clear."""
    over.set("accent", "true")  # or the dot of a derivative shrinks to a speck
    base, accent = over
    letters = "".join(e.text or "" for e in base.iter() if e.tag in ("mi", "mn", "mtext"))
    height = _SHORT_EM if set(normalize("NFKC", letters)) <= _SHORT_LETTERS else _TALL_EM
    height += _ACCENT_EM * sum(1 for _ in base.iter("mover"))
    over[0] = Element("mrow")
    over[0].extend([base, Element("mspace", height=f"{height:.2f}em")])
    if accent.text != "―":  # a line over several letters stays free to stretch
        accent.text = _ACCENTS.get(accent.text or "", accent.text)
        accent.attrib = {"stretchy": "false"}


def _rule(table: Element) -> None:
    """Chromium leaves the lines of a partitioned matrix to the style sheet."""
    across, down = (table.attrib.pop(name, "").split() for name in ("rowlines", "columnlines"))
    for i, row in enumerate(table):
        for j, cell in enumerate(row):
            below = across[i : i + 1] == ["solid"] and i + 1 < len(table)
            right = down[j : j + 1] == ["solid"] and j + 1 < len(row)
            if below or right:
                cell.set("class", " ".join(["ruled-below"] * below + ["ruled-right"] * right))
