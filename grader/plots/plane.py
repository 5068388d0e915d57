"""The s- or z-plane, with the plant's poles, the wanted ones and those a gain achieves."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from grader.control.exact import Poles
from grader.control.response import decay_rate
from grader.control.rule.region import Region
from grader.language import Message, join
from grader.plots.figure import Canvas, Figure
from grader.plots.style import BLUE, GREY, INK, SHADE, VERMILION, legend, single_axes
from grader.typesetting.writing import poles_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_REACH = 4  # how much further out than the rest an achieved pole may be and stay on the plot
_COUNT_OFFSETS = ((-19, -16), (3, 8), (3, -16))  # of ×2 from the plant's, wanted and achieved poles


@dataclass(frozen=True)
class Plane:
    discrete: bool
    plant: tuple[complex, ...]
    wanted: tuple[complex, ...]
    achieved: tuple[complex, ...]
    region: Region | None = None  # what a specification allows

    def figure(self, name: str, title: Message) -> Figure:
        return Figure(name, title, self.describe, self.draw, 3.6)

    @property
    def _aim(self) -> Message:
        return Message("Chosen poles") if self.region else Message("Wanted poles")

    def describe(self) -> Message:
        sentences = [Message("Poles of the plant: {poles}.", poles=poles_text(self.plant, 4))]
        if self.wanted:
            poles = poles_text(self.wanted, 4)
            sentences.append(Message("{label}: {poles}.", label=self._aim, poles=poles))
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

    def draw(self, canvas: Canvas, language: str) -> None:
        known = [*self.plant, *self.wanted, *([1, -1, 1j, -1j] if self.discrete else [0])]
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
            reach = max(reach, _REACH * min(map(abs, self.achieved), default=0))
        near = [pole for pole in self.achieved if abs(pole) <= reach]
        far = [pole for pole in self.achieved if reach < abs(pole) < math.inf]
        at_edge = [pole / abs(pole) * 1.25 * max(map(abs, [*known, *near, 1])) for pole in far]
        crowded = bool(far or self.region)
        axes = single_axes(canvas, 1 + crowded)
        self._frame(axes, np.array([*known, *near, *at_edge], dtype=complex))

        groups: list[tuple[Sequence[complex], Message, dict[str, Any]]] = [
            (self.plant, Message("Plant"), {"marker": "s", "ms": 6, "color": GREY}),
            (self.wanted, self._aim, {"marker": "o", "ms": 12, "color": BLUE}),
            (near, Message("Your poles"), {"marker": "x", "ms": 7, "color": VERMILION}),
        ]
        for (poles, label, look), offset in zip(groups, _COUNT_OFFSETS, strict=True):
            if poles:
                z = np.array(poles, dtype=complex)
                axes.plot(
                    z.real, z.imag, ls="", mfc="none", mew=1.7, label=label.render(language), **look
                )
                _count_repeats(axes, z, look["color"], offset)
        for index, pole in enumerate(at_edge):
            label = Message("Yours, far off the plot")
            turn = math.degrees(np.angle(pole)) - 90
            name = "" if index else label.render(language)
            axes.plot(
                pole.real, pole.imag, ls="", marker=(3, 0, turn), ms=11, c=VERMILION, label=name
            )
        if self.region:
            _outline(axes, self.region, Message("Specification").render(language))
        legend(canvas, axes, 2 if crowded else 3)

    def _frame(self, axes: "Axes", points: Poles) -> None:
        low, high = points.real.min(), points.real.max()
        width = (high - low) or 2 * np.abs(points).max() or 2.0
        top = 1.25 * max(np.abs(points.imag).max(), width / 4)
        axes.set(xlim=(low - 0.14 * width, high + 0.14 * width), ylim=(-top, top))
        if self.discrete:
            circle = np.exp(1j * np.linspace(0, 2 * np.pi, 120))
            axes.fill(circle.real, circle.imag, fc=SHADE, ec=INK, lw=0.8, zorder=0.4)
            axes.set_aspect("equal")
        else:
            axes.axvspan(low - width, 0, color=SHADE, zorder=0)
            axes.axvline(0, color=INK, lw=0.8)
        axes.locator_params(nbins=6)
        variable = "z" if self.discrete else "s"
        axes.set(xlabel=f"Re {variable}", ylabel=f"Im {variable}")


def _count_repeats(axes: "Axes", poles: Poles, colour: str, offset: tuple[int, int]) -> None:
    """Marks ×3 beside a triple pole, which would otherwise pass for a single one."""
    left, right = axes.get_xlim()
    cell = (right - left) / 100
    spots = [complex(round(pole.real / cell), round(pole.imag / cell)) * cell for pole in poles]
    repeated = {spot: times for spot, times in Counter(spots).items() if times > 1}
    if any(abs(one - other) < 8 * cell for one, other in combinations(repeated, 2)):
        return  # the marks would overlap, and the description lists every pole
    for spot, times in repeated.items():
        point = (spot.real, spot.imag)
        axes.annotate(f"×{times}", point, offset, textcoords="offset points", color=colour)


def _opening(region: Region) -> float:
    """The slope of the damping's wedge, up to the most that is worth making room for."""
    return min(math.tan(math.acos(region.damping)), 2)


def _outline(axes: "Axes", region: Region, label: str) -> None:
    """Where every pole must lie, and the line that the slowest may not pass."""
    period = region.period
    far = 10 / period if period else 10 * max(map(abs, (*axes.get_xlim(), *axes.get_ylim())))
    highest = math.pi / period if period else far

    def draw(s: Poles, **look: Any) -> None:
        points = np.exp(s * period) if period else s
        axes.plot(points.real, points.imag, color=BLUE, **look)

    rates = np.linspace(max(far, region.low), region.low, 400)
    slope = math.tan(math.acos(region.damping))
    upper = -rates + 1j * np.minimum(rates * slope, highest)
    across = np.linspace(upper[-1], upper[-1].conjugate(), 100)
    if period:  # the lines ω = ±π/T meet on the negative real axis, which is no edge
        upper = upper[upper.imag < highest]
    gap = [complex("nan")]
    draw(np.concatenate([upper, gap, across, gap, upper[::-1].conj()]), ls="--", label=label)
    if region.high < math.inf:
        height = min(region.high * slope, highest)
        draw(-region.high + 1j * np.linspace(-height, height, 100), ls=":")
