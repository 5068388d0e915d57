"""Reading what was typed into a form, and answering it with a status, a redirect or a file."""

import re
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from io import BytesIO
from typing import TypeVar

from flask import Response, redirect, request, send_file
from flask.typing import ResponseReturnValue

from grader.accounts.throttling import Throttled
from grader.course.local_time import read_wall_time
from grader.errors import Refused
from grader.language import Message

Choice = TypeVar("Choice", bound=StrEnum)

_NUMBER = re.compile(r"[0-9]{1,12}[.,]?[0-9]{0,20}|[.,][0-9]{1,20}")


def typed(name: str) -> str:
    return request.form.get(name, "")


def status_for(error: Refused | None) -> int:
    return 200 if error is None else 429 if isinstance(error, Throttled) else 400


def see(url: str) -> ResponseReturnValue:
    """After a change, so that reloading the page does not repeat it."""
    return redirect(url, 303)


def number(name: str) -> float:
    return decimal(name, request.values.get(name, ""))


def decimal(name: str, text: str) -> float:
    return float(_decimal(name, text))


def share(name: str) -> float:
    """A percentage, with or without its sign, as a share of one."""
    return float(_decimal(name, request.values.get(name, "").strip().removesuffix("%")) / 100)


def whole(name: str) -> int | None:
    text = request.values.get(name, "").strip()
    if text and not re.fullmatch(r"[0-9]{1,9}", text):
        raise Refused(Message("Write a whole number, such as 3."), name)
    return int(text) if text else None


def is_blank(name: str) -> bool:
    return not request.values.get(name, "").strip()


def instant(name: str, zone: str, current: datetime | None) -> datetime | None:
    try:
        return read_wall_time(request.form.get(name, ""), zone, current)
    except Refused as error:
        raise Refused(error.message, name) from None


def choice(name: str, default: Choice) -> Choice:
    options = {option.value: option for option in type(default)}
    return options.get(request.values.get(name, ""), default)


def page_number(name: str = "page") -> int:
    return request.args.get(name, 1, type=int)


def search() -> str:
    return request.args.get("q", "").strip()


def shown(value: float | None, scale: int = 1) -> str:
    """A stored number as its field holds it."""
    return "" if value is None else f"{value * scale:.10f}".rstrip("0").removesuffix(".")


def _decimal(name: str, text: str) -> Decimal:
    if not _NUMBER.fullmatch(text.strip()):
        raise Refused(Message("Write a number that is not negative, such as 2 or 0.5."), name)
    return Decimal(text.strip().replace(",", "."))


def download(data: bytes, file_name: str, mimetype: str | None = None) -> Response:
    """The type is guessed from the name unless it is given."""
    name = "".join(c if c.isalnum() or c in "._-" else "-" for c in file_name)
    response = send_file(BytesIO(data), mimetype, as_attachment=True, download_name=name)
    response.headers["Cache-Control"] = "no-store"
    return response
