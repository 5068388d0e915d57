"""Judges gains in stacks and puts each ruling into words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np

from grader.control.polynomial import from_roots
from grader.control.rule.design import DEFAULT_DIGITS, Gain, Stack
from grader.control.rule.pairing import EDGE, distances
from grader.control.rule.ruling import Flags, Ruling, judge
from grader.exercises.gains.diagnosis import diagnose
from grader.exercises.gains.target import Loop, Target
from grader.exercises.mistakes import MISTAKES
from grader.exercises.result import Result, Verdict
from grader.language import Message, join, plural
from grader.typesetting.writing import powers_math

Trial = tuple[Target, Gain]

_STACK_ENTRIES = 40_000  # keeps the memory of one stack flat, whatever the order
_MOST_IF_UNSTABLE = 0.5  # for a rounding


def judge_gains(trials: Sequence[Trial], explain: bool = True) -> list[Result]:
    """A result for each trial. Without `explain`, no mistake is looked for."""
    results: dict[int, Result] = {}
    for positions, stack in _stacks(trials):
        ruling = judge(stack)
        mistakes = diagnose(stack, ~ruling.correct & ~ruling.sensitive & explain)
        results.update(zip(positions, _results(stack, ruling, mistakes), strict=True))
    return [results[position] for position in range(len(trials))]


def _stacks(trials: Sequence[Trial]) -> Iterator[tuple[list[int], Stack[Target]]]:
    by_shape = defaultdict(list)
    for position, (target, _) in enumerate(trials):
        by_shape[target.H.shape].append(position)
    for (q, n), positions in by_shape.items():
        size = _STACK_ENTRIES // (n * n * q)
        for start in range(0, len(positions), size):
            some = positions[start : start + size]
            yield some, Stack([trials[i][0] for i in some], [trials[i][1] for i in some])


def _results(stack: Stack[Target], ruling: Ruling, mistakes: list[str | None]) -> Iterator[Result]:
    gains = _in_tuples(_in_tuples(stack.L.ravel().tolist(), stack.q), stack.n)
    every_pole = _in_tuples(ruling.poles.ravel().tolist(), stack.n)
    correct, sensitive = ruling.correct.tolist(), ruling.sensitive.tolist()
    worst_miss, stable = ruling.miss.max(axis=1).tolist(), ruling.stable.tolist()
    unnamed = not all(right or mistake for right, mistake in zip(correct, mistakes, strict=True))
    agreeing = [*_in_tuples(_agreeing(stack, ruling).ravel().tolist(), stack.n)] if unnamed else []
    rows = zip(stack.designs, gains, every_pole, mistakes, strict=True)
    for row, (target, gain, poles, mistake) in enumerate(rows):
        if sensitive[row]:
            yield Result(Verdict.INVALID, 0.0, _too_sensitive(target), sensitive=True)
            continue
        if correct[row]:
            on_target = worst_miss[row] <= target.tolerance * EDGE
            verdict, score, feedback = Verdict.CORRECT, 1.0, _praise(target.loop, on_target)
        elif mistake:
            verdict, score = Verdict.INCORRECT, _credit(target, mistake, stack, row)
            feedback = advice(mistake, target.loop, target.digits)
            if mistake == "rounding" and target.is_stable and not stable[row]:
                unstable = Message("As typed, it leaves {loop} unstable.", loop=target.loop.matrix)
                score, feedback = min(score, _MOST_IF_UNSTABLE), join([feedback, unstable])
        else:
            verdict, score = Verdict.INCORRECT, 0.0
            feedback = _symptoms(target, agreeing[row], stable[row])
        yield Result(verdict, score, feedback, mistake, poles, target.wanted, gain)


def _in_tuples(entries: Iterable[Any], size: int) -> Iterator[tuple[Any, ...]]:
    return zip(*[iter(entries)] * size, strict=True)


def _credit(target: Target, mistake: str, stack: Stack[Target], row: int) -> float:
    if mistake in target.credit:
        return target.credit[mistake]
    # A match that rests on a single number can be had by guessing.
    if mistake == "one-entry":
        could_be_luck = stack.n < 3 or np.count_nonzero(stack.L[row]) < 3
    else:
        could_be_luck = stack.n == 1 and mistake not in ("sign", "rounding")
    return 0.0 if could_be_luck else MISTAKES[mistake].credit


@cache
def advice(mistake: str, loop: Loop, digits: int | None = None) -> Message:
    said = MISTAKES[mistake].advice
    assert said
    names = {"gain": loop.gain, "loop": loop.matrix, "flipped": loop.flipped}
    current = Loop.of("current", "", "A", loop.gain.latex + "CA").matrix
    values = {**names, "current": current, "digits": digits or DEFAULT_DIGITS}
    return Message(
        said.template, **{k: v for k, v in values.items() if f"{{{k}}}" in said.template}
    )


@cache
def _praise(loop: Loop, on_target: bool) -> Message:
    if on_target:
        return Message("Correct: {loop} has the wanted poles.", loop=loop.matrix)
    return Message(
        "Correct: this is a rounding of an exact gain. The poles of {loop} are very sensitive "
        "here, so the rounding alone moves them a little.",
        loop=loop.matrix,
    )


def _too_sensitive(target: Target) -> Message:
    request = Message(
        "This gain is too sensitive to judge at these digits. Give it with more digits "
        "(format long in MATLAB) or as exact fractions."
    )
    if target.unique:
        return request
    return join([request, Message("Or choose a gain with smaller entries.")])


def _agreeing(stack: Stack[Target], ruling: Ruling) -> Flags:
    """For each gain, which coefficients after the first are near the wanted ones."""
    with np.errstate(all="ignore"):
        wanted = from_roots(stack.wanted)
        size = from_roots(-distances(stack.wanted))  # stands in where a coefficient is zero
        tolerance = stack.each(lambda design: design.tolerance)[:, None]
        allowed = tolerance * np.maximum(np.abs(wanted), size / 100)
        return np.asarray(np.abs(from_roots(ruling.poles) - wanted) <= allowed)[:, 1:]


def _symptoms(target: Target, agreeing: tuple[bool, ...], stable: bool) -> Message:
    return _comparison(target.loop, target.discrete, agreeing, target.is_stable and not stable)


@lru_cache(maxsize=4096)
def _comparison(loop: Loop, discrete: bool, agreeing: tuple[bool, ...], unstable: bool) -> Message:
    s, n = "z" if discrete else "s", len(agreeing)
    right, missed = ([n - 1 - k for k in range(n) if agreeing[k] is near] for near in (True, False))
    said = [Message("The poles of {loop} are not the wanted ones.", loop=loop.matrix)]
    if unstable:
        said = [Message("With this gain {loop} is unstable.", loop=loop.matrix)]
    if not missed:
        said.append(
            Message(
                "Each coefficient of its characteristic polynomial is near the wanted one, but "
                "not near enough. Carry more digits through the working."
            )
        )
    elif not right:
        said.append(
            Message("No coefficient of its characteristic polynomial agrees with the wanted one.")
        )
    else:
        said += [
            plural(
                "In its characteristic polynomial, the coefficient of {powers} agrees with the "
                "wanted one.",
                "In its characteristic polynomial, the coefficients of {powers} agree with the "
                "wanted ones.",
                len(right),
                powers=powers_math(s, right),
            ),
            plural(
                "That of {powers} does not.",
                "Those of {powers} do not.",
                len(missed),
                powers=powers_math(s, missed),
            ),
        ]
    return join(said)


def pole_text(pole: complex) -> str:
    """Four digits of an achieved pole; many times quicker than writing an exact number."""
    real, imag, noise = pole.real, pole.imag, 1e-9 * abs(pole)
    text = f"{real if abs(real) > noise else 0:.4g}"
    return f"{text}{imag:+.4g}j" if abs(imag) > noise else text
