"""Judges gains in stacks and puts each ruling into words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from grader.control.design import DEFAULT_DIGITS, Gain, Stack
from grader.control.pairing import EDGE
from grader.control.rule import Ruling, judge
from grader.exercises.diagnosis import diagnose
from grader.exercises.mistakes import MISTAKES
from grader.exercises.result import Result, Verdict
from grader.exercises.target import Loop, Target
from grader.language import Message, join

Trial = tuple[Target, Gain]

_STACK_ENTRIES = 40_000  # keeps the memory of one stack flat, whatever the order
_MISSES_SHOWN = 3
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
    rows = zip(stack.designs, stack.L.tolist(), ruling.poles.tolist(), mistakes, strict=True)
    correct, sensitive = ruling.correct.tolist(), ruling.sensitive.tolist()
    for row, (target, L, poles, mistake) in enumerate(rows):
        gain = tuple(map(tuple, L))
        if sensitive[row]:
            yield Result(Verdict.INVALID, 0.0, _too_sensitive(target), sensitive=True)
            continue
        if correct[row]:
            on_target = max(ruling.miss[row].tolist()) <= target.tolerance * EDGE
            verdict, score, feedback = Verdict.CORRECT, 1.0, _praise(target.loop, on_target)
        elif mistake:
            verdict, score = Verdict.INCORRECT, _credit(target, mistake, stack, row)
            feedback = advice(mistake, target.loop, target.digits)
            if mistake == "rounding" and target.is_stable and not ruling.stable[row]:
                unstable = Message(
                    "As typed, it leaves {loop} unstable.", loop=target.loop.value[1]
                )
                score, feedback = min(score, _MOST_IF_UNSTABLE), join([feedback, unstable])
        else:
            verdict, score = Verdict.INCORRECT, 0.0
            feedback = _symptoms(target, poles, ruling.miss[row].tolist(), ruling.stable[row])
        yield Result(verdict, score, feedback, mistake, tuple(poles), target.wanted, gain)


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
def advice(mistake: str, loop: Loop = Loop.FULL, digits: int | None = None) -> Message:
    gain, matrix, flipped = loop.value
    template = MISTAKES[mistake].advice.template
    return Message(
        template, gain=gain, loop=matrix, flipped=flipped, digits=digits or DEFAULT_DIGITS
    )


@cache
def _praise(loop: Loop, on_target: bool) -> Message:
    if on_target:
        return Message("Correct: {loop} has the wanted poles.", loop=loop.value[1])
    return Message(
        "Correct: this is a rounding of an exact gain. The poles of {loop} are very sensitive "
        "here, so the rounding alone moves them a little.",
        loop=loop.value[1],
    )


def _too_sensitive(target: Target) -> Message:
    request = Message(
        "This gain is too sensitive to judge at these digits. Give it with more digits "
        "(format long in MATLAB) or as exact fractions."
    )
    if len(target.H) == 1:
        return request
    return join([request, Message("Or choose a gain with smaller entries.")])


def _symptoms(target: Target, poles: list[complex], misses: list[float], stable: bool) -> Message:
    missed = [i for i, miss in enumerate(misses) if miss > target.tolerance * EDGE]
    shown = [i for i in missed if target.wanted[i].imag >= 0] or missed  # a pair is one finding
    shown.sort(key=lambda i: -misses[i])
    findings = join(
        (
            Message(
                "{achieved} is {percent}% from {wanted}",
                achieved=pole_text(poles[i]),
                percent=_percent(misses[i]),
                wanted=pole_text(target.wanted[i]),
            )
            for i in shown[:_MISSES_SHOWN]
        ),
        "; ",
    )
    values = {"loop": target.loop.value[1], "findings": findings}
    if target.is_stable and not stable:
        return Message(
            "With this gain {loop} is unstable, and its poles miss: {findings}.", **values
        )
    return Message("The poles of {loop} miss the wanted ones: {findings}.", **values)


def _percent(fraction: float) -> str:
    return f"{100 * fraction:.0f}" if 1 <= fraction < 1e4 else f"{100 * fraction:.3g}"


def pole_text(pole: complex) -> str:
    """Four digits of an achieved pole; many times quicker than writing an exact number."""
    real, imag, noise = pole.real, pole.imag, 1e-9 * abs(pole)
    text = f"{real if abs(real) > noise else 0:.4g}"
    return f"{text}{imag:+.4g}j" if abs(imag) > noise else text
