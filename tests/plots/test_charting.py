"""What a chart writes is where its axes say, and its text stays text."""

import random
from xml.etree import ElementTree

import numpy as np
import pytest

from grader.language import Message
from grader.plots import Figure
from grader.plots.charting import Axis, Chart, Look, Panel, Series
from tests.plots.looking import texts

RED = Look("red")


def figure(x, y, series, title=""):
    named = Message("{label}: {poles}.", label=title, poles="")
    return Figure(
        "chart", named, lambda: named, lambda: Chart(x, [Panel(y, [series], title=title)])
    )


def red_lines(picture):
    paths = picture.findall(".//{*}g/{*}path[@stroke='red']")
    return [np.array(path.get("d")[1:].split(), dtype=float).reshape(-1, 2) for path in paths]


def test_a_point_is_drawn_level_with_the_ticks_of_its_values():
    series = Series(np.array([0.1, 100]), np.array([-20.0, 60]), RED)
    drawn = figure(Axis("", 0.03, 700, logarithmic=True), Axis("", -33, 71), series)
    picture = ElementTree.fromstring(drawn.svg())
    ticks = {"".join(text.itertext()): text for text in picture.findall("{*}text")}
    (line,) = red_lines(picture)
    assert line[:, 0] == pytest.approx([float(ticks[name].get("x")) for name in ("10−1", "102")])
    baselines = np.array([float(ticks[name].get("y")) for name in ("−20", "60")])
    assert line[:, 1] == pytest.approx(baselines - 4.5, abs=0.2)


def test_a_line_breaks_where_a_value_is_missing():
    series = Series(np.arange(5.0), np.array([0, 1, np.nan, 1, 1e300]), RED)
    lines = red_lines(ElementTree.fromstring(figure(Axis("", 0, 4), Axis("", 0, 1), series).svg()))
    assert [len(line) for line in lines] == [2, 2]
    assert np.abs(lines).max() < 1e6


def test_ticks_say_their_own_values_at_any_scale():
    rng = random.Random(1)
    for _ in range(300):
        scale = 10 ** rng.uniform(-30, 30)
        axis = Axis.around("", scale * np.array([rng.uniform(-1, 1), rng.uniform(-1, 1)]))
        ticks = axis.ticks(6)
        assert 2 <= len(ticks) <= 7
        for value, text in ticks.items():
            assert axis.low <= value <= axis.high
            assert float(text.replace("−", "-")) == pytest.approx(value, rel=1e-9, abs=0)


def test_text_stays_text():
    words = '</text><script>alert("&")</script>'
    series = Series(np.arange(2.0), np.arange(2.0), RED, words)
    drawn = figure(Axis(words, 0, 1), Axis(words, 0, 1), series, words)
    assert texts(drawn).count(words) == 4
    assert b"<script" not in drawn.svg()
