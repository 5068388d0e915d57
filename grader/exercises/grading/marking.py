"""Marks an answer step by step, carrying errors forward. See docs/grading.md."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from grader.exercises.gains.judging import Trial, judge_gains
from grader.exercises.grading.carrying import is_effortless, is_unearned, taken_from
from grader.exercises.problem import Problem
from grader.exercises.quantities.plant import PLANT
from grader.exercises.quantities.working import UNWORKABLE, Quantity, Sense, Taken, Takings, Working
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

_MOST_WORKINGS, _FEWEST_WORKINGS = 24, 4  # tried for one step, while patience lasts and after
_PATIENCE = 2400  # over the square of the order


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
    unrounded: bool = False  # it is exactly what follows from them
    unearned: bool = False  # it follows from them, but they left nothing to work out

    @property
    def carried(self) -> bool:
        right = self.result.verdict is Verdict.CORRECT
        return right and not all(taken.right for taken in self.used.values())


class _Marking:
    def __init__(self, problem: Problem, answer: Answer, explain: bool) -> None:
        self.problem, self.explain = problem, explain
        self.results: dict[str, Result] = {}
        self.marks = Marks(answer, self.results, set(), problem.steps)
        self.earlier: list[tuple[Step, Taken]] = []
        self.keys: dict[Working, Working] = {}
        # Workings that are searched in vain use this up. It is a count, so that marks repeat.
        self.patience = _PATIENCE // max(len(problem.A), 4) ** 2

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
                    digest=typed.digest if step.by_hand and typed is not None else "",
                )
            )
        return combined(parts, observer)

    def _step(self, step: Step, typed: Any, judged: Sequence[Result]) -> tuple[Result, bool]:
        """And whether it was judged on the statement's own numbers."""
        if step.by_hand:
            return step.judge(step.key, typed, judged), True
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
        outcome, copied = self._best(piece, typed, judged), self.problem.copied
        result = outcome.result
        if outcome.unearned:
            result = wrong(
                Message(
                    "This follows from your earlier answer, but that answer leaves nothing to "
                    "work out here, so it earns nothing."
                )
            )
        elif outcome.carried:
            result = replace(result, feedback=Message("Right for your own earlier answer."))
        elif result.mistake and result.score and is_effortless(piece, typed, copied):
            reason = Message("It could be written without any working, so it earns nothing.")
            result = replace(result, score=0.0, feedback=join([result.feedback, reason]))
        if piece is not self.problem.steps[-1].pieces[-1]:
            on_key = all(t.as_key for step, t in self.earlier if step.yields in piece.rests_on)
            taken = taken_from(piece, typed, result, outcome.used, on_key, copied)
            taken.trivial |= outcome.unearned
            if outcome.unrounded:
                taken.nudges = taken.shakes = []
            self.earlier.append((piece, taken))
        return _Outcome(result, outcome.used)

    def _best(self, piece: Step, typed: Any, judged: Sequence[Result]) -> _Outcome:
        """Right in the first working where it is; else explained on the key or on all its own."""
        failures: list[tuple[Working, Result]] = []
        unearned, patience = None, self.patience
        for w, result in self._workings(piece, typed, judged):
            outcome = _Outcome(result, w.used())
            if result.verdict is not Verdict.CORRECT:
                if not any(taken.trivial for taken in outcome.used.values()):
                    failures.append((w, result))
            elif (
                piece.for_work_only
                and outcome.carried
                and is_unearned(piece, typed, outcome.used, self.problem.copied)
            ):
                unearned = unearned or outcome._replace(unearned=True)
            else:
                self.patience = patience
                return outcome._replace(
                    unrounded=bool(w.changed or not piece.is_unique)
                    and piece.is_unrounded(w, typed)
                )
        for w, result in failures:
            if result.verdict is Verdict.INVALID:
                return _Outcome(result, w.used())
        return unearned or self._explained(piece, typed, failures)

    def _pools(self, piece: Step) -> list[Takings]:
        """The earlier answers that a student is likely to have worked from, the fewest first."""
        offered = self._offered(piece)
        right = {quantity: taken for quantity, taken in offered.items() if taken.right}
        chosen = {q: t for q, t in right.items() if t.choice and q not in piece.regardless_of}
        # Whoever works in a program types each result rounded, and goes on from the slips alone.
        slips = {q: t for q, t in offered.items() if q in chosen or not (t.right or t.carried)}
        # Whoever types the gains back into a program goes on from the plant and those alone.
        gains = {step.yields for step, _ in self.earlier if step.yields in step.settles.values()}
        designed = {q: t for q, t in offered.items() if q in gains or q in PLANT}
        return [chosen, right, offered, slips, designed]

    def _workings(
        self, piece: Step, typed: Any, judged: Sequence[Result]
    ) -> Iterator[tuple[Working, Result]]:
        """Each pool of earlier answers as typed; then without some, since the student may have
        redone them; and last, because it costs most, each pool as it was before rounding.
        """
        if piece.key not in self.keys:
            self.keys[piece.key] = piece.key.for_one_answer()
        key, pools = self.keys[piece.key], self._pools(piece)
        waiting, most = list(pools), max(min(self.patience, _MOST_WORKINGS), _FEWEST_WORKINGS)
        tried: set[frozenset[Quantity[Any]]] = set()
        rounded: dict[frozenset[Quantity[Any]], Takings] = {}  # by the answers that were used
        while waiting and len(tried) < most:
            if frozenset(taken := waiting.pop(0)) in tried:
                continue
            tried.add(frozenset(taken))
            self.patience -= 1
            w, admitted = key.taking(taken), piece.admits(taken)
            if admitted and (result := self._judged(piece, w, typed, judged)):
                yield w, result
            used = w.used().keys() if admitted else w.changed
            if admitted and used and taken in pools:
                rounded.setdefault(frozenset(used), taken)
            waiting += [_without(taken, q) for q in taken if q in used and q not in pools[0]]
        for taken in rounded.values():
            loosely = self._judged(piece, key.taking(taken, Sense.LOOSELY), typed, judged)
            if loosely and loosely.verdict is Verdict.CORRECT and self.patience > -_PATIENCE:
                self.patience -= len(self.problem.A) ** 3
                w = key.taking(taken, Sense.BEFORE_ROUNDING)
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
        if not failures:
            return _Outcome(wrong(piece.hint()), {})
        first, fullest = failures[0], max(failures, key=lambda pair: len(pair[0].used()))
        outcomes, both = [], fullest is not first and piece.for_work_only and self.patience > 0
        for w, result in [first, fullest] if both else [first]:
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


def _without(taken: Takings, left_out: Quantity[Any]) -> Takings:
    return {quantity: each for quantity, each in taken.items() if quantity is not left_out}


def _with_notes(result: Result, notes: Sequence[Message]) -> Result:
    """Adds how the text was read, where that involved a choice."""
    return replace(result, feedback=join([result.feedback, *notes])) if notes else result
