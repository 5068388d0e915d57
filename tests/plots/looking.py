"""Reading a picture back."""

import re
from xml.etree import ElementTree

import numpy as np


def curves(figure, panel=None):
    """What is plotted, by its name in the legend."""
    panels = figure.drawing().panels
    return {
        str(series.label): np.column_stack([series.x, series.y])
        for each in (panels if panel is None else [panels[panel]])
        for series in each.series
        if series.label or panel is not None
    }


def texts(figure, language="en"):
    picture = ElementTree.fromstring(figure.svg(language))
    return ["".join(text.itertext()) for text in picture.findall(".//{*}text")]


def assert_drawn(figure, language):
    picture = ElementTree.fromstring(figure.svg(language))
    assert picture.find("{*}title").text == figure.title.render(language)
    paths = [path.get("d") for path in picture.findall(".//{*}path")]
    assert len(paths) > 2
    assert not re.search("nan|inf", " ".join(paths))


def assert_described(figure):
    english, spanish = (figure.description.render(language) for language in ("en", "es"))
    assert english != spanish
    assert not re.search(r"\b(nan|inf)\b", english)
