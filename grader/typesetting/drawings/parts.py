"""What the drawings are made of: springs, dampers, coils and arrows between two points."""

from cmath import exp, pi
from collections.abc import Iterable

from grader.typesetting.document import Label, Point, Stroke

Parts = list[Stroke | Label]

SHADED, WHITE, BLACK = 0.9, 1.0, 0.0


def line(*points: Point, fill: float | None = None, dashed: bool = False) -> Parts:
    return [Stroke(points, fill, dashed)]


def label(x: float, y: float, text: str) -> Parts:
    return [Label((x, y), text)]


def box(x: float, y: float, width: float, height: float, text: str = "") -> Parts:
    corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height)
    return line(*corners, fill=SHADED) + label(x + width / 2, y + height / 2, text) * bool(text)


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Anticlockwise as it is seen, in degrees from the right."""
    count = max(int(abs(end - start) / 12), 4)
    turns = (start + (end - start) * k / count for k in range(count + 1))
    return _points(complex(*centre) + radius * exp(-1j * turn * pi / 180) for turn in turns)


def circle(x: float, y: float, radius: float, fill: float = WHITE, text: str = "") -> Parts:
    return line(*arc((x, y), radius, 0, 360), fill=fill) + label(x, y, text) * bool(text)


def arrow(*points: Point) -> Parts:
    length = abs(complex(*points[-1]) - complex(*points[-2]))
    head = _along(points[-2], points[-1], [length, length - 6 + 2.2j, length - 6 - 2.2j])
    return line(*points) + line(*head, fill=BLACK)


def position(x: float, y: float, text: str) -> Parts:
    """A tick with an arrow to the right of it."""
    return line((x, y - 4), (x, y + 4)) + arrow((x, y), (x + 24, y)) + label(x + 12, y - 11, text)


def wall(start: Point, end: Point) -> Parts:
    """Hatched on the right, as one walks along it."""
    ticks = range(5, int(_length(start, end)) + 1, 6)
    return line(start, end) + [Stroke(tuple(_along(start, end, [t, t - 5 + 5j]))) for t in ticks]


def zigzag(start: Point, end: Point, width: float = 6) -> Parts:
    """A spring, or a resistor."""
    length = _length(start, end)
    lead, pitch = length * 0.2, length * 0.1
    peaks = [lead + pitch * (k + 0.5) + width * (-1) ** k * 1j for k in range(6)]
    return line(*_along(start, end, [0, lead, *peaks, length - lead, length]))


def damper(start: Point, end: Point) -> Parts:
    length = _length(start, end)
    mid = length / 2
    pieces: list[list[complex]] = [
        [0, mid - 6],
        [mid + 7 + 6j, mid - 6 + 6j, mid - 6 - 6j, mid + 7 - 6j],
        [mid + 1 + 4j, mid + 1 - 4j],
        [mid + 1, length],
    ]
    return [Stroke(tuple(_along(start, end, piece))) for piece in pieces]


def coil(start: Point, end: Point) -> Parts:
    length = _length(start, end)
    lead, radius = length * 0.15, length * 0.7 / 8
    humps = (
        lead + radius * (2 * hump + 1) - radius * exp(1j * pi * k / 8)
        for hump in range(4)
        for k in range(9)
    )
    return line(*_along(start, end, [0, *humps, length]))


def cart(x: float, floor: float, width: float, height: float, text: str) -> Parts:
    wheels = circle(x + 12, floor - 5, 5) + circle(x + width - 12, floor - 5, 5)
    return wheels + box(x, floor - 10 - height, width, height, text)


def source(x: float, top: float, bottom: float) -> Parts:
    middle = (top + bottom) / 2
    return (
        line((x, top), (x, bottom))
        + circle(x, middle, 12, text="u")
        + label(x - 10, middle - 19, "+")
    )


def _length(start: Point, end: Point) -> float:
    return abs(complex(*end) - complex(*start))


def _along(start: Point, end: Point, places: Iterable[complex]) -> list[Point]:
    """Each place is a distance along the line, and an imaginary one to its right."""
    direction = (complex(*end) - complex(*start)) / _length(start, end)
    return _points(complex(*start) + direction * place for place in places)


def _points(places: Iterable[complex]) -> list[Point]:
    return [(round(z.real, 1), round(z.imag, 1)) for z in places]
