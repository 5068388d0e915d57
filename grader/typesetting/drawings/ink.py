"""A drawing as SVG, and as a LaTeX picture that needs no package."""

import re
from html import escape

from grader.typesetting.document import Drawing, Label, Stroke

_LETTER = 12  # points
_ON_SCREEN = 1.25  # pixels to a point
_ON_PAPER = 0.72
_GREEK = str.maketrans({"θ": r"\theta ", "α": r"\alpha "})


def svg(drawing: Drawing, language: str) -> str:
    width, height = drawing.size
    about = escape(drawing.description.render(language))
    parts = "".join(_text(p) if isinstance(p, Label) else _path(p) for p in drawing.parts)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {width} {height}" '
        f'width="{width * _ON_SCREEN:g}" aria-label="{about}" '
        f'stroke-linejoin="round" font-family="Georgia, serif" font-size="{_LETTER}" '
        f'text-anchor="middle">{parts}</svg>'
    )


def _path(stroke: Stroke) -> str:
    points = " ".join(f"{x:g},{y:g}" for x, y in stroke.points)
    if stroke.fill is None:
        dashes = ' stroke-dasharray="3 3"' * stroke.dashed
        return f'<polyline points="{points}" fill="none" stroke="#000"{dashes}/>'
    grey = f"{round(255 * stroke.fill):02x}"
    return f'<polygon points="{points}" fill="#{grey * 3}" stroke="#000"/>'


def _text(label: Label) -> str:
    x, y = label.at
    lowered = re.sub(r"_(.)$", r'<tspan dy="3" font-size="9">\1</tspan>', label.text)
    return f'<text x="{x:g}" y="{y + _LETTER / 3:g}" font-style="italic">{lowered}</text>'


def picture(drawing: Drawing) -> str:
    """The lines are PDF's own operators, which \\pdfink passes on under any engine."""
    width, height = drawing.size
    strokes = " ".join(_operators(p) for p in drawing.parts if isinstance(p, Stroke))
    frame = f"{_ON_PAPER} 0 0 -{_ON_PAPER} 0 {height * _ON_PAPER:g} cm .8 w 1 j"
    labels = "".join(
        rf"\put({p.at[0]:g},{height - p.at[1]:g}){{\makebox(0,0){{${p.text.translate(_GREEK)}$}}}}"
        for p in drawing.parts
        if isinstance(p, Label)
    )
    return (
        rf"{{\small\setlength{{\unitlength}}{{{_ON_PAPER}bp}}\begin{{picture}}({width},{height})"
        f"\n\\put(0,0){{\\pdfink{{q {frame} {strokes} Q}}}}\n{labels}\\end{{picture}}}}"
    )


def _operators(stroke: Stroke) -> str:
    (x, y), *rest = stroke.points
    path = " ".join([f"{x:g} {y:g} m", *(f"{x:g} {y:g} l" for x, y in rest)])
    if stroke.fill is not None:
        return f"{stroke.fill:g} g {path} b"
    return f"q [3 3] 0 d {path} S Q" if stroke.dashed else f"{path} S"
