"""The examples in docs/notation.md do what the page says."""

import re

import pytest

from grader.bundled import NOTATION_PAGES
from grader.reading import NotationError, read_matrix

PAGE = NOTATION_PAGES["en"].read_text(encoding="utf-8")


def table(heading):
    section = PAGE.split(f"## {heading}\n")[1].split("\n## ")[0]
    rows = [line for line in section.splitlines() if line.startswith("|")][2:]
    assert rows
    return [(re.findall("`(.+?)`", row), re.search(r"\| (\d)×(\d) \|", row)) for row in rows]


def test_every_form_is_the_same_column():
    for examples, _ in table("Forms"):
        for text in examples:
            assert read_matrix(text, (3, 1)).entries.tolist() == [[1.5], [-20], [3]]


def test_the_shape_settles_as_shown():
    for (text, meaning), size in table("What the expected shape settles"):
        shape = int(size[1]), int(size[2])
        assert read_matrix(text, shape)[:3] == read_matrix(meaning, shape)[:3]


def test_the_refusals_are_refused():
    for (text,), size in table("What is refused"):
        with pytest.raises(NotationError):
            read_matrix(text, (int(size[1]), int(size[2])))


def test_the_spanish_page_has_the_same_examples():
    spanish = NOTATION_PAGES["es"].read_text(encoding="utf-8")
    assert sorted(re.findall("`(.+?)`", spanish)) == sorted(re.findall("`(.+?)`", PAGE))
