"""Reads the keys of a problem into exact values, and tells its author what is wrong with them."""

import math
from collections import Counter
from collections.abc import Collection, Mapping
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from functools import partial
from numbers import Complex, Integral
from typing import Any

import numpy as np

from grader.control.exact import Exact, Pole, fraction
from grader.language import LANGUAGES, Localised, Message, UserError, join
from grader.limits import MAX_ORDER, MAX_PLANT_DIGITS, MAX_STORY_CHARS
from grader.reading import NotationError, read_data, read_number, read_poles
from grader.typesetting.words import marked
from grader.typesetting.writing import number_text

_LARGEST = 10**MAX_PLANT_DIGITS


class ProblemError(UserError, ValueError):
    """The problem is impossible or badly written. For its author, never for a student."""


def quoted(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else text[:39] + "…"


def unknown(what: Message, name: object, known: Collection[str]) -> ProblemError:
    """`what` is the first sentence; the remedy is the nearest known name, or all of them."""
    by_lower_case = {each.lower(): each for each in known}
    near = get_close_matches(str(name).lower()[:50], by_lower_case, n=1)
    if near:
        remedy = Message("Did you mean '{name}'?", name=by_lower_case[near[0]])
    else:
        remedy = Message("Use one of: {names}.", names=", ".join(known))
    return ProblemError(join([what, remedy]))


class Source:
    """A problem's mapping. Each value read is kept in `values`, from which it is written again."""

    def __init__(self, mapping: Mapping[str, Any]) -> None:
        self.mapping = {key: value for key, value in mapping.items() if value is not None}
        self.values: dict[str, Any] = {}

    def __contains__(self, key: str) -> bool:
        return key in self.mapping

    def raw(self, key: str) -> Any:
        if key not in self.mapping:
            raise ProblemError(Message("The key '{key}' is missing. Add it.", key=key))
        value = self.mapping[key]
        return value.tolist() if hasattr(value, "tolist") else value

    def matrix(self, key: str, rows: int | None = None, columns: int | None = None) -> Exact:
        """A bare or typed list of numbers stands or lies, whichever way fits."""
        value = self.raw(key)
        M: Exact
        if isinstance(value, str):
            M, bare = _typed(key, read_data, value, key), True
        else:
            cells, bare = _table(key, value)
            M = np.array([[_real(key, cell) for cell in row] for row in cells], dtype=object)
        if bare and M.shape in ((1, rows), (columns, 1)):
            M = M.T
        if max(M.shape) > MAX_ORDER:
            raise _too_many(key)
        for entry in M.ravel().tolist():
            _check_size(key, entry)
        M.flags.writeable = False
        self.values[key] = M
        return M

    def pole_sets(self, key: str, count: int | None) -> list[tuple[Pole, ...]]:
        value = self.raw(key)
        if isinstance(value, str):
            rows = _typed(key, read_poles, value, count)
        else:
            cells, _ = _table(key, value, ragged=True)
            rows = [[pole for cell in row for pole in _poles(key, cell)] for row in cells]
        self.values[key] = rows
        return [tuple(row) for row in rows]

    def poles(self, key: str, count: int | None = None) -> tuple[Pole, ...]:
        poles = tuple(pole for row in self.pole_sets(key, count) for pole in row)
        check_poles(key, poles, count)
        self.values[key] = poles
        return poles

    def number(self, key: str, above: float = 0, up_to: float = _LARGEST) -> Fraction | None:
        if key not in self:
            return None
        value = self.values[key] = _real(key, self.raw(key))
        if not above < value <= up_to:
            raise ProblemError(
                Message(
                    "'{key}' is {value}. Give a number above {low} and up to {high}.",
                    key=key,
                    value=number_text(value, 6),
                    low=f"{above:g}",
                    high=f"{up_to:g}",
                )
            )
        return value

    def choice(self, key: str, known: Collection[str]) -> str | None:
        if key not in self:
            return None
        name = self.raw(key)
        if not isinstance(name, str) or name.strip().lower() not in known:
            what = Message("'{key}' cannot be {value}.", key=key, value=quoted(name))
            raise unknown(what, name, known)
        self.values[key] = chosen = name.strip().lower()
        return chosen

    def flag(self, key: str) -> bool | None:
        if key not in self:
            return None
        value = self.raw(key)
        if isinstance(value, str):  # as typed in a sheet
            value = {"true": True, "false": False}.get(value.strip().lower())
        if not isinstance(value, bool):
            raise ProblemError(Message("'{key}' must be true or false.", key=key))
        self.values[key] = value
        return value

    def words(self, key: str) -> Localised | None:
        if key not in self:
            return None
        self.values[key] = self.raw(key)
        return localised(key, self.raw(key))

    def to_mapping(self) -> dict[str, Any]:
        return {key: _plain(value) for key, value in self.values.items()}


def localised(key: str, value: object) -> Localised:
    """Plain or Markdown, except that a title is one plain line."""
    read = partial(_plain_words, key)
    return read(value) if key == "title" else marked(value, read)


def _plain_words(key: str, value: object) -> Localised:
    texts = {"en": value} if isinstance(value, str) else value
    if not (
        isinstance(texts, Mapping)
        and texts
        and all(language in LANGUAGES for language in texts)
        and all(isinstance(text, str) and len(text) <= MAX_STORY_CHARS for text in texts.values())
    ):
        raise ProblemError(
            Message(
                "'{key}' must be a text of up to {limit} characters, or a table with one such "
                "text for en and one for es.",
                key=key,
                limit=MAX_STORY_CHARS,
            )
        )
    return Localised(dict(texts))


def check_poles(key: str, poles: tuple[Pole, ...], count: int | None) -> None:
    if count is not None and len(poles) != count:
        raise ProblemError(
            Message(
                "The number of poles in '{key}' must be {count}, one for each state of this "
                "design, but it is {given}. Write a repeated pole as many times as it occurs.",
                key=key,
                count=count,
                given=len(poles),
            )
        )
    if not 0 < len(poles) <= MAX_ORDER:
        raise _too_many(key)
    for part in (part for pole in poles for part in pole):
        _check_size(key, part)
    complex_poles = Counter(pole for pole in poles if pole.imag)
    for pole, times in complex_poles.items():
        if complex_poles[pole.conjugate()] < times:
            raise ProblemError(
                Message(
                    "Complex poles must come in conjugate pairs, but in '{key}' {pole} has no "
                    "partner. Add {partner}, or correct the pole.",
                    key=key,
                    pole=number_text(pole),
                    partner=number_text(pole.conjugate()),
                )
            )


def _typed(key: str, read: Any, *arguments: object) -> Any:
    try:
        return read(*arguments)
    except NotationError as error:
        raise ProblemError(Message("In '{key}': {cause}", key=key, cause=error.message)) from None


def _table(key: str, value: Any, ragged: bool = False) -> tuple[list[list[Any]], bool]:
    """The rows, and whether they came as one bare list."""
    items = list(value) if isinstance(value, list | tuple) else [value]
    items = [item.tolist() if hasattr(item, "tolist") else item for item in items]
    nested = [isinstance(item, list | tuple) and not isinstance(item, Pole) for item in items]
    rows = [list(row) for row in items] if items and all(nested) else [items]
    if len(rows) > MAX_ORDER or any(len(row) > MAX_ORDER for row in rows):
        raise _too_many(key)
    if not rows[0] or not (ragged or all(len(row) == len(rows[0]) for row in rows)):
        raise ProblemError(
            Message(
                "'{key}' is empty, or its rows differ in length. Write it like [[0, 1], [-2, -3]].",
                key=key,
            )
        )
    return rows, not any(nested)


def _too_many(key: str) -> ProblemError:
    return ProblemError(
        Message("'{key}' is too large: the order is limited to {limit}.", key=key, limit=MAX_ORDER)
    )


def _poles(key: str, value: object) -> list[Pole]:
    if isinstance(value, str) and any(sign in value for sign in ("±", "+-", "+/-")):
        return [pole for row in _typed(key, read_poles, value) for pole in row]
    return [_number(key, value)]


def _number(key: str, value: object) -> Pole:
    if isinstance(value, Pole):
        return value
    if isinstance(value, str):
        pole: Pole = _typed(key, read_number, value)
        return pole
    if isinstance(value, Integral | Fraction) and not isinstance(value, bool):
        return Pole(value if isinstance(value, Fraction) else Fraction(int(value)))
    if isinstance(value, Complex | Decimal) and not isinstance(value, bool):
        z = complex(value)
        if math.isfinite(z.real) and math.isfinite(z.imag):
            # The shortest decimal is what the author wrote; the float's own value is not.
            return Pole(_real(key, repr(z.real)), _real(key, repr(z.imag) if z.imag else 0))
    raise ProblemError(
        Message(
            "'{key}' holds {value}, which is not a number. Write 2.5, or \"1/3\" in quotes.",
            key=key,
            value=quoted(value),
        )
    )


def _real(key: str, value: object) -> Fraction:
    if type(value) is int:
        return fraction(value)
    if type(value) is Fraction:
        return value
    real, imag = _number(key, value)
    if imag:
        raise ProblemError(
            Message("'{key}' must be real, but it holds {value}.", key=key, value=quoted(value))
        )
    return real


def real_number(key: str, value: object) -> Fraction:
    number = _real(key, value)
    _check_size(key, number)
    return number


def _check_size(key: str, number: Fraction) -> None:
    above, below = number.as_integer_ratio()
    if abs(above) >= _LARGEST * below:
        raise ProblemError(
            Message(
                "'{key}' holds a number of 1e{digits} or more. Rescale the plant's units.",
                key=key,
                digits=MAX_PLANT_DIGITS,
            )
        )


def _plain(value: Any) -> Any:
    """As JSON and TOML hold it, with nothing lost."""
    if type(value) in (str, int):
        return value
    if isinstance(value, np.ndarray):
        return [_plain(item) for item in value.tolist()]
    if isinstance(value, Fraction):
        if value.denominator == 1:
            return value.numerator
        return float(value) if Fraction(repr(float(value))) == value else number_text(value)
    if isinstance(value, Pole):
        return number_text(value) if value.imag else _plain(value.real)
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, complex | np.generic):
        return _plain(_number("", value)) if isinstance(value, complex) else value.item()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return value
