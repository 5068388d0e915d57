"""What the plots share. No line is told from another by its colour alone."""

from typing import TYPE_CHECKING, Any

from grader.control.comparison import Method
from grader.language import Message
from grader.plots.figure import Canvas
from grader.typesetting.writing import number_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# From Okabe and Ito's palette for colour-blind readers.
BLUE, VERMILION, GREEN, PURPLE = "#0072b2", "#d55e00", "#009e73", "#cc79a7"
INK, GREY, SHADE = "#222222", "#666666", "#e8f1f7"

LINES: tuple[dict[str, Any], ...] = (
    {"color": BLUE, "linestyle": "-"},
    {"color": VERMILION, "linestyle": "--"},
    {"color": GREEN, "linestyle": "-."},
    {"color": PURPLE, "linestyle": ":"},
)
METHOD_LINES = dict(zip(Method, LINES, strict=False))


def single_axes(canvas: Canvas, legend_rows: int) -> "Axes":
    """With fixed margins: measuring the labels would double the cost of a feedback picture."""
    height = canvas.get_figheight()
    bottom = (0.52 + 0.25 * legend_rows) / height
    return canvas.add_axes((0.19, bottom, 0.77, 1 - 0.2 / height - bottom))


def legend(canvas: Canvas, axes: "Axes", columns: int) -> None:
    """Under the plot, where it hides nothing."""
    canvas.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=columns)


def state_name(state: int) -> str:
    """x₂, in plain characters because a title is also an attribute."""
    return f"x{lowered(str(state + 1))}"


def lowered(digits: str) -> str:
    return digits.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def time_label(discrete: bool) -> Message:
    return Message("sample k") if discrete else Message("time (s)")


def instant(time: float, discrete: bool) -> str:
    return f"k = {time:.0f}" if discrete else f"t = {rough(time)} s"


def rough(x: float) -> str:
    return number_text(float(x), 3)
