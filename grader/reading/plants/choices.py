"""The values that a letter may take, as typed in its row and as a family file holds them."""

import re
from decimal import Decimal
from typing import Any

from grader.language import Message
from grader.limits import MAX_PLANT_CHARS
from grader.reading.errors import NotationError
from grader.reading.plants.script import Script
from grader.reading.plants.statements import cleaned
from grader.reading.plants.terms import scalar

_SIZE = r"(?:[0-9]{1,15}(?:\.[0-9]{0,15})?|\.[0-9]{1,15})(?:[eE][-+]?[0-9]{1,2})?"
_NUMBER = rf"[-+]?{_SIZE}"
_RANGES = (
    rf"(?:from |de |desde )?(?P<min>{_NUMBER}) ?(?:to|a|hasta|\.\.\.?|…) ?(?P<max>{_NUMBER})"
    rf"(?:,? (?:step|by|in steps of|paso|cada|en pasos de) (?P<step>{_SIZE}))?",
    rf"(?P<min>{_NUMBER}) ?:(?: ?(?P<step>{_SIZE}) ?:)? ?(?P<max>{_NUMBER})",
    rf"(?P<min>{_SIZE})[-–](?P<max>{_SIZE})(?P<step>)",
)
_FEWEST_STEPS = 8  # in a range whose step is left to us


def read_formula(typed: str) -> str:
    """One entry as it may be typed, such as 2ζω, as a family file writes it."""
    value = Script().read(cleaned(typed[:MAX_PLANT_CHARS])).value
    if isinstance(value, NotationError):
        raise value
    return scalar(value).text


def read_choices(typed: str) -> Any:
    """A number, a list of them, a table of min, max and step, or a formula of other letters."""
    text = " ".join(typed[:MAX_PLANT_CHARS].replace("−", "-").split()).strip("[]{} ")
    # A lone comma between digits is a decimal one, but those of 1,2,5 and 0.5,1 part a list.
    text = re.sub(r"(?<![0-9.,])([0-9]+),([0-9]+)(?![0-9]|[.,][0-9])", r"\1.\2", text)
    for pattern in _RANGES:
        if found := re.fullmatch(pattern, text, re.IGNORECASE):
            return _range(found)
    listed = re.split(r" ?[,;] ?| ", text.rstrip(",;"))
    if all(re.fullmatch(rf"{_NUMBER}(?:/{_SIZE})?", each) for each in listed):
        return [_plain(each) for each in listed] if len(listed) > 1 else _plain(listed[0])
    if re.search(r"[,;:…]|\.\.|\b(?:to|step|hasta|paso)\b|[0-9] a\b", text):
        raise NotationError(
            Message("Write one value, a list such as 1, 2, 5, or a range such as 1 to 5 step 0.5.")
        )
    return read_formula(text)


def _range(found: re.Match[str]) -> dict[str, Any]:
    low, high = sorted(Decimal(found[end]) for end in ("min", "max"))
    step = Decimal(found["step"]) if found["step"] else _round_step(low, high)
    return {"min": _plain(str(low)), "max": _plain(str(high)), "step": _plain(str(step))}


def _round_step(low: Decimal, high: Decimal) -> Decimal:
    """The coarsest of 1, 2 and 5 times a power of ten that reaches both ends in enough steps."""
    width = high - low
    steps = (Decimal(k).scaleb(width.adjusted() - down) for down in range(9) for k in (5, 2, 1))
    fitting = (step for step in steps if width >= _FEWEST_STEPS * step and not width % step)
    return next(fitting, width / 10 or Decimal(1))


def _plain(number: str) -> int | float | str:
    if "/" in number:
        return number.removeprefix("+")
    value = Decimal(number)
    return int(value) if value == int(value) and abs(value) < 2**53 else float(value)
