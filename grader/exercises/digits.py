"""Says beforehand how many digits a gain needs, where a console's usual ones are too few."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor, log10

import numpy as np

from grader.control.exact import Exact, whole_entries
from grader.control.polynomial import characteristics, from_roots
from grader.control.rule.design import DEFAULT_DIGITS, Gain, Stack
from grader.control.rule.pairing import distances
from grader.control.rule.ruling import GUARD, judge
from grader.exercises.gains.target import Target
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.step import Step
from grader.language import Message, join
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import number_text

_MOST = 15  # all that a float holds
_DECIMALS = 4  # of MATLAB's format short
_PLAIN = (1e-3, 1e3)  # it takes out a common factor when the largest entry is outside these


def digits_note(step: Step) -> Document:
    """Nothing, unless the key would be refused as MATLAB prints it or to the usual digits."""
    if not isinstance(step, PlacedGain):
        return ()
    targets, usual = step.targets, step.given.digits or DEFAULT_DIGITS
    if usual >= DEFAULT_DIGITS and _survives_printing(np.hstack([each.gain for each in targets])):
        return ()
    # A student's own choice of gain may be more sensitive than ours, so it gets a digit to spare.
    spare = 0 if step.is_unique else 1
    passes = _are_correct if step.is_unique else _are_guarded

    def is_enough(digits: int) -> bool:
        return passes(targets, [_rounded(target.gain, digits - spare) for target in targets])

    if passes(targets, _as_printed(targets, _DECIMALS - spare)) and is_enough(usual + spare):
        return ()
    enough = (n for n in range(usual + spare, _MOST) if is_enough(n) and is_enough(n + 1))
    request = Message(
        "This gain is sensitive to rounding: give every entry with at least {digits} significant "
        "digits.",
        digits=next(enough, _MOST),
    )
    return (Paragraph(join([request, Message("In MATLAB, print it with format long g.")])),)


def _survives_printing(L: Exact) -> bool:
    """Whether four digits, up to three of them decimals, hold it exactly. Then none is lost."""
    entries, d = whole_entries(L)
    return any(10**k % d == 0 and max(map(abs, entries)) * 10**k < d * 10**4 for k in range(4))


def _are_correct(targets: Sequence[Target], gains: Sequence[Gain]) -> bool:
    return bool(judge(Stack(targets, gains)).correct.all())


def _are_guarded(targets: Sequence[Target], gains: Sequence[Gain]) -> bool:
    """The rule's guard alone: its search for an exact gain nearby is slow, and would succeed."""
    for target, (numerators, typed, *_) in zip(targets, gains, strict=True):
        (pair, wanted, d), n = target.whole, len(target.F)
        L = np.array(numerators, dtype=object).reshape(n, -1)
        achieved = characteristics((pair[:n] * typed - L @ pair[n:])[None])[0]
        sizes = from_roots(-distances(np.array([target.wanted]) - target.discrete))[0]
        for k in range(1, n + 1):
            if abs(Fraction(achieved[k], typed**k) - wanted[k]) / d**k > GUARD * sizes[k]:
                return False
    return True


def _rounded(L: Exact, digits: int) -> Gain:
    entries = [Fraction(number_text(x, digits)) for x in L.ravel().tolist()]
    return Gain.of(np.array(entries, dtype=object))


def _as_printed(targets: Sequence[Target], decimals: int) -> list[Gain]:
    """By format short: fixed decimals, under one power of ten for all the gains side by side."""
    largest, scale = max(abs(target.float_gain).max() for target in targets), Fraction(1)
    if largest and not _PLAIN[0] <= largest < _PLAIN[1]:
        scale = Fraction(10) ** (floor(log10(largest)) + int(largest < 1))
    place = scale / 10**decimals
    return [
        Gain.of(np.array([round(x / place) * place for x in L.flat], dtype=object))._replace(
            scale=float(scale), places=[float(place)] * L.size
        )
        for L in (target.gain for target in targets)
    ]
