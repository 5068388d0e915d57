"""Charts written as SVG straight from their numbers. Nothing here knows of control."""

from grader.plots.charting.axis import Axis
from grader.plots.charting.canvas import INK, Canvas, Look, Text
from grader.plots.charting.chart import PLOT_WIDTH, Chart, Note, Panel, Series

__all__ = [
    "INK",
    "PLOT_WIDTH",
    "Axis",
    "Canvas",
    "Chart",
    "Look",
    "Note",
    "Panel",
    "Series",
    "Text",
]
