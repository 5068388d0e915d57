"""The shapes of abstract plants, filled with small whole numbers.

A long dense plant makes a bad question: its gain is huge in every entry and only their differences
place the poles, so four digits say nothing. Long plants are therefore chains, in which each state
reaches the sensor through the one before it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise

import numpy as np

from grader.bank.dice import Dice
from grader.bank.options import Options, Plant
from grader.control.exact import Exact
from grader.control.partition import reordering

FORMS = ("dense", "companion", "canonical")

_LONGEST_FULL_MATRIX = 3
_LONGEST_WITH_ZERO = 4
_MOST_RANKS = 4  # to draw among; a long plant of lower rank shows it at a glance
_TENTH = Fraction(1, 10)


@dataclass(frozen=True, slots=True)
class Numbers:
    entries: Sequence[int]  # never 0, so that every student has the same pattern of zeros
    couplings: Sequence[int]
    gains: Sequence[int]


def draw_form(form: str, numbers: Numbers, options: Options, dice: Dice) -> Plant:
    n, q = options.order, options.outputs
    # With several outputs each watches a block of its own, so the first alone is not enough.
    blocks = _blocks(n, 1 if options.kind == "per-output" else q)
    if form == "dense":
        A = _dense(blocks, numbers, options, dice)
    else:
        A = _companion(blocks, form == "canonical", numbers, options, dice)

    if options.kind == "per-output":
        measured = [output * (n - 1) // (q - 1) for output in range(q)]
    else:
        measured = [block[-1 if form == "canonical" else 0] for block in blocks]
    B, C = zeros(n, 1), zeros(q, n)
    B[0 if form == "canonical" else -1, 0] = dice.pick(numbers.gains)
    for output, state in enumerate(measured):
        C[output, state] = 1 if options.reduced else dice.pick(numbers.gains)
    if options.asks_realization:  # with Ba = 0, B̂u could be copied from the statement
        B[measured[0], 0] = dice.sign()
    if options.has_controller and q == 1 and n <= _LONGEST_WITH_ZERO:
        _add_zero(form, B, C, dice)
    if not options.transform:
        return Plant(A, B, C)

    T = reordering(measured, n)
    other = dice.pick([state for state in range(n) if state not in measured])
    shear(A, [B], [C, T], measured[0], other, dice.sign())
    return Plant(A, B, C, T)


def zeros(rows: int, columns: int) -> Exact:
    """Whole numbers rather than Fractions, as most plants drawn are looked at once and dropped."""
    return np.zeros((rows, columns), dtype=object)


def shear(A: Exact, inputs: list[Exact], outputs: list[Exact], i: int, j: int, factor: int) -> None:
    """Changes the coordinates in place, to those with xi + factor·xj instead of xi."""
    for M in (A, *inputs):
        M[i] += factor * M[j]
    for M in (A, *outputs):
        M[:, j] -= factor * M[:, i]


def _add_zero(form: str, B: Exact, C: Exact, dice: Dice) -> None:
    """A short plant without a zero all but always gets a stable compensator."""
    if form == "canonical":
        B[:2, 0] = dice.sign(), 1
    else:
        C[0, :2] = C[0, 0] * np.array([0 if form == "dense" else dice.sign(), 1], dtype=object)


def _blocks(n: int, count: int) -> list[range]:
    sizes = [(n + count - 1 - block) // count for block in range(count)]
    return [range(start, stop) for start, stop in pairwise(accumulate(sizes, initial=0))]


def _dense(blocks: list[range], numbers: Numbers, options: Options, dice: Dice) -> Exact:
    n, entries = options.order, numbers.entries
    if options.discrete:  # a tamer plant, to leave room between its poles and z = 0
        entries = sorted(entries, key=abs)[: max(2, len(entries) * 3 // 5)]
    # The controller, or the second observer, works along the chain from its far end.
    both_ends = options.has_controller or options.kind == "per-output"
    A = zeros(n, n)
    for block in blocks:
        full = len(block) <= _LONGEST_FULL_MATRIX and not both_ends
        for i in block:
            A[i, : i + 1] = [dice.pick(entries) for _ in range(i + 1)]
            for j in range(i + 1, block.stop if full else min(i + 2, block.stop)):
                A[i, j] = _link(i - block.start, numbers, dice)
    if options.kind == "per-output":
        for i in range(1, n):
            A[i, :i] = [*[0] * (i - 1), _link(n - 1 - i, numbers, dice)]
    return np.eye(n, dtype=object) + A * _TENTH if options.discrete else A


def _link(depth: int, numbers: Numbers, dice: Dice) -> int:
    """The gain is divided by every link, so all but the first two are ±1."""
    return dice.pick(numbers.couplings) if depth < 2 else dice.sign()


def _companion(
    blocks: list[range], canonical: bool, numbers: Numbers, options: Options, dice: Dice
) -> Exact:
    n, unit = options.order, _TENTH if options.discrete else 1
    A = zeros(n, n)
    for block in blocks:
        for i in block[:-1]:
            A[(i + 1, i) if canonical else (i, i + 1)] = 1
        if canonical:
            A[block.start :, block[-1]] = [
                dice.pick(numbers.entries) * unit for _ in range(block.start, n)
            ]
        else:
            A[block[-1], : block.stop] = [
                dice.pick(numbers.entries) * unit for _ in range(block.stop)
            ]
    return A


def draw_rank_question(form: str, numbers: Numbers, options: Options, dice: Dice) -> Plant:
    """Half or more hide a mode, and none shows it at a glance."""
    # Small entries keep A^(n-1) within reach of a pencil, and of software's numerical rank.
    entries = sorted(numbers.entries, key=abs)[: 6 if options.order <= 3 else 4]
    n, q = options.order, options.outputs
    if form != "dense":
        return _deficient_companion(entries, n, q, dice)
    lost = range(min(n, _MOST_RANKS)) if options.even_ranks else (0, 0, 0, 1, 1, min(2, n - 1))
    return _deficient_dense(entries, n, q, lost, dice)


def _deficient_dense(
    entries: Sequence[int], n: int, q: int, lost: Sequence[int], dice: Dice
) -> Plant:
    A, B, C = (_filled(*shape, entries, dice) for shape in ((n, n), (n, 1), (q, n)))
    unseen, undriven = (dice.pick(lost) for _ in range(2))
    seen = n - unseen
    A[:seen, seen:] = C[:, seen:] = 0
    A[:undriven, undriven:] = B[:undriven] = 0
    for i, j in [(0, n - 1), (1, n - 2) if n > 3 else (0, 1)][: n - 1]:
        shear(A, [B], [C], i, j, dice.sign())
    return Plant(A, B, C)


def _deficient_companion(entries: Sequence[int], n: int, q: int, dice: Dice) -> Plant:
    """This form is always controllable. It is unobservable when a zero cancels a pole."""
    pole = dice.pick(entries)
    zero = pole if dice.below(2) else dice.pick([entry for entry in entries if entry != pole])
    rest = [*_filled(1, n - 1, entries, dice)[0], 1]
    A, B = np.eye(n, k=1, dtype=object), zeros(n, 1)
    A[-1], B[-1] = -_with_root(rest, pole)[:-1], 1
    C = np.array([_with_root(row, zero) for row in _filled(q, n - 1, entries, dice).tolist()])
    return Plant(A, B, C)


def _with_root(coefficients: list[int], root: int) -> Exact:
    """The polynomial times (s - root), constant term first."""
    shifts = zip([0, *coefficients], [*coefficients, 0], strict=True)
    return np.array([higher - root * own for higher, own in shifts], dtype=object)


def _filled(rows: int, columns: int, entries: Sequence[int], dice: Dice) -> Exact:
    return np.array([[dice.pick(entries) for _ in range(columns)] for _ in range(rows)], object)
