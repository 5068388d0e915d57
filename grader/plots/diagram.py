"""Block diagrams of the observers, laid out tall enough to read on a phone."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from grader.language import Message, join
from grader.plots.charting import INK, Canvas, Look, Text
from grader.plots.figure import Figure
from grader.plots.style import SHADE
from grader.typesetting.writing import symbol

Point = tuple[float, float]

_UNIT = 34  # of the canvas, which is then ten wide
_BOX, _SUM = 0.45, 0.23  # half a block's side, and a sum's radius
_WIRE, _SOLID = Look(width=1.2), Look(width=1.2, fill="white")
_SERIF = "Times New Roman, Times, serif"


class Pen(NamedTuple):
    """Draws with y upwards, as far as `top`."""

    canvas: Canvas
    top: float

    def at(self, x: float, y: float) -> Point:
        return _UNIT * x, _UNIT * (self.top - y)

    def box(self, x: float, y: float, half_width: float, half_height: float, look: Look) -> None:
        corner = self.at(x - half_width, y + half_height)
        self.canvas.box(*corner, 2 * _UNIT * half_width, 2 * _UNIT * half_height, look)

    def block(self, x: float, y: float, name: str, hat: bool = False) -> None:
        self.box(x, y, _half_width(name), _BOX, _SOLID)
        self.label(x, y, name, hat)

    def sum(self, x: float, y: float) -> None:
        self.canvas.marks([(centre := self.at(x, y))], _SOLID._replace(marker="ring"))
        self.canvas.path("M{:.1f} {:.1f}m-4 0h8m-4-4v8".format(*centre), _WIRE)

    def wire(self, *points: Point, branch: bool = False, head: bool = True) -> None:
        """An arrow through the points, from a dot if it branches off another."""
        self.canvas.line([value for point in points for value in self.at(*point)], _WIRE)
        (a, b), (x, y) = points[-2:]
        if head:
            turn = math.degrees(math.atan2(y - b, x - a))
            self.canvas.marks([self.at(x, y)], Look(marker="arrow", turn=turn))
        if branch:
            self.canvas.marks([self.at(*points[0])], Look(marker="dot"))

    def label(self, x: float, y: float, name: str, hat: bool = False) -> None:
        """A hat is drawn, because fonts put a combining one through a capital."""
        left, top = self.at(x, y)
        self.canvas.text(left, top, name, font_family=_SERIF, font_size=17, font_style="italic")
        if hat:
            left, top = self.at(x, y + (0.26 if name[0].isupper() else 0.17))
            left -= 2.8 * ("_" in name) + 1.5
            self.canvas.path(f"M{left:.1f} {top:.1f}l3.5-3 2.5 3", Look(INK, width=0.9))

    def words(self, x: float, y: float, text: Text, anchor: str = "middle") -> None:
        self.canvas.text(*self.at(x, y), text, anchor, font_size=14)


def _half_width(name: str) -> float:
    """Wider for a gain with a sign or a long subscript."""
    return _BOX + 0.12 * (name.startswith("−") + max(len(name.partition("_")[2]) - 3, 0))


@dataclass(frozen=True)
class Diagram:
    """The names are in LaTeX."""

    observer: str  # full, reduced or current
    discrete: bool
    matrices: tuple[str, str, str]  # A, B and C
    L: str
    K: str = ""  # closes the loop, if it is given
    index: str = ""  # marks one of several observers
    feedthrough: bool = False

    def figure(self) -> Figure:
        return Figure("diagram", Message("Block diagram"), self.describe, lambda: self)

    def describe(self) -> Message:
        L = symbol(self.L).plain
        if self.observer == "reduced":
            sentence = Message(
                "The input u enters through B̂u and the output y through B̂y. With the feedback Â "
                "they drive the observer's state η, and adding {L}·y to it gives the estimate x̂b.",
                L=L,
            )
        elif self.observer == "current":
            sentence = Message(
                "A copy of the plant predicts x̄ from the last estimate and input. The gain {L} "
                "corrects it with the newest output, which gives the estimate x̂.",
                L=L,
            )
        else:
            sentence = Message(
                "The observer is a copy of the plant, driven by the same input u. The gain {L} "
                "feeds the difference between y and the predicted output back into it.",
                L=L,
            )
        sentences = [sentence]
        if self.feedthrough:
            sentences.append(Message("What passes straight through D is first taken from y."))
        if self.K:
            K = symbol(self.K).plain
            sentences.append(Message("The input is computed from the estimate: u = −{K}x̂.", K=K))
        return join(sentences)

    def draw(self, canvas: Canvas) -> None:
        pen = Pen(canvas, 9.5 if self.feedthrough else 8.4)
        canvas.height = _UNIT * (pen.top - (0 if self.K else 1.1))
        pen.box(4.95, 3.975, 4.35, 2.625, Look("none", fill=SHADE))
        pen.words(1.2, 6.15, Message("Observer"), "start")
        self._plant(pen)
        A, B, _ = self.matrices
        reduced = self.observer == "reduced"
        pen.wire((0.95, 7.6), (0.95, 3.6), (2.1 - _BOX, 3.6), branch=True)
        pen.block(2.1, 3.6, "B_{u}" if reduced else B, reduced)
        pen.wire((2.1 + _BOX, 3.6), (3.5 - _SUM, 3.6))
        pen.sum(3.5, 3.6)
        pen.wire((3.5 + _SUM, 3.6), (5.0 - _BOX, 3.6))
        pen.block(5.0, 3.6, "z^{−1}" if self.discrete else "1/s")
        tap = 8.2 if self.observer == "current" else 6.4
        pen.wire((tap, 3.6 - _SUM * (tap > 7)), (tap, 2.1), (5.0 + _BOX, 2.1), branch=tap < 7)
        pen.block(5.0, 2.1, "A" if reduced else A, reduced)
        pen.wire((5.0 - _BOX, 2.1), (3.5, 2.1), (3.5, 3.6 - _SUM))
        if reduced:
            self._reduced(pen)
            return
        (self._current if self.observer == "current" else self._full)(pen)
        if self.K:
            half = _half_width(gain := f"−{self.K}")
            pen.wire((tap, 2.1), (tap, 0.55), (5.0 + half, 0.55), branch=True)
            pen.block(5.0, 0.55, gain)
            pen.wire((5.0 - half, 0.55), (0.2, 0.55), (0.2, 7.6), head=False)
            pen.label(tap + 0.35, 0.95, "x", hat=True)
        else:
            pen.wire((tap, 2.1), (9.8, 2.1), branch=True)
            pen.label(9.65, 2.5, "x", hat=True)

    def _own(self, name: str) -> str:
        return f"{name}_{{{self.index}}}" if self.index else name

    def _plant(self, pen: Pen) -> None:
        pen.wire((0.2, 7.6), (3.9, 7.6))
        pen.box(5.0, 7.6, 1.1, _BOX, _SOLID)
        pen.words(5.0, 7.6, Message("Plant"))
        pen.label(0.45, 7.95, "u")
        if not self.feedthrough:
            pen.wire((6.1, 7.6), (9.8, 7.6))
            pen.label(9.55, 8.0, self._own("y"))
            return
        pen.wire((2.5, 7.6), (2.5, 8.9), (5.0 - _BOX, 8.9), branch=True)
        pen.block(5.0, 8.9, "D")
        pen.wire((5.0 + _BOX, 8.9), (7.3, 8.9), (7.3, 7.6 + _SUM))
        pen.wire((6.1, 7.6), (7.3 - _SUM, 7.6))
        pen.sum(7.3, 7.6)
        pen.wire((7.3 + _SUM, 7.6), (9.8, 7.6))
        for x, y, name in ((6.5, 8.0, "y"), (7.65, 8.2, "−"), (8.95, 8.0, "y − Du")):
            pen.label(x, y, name)

    def _full(self, pen: Pen) -> None:
        half = _half_width(L := self._own(self.L))
        pen.wire((8.6, 7.6), (8.6, 5.4 + _SUM), branch=True)
        pen.sum(8.6, 5.4)
        pen.wire((8.6 - _SUM, 5.4), (5.0 + half, 5.4))
        pen.block(5.0, 5.4, L)
        pen.wire((5.0 - half, 5.4), (3.5, 5.4), (3.5, 3.6 + _SUM))
        pen.wire((5.0 + _BOX, 3.6), (7.6 - _BOX, 3.6))
        pen.block(7.6, 3.6, self._own(self.matrices[2]))
        pen.wire((7.6 + _BOX, 3.6), (8.6, 3.6), (8.6, 5.4 - _SUM))
        pen.label(8.25, 4.85, "−")
        pen.label(8.95, 4.1, self._own("y"), hat=True)
        pen.label(6.4, 4.0, "x", hat=True)

    def _current(self, pen: Pen) -> None:
        pen.wire((8.2, 7.6), (8.2, 6.0 + _SUM), branch=True)
        pen.wire((6.4, 3.6), (6.4, 4.8 - _BOX), branch=True)
        pen.block(6.4, 4.8, self.matrices[2])
        pen.wire((6.4, 4.8 + _BOX), (6.4, 6.0), (8.2 - _SUM, 6.0))
        pen.sum(8.2, 6.0)
        pen.label(7.6, 6.3, "−")
        pen.wire((8.2, 6.0 - _SUM), (8.2, 4.8 + _BOX))
        self._correction(pen)
        pen.label(5.95, 3.25, "x")
        pen.wire((5.86, 3.45), (6.1, 3.45), head=False)

    def _reduced(self, pen: Pen) -> None:
        pen.wire((8.2, 7.6), (8.2, 4.8 + _BOX), branch=True)
        pen.wire((8.2, 5.7), (5.0 + _BOX, 5.7), branch=True)
        pen.block(5.0, 5.7, "B_{y}", hat=True)
        pen.wire((5.0 - _BOX, 5.7), (3.5, 5.7), (3.5, 3.6 + _SUM))
        self._correction(pen)
        pen.wire((8.2 + _SUM, 3.6), (9.8, 3.6))
        pen.label(6.4, 4.0, "η")
        pen.label(9.65, 4.1, "x_{b}", hat=True)

    def _correction(self, pen: Pen) -> None:
        """The gain, whose output is added to what the observer holds."""
        pen.block(8.2, 4.8, self.L)
        pen.wire((8.2, 4.8 - _BOX), (8.2, 3.6 + _SUM))
        pen.wire((5.0 + _BOX, 3.6), (8.2 - _SUM, 3.6))
        pen.sum(8.2, 3.6)
