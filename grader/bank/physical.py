"""Families with a story: matrices written as expressions of drawn parameters."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from grader.bank.dice import Dice
from grader.bank.family import SHARED_KEYS, Family
from grader.bank.options import DOMAINS, MANY_OUTPUT_KINDS, Options, Plant
from grader.bank.parameters import draw_values, read_entry, read_parameters
from grader.bank.quality import rounded
from grader.bank.table import choice, listed, located, positive, table, words
from grader.control.exact import Exact, identity, independent_rows
from grader.control.hold import euler, zero_order_hold
from grader.control.partition import picked_states
from grader.exercises import KINDS, ProblemError
from grader.exercises.source import localised
from grader.language import LANGUAGES, Localised, Message
from grader.limits import MAX_ORDER
from grader.reading.formulas import NAME, Expression, Values, undefined
from grader.typesetting.writing import number_text

_KEYS = (*SHARED_KEYS, "story", "states", "parameters", "A", "B", "sensor", "domain", "period")
_FINEST_FRACTION = 10**8  # printed in full in a rank question, where rounding may change the answer
_PLACEHOLDER = re.compile(rf"\{{({NAME.pattern})\}}")


class Sensor(NamedTuple):
    row: list[Expression]
    text: Localised | None


class PhysicalFamily(Family):
    def __init__(self, source: Mapping[str, Any]) -> None:
        table(source, _KEYS, required=("A", "B", "sensor"))
        with located("parameters"):
            self._parameters = read_parameters(source.get("parameters", {}))
        with located("A"):
            n = len(listed(source["A"]))
            if not 2 <= n <= MAX_ORDER:
                raise ProblemError(Message("Write from 2 to {limit} rows.", limit=MAX_ORDER))
            self._A = [self._row(row, n) for row in source["A"]]
        with located("B"):
            self._B = [self._row(row, 1) for row in _one_per_state(source["B"], n)]
        with located("sensor"):
            self._sensors = [self._sensor(sensor, n) for sensor in listed(source["sensor"])]
        with located("story"):
            self._story = self._template(source["story"]) if "story" in source else None
        with located("states"):
            states = _one_per_state(source["states"], n) if "states" in source else []
            self._states = tuple(map(words, states))
        with located("period"):
            self.period = positive(source["period"]) if "period" in source else None
        with located("domain"):
            self._own_domain = choice(source.get("domain", "continuous"), DOMAINS)
        self.orders = range(n, n + 1)
        self.domains = tuple(DOMAINS) if self._own_domain == "continuous" else ("discrete",)
        several = len(self._sensors) > 1
        super().__init__(source, [k for k in KINDS if several or k not in MANY_OUTPUT_KINDS])

    def needs_period(self, domain: str) -> bool:
        return domain != self._own_domain

    def most_outputs(self, order: int) -> int:
        return min(order, len(self._sensors))

    def draw(self, options: Options, dice: Dice) -> Plant:
        values = draw_values(self._parameters, dice)
        sensors = self._sensors[: options.outputs]
        if options.kind == "observability":
            sensors = dice.sample(self._sensors, options.outputs)
        A, B, C = (
            np.array([[entry(values) for entry in row] for row in rows], dtype=object)
            for rows in (self._A, self._B, [sensor.row for sensor in sensors])
        )
        remarks = []
        if options.period and self.needs_period(options.domain):
            # Rounding a held model would make a hidden mode just visible; Euler keeps the ranks.
            if options.by_hand or options.kind == "observability":
                A, B = euler(A, B, options.period)
                remarks.append(Message("It is discretised by Euler's method."))
            else:
                A, B = zero_order_hold(A, B, options.period)
                remarks.append(Message("It is sampled with a zero-order hold."))
        # Rounded here so that the plant a student reads is exactly the plant we grade.
        unrounded = [*A.flat, *B.flat, *C.flat]
        finest = _FINEST_FRACTION if options.kind == "observability" else 1
        A, B, C = (_printed(M, finest) for M in (A, B, C))
        if unrounded != [*A.flat, *B.flat, *C.flat]:
            remarks.append(Message("The matrices are rounded: work with them as printed."))
        C, T = _measured_states(C) if options.reduced else (C, None)
        texts = [text for text in (self._story, *(sensor.text for sensor in sensors)) if text]
        return Plant(A, B, C, T, _told(texts, remarks, values), self._states)

    def _suits_hand(self, order: int, domain: str) -> bool:
        return domain == "continuous" and order <= 4

    def _row(self, row: Any, length: int) -> list[Expression]:
        if not isinstance(row, list) or len(row) != length:
            raise ProblemError(
                Message(
                    "Each row must be a list of length {length}, such as {example}.",
                    length=length,
                    example=str([1] + [0] * (length - 1)),
                )
            )
        return [read_entry(entry, self._parameters) for entry in row]

    def _sensor(self, source: Any, n: int) -> Sensor:
        keys = table(source, ("C", "text"), required=("C",))
        text = self._template(keys["text"]) if "text" in keys else None
        return Sensor(self._row(keys["C"], n), text)

    def _template(self, source: Any) -> Localised:
        template = words(source)
        for text in template.texts.values():
            for name in _PLACEHOLDER.findall(text):
                if name not in self._parameters:
                    raise undefined(name)
        return template


def _one_per_state(source: Any, n: int) -> list[Any]:
    if len(entries := listed(source)) != n:
        raise ProblemError(Message("Write {count} entries, one for each row of A.", count=n))
    return entries


def _printed(M: Exact, finest: int) -> Exact:
    """M with four digits in each entry whose denominator is above `finest`."""
    long = np.array([[entry.denominator > finest for entry in row] for row in M.tolist()])
    return np.where(long, rounded(M), M)


def _measured_states(C: Exact) -> tuple[Exact, Exact | None]:
    """C without its gains if each sensor watches one state; otherwise C, and a T for it."""
    picks = (C != 0).astype(int).astype(object)
    if picked_states(picks):
        return picks, None
    candidates = np.vstack([C, identity(C.shape[1])])
    return C, candidates[independent_rows(candidates)]


def _told(texts: list[Localised], remarks: list[Message], values: Values) -> Localised | None:
    def shown(placeholder: re.Match[str]) -> str:
        return number_text(values[placeholder[1]], 6)

    if not texts:
        return None
    story = {
        language: " ".join(
            [_PLACEHOLDER.sub(shown, text.render(language)) for text in texts]
            + [remark.render(language) for remark in remarks]
        )
        for language in LANGUAGES
    }
    return localised("story", story)
