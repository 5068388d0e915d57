"""What the plots share. No line is told from another by its colour alone."""

import numpy as np

from grader.control.comparison import Method
from grader.control.exact import Floats
from grader.language import Message
from grader.plots.charting import INK, Axis, Look, Series, Text
from grader.typesetting.writing import number_text

# From Okabe and Ito's palette for colour-blind readers.
BLUE, VERMILION, GREEN, PURPLE = "#0072b2", "#d55e00", "#009e73", "#cc79a7"
GREY, SHADE = "#666666", "#e8f1f7"

LINES = (Look(BLUE), Look(VERMILION, "7 3"), Look(GREEN, "10 3 2 3"), Look(PURPLE, "2 3", 2.4))
METHOD_LINES = dict(zip(Method, LINES, strict=False))
GUIDE = Look(INK, "1.5 2.5", 1.2)  # what a curve should reach

_MOST_MARKED = 40  # samples


def time_axis(times: Floats, discrete: bool) -> Axis:
    label = Message("sample k") if discrete else Message("time (s)")
    return Axis(label, 0.0, float(times[-1]) or 1.0, whole=discrete)


def signal(times: Floats, values: Floats, look: Look, label: Text, discrete: bool) -> Series:
    """With a dot at each sample, if they are few."""
    marked = discrete and len(times) <= _MOST_MARKED
    return Series(times, values, look._replace(marker="dot") if marked else look, label)


def level(times: Floats, value: float, label: Text) -> Series:
    return Series(times[[0, -1]], np.full(2, value), GUIDE, label)


def indexed(letter: str, count: int) -> str:
    """The first of so many signals."""
    return letter if count == 1 else f"{letter}₁"


def state_name(state: int) -> str:
    """x₂, in plain characters because a title is also an attribute."""
    return "x" + str(state + 1).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def instant(time: float, discrete: bool) -> str:
    return f"k = {time:.0f}" if discrete else f"t = {rough(time)} s"


def rough(x: float) -> str:
    return number_text(float(x), 3)
