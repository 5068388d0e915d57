"""A short cut for the commonest text, `[1.5 2; -3 4/7]`, which a batch reads by the thousand.

It takes only what the stages would read the same way, and leaves every refusal to them.
It pays: they take forty times as long over three numbers.
"""

import re
from math import gcd, lcm

from grader.control.exact import Pole, fraction
from grader.limits import MAX_ORDER
from grader.reading.arithmetic import LONGEST_EXACT
from grader.reading.matrix import Reading, Shape

_LONGEST = 2000  # characters; the limits on a longer text are for the stages to apply

# Short enough that no entry comes near a limit. A leading zero may be part of "35 000".
_SIZE = (
    r"(?:[1-9][0-9]{0,16}+|0)"
    r"(?:/[1-9][0-9]{0,16}+|(?:\.[0-9]{1,20}+)?+(?:e[-+]?+[01]?[0-9])?+)"
)
_NUMBER = rf"-?+{_SIZE}"
_POLE = rf"({_NUMBER})(?:([-+])({_SIZE})?[ij])?"
# Not Lt, which may be a transpose.
_PRINTED = r"(?:(?:[A-Z][a-su-z]?|ans) ?=)?([-+0-9./e;, \r\n]*+)"
_is_plain = re.compile(rf"\[{_NUMBER}(?:(?:; ?+|,?+ ){_NUMBER})*+\]").fullmatch


def read_plain(text: str, shape: Shape | None = None) -> Reading | None:
    """The matrix, if it is plainly written and has the shape asked for."""
    if len(text) > _LONGEST or not (_is_plain(text) or _is_plain(text := _respelled(text))):
        return None
    words = text[1:-1].replace(",", "").replace(";", " ; ").split()
    height = text.count(";") + 1
    stride, ragged = divmod(len(words) + 1, height)
    width = stride - 1
    if ragged or words[width::stride].count(";") != height - 1:
        return None
    del words[width::stride]
    if shape is None:
        if max(height, width) > MAX_ORDER:
            return None
        shape = height, width
    elif shape != (height, width) and not (1 in shape and shape == (width, height)):
        return None
    if "." in text or "/" in text or "e" in text:
        return _over_one_denominator(words, shape)
    return Reading(tuple(map(int, words)), 1, shape)


def read_plain_poles(text: str, count: int | None) -> list[Pole] | None:
    """One row such as `[-2+3j, -2-3j, -5]`."""
    if len(text) > _LONGEST or not re.fullmatch(rf"\[{_POLE}(?:,? {_POLE})*+\]", text):
        return None
    parts = re.findall(_POLE, text)
    if len(parts) > MAX_ORDER or count not in (None, len(parts)):
        return None
    return [
        Pole(fraction(*_ratio(real)), fraction(*_ratio(sign + (imag or "1") if sign else "0")))
        for real, sign, imag in parts
    ]


def _respelled(text: str) -> str:
    """A nested list, or a console's bare rows, in MATLAB's brackets."""
    if text.startswith("[["):
        return "" if ";" in text or text[-2:] != "]]" else text[1:-1].replace("], [", ";")
    if printed := re.fullmatch(_PRINTED, text):
        rows = (" ".join(line.split()) for line in printed[1].splitlines())
        return f"[{';'.join(filter(None, rows))}]"
    return ""


def _over_one_denominator(words: list[str], shape: Shape) -> Reading | None:
    ratios = list(map(_ratio, words))
    denominator = lcm(*[bottom for _, bottom in ratios])
    if denominator > LONGEST_EXACT:
        return None
    tops = [top * (denominator // bottom) for top, bottom in ratios]
    if (common := gcd(denominator, *tops)) > 1:
        tops, denominator = [top // common for top in tops], denominator // common
    return Reading(tuple(tops), denominator, shape)


def _ratio(word: str) -> tuple[int, int]:
    if "/" in word:
        above, _, below = word.partition("/")
        return int(above), int(below)
    if "e" not in word:
        whole, _, decimals = word.partition(".")
        return int(whole + decimals), 10 ** len(decimals)
    mantissa, _, exponent = word.partition("e")
    whole, _, decimals = mantissa.partition(".")
    digits, shift = int(whole + decimals), int(exponent) - len(decimals)
    return (digits * 10**shift, 1) if shift >= 0 else (digits, 10**-shift)
