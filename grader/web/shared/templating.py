"""The functions and filters that every template has."""

from collections.abc import Callable, Hashable
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal, localcontext
from functools import cache, lru_cache
from typing import Any, cast
from urllib.parse import quote, urlencode
from zoneinfo import ZoneInfo

from babel.dates import format_date, format_datetime
from flask import Flask, current_app, request, url_for
from markupsafe import Markup, escape

from grader import clock
from grader.language import LANGUAGES, Localised, Message, UserError
from grader.language.catalogue import translate
from grader.typesetting.document import Document, Math, Paragraph, Picture
from grader.typesetting.html import image_html, math_html, message_html, to_html
from grader.typesetting.images import STORED_NAME
from grader.web.shared.context import (
    course_url,
    language,
    public_url,
    settings,
    site_is_local,
    this_page,
)


def install(app: Flask) -> None:
    app.extensions["fragments"] = lru_cache(maxsize=2048, typed=True)(_make)
    environment = app.jinja_env
    # No template has globals of its own, and chaining them to ours slows every import.
    environment.make_globals = lambda d: environment.globals  # type: ignore[method-assign]
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.globals.update(
        _=_sentence,
        plural=_plural,
        language=language,
        languages=LANGUAGES,
        settings=settings,
        this_page=this_page,
        public_url=public_url,
        site_is_local=site_is_local,
        course_url=course_url,
        with_query=_with_query,
        now=clock.now,
        url_for=_address,
        remembered=_remembered,
    )
    environment.filters.update(
        say=say,
        document=_document,
        words=_words,
        when=when,
        day=day,
        percent=percent,
        points=points,
    )


def say(words: object) -> Markup:
    """A Message, an author's text, an error or a formula, as HTML in the reader's language."""
    if isinstance(words, UserError):
        words = words.message
    if isinstance(words, Message | Localised):
        return Markup(message_html(words, language()))
    if isinstance(words, Math):
        return Markup(math_html(words))
    return escape("" if words is None else words)


def when(instant: datetime, zone: str) -> str:
    local = instant.astimezone(ZoneInfo(zone))
    return f"{format_datetime(local, 'EEE d MMM y, HH:mm', locale=language())} {local.tzname()}"


def day(value: date) -> str:
    return format_date(value, "EEE d MMM y", locale=language())


def points(value: float, decimals: int = 2) -> str:
    """Halves go up, as on paper and in the platforms' gradebooks: 0.625 is 0.63."""
    with localcontext(rounding=ROUND_HALF_UP):
        text = f"{Decimal(f'{value:.9f}'):.{decimals}f}"  # nine places drop a float's own error
    text = text.rstrip("0").removesuffix(".") if decimals else text
    return text.replace(".", ",") if language() == "es" else text


def percent(share: float) -> str:
    """Whole numbers, except where rounding would claim all or nothing."""
    number = points(100 * share, 1 if 0 < share < 0.01 or 0.99 < share < 1 else 0)
    return f"{number}\u00a0%" if language() == "es" else f"{number}%"


def _sentence(template: str, /, **values: object) -> Markup:
    """Values are escaped, unless they are already markup (a link, say)."""
    sentence = _translated(template, language())
    if not values:
        return sentence
    worded = {
        name: say(value) if isinstance(value, Message | Localised | Math) else escape(value)
        for name, value in values.items()
    }
    return Markup(str.format_map(sentence, worded))


@cache
def _translated(template: str, language: str) -> Markup:
    return escape(translate(template, language))


def _plural(one: str, many: str, count: int, /, **values: object) -> Markup:
    return _sentence(one if count == 1 else many, count=count, **values)


def _document(document: Document, heading_level: int = 2) -> Markup:
    return Markup(to_html(document, language(), heading_level, _picture))


def _words(text: Localised, heading_level: int = 2) -> Markup:
    return _document((Paragraph(text),), heading_level)


def _picture(picture: Picture) -> str | None:
    code = (request.view_args or {}).get("code")
    if code is None or not STORED_NAME.fullmatch(picture.name):
        return None
    return image_html(picture, url_for("words.picture", code=code, picture=picture.name))


def _remembered(make: Callable[..., str], /, *arguments: Hashable, **named: Hashable) -> str:
    """For an address or a macro that most of a class shares, and that reads only its arguments.

    That spares a tenth of the time that a problem's page takes.
    """
    where = language(), request.script_root, request.blueprint
    return cast(str, current_app.extensions["fragments"](make, where, *arguments, **named))


def _make(make: Callable[..., str], _where: Hashable, /, *arguments: Any, **named: Any) -> str:
    return make(*arguments, **named)


def _address(endpoint: str, /, **values: Any) -> str:
    if "_external" in values or not {*map(type, values.values())} <= {str, int}:
        return url_for(endpoint, **values)
    return _remembered(url_for, endpoint, **values)


def _with_query(**changes: object) -> str:
    """This page's address with some of its query changed."""
    return f"{quote(request.path)}?{urlencode(request.args.to_dict() | changes)}"
