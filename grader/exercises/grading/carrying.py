"""What later steps take from an answer, and whether following from it shows any work."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from math import floor, lcm, log10
from typing import Any

from grader.exercises.answers.field import Copied, Entries, Field, Margin
from grader.exercises.quantities.working import Taken, Takings
from grader.exercises.result import Result, Verdict
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.step import Step

_NEGLIGIBLE = Fraction(1, 100)  # of the key's largest number, or of 1 if that is less
_ENORMOUS = 10**6  # times the key's largest number, or times 1 if that is more
_CARRIED_DIGITS = 30  # of a value's largest number; exact work on longer ones could take minutes


def taken_from(
    piece: Step, typed: Any, result: Result, used: Takings, on_key: bool, copied: Copied
) -> Taken:
    """`used` is what it was judged on, and `on_key` says that it rests on the key's values."""
    typed, field = piece.understood(typed), piece.field
    value, key = field.value(typed), piece.expected(piece.key)
    correct = result.verdict is Verdict.CORRECT
    carried = correct and not all(each.right for each in used.values())
    right = correct and not carried
    if on_key and right and field.identity(value) == field.identity(key):
        return Taken(value, as_key=True, choice=piece.yields.is_choice(piece.key), typed=typed)
    near = shows_work = bool(result.score)
    trivial = False
    if not result.score:
        own, wanted = field.entries(value), field.entries(key)
        shared = {p for p, x in wanted.items() if abs(own.get(p, 0) - x) <= abs(x) * _NEGLIGIBLE}
        near = 2 * len(shared) >= len(wanted)
        shows_work = any(abs(wanted[place]) not in (0, 1) for place in shared)
        others = [abs(x) for place, x in own.items() if x and place not in shared]
        if piece.given.lists_steps:
            trivial = piece.is_trivial(typed, copied) or _out_of_scale(others, wanted, shows_work)
        else:  # a ready kind refuses only zeros
            trivial = not any(own.values()) and piece.is_trivial(typed, copied)
    return Taken(
        _shortened(field, value),
        right=right,
        choice=piece.yields.is_choice(piece.key),
        trivial=trivial,
        near=near,
        shows_work=shows_work,
        carried=carried,
        typed=typed,
        rounded=partial(_each_shortened, field, field.nudges, typed, piece.margin),
        shaken=partial(_each_shortened, field, field.shakes, typed, piece.margin),
    )


def _out_of_scale(wrong: list[Fraction], wanted: Entries, shows_work: bool) -> bool:
    """Specks do what zeros do, and one huge number makes specks of all the rest."""
    if not wrong:
        return False
    size = max(map(abs, wanted.values()), default=0) or 1
    specks = not shows_work and max(wrong) <= _NEGLIGIBLE * min(size, 1)
    return specks or max(wrong) >= _ENORMOUS * max(size, 1)


def is_unearned(piece: Step, typed: Any, used: Takings, copied: Copied) -> bool:
    """Whether the wrong answers that this one follows from left nothing to work out."""
    if any(each.trivial for each in used.values()):
        return True
    if piece.exact or not piece.given.lists_steps or all(t.shows_work for t in used.values()):
        return False
    field = piece.field
    value = field.value(typed)
    return (
        len(field.entries(value)) > 1
        and field.is_trivial(value, copied)
        and not field.is_trivial(piece.expected(piece.key), copied)
    )


def is_effortless(piece: Step, typed: Any, copied: Copied) -> bool:
    """What can be written down without looking shows no method, whatever mistake it matches."""
    if isinstance(piece, PlacedGain):  # the rule for gains has its own guard against luck
        return False
    numbers = piece.field.entries(piece.field.value(typed)).values()
    return piece.is_trivial(typed, copied) or not any(numbers)


def _each_shortened(
    field: Field, moved: Callable[[Any, Margin], Iterator[Any]], typed: Any, margin: Margin
) -> Iterator[Any]:
    return (_shortened(field, value) for value in moved(typed, margin))


def _shortened(field: Field, value: Any) -> Any:
    entries = field.entries(value)
    if lcm(*(x.denominator for x in entries.values())) <= 10**_CARRIED_DIGITS:
        return value
    largest = max(map(abs, entries.values()))
    size = floor(log10(largest.numerator) - log10(largest.denominator))
    unit = min(Fraction(10) ** (size - _CARRIED_DIGITS), Fraction(1))
    short = field.rebuilt(value, {place: round(x / unit) * unit for place, x in entries.items()})
    return value if short is None else short
