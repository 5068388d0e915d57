"""Handouts as one HTML file that needs no network: open it and print."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from pathlib import Path

from grader.exercises import Field, Problem
from grader.exports.handout import (
    Handout,
    answers,
    blanks,
    fits_beside,
    has_grid,
    heading,
    key_title,
    line_length,
    prompt,
    questions,
)
from grader.typesetting.html import math_font_path, message_html, to_html

_PAGE = """<!doctype html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
@font-face {{ font-family: "STIX Two Math"; src: url(data:font/ttf;base64,{font}); }}
{style}</style>
</head>
<body>
<main>
{body}
</main>
</body>
</html>
"""


def html(title: str, handouts: Sequence[Handout], key: bool, language: str) -> str:
    if key:
        title = key_title(title).render(language)
        parts = [f"<h1>{escape(title)}</h1>", *(_key(handout, language) for handout in handouts)]
    else:
        parts = [_sheet(title, handout, language) for handout in handouts]
    return _PAGE.format(
        language=language,
        title=escape(title),
        font=b64encode(math_font_path().read_bytes()).decode(),
        style=Path(__file__).with_name("handout.css").read_text(encoding="utf-8"),
        body="\n".join(parts),
    )


def _sheet(title: str, handout: Handout, language: str) -> str:
    problems = "\n".join(_problem(*numbered, language) for numbered in handout.numbered())
    # A table, because only a table's head is repeated on every page of a long handout.
    return (
        '<table class="sheet" role="presentation"><thead><tr><td>'
        f"<header><h1>{escape(title)}</h1><p>{escape(handout.owner)}</p></header>"
        f"</td></tr></thead><tbody><tr><td>\n{problems}\n</td></tr></tbody></table>"
    )


def _problem(number: int, problem: Problem, points: float, language: str) -> str:
    text = problem.introduction() if problem.lettered else problem.statement()
    opening = (
        f"<div><h2>{message_html(heading(number, problem, points), language)}</h2>\n"
        f"{to_html(text, language, heading_level=3)}\n"
        f'<p class="rule">{message_html(problem.rule_sentence(), language)}</p></div>\n'
    )
    if not problem.lettered:
        layout = "beside" if fits_beside(problem) else "below"
        spaces = _blanks(blanks(problem.fields), language)
        return f'<section class="{layout}">{opening}{spaces}</section>'
    return f'<section class="opening">{opening}</section>' + "\n".join(
        f'<section class="step"><h3>{message_html(each.heading, language)}</h3>\n'
        f"{to_html(each.text, language, heading_level=4)}\n"
        f'<div style="height: {each.lines * 5}mm"></div>{_blanks(each.blanks, language)}</section>'
        for each in questions(problem, points)
    )


def _blanks(fields: Sequence[Field], language: str) -> str:
    return f'<div class="blanks">{"".join(_blank(field, language) for field in fields)}</div>'


def _blank(field: Field, language: str) -> str:
    if has_grid(field):
        rows, columns = field.shape
        cells = f"<span>{'<i></i>' * columns}</span>" * rows
        space = f'<span class="grid {field.type}">{cells}</span>'
    else:
        space = f'<span class="line {field.type}" style="width: {line_length(field)}mm"></span>'
    return f'<div class="blank"><span>{message_html(prompt(field), language)}</span>{space}</div>'


def _key(handout: Handout, language: str) -> str:
    rows = "\n".join(
        f'<div class="answer"><b>{number}{letter or "."}</b>'
        f"<div>{to_html(key, language)}</div></div>"
        for number, problem, _ in handout.numbered()
        for letter, key in answers(problem)
    )
    return f'<section class="key"><h2>{escape(handout.owner)}</h2>\n{rows}</section>'
