"""Style sheets, scripts and fonts, served so that a browser asks for each of them once."""

import gzip
import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, current_app, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.typesetting.html import math_font_path

_YEAR = 365 * 24 * 3600
# Fonts come from dependencies, because a campus server may be offline.
_TEXT_FONTS = {
    "text": ("font_source_sans_pro", "SourceSansPro-Regular.ttf"),
    "text-strong": ("font_source_sans_pro", "SourceSansPro-Semibold.ttf"),
    "heading": ("font_source_serif_pro", "SourceSerifPro-Semibold.ttf"),
}


def install(app: Flask) -> None:
    app.config["SEND_FILE_MAX_AGE_DEFAULT"] = _YEAR
    app.url_defaults(_add_version)
    app.add_url_rule("/fonts/<name>.ttf", "font", _font)
    app.add_url_rule("/favicon.ico", "favicon", _favicon)


def _add_version(endpoint: str, values: dict[str, Any]) -> None:
    """An upgrade changes a file's address, so no browser keeps the old one."""
    if endpoint == "static":
        values["v"] = _version(Path(current_app.static_folder or "", values["filename"]))


@cache
def _version(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:8]


def _font(name: str) -> Response:
    if name != "math" and name not in _TEXT_FONTS:
        abort(404)
    response = Response(mimetype="font/ttf")
    if request.accept_encodings["gzip"]:
        response.data, response.content_encoding = _packed_font(name), "gzip"
    else:
        response.data = _font_bytes(name)
    response.vary.add("Accept-Encoding")
    response.cache_control.public, response.cache_control.max_age = True, _YEAR
    return response


def _font_bytes(name: str) -> bytes:
    if name == "math":
        return math_font_path().read_bytes()
    package, file_name = _TEXT_FONTS[name]
    return (files(package) / "files" / file_name).read_bytes()


@cache
def _packed_font(name: str) -> bytes:
    return gzip.compress(_font_bytes(name), 6)


def _favicon() -> ResponseReturnValue:
    """Browsers ask here when they show something that is not one of our pages."""
    return redirect(url_for("static", filename="icon.svg"))
