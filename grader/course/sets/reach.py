"""Whether a recipe has a good problem of their own for each student of a course."""

from dataclasses import dataclass
from functools import lru_cache
from time import monotonic

from grader.bank import Recipe
from grader.bank.survey import survey
from grader.language import Message

_USUAL_CLASS = 40  # stands for a roster that is still empty
_SECONDS = 4  # after which the rest of a large roster is left untried


@dataclass(frozen=True, slots=True)
class Reach:
    tried: int  # students
    warnings: tuple[Message, ...] = ()
    faults: tuple[Message, ...] = ()


class _OutOfTime(Exception):
    pass


@lru_cache(maxsize=64)
def reach_of(recipe: Recipe, students: int) -> Reach:
    wanted, start, tried = students or _USUAL_CLASS, monotonic(), 0

    def watch(done: int, total: int) -> None:
        nonlocal tried
        tried = done
        if done < total and monotonic() - start > _SECONDS:
            raise _OutOfTime

    try:
        found = survey(recipe, wanted, watch)
    except _OutOfTime:
        return Reach(tried)
    return Reach(wanted, found.warnings, found.faults)
