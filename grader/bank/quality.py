"""What makes a drawn problem a good question, and when two problems count as the same."""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Context
from enum import Enum
from fractions import Fraction

import numpy as np

from grader.bank.steps.quality import gives_away, main_step
from grader.control.exact import Exact, fraction, whole_entries
from grader.control.polynomial import characteristic, is_stable
from grader.control.rule.design import Gain, Stack
from grader.control.rule.ruling import judge
from grader.exercises import KINDS, Problem, ProblemError, Verdict, verdicts
from grader.exercises.gains.mistaken import mistaken_gains
from grader.exercises.gains.target import Target
from grader.exercises.quantities.loop import compensator_system
from grader.exercises.quantities.poles import wanted_controller_poles
from grader.exercises.steps.placing import PlacedGain
from grader.language import Message
from grader.typesetting.writing import matrix_text

DIGITS = 4

_EXACT = 1e-12  # a miss this small is floating point's own
_WORDING = ("title", "story", "states", "tolerance", "digits", "credit")


class Flaw(Enum):
    """Why a draw is thrown away, and what its author can do when too many are."""

    UNDEFINED = (
        Message("an entry is undefined or huge"),
        Message("Look for a division by zero or a root of a negative number in the ranges."),
    )
    TOO_FAST = (
        Message("the plant is too fast for the class's poles"),
        Message("Narrow the parameters' ranges or, in discrete time, shorten the period."),
    )
    UNOBSERVABLE = (
        Message("the plant is not observable"),
        Message("Choose other sensors, or other ranges."),
    )
    UNCONTROLLABLE = (
        Message("the plant is not controllable"),
        Message("Choose another B, or other ranges."),
    )
    CANCELS = (
        Message("a zero of the transfer function cancels a pole"),
        Message("Choose other sensors, or other ranges."),
    )
    NOTHING_TO_FIND = (
        Message("the plant never loses observability"),
        Message("Choose other sensors, or other ranges."),
    )
    LONG_ANSWER = (
        Message("the answer is too long to work by hand"),
        Message('Set numbers = "computer", or choose rounder parameters.'),
    )
    UNUSUAL_SIZE = (
        Message("the gain is much larger or smaller than the rest of the class's"),
        Message("Narrow the parameters' ranges."),
    )
    BORDERLINE = (
        Message("the compensator is at the edge of stability"),
        Message("Choose another plant or pole style."),
    )
    SENSITIVE = (
        Message("the answer is too sensitive to be judged at four digits"),
        Message("Lower the order, or choose another plant."),
    )
    GIVEAWAY = (
        Message("L = 0 or a standard mistake would pass"),
        Message("Tighten the tolerance, or choose another plant."),
    )
    REPEATED = (
        Message("the problem or its gain came up before"),
        Message('Widen the ranges, raise the order, or set numbers = "computer".'),
    )

    def __init__(self, label: Message, remedy: Message) -> None:
        self.label = label
        self.remedy = remedy


class Rejected(Exception):
    def __init__(self, flaw: Flaw, refusal: ProblemError | None = None) -> None:
        self.flaw, self.refusal = flaw, refusal


def no_good_draw(flaws: Counter[Flaw]) -> ProblemError:
    [(flaw, _)] = flaws.most_common(1)
    return ProblemError(
        Message(
            "This recipe makes hardly any good problems: in most draws {flaw}. {remedy}",
            flaw=flaw.label,
            remedy=flaw.remedy,
        )
    )


def fingerprint(problem: Problem) -> str:
    """Equal for problems with the same unique gain to four digits, or else with the same data."""
    if (step := main_step(problem)) and step.is_unique:
        identity = f"{problem.kind} {matrix_text(np.asarray(step.expected(step.key)), DIGITS)}"
    elif problem.kind == "steps":
        shown = "ABCG" if problem.given.asks("controllable") else "ACG"
        identity = json.dumps([*map(problem.to_mapping().get, shown), problem.answers(DIGITS)])
    else:
        ignored = _WORDING if KINDS[problem.kind].needs_input else (*_WORDING, "B")
        data = {key: value for key, value in problem.to_mapping().items() if key not in ignored}
        identity = json.dumps(data, sort_keys=True)
    return hashlib.sha256(identity.encode()).hexdigest()[:20]


def rounded(M: Exact, digits: int = DIGITS) -> Exact:
    return np.array([[_rounded(x, digits) for x in row] for row in M.tolist()], dtype=object)


def _rounded(x: Fraction, digits: int) -> Fraction:
    """As a student rounds: to significant digits, with halves away from zero."""
    if x.denominator == 1 and abs(x.numerator) < 10**digits:
        return x
    return Fraction(Context(digits, ROUND_HALF_UP).divide(x.numerator, x.denominator))


def is_short(M: Exact) -> bool:
    """Whether every entry is whole, in twentieths, or complete in four significant digits."""
    return all(20 % x.denominator == 0 or _rounded(x, DIGITS) == x for x in M.ravel().tolist())


def has_short_parts(problem: Problem) -> bool:
    """Whether the matrices asked for beside L are short."""
    others = (step for step in problem.steps if step is not problem.observer_step)
    return all(is_short(step.expected(step.key)) for step in others if step.field.type == "matrix")


def size_of(L: Exact) -> Fraction:
    entries, d = whole_entries(L)
    return fraction(max(map(abs, entries)), d)


def is_borderline(problem: Problem) -> bool:
    """Whether a compensator pole is so near the edge that rounding could decide its stability."""
    key = problem.steps[-1].key
    M = compensator_system(key).A
    margin = min(abs(pole.real - problem.discrete) for pole in wanted_controller_poles(key)) / 20
    outcomes = set()
    for nudge in (margin, -margin):
        if problem.discrete:
            nudged = M * (1 + nudge)
        else:
            nudged = M.copy()
            nudged.flat[:: len(M) + 1] += nudge
        outcomes.add(is_stable(characteristic(nudged), problem.discrete))
    return len(outcomes) > 1


def grading_flaws(problems: Sequence[Problem]) -> list[Flaw | None]:
    """Tries every gain asked for on its rounded key, on zero and on the standard mistakes."""
    by_shape = defaultdict(list)
    for place, problem in enumerate(problems):
        for target in _targets(problem):
            for L, is_key in _gains(target, with_mistakes=problem.kind != "design"):
                by_shape[target.H.shape].append((place, target, L, is_key))
    flaws: dict[int, Flaw] = {}
    for (outputs, _), trials in by_shape.items():
        places, targets, gains, keys = zip(*trials, strict=True)
        ruling, key_rows = judge(Stack(targets, gains)), np.array(keys)
        # With several outputs a slip may land on another exact gain, which is no mistake.
        innocent = key_rows | ((ruling.miss.max(axis=1) < _EXACT) & (outputs > 1))
        for row in np.flatnonzero(ruling.correct & ~innocent):
            flaws.setdefault(places[row], Flaw.GIVEAWAY)
        for row in np.flatnonzero(key_rows & ~ruling.correct):
            flaws[places[row]] = Flaw.SENSITIVE

    flaws = dict.fromkeys(_guessed_designs(problems), Flaw.GIVEAWAY) | flaws
    return [flaws.get(place) or _flaw_in_steps(one) for place, one in enumerate(problems)]


def _guessed_designs(problems: Sequence[Problem]) -> list[int]:
    """The places of the specifications that zero or a standard mistake would meet."""
    guesses = [
        (place, (problem, text))
        for place, problem in enumerate(problems)
        if problem.kind == "design"
        for text in (matrix_text(problem.target.gain * 0), *problem.mistaken_answers().values())
    ]
    found = zip(guesses, verdicts(pair for _, pair in guesses), strict=True)
    return [place for (place, _), verdict in found if verdict is Verdict.CORRECT]


def _flaw_in_steps(problem: Problem) -> Flaw | None:
    if problem.kind != "steps":
        return None
    key = problem.answer(problem.digits and max(DIGITS, problem.digits))
    if not verdicts([(problem, key)])[0].finds_no_fault:
        return Flaw.SENSITIVE
    return Flaw.GIVEAWAY if gives_away(problem) else None


def _targets(problem: Problem) -> Sequence[Target]:
    placed = [step for step in problem.steps if isinstance(step, PlacedGain)]
    return [
        target for step in sorted(placed, key=lambda step: step.dual) for target in step.targets
    ]


def _gains(target: Target, with_mistakes: bool) -> Iterator[tuple[Gain, bool]]:
    """Gains to try, each with whether it is the key."""
    if target.digits is not None:  # otherwise the instructor has asked for more than a rounding
        yield Gain.of(rounded(target.gain, max(DIGITS, target.digits))), True
    if with_mistakes:
        yield Gain([0] * target.H.size, 1), False
        yield from ((L, False) for L in mistaken_gains(target).values())
