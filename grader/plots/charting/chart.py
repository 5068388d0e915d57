"""Panels one above another over a shared horizontal axis, and one legend under them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from grader.control.exact import Floats
from grader.plots.charting.axis import Axis
from grader.plots.charting.canvas import WIDTH, Canvas, Look, Point, Text

_LEFT, PLOT_WIDTH = 58, 264
_ROW = 20  # the height of a title, or of a row of the legend
_SAMPLE, _GAP = 26, 14  # in the legend: the length of a line, and the space between entries
_GRID, _FRAME = Look("#dcdcdc", width=0.8), Look(width=0.9)


class Series(NamedTuple):
    """A line breaks at NaN. One that is filled is an area, and lies under the grid."""

    x: Floats
    y: Floats
    look: Look
    label: Text = ""


class Note(NamedTuple):
    x: float
    y: float
    text: Text
    offset: Point  # from that point, in the canvas's units
    colour: str


class Panel(NamedTuple):
    y: Axis
    series: Sequence[Series]
    height: int = 200
    title: Text = ""
    notes: Sequence[Note] = ()


class Chart(NamedTuple):
    x: Axis
    panels: Sequence[Panel]

    def draw(self, canvas: Canvas) -> None:
        ticks = self.x.ticks(6)
        if max(map(canvas.width_of, ticks.values()), default=0) > 38:
            ticks = self.x.ticks(4)
        columns = _across(self.x, np.array([*ticks])).tolist()
        for panel in self.panels:
            canvas.height += 12
            if panel.title:
                canvas.text(_LEFT, canvas.height + 6, panel.title, "start")
                canvas.height += _ROW
            self._panel(canvas, panel, columns)
            canvas.height += panel.height
        for x, text in zip(columns, ticks.values(), strict=True):
            canvas.text(min(x, WIDTH - canvas.width_of(text) / 2), canvas.height + 15, text)
        canvas.text(_LEFT + PLOT_WIDTH / 2, canvas.height + 33, self.x.label)
        canvas.height += 46
        _legend(canvas, [series for panel in self.panels for series in panel.series])

    def _panel(self, canvas: Canvas, panel: Panel, columns: list[float]) -> None:
        top, height = canvas.height, panel.height
        bottom = top + height

        def place(x: Floats, y: Floats) -> Floats:
            return np.column_stack([_across(self.x, x), bottom - height * panel.y.share(y)])

        ticks = panel.y.ticks(max(height // 28, 4))
        rows = (bottom - height * panel.y.share(np.array([*ticks]))).tolist()
        with canvas.clipped(_LEFT, top, PLOT_WIDTH, height):
            for series in panel.series:
                if series.look.fill != "none":
                    _trace(canvas, place(series.x, series.y), series.look)
            grid = [f"M{x:.1f} {top}v{height}" for x in columns]
            canvas.path("".join(grid + [f"M{_LEFT} {y:.1f}h{PLOT_WIDTH}" for y in rows]), _GRID)
        with canvas.clipped(_LEFT - 4, top - 1, PLOT_WIDTH + 8, height + 2):  # and a mark's rim
            for series in panel.series:
                if series.look.fill == "none":
                    _trace(canvas, place(series.x, series.y), series.look)
        marks = [f"M{x:.1f} {bottom}v4" for x in columns] + [f"M{_LEFT} {y:.1f}h-4" for y in rows]
        canvas.path(f"M{_LEFT} {top}v{height}h{PLOT_WIDTH}{''.join(marks)}", _FRAME)

        widest = max(map(canvas.width_of, ticks.values()), default=0)
        for y, text in zip(rows, ticks.values(), strict=True):
            size = 13 if widest < 38 else 10
            canvas.text(_LEFT - 6, y, text, "end", font_size=size)
        x, y = max(_LEFT - 20 - widest, 7), top + height / 2
        canvas.text(x, y, panel.y.label, transform=f"rotate(-90 {x:.1f} {y:.1f})")
        for note in panel.notes:
            x, y = place(np.array([note.x]), np.array([note.y]))[0] + note.offset
            canvas.text(x, y, note.text, fill=note.colour)


def _across(axis: Axis, values: Floats) -> Floats:
    return _LEFT + PLOT_WIDTH * axis.share(values)


def _trace(canvas: Canvas, points: Floats, look: Look) -> None:
    missing = np.isnan(points).any(axis=1)
    if look.joined:
        start = 0
        for end in [*np.flatnonzero(missing).tolist(), len(points)]:
            if end - start > 1:
                canvas.line(points[start:end].ravel().tolist(), look)
            start = end + 1
    if look.marker:
        canvas.marks(points[~missing].tolist(), look)


def _legend(canvas: Canvas, series: Sequence[Series]) -> None:
    """Each name once, in as many centred rows as it takes."""
    looks = {canvas.words(each.label): each.look for each in series if each.label}
    widths = {name: _SAMPLE + 4 + canvas.width_of(name) + _GAP for name in looks}
    rows: list[list[str]] = []
    for name in looks:
        if not rows or sum(widths[each] for each in [*rows[-1], name]) > WIDTH + _GAP / 2:
            rows.append([])
        rows[-1].append(name)
    for row in rows:
        x, y = (WIDTH + _GAP - sum(widths[name] for name in row)) / 2, canvas.height + _ROW / 2
        for name in row:
            look = looks[name]
            if look.joined:
                canvas.line([x, y, x + _SAMPLE, y], look)
            if look.marker:
                canvas.marks([(x + _SAMPLE * (0.5 if look.joined else 0.65), y)], look)
            canvas.text(x + _SAMPLE + 4, y, name, "start")
            x += widths[name]
        canvas.height += _ROW
    canvas.height += 2
