"""Handouts as one HTML file that needs no network: open it and print."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from pathlib import Path

from grader.exercises import Field
from grader.exports.handout import Handout, answers, fits_beside, heading, key_title, prompt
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
    problems = "\n".join(
        f'<section class="{"beside" if fits_beside(problem) else "below"}">'
        f"<div><h2>{message_html(heading(number, problem, points), language)}</h2>\n"
        f"{to_html(problem.statement(), language, heading_level=3)}\n"
        f'<p class="rule">{message_html(problem.rule_sentence(), language)}</p></div>\n'
        f'<div class="blanks">{"".join(_blank(field, language) for field in problem.fields)}</div>'
        "</section>"
        for number, problem, points in handout.numbered()
    )
    # A table, because only a table's head is repeated on every page of a long handout.
    return (
        '<table class="sheet" role="presentation"><thead><tr><td>'
        f"<header><h1>{escape(title)}</h1><p>{escape(handout.owner)}</p></header>"
        f"</td></tr></thead><tbody><tr><td>\n{problems}\n</td></tr></tbody></table>"
    )


def _blank(field: Field, language: str) -> str:
    if field.type == "matrix":
        rows, columns = field.shape
        space = '<span class="grid">' + f"<span>{'<i></i>' * columns}</span>" * rows + "</span>"
    else:
        space = f'<span class="line {field.type}"></span>'
    return f'<div class="blank"><span>{message_html(prompt(field), language)}</span>{space}</div>'


def _key(handout: Handout, language: str) -> str:
    rows = "\n".join(
        f'<div class="answer"><b>{number}.</b>'
        f"<div>{to_html(answers(problem), language)}</div></div>"
        for number, problem, _ in handout.numbered()
    )
    return f'<section class="key"><h2>{escape(handout.owner)}</h2>\n{rows}</section>'
