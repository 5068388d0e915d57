"""Handouts as one HTML file that needs no network: open it and print."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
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
from grader.typesetting.document import Paragraph, Picture
from grader.typesetting.html import ShowPicture, image_html, math_font_path, message_html, to_html

_COPIES_BYTES = 10_000_000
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


class _Pictures:
    """Each is written out where it stands, unless its copies would make the file unwieldy."""

    def __init__(self, handouts: Sequence[Handout]) -> None:
        self._images = {each.name: each for each in handouts[0].pictures} if handouts else {}
        self._once = len(handouts) * sum(len(i.data) for i in self._images.values()) > _COPIES_BYTES

    def show(self, picture: Picture) -> str | None:
        if (image := self._images.get(picture.name)) is None:
            return None
        if not self._once:
            return image_html(picture, image.address)
        width, height = image.size
        return (
            f'<svg role="img" aria-label="{escape(picture.alt)}" viewBox="0 0 {width} {height}" '
            f'width="{width}"><use href="#{image.name}"/></svg>'
        )

    def shared(self) -> Iterator[str]:
        for image in self._images.values() if self._once else ():
            width, height = image.size
            yield (
                f'<svg width="0" height="0" aria-hidden="true"><defs><image id="{image.name}" '
                f'width="{width}" height="{height}" href="{image.address}"/></defs></svg>'
            )


def html(title: str, handouts: Sequence[Handout], key: bool, language: str) -> str:
    pictures = _Pictures(handouts)
    if key:
        title = key_title(title).render(language)
        parts = [
            f"<h1>{escape(title)}</h1>",
            *(_key(handout, language, pictures.show) for handout in handouts),
        ]
    else:
        parts = [_sheet(title, handout, language, pictures.show) for handout in handouts]
    return _PAGE.format(
        language=language,
        title=escape(title),
        font=b64encode(math_font_path().read_bytes()).decode(),
        style=Path(__file__).with_name("handout.css").read_text(encoding="utf-8"),
        body="\n".join([*parts, *pictures.shared()]),
    )


def _sheet(title: str, handout: Handout, language: str, show: ShowPicture) -> str:
    problems = "\n".join(_problem(*numbered, language, show) for numbered in handout.numbered())
    if handout.instructions:
        problems = to_html((Paragraph(handout.instructions),), language, 2, show) + problems
    # A table, because only a table's head is repeated on every page of a long handout.
    return (
        '<table class="sheet" role="presentation"><thead><tr><td>'
        f"<header><h1>{escape(title)}</h1><p>{escape(handout.owner)}</p></header>"
        f"</td></tr></thead><tbody><tr><td>\n{problems}\n</td></tr></tbody></table>"
    )


def _problem(number: int, problem: Problem, points: float, language: str, show: ShowPicture) -> str:
    text = problem.introduction() if problem.lettered else problem.statement()
    opening = (
        f"<div><h2>{message_html(heading(number, problem, points), language)}</h2>\n"
        f"{to_html(text, language, 3, show)}\n"
        f'<p class="rule">{message_html(problem.rule_sentence(), language)}</p></div>\n'
    )
    if not problem.lettered:
        layout = "beside" if fits_beside(problem) else "below"
        spaces = _blanks(blanks(problem.fields), language)
        return f'<section class="{layout}">{opening}{spaces}</section>'
    return f'<section class="opening">{opening}</section>' + "\n".join(
        f'<section class="step"><h3>{message_html(each.heading, language)}</h3>\n'
        f"{to_html(each.text, language, 4, show)}\n"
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


def _key(handout: Handout, language: str, show: ShowPicture) -> str:
    rows = "\n".join(
        f'<div class="answer"><b>{number}{letter or "."}</b>'
        f"<div>{to_html(key, language, 3, show)}</div></div>"
        for number, problem, _ in handout.numbered()
        for letter, key in answers(problem)
    )
    return f'<section class="key"><h2>{escape(handout.owner)}</h2>\n{rows}</section>'
