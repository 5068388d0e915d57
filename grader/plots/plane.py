"""The s- or z-plane, with the plant's poles, the wanted ones and those a gain achieves."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from grader.control.exact import Poles
from grader.control.response import decay_rate
from grader.control.rule.region import Region
from grader.language import Message, join
from grader.plots.charting import PLOT_WIDTH, Axis, Chart, Look, Note, Panel, Series, Text
from grader.plots.figure import Figure
from grader.plots.style import BLUE, GREEN, GREY, SHADE, VERMILION
from grader.typesetting.writing import poles_text

_REACH = 4  # how much further out than the rest an achieved pole may be and stay on the plot
_HEIGHT = 220
_STABLE, _EDGE = Look("none", fill=SHADE), Look(width=0.9)


class Plane(NamedTuple):
    discrete: bool
    plant: tuple[complex, ...]
    wanted: tuple[complex, ...]
    achieved: tuple[complex, ...] = ()
    region: Region | None = None  # what a specification allows
    controller: tuple[complex, ...] = ()
    placed: bool = True  # whether `wanted` were asked for, or follow from an optimal gain

    def figure(self, observer: int | None = None) -> Figure:
        """`observer` is its number, if there are several."""
        name, title = "poles", Message("Poles of the plant and the observer")
        if observer:
            name, title = f"poles-{observer}", Message("Poles of observer {i}", i=observer)
        elif self.controller:
            title = Message("Poles of the plant and the closed loop")
        elif not self.plant:
            title = Message("Observer's poles")
        return Figure(name, title, self.describe, self.chart)

    @property
    def _aim(self) -> Message:
        if self.controller or not self.placed:
            return Message("Observer's poles")
        return Message("Chosen poles") if self.region else Message("Wanted poles")

    def describe(self) -> Message:
        sentences = [
            Message("{label}: {poles}.", label=label, poles=poles_text(poles, 4))
            for label, poles in [
                (Message("Poles of the plant"), self.plant),
                (self._aim, self.wanted),
                (Message("Controller's poles"), self.controller),
            ]
            if poles
        ]
        if self.achieved:
            poles = poles_text(self.achieved, 4)
            sentences.append(Message("Poles with your gain: {poles}.", poles=poles))
        if any(decay_rate(pole, self.discrete) <= 0 for pole in self.achieved):
            sentences.append(Message("At least one of yours lies outside the stable region."))
        if self.region:
            sentences.append(Message("The specification keeps every pole within the dashed line."))
        if self.region and self.region.high < math.inf:
            sentences.append(Message("The slowest must lie between it and the dotted line."))
        return join([*sentences, Message("The stable region is shaded.")])

    def chart(self) -> Chart:
        known = [*self.plant, *self.wanted, *self.controller]
        known += [1, -1, 1j, -1j] if self.discrete else [0]
        if self.region and not self.discrete:
            known += [
                -1.5 * rate for rate in (self.region.low, self.region.high) if rate < math.inf
            ]
            if self.region.damping:  # room to see the sides of the wedge
                known.append(
                    -1.5 * self.region.low + 1.5j * self.region.low * _opening(self.region)
                )
        reach = _REACH * (max(map(abs, known)) or 1)
        if not self.wanted:  # nothing else says where they should be
            sizes = [abs(pole) for pole in self.achieved if pole]
            reach = max(reach, _REACH ** (1 if self.region else 3) * min(sizes, default=0))
        near = [pole for pole in self.achieved if abs(pole) <= reach]
        far = [pole for pole in self.achieved if reach < abs(pole) < math.inf]
        at_edge = [pole / abs(pole) * 1.25 * max(map(abs, [*known, *near, 1])) for pole in far]
        x, y = self._axes(np.array([*known, *near, *at_edge], dtype=complex))

        series, notes = list(self._stable_region(x, y)), []
        if self.region:
            series += _outline(self.region, max(-x.low, x.high, y.high))
        groups: list[tuple[Sequence[complex], Message, str, str, tuple[int, int]]] = [
            (self.plant, Message("Plant"), "square", GREY, (-13, 14)),
            (self.wanted, self._aim, "ring", BLUE, (13, -15)),
            (self.controller, Message("Controller's poles"), "diamond", GREEN, (13, 15)),
            (near, Message("Your poles"), "cross", VERMILION, (13, 15)),
        ]
        for poles, label, marker, colour, offset in groups:
            if poles:
                series.append(_series(poles, Look(colour, marker=marker, joined=False), label))
                notes += [
                    Note(spot.real, spot.imag, f"×{times}", offset, colour)
                    for spot, times in _repeats(poles, (x.high - x.low) / 100).items()
                ]
        for pole in at_edge:
            look = Look(VERMILION, marker="arrow", joined=False, turn=np.angle(pole, deg=True))
            series.append(_series([pole], look, Message("Yours, far off the plot")))
        return Chart(x, [Panel(y, series, _HEIGHT, notes=notes)])

    def _axes(self, points: Poles) -> tuple[Axis, Axis]:
        low, high = points.real.min(), points.real.max()
        width = (high - low) or 2 * np.abs(points).max() or 2.0
        top = 1.25 * max(np.abs(points.imag).max(), width / 4)
        middle, half = (low + high) / 2, 0.64 * width
        if self.discrete:  # the circle must be round
            half = max(half, top * PLOT_WIDTH / _HEIGHT)
            top = half * _HEIGHT / PLOT_WIDTH
        variable = "z" if self.discrete else "s"
        real = Axis(f"Re {variable}", middle - half, middle + half)
        return real, Axis(f"Im {variable}", -top, top)

    def _stable_region(self, x: Axis, y: Axis) -> tuple[Series, Series]:
        if self.discrete:
            edge = area = np.exp(1j * np.linspace(0, 2 * np.pi, 91))
        else:
            edge = 1j * np.array([y.low, y.high])
            area = np.concatenate([edge, x.low + edge[::-1]])
        return _series(area, _STABLE), _series(edge, _EDGE)


def _series(points: Sequence[complex] | Poles, look: Look, label: Text = "") -> Series:
    z = np.asarray(points, dtype=complex)
    return Series(z.real, z.imag, look, label)


def _repeats(poles: Sequence[complex], cell: float) -> dict[complex, int]:
    """A triple pole is marked ×3, or it would pass for a single one."""
    spots = [complex(round(pole.real / cell), round(pole.imag / cell)) * cell for pole in poles]
    repeated = {spot: times for spot, times in Counter(spots).items() if times > 1}
    if any(abs(one - other) < 8 * cell for one, other in combinations(repeated, 2)):
        return {}  # the marks would overlap, and the description lists every pole
    return repeated


def _opening(region: Region) -> float:
    """The slope of the damping's wedge, up to the most that is worth making room for."""
    return min(math.tan(math.acos(region.damping)), 2)


def _outline(region: Region, extent: float) -> Iterator[Series]:
    """Where every pole must lie, and the line that the slowest may not pass."""
    period = region.period
    far = 10 / period if period else 2 * extent
    highest = math.pi / period if period else far
    points = 200 if period else 2  # in the s-plane the sides are straight

    def line(s: Poles, dashes: str, label: Text = "") -> Series:
        return _series(np.exp(s * period) if period else s, Look(BLUE, dashes, 1.5), label)

    slope = math.tan(math.acos(region.damping))
    if not period:  # a steep side leaves by the top
        far = min(far, highest / slope) if slope else far
    rates = np.linspace(max(far, region.low), region.low, points)
    upper = -rates + 1j * np.minimum(rates * slope, highest)
    across = np.linspace(upper[-1], upper[-1].conjugate(), points)
    if period:  # the lines ω = ±π/T meet on the negative real axis, which is no edge
        upper = upper[upper.imag < highest]
    gap = [complex("nan")]
    outline = np.concatenate([upper, gap, across, gap, upper[::-1].conj()])
    yield line(outline, "7 3", Message("Specification"))
    if region.high < math.inf:
        height = min(region.high * slope, highest)
        yield line(-region.high + 1j * np.linspace(-height, height, points), "2 3")
