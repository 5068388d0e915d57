"""Marks an answer step by step, carrying errors forward. See docs/grading.md."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from grader.exercises.gains.judging import Trial, judge_gains
from grader.exercises.problem import Problem
from grader.exercises.quantities.working import UNWORKABLE, Quantity, Taken, Takings, Working
from grader.exercises.result import (
    SKIPPED,
    Part,
    Result,
    Verdict,
    as_part,
    combined,
    labelled,
    wrong,
)
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.step import Marks, Step
from grader.language import Message, join

Answer = Mapping[str, Any]  # what was typed in each field; None for a step left out

_MOST_WORKINGS = 24  # tried for one step


def trials(problem: Problem, answer: Answer) -> list[list[Trial]]:
    """For each step, its gains as they stand against the key."""
    return [
        [] if (typed := answer[step.box]) is None else step.trials(step.key, typed)
        for step in problem.steps
    ]


def mark(
    problem: Problem, answer: Answer, judged: Sequence[Sequence[Result]], explain: bool
) -> Result:
    """`judged` has the results of `trials`. Without `explain`, no mistake is looked for."""
    step = problem.steps[0]
    if len(judged) > 1 or not isinstance(step, PlacedGain):
        with np.errstate(all="ignore"):
            return _Marking(problem, answer, explain).result(judged)
    # A gain alone has nothing to carry, and a file holds thousands of them.
    typed = answer[step.box]
    one = _with_notes(step.judge(step.key, typed, judged[0]), typed.notes)
    parts = one.parts or (as_part(one, step.label, step.name, step.points),)
    return Result(
        one.verdict,
        one.score,
        one.feedback,
        one.mistake,
        one.poles,
        one.wanted,
        one.gain,
        parts,
        one.sensitive,
    )


def unjudged(
    problem: Problem, feedback: Message, repairs: Mapping[str, Message], sensitive: bool = False
) -> Result:
    """Says nothing of the other steps, since it costs no attempt."""
    waiting = Message("Not judged until the rest can be.") if repairs else feedback
    parts = tuple(
        Part(
            problem.heading(step),
            Verdict.INVALID,
            0.0,
            step.name,
            step.points,
            repairs.get(step.box, waiting),
        )
        for step in problem.steps
    )
    return Result(Verdict.INVALID, 0.0, feedback, parts=parts, sensitive=sensitive)


class _Outcome(NamedTuple):
    result: Result
    used: Takings  # the earlier answers that it was judged on

    @property
    def carried(self) -> bool:
        return self.result.verdict is Verdict.CORRECT and not all(
            t.right for t in self.used.values()
        )

    @property
    def unearned(self) -> bool:
        return any(taken.trivial for taken in self.used.values())


class _Marking:
    def __init__(self, problem: Problem, answer: Answer, explain: bool) -> None:
        self.problem, self.explain = problem, explain
        self.results: dict[str, Result] = {}
        self.marks = Marks(answer, self.results, set(), problem.steps)
        self.earlier: list[tuple[Step, Taken]] = []
        self.keys: dict[Working, Working] = {}

    def result(self, judged: Sequence[Sequence[Result]]) -> Result:
        problem, parts, observer = self.problem, [], None
        for step, own in zip(problem.steps, judged, strict=True):
            typed, label = self.marks.typed[step.box], problem.heading(step)
            result, on_key = (SKIPPED, False) if typed is None else self._step(step, typed, own)
            if result.verdict is Verdict.INVALID:
                feedback = labelled(label, result.feedback) if len(judged) > 1 else result.feedback
                return unjudged(problem, feedback, {step.box: result.feedback}, result.sensitive)
            result = self.results[step.box] = step.in_context(result, self.marks)
            if step is problem.observer_step and on_key:
                observer = result
            choices = 0 if typed is None else step.choices(typed)
            parts.append(
                as_part(result, label, step.name, step.points)._replace(
                    carried=step.box in self.marks.carried,
                    answered=typed is not None,
                    guess=step.guess(typed) if typed is not None and step.choices(None) else None,
                    choices=choices,
                )
            )
        return combined(parts, observer)

    def _step(self, step: Step, typed: Any, judged: Sequence[Result]) -> tuple[Result, bool]:
        """And whether it was judged on the statement's own numbers."""
        outcomes = [
            self._piece(piece, typed if piece is step else typed[piece.name], judged)
            for piece in step.pieces
        ]
        result = outcomes[0].result
        if step.pieces[0] is not step:
            pairs = zip(step.pieces, outcomes, strict=True)
            result = combined(
                [as_part(one.result, piece.label, piece.name) for piece, one in pairs]
            )
        if result.verdict is Verdict.CORRECT and any(one.carried for one in outcomes):
            self.marks.carried.add(step.box)
            result = replace(result, feedback=Message("Right for your own earlier answer."))
        return _with_notes(result, step.field.notes(typed)), not outcomes[0].used

    def _piece(self, piece: Step, typed: Any, judged: Sequence[Result]) -> _Outcome:
        outcome = self._best(piece, typed, judged)
        result, carried = outcome.result, outcome.carried
        unearned = piece.for_work_only and carried and outcome.unearned
        if unearned:
            result = wrong(
                Message(
                    "This follows from your earlier answer, but that answer leaves nothing to "
                    "work out here, so it earns nothing."
                )
            )
        elif carried:
            result = replace(result, feedback=Message("Right for your own earlier answer."))
        elif result.mistake and not isinstance(piece, PlacedGain):
            # What can be written down without looking shows no method, whatever it matches.
            trivial = piece.is_trivial(typed, self.problem.copied)
            result = replace(result, score=0.0) if trivial else result
        if piece is not self.problem.steps[-1].pieces[-1]:
            self.earlier.append((piece, self._taken(piece, typed, result, carried, unearned)))
        return _Outcome(result, outcome.used)

    def _best(self, piece: Step, typed: Any, judged: Sequence[Result]) -> _Outcome:
        """Right in the first working where it is; else explained on the key or on all its own."""
        offered = self._offered(piece)
        chosen = {
            quantity: taken
            for quantity, taken in offered.items()
            if taken.right and taken.choice and quantity not in piece.regardless_of
        }
        right = {quantity: taken for quantity, taken in offered.items() if taken.right}
        failures: list[tuple[Working, Result]] = []
        unearned = None
        for w, result in self._workings(piece, typed, judged, [chosen, right, offered], chosen):
            outcome = _Outcome(result, w.used())
            if result.verdict is not Verdict.CORRECT:
                failures.append((w, result))
            elif outcome.unearned and piece.for_work_only:
                unearned = unearned or outcome
            else:
                return outcome
        for w, result in failures:
            if result.verdict is Verdict.INVALID and not _Outcome(result, w.used()).unearned:
                return _Outcome(result, w.used())
        return unearned or self._explained(piece, typed, failures)

    def _workings(
        self,
        piece: Step,
        typed: Any,
        judged: Sequence[Result],
        pools: Sequence[Takings],
        chosen: Takings,
    ) -> Iterator[tuple[Working, Result]]:
        """Each pool of earlier answers as typed; then without some, since the student may have
        redone them; and last, because it costs most, each pool as it was before rounding.
        """
        if piece.key not in self.keys:
            self.keys[piece.key] = piece.key.for_one_answer()
        key, waiting = self.keys[piece.key], list(pools)
        tried: dict[frozenset[Quantity[Any]], bool] = {}  # whether it used anything
        while waiting and len(tried) < _MOST_WORKINGS:
            if frozenset(taken := waiting.pop(0)) in tried:
                continue
            w = key.taking(taken)
            if piece.admits(taken) and (result := self._judged(piece, w, typed, judged)):
                yield w, result
            used = w.used().keys() if piece.admits(taken) else w.changed
            tried[frozenset(taken)] = bool(used) and piece.admits(taken)
            waiting += [
                _without(taken, each) for each in taken if each in used and each not in chosen
            ]
        for pool in pools:
            if tried.pop(frozenset(pool), False):
                w = key.taking(pool, before_rounding=True)
                if result := self._judged(piece, w, typed, judged):
                    yield w, result

    def _judged(
        self, piece: Step, w: Working, typed: Any, judged: Sequence[Result]
    ) -> Result | None:
        # On the key, only a student's absurd number may fail. Anything else is a fault of ours.
        with suppress(*UNWORKABLE) if w.changed else suppress(OverflowError):
            if (own := piece.trials(w, typed)) and w.used():
                judged = judge_gains(own, self.explain)
            return piece.judge(w, typed, judged)
        return None

    def _explained(
        self, piece: Step, typed: Any, failures: Sequence[tuple[Working, Result]]
    ) -> _Outcome:
        usable = [
            (w, result)
            for w, result in failures
            if result.verdict is Verdict.INCORRECT and not _Outcome(result, w.used()).unearned
        ]
        if not usable:
            return _Outcome(wrong(piece.hint()), {})
        first, fullest = usable[0], max(usable, key=lambda pair: len(pair[0].used()))
        outcomes = []
        for w, result in (
            [first] if fullest is first or not piece.for_work_only else [first, fullest]
        ):
            if self.explain:
                with suppress(*UNWORKABLE):
                    result = piece.explain(w, typed, result)
            outcomes.append(_Outcome(result, w.used()))
        return max(outcomes, key=lambda one: (one.result.score, one.result.mistake is not None))

    def _offered(self, piece: Step) -> dict[Quantity[Any], Taken]:
        """The earlier answers that still hold: a rank before sampling says nothing after it."""
        offered = {}
        for earlier, taken in self.earlier:
            then, now = earlier.key.settled, piece.key.settled
            stale = any(
                then.get(switch) is not now[switch] for switch in now if switch in earlier.rests_on
            )
            # A guess at a rank must not hide behind a matrix that was made up for it.
            excluded = piece.exact and (taken.right or not taken.near)
            if not (stale or excluded):
                offered[earlier.yields] = taken
        return offered

    def _taken(
        self, piece: Step, typed: Any, result: Result, carried: bool, unearned: bool
    ) -> Taken:
        typed, field = piece.understood(typed), piece.field
        value, key = field.value(typed), piece.expected(piece.key)
        right = result.verdict is Verdict.CORRECT and not carried
        on_key = all(taken.as_key for step, taken in self.earlier if step.yields in piece.rests_on)
        own, wanted = field.entries(value), field.entries(key)
        shared = sum(own.get(place) == x for place, x in wanted.items())
        return Taken(
            value,
            right=right,
            as_key=on_key and right and field.identity(value) == field.identity(key),
            choice=piece.yields.is_choice(piece.key),
            trivial=unearned or (not result.score and piece.is_trivial(typed, self.problem.copied)),
            near=bool(result.score) or 2 * shared >= len(wanted),
            typed=typed,
            rounded=partial(field.nudges, typed, piece.margin),
        )


def _without(taken: Takings, left_out: Quantity[Any]) -> Takings:
    return {quantity: each for quantity, each in taken.items() if quantity is not left_out}


def _with_notes(result: Result, notes: Sequence[Message]) -> Result:
    """Adds how the text was read, where that involved a choice."""
    return replace(result, feedback=join([result.feedback, *notes])) if notes else result
