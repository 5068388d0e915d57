"""Lines, marks and text as SVG, with no script, style sheet or outside file."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import NamedTuple

from grader.language import Message

Text = Message | str
Point = tuple[float, float]

INK = "#222222"
WIDTH, FONT_SIZE = 340, 13  # so that text is 11 px inside a card on a 360 px phone
_SHOWN = 1.15  # pixels to a unit, where no page says how wide the picture is
_SCRIPT = re.compile(r"([_^])(\{[^{}]*\}|\w)([^_^]*)")
_MARKERS = {  # each from its centre
    "dot": "m-2.2 0a2.2 2.2 0 1 0 4.4 0a2.2 2.2 0 1 0-4.4 0",
    "point": "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "ring": "m-7.5 0a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0",
    "square": "m-3.6-3.6h7.2v7.2h-7.2z",
    "diamond": "m0-7l7 7-7 7-7-7z",
    "cross": "m-4.3-4.3l8.6 8.6m0-8.6l-8.6 8.6",
    "arrow": "m0 0l-10 4v-8z",  # from its tip, pointing right
}


class Look(NamedTuple):
    colour: str = INK
    dashes: str = ""
    width: float = 1.8
    marker: str = ""
    joined: bool = True  # whether a line passes through the points
    fill: str = "none"
    turn: float = 0.0  # of the marker, in degrees anticlockwise


class Canvas:
    """`WIDTH` units wide, with y downwards. Whoever draws on it sets its `height`."""

    def __init__(self, language: str) -> None:
        self.language, self.height = language, 0.0
        self._elements: list[str] = []

    def words(self, text: Text) -> str:
        return text if isinstance(text, str) else text.render(self.language)

    def line(self, coordinates: Sequence[float], look: Look) -> None:
        """Through x, y, x, y and so on."""
        points = "%.1f %.1f " * (len(coordinates) // 2) % tuple(coordinates)
        self.path(f"M{points}", look)

    def path(self, commands: str, look: Look, extra: str = "") -> None:
        if look.dashes:
            extra += f' stroke-dasharray="{look.dashes}"'
        self._elements.append(
            f'<path d="{commands}" stroke="{look.colour}" stroke-width="{look.width}" '
            f'fill="{look.fill}"{extra}/>'
        )

    def box(self, left: float, top: float, width: float, height: float, look: Look) -> None:
        self.path(f"M{left:.1f} {top:.1f}h{width:.1f}v{height:.1f}h{-width:.1f}z", look)

    def marks(self, points: Sequence[Point], look: Look) -> None:
        shape, solid = _MARKERS[look.marker], look._replace(dashes="")
        if look.marker in ("dot", "arrow"):
            solid = solid._replace(fill=look.colour, width=0.5)
        if not look.turn:
            self.path("".join(f"M{x:.1f} {y:.1f}{shape}" for x, y in points), solid)
            return
        for x, y in points:
            turned = f' transform="rotate({-look.turn:.0f} {x:.1f} {y:.1f})"'
            self.path(f"M{x:.1f} {y:.1f}{shape}", solid, turned)

    def text(self, x: float, y: float, text: Text, anchor: str = "middle", **more: object) -> None:
        """Centred on y, with _{…} lowered and ^{…} raised. `more` are SVG's own attributes."""
        attributes = "".join(
            f' {name.replace("_", "-")}="{escape(str(value))}"' for name, value in more.items()
        )
        content = _SCRIPT.sub(_shifted, escape(self.words(text)))
        self._elements.append(
            f'<text x="{x:.1f}" y="{y + 0.35 * FONT_SIZE:.1f}" text-anchor="{anchor}"'
            f"{attributes}>{content}</text>"
        )

    def width_of(self, text: Text) -> float:
        """An estimate, since the reader's browser chooses the font."""
        return 0.53 * FONT_SIZE * len(re.sub("[_^{}\u0302]", "", self.words(text)))

    @contextmanager
    def clipped(self, left: float, top: float, width: float, height: float) -> Iterator[None]:
        name = f"clip{len(self._elements)}"
        self._elements.append(
            f'<clipPath id="{name}"><rect x="{left}" y="{top}" width="{width}" '
            f'height="{height}"/></clipPath><g clip-path="url(#{name})">'
        )
        yield
        self._elements.append("</g>")

    def svg(self, title: Text) -> bytes:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {self.height:.0f}" '
            f'width="{_SHOWN * WIDTH:.0f}" height="{_SHOWN * self.height:.0f}" role="img" '
            f'xml:lang="{escape(self.language)}" font-size="{FONT_SIZE}" fill="{INK}" '
            'font-family="Arial, Helvetica, sans-serif" stroke-linejoin="round">'
            f"<title>{escape(self.words(title))}</title>"
            f'<rect width="100%" height="100%" fill="white"/>{"".join(self._elements)}</svg>'
        ).encode()


def _shifted(found: re.Match[str]) -> str:
    """By `dy`, as Firefox ignores `baseline-shift`."""
    sign, script, rest = found.groups()
    script = script.strip("{}")
    shift = 3 if sign == "_" else -5
    back = f'<tspan dy="{-shift}">{rest}</tspan>' if rest else ""
    return f'<tspan dy="{shift}" font-size="75%">{script}</tspan>{back}'
