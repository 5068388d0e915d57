"""The field for a list of poles or other values, in any order."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from grader.control.exact import Pole, Poles
from grader.control.polynomial import from_roots
from grader.control.rule.pairing import EDGE, distances, pair_off
from grader.exercises.answers.choices import plain_words
from grader.exercises.answers.field import Entries, Field, Margin, brief
from grader.language import Message, plural
from grader.limits import MAX_ORDER
from grader.reading import NotationError, read_answered_poles
from grader.typesetting.writing import poles_math, poles_text

Listed = tuple[Pole, ...]

_NONE = re.compile(
    r"(?:there (?:are|is) )?(?:none|nothing|empty|no hay(?: ningun[oa]?)?|ningun[oa]?|vacio|nada)"
    r"|no (?:hidden |unobservable )?(?:modes?|values?|poles?)"
)
# As the solutions of an equation are written: k = 1 or k = 2.
_ALTERNATIVES = re.compile(r"(?i)=[^=\n]*+=| (?:or|o|ó) ")
_SOLUTION_MARK = re.compile(r"(?i)(?:^|,? (?:or|o|ó|and|y) |[,;] )(?:[^\W\d]\w{0,9} ?= ?)?")
_EMPTY = re.compile(r"(?:\w+ *= *)?(?:\[ *\](?:\(\d+x\d+\))?|\{ *\}|∅)")


@dataclass(frozen=True)
class PolesField(Field):
    """With no columns in its shape the list may have any length, or be `none`."""

    type = "poles"
    in_plane: bool = True  # they are poles, whose distance in discrete time is from z = 1
    rounding: bool = True  # the slack counts as well as the tolerance
    distinct: bool = False  # a value that is listed twice counts once

    def read(self, text: str, grouping: str = "") -> Listed:
        count = self.shape[1]
        if not count and (_NONE.fullmatch(plain_words(text)) or _EMPTY.fullmatch(text.strip())):
            return ()
        if not count and _ALTERNATIVES.search(text):
            text = _SOLUTION_MARK.sub(", ", text.strip()).lstrip(", ")
        poles = tuple(pole for row in read_answered_poles(text, count, grouping) for pole in row)
        if count and len(poles) != count:
            raise NotationError(
                Message(
                    "List {count} poles; yours has {given}. Write a repeated pole each time it "
                    "occurs, and a pair as -2 ± 3j.",
                    count=count,
                    given=len(poles),
                )
            )
        if not count and len(poles) > 4 * MAX_ORDER:
            raise NotationError(Message("List at most {limit} values.", limit=4 * MAX_ORDER))
        return tuple(dict.fromkeys(poles)) if self.distinct else poles

    def text(self, value: Listed, digits: int | None = None) -> str:
        return poles_text(value, brief(self.entries(value).values(), digits)) or "none"

    def written(self, value: Listed, digits: int) -> Message:
        return Message("{number}", number=poles_math(value, digits)) if value else Message("none")

    def entries(self, value: Listed) -> Entries:
        """A pair counts once, so that it stays a pair when it is nudged."""
        upper = [pole for pole in value if pole.imag >= 0]
        return {(i, j): x for i, pole in enumerate(upper) for j, x in enumerate(pole) if x or not j}

    def identity(self, value: Listed) -> Hashable:
        return tuple(sorted(value))

    def rebuilt(self, value: Listed, entries: Entries) -> Listed:
        upper = [
            Pole(x, entries.get((i, 1), Fraction(0))) for (i, j), x in entries.items() if not j
        ]
        return (*upper, *(pole.conjugate() for pole in upper if pole.imag))

    def misses(
        self, typed: Listed, expected: Listed, margin: Margin, moved: Iterable[Any] = ()
    ) -> int:
        """How many are missed, or -1 if the list has another length."""
        if len(typed) != len(expected):
            return -1
        if not typed:
            return 0
        origin = margin.discrete and self.in_plane
        given, right = _points(typed), _points(expected)
        missed = roots_missed(given, right, margin._replace(discrete=origin), self.rounding)
        if not (missed and self.rounding):
            return missed
        # Rounding scatters a repeated pole but hardly moves the polynomial, so compare that.
        lists = [given, right, *(_points(one) for one in moved if len(one) == len(typed))]
        own, wanted, *others = from_roots(np.array(lists) - origin)
        reach = distances(right[None] - origin)
        size = from_roots(-reach)[0]
        # Rounding may move a pole near the origin by far more than its own size.
        most = from_roots(-np.maximum(reach, reach.mean()))[0] / 10
        allowed = 10.0 ** (1 - margin.digits) * size + sum(np.abs(one - wanted) for one in others)
        paired = sorted(typed) == sorted(pole.conjugate() for pole in typed)
        return 0 if paired and (np.abs(own - wanted) <= np.minimum(allowed, most)).all() else missed

    def departure(self, misses: int, expected: Listed) -> Message | None:
        if misses < 0 or len(expected) == 1:
            return None
        if misses == len(expected):
            return Message("None of them is right.")
        return plural("One of them is not right.", "{count} of them are not right.", misses)

    def usual_mistake(self, typed: Listed, expected: Listed, margin: Margin) -> str | None:
        mirrored = tuple(Pole(-real, imag) for real, imag in expected)
        return None if self.misses(typed, mirrored, margin) else "mirrored-poles"


def roots_missed(given: Poles, right: Poles, margin: Margin, rounding: bool = True) -> int:
    """How many of `right` have no partner of their own within the tolerance or the slack."""
    unit = 10.0**-margin.digits * rounding
    slack = np.maximum(10 * unit * np.abs(given), unit * min(1, 1e3 * np.abs(given).max() or 1))
    allowed = np.maximum(margin.tolerance * distances(right[None] - margin.discrete).T, slack)
    miss = np.abs(given - right[:, None]) / np.maximum(allowed, 1e-300)
    partner = pair_off(miss[None], np.ones(1))[0]
    return int((~(miss[np.arange(len(right)), partner] <= EDGE)).sum())


def _points(poles: Sequence[Pole]) -> Poles:
    return np.array([complex(pole) for pole in poles])
