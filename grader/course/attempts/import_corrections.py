"""What a file adds to one student's earlier imported answers to one problem. Pure."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime

from grader.course.sets.terms import GRADED


@dataclass(frozen=True, slots=True, eq=False)
class Seen:
    """An answer in a file, now or before."""

    text: str
    at: datetime | None
    verdict: str | None  # None when the checker failed
    replaced: bool = False  # by a corrected file

    @property
    def graded(self) -> bool:
        return self.verdict in GRADED


@dataclass(frozen=True, slots=True)
class Reconciled:
    """By incoming answer. One that is not `known` is to be stored."""

    known: dict[Seen, Seen]
    replaces: dict[Seen, list[Seen]]


def reconcile(
    earlier: Sequence[Seen],
    incoming: Sequence[Seen],
    same_value: Callable[[str, str], bool],
    *,
    same_file: bool,
    keep_earlier: bool,
) -> Reconciled:
    """Both lists are oldest first. `same_file` says that these very answers were imported before.

    An answer corrects an earlier one that is no longer in the file and has the same time, or
    like itself has none. One that cannot be read never takes the place of one that could.
    """
    # A file imported again must not undo its own correction.
    unpaired = [old for old in earlier if same_file or not old.replaced]
    unpaired.sort(key=lambda old: old.replaced)
    fresh = list(incoming)

    def pair(times_fit: Callable[[Seen, Seen], bool]) -> dict[Seen, Seen]:
        pairs = {}
        for new in list(fresh):
            alike = (old for old in unpaired if times_fit(old, new) and _same(old, new, same_value))
            if old := next(alike, None):
                pairs[new] = old
                unpaired.remove(old)
                fresh.remove(new)
        return pairs

    known = pair(lambda old, new: _same_time(old.at, new.at))
    known |= pair(lambda old, new: new.at is None or old.replaced)
    if keep_earlier:
        return Reconciled(known, {})
    unpaired[:] = [old for old in unpaired if not old.replaced]
    # A later time alone may be the student sending it again, which must not make it late.
    retimed = pair(lambda old, new: same_file or not (old.at and new.at and new.at > old.at))
    replaces = {new: [old] for new, old in retimed.items()}
    return Reconciled(known, replaces | _corrections(unpaired, fresh))


def _same(old: Seen, new: Seen, same_value: Callable[[str, str], bool]) -> bool:
    if old.verdict is None:  # the checker gets another try
        return new.verdict is None and old.text == new.text
    if old.text == new.text or old.graded != new.graded:
        return old.text == new.text
    return same_value(old.text, new.text) if new.graded else old.text.split() == new.text.split()


def _corrections(gone: Sequence[Seen], fresh: Sequence[Seen]) -> dict[Seen, list[Seen]]:
    replaces = {}
    for place, new in enumerate(fresh):
        corrected = [old for old in gone if not old.graded and _same_time(old.at, new.at)]
        if olds := [old for old in gone if _corrects(old, new)]:
            # Counted from the end, so that one answer in place of several corrects the last.
            to_come = sum(_corrects(other, new) for other in fresh[place:])
            corrected.insert(0, olds[max(len(olds) - to_come, 0)])
        if corrected:
            replaces[new] = corrected
            gone = [old for old in gone if old not in corrected]
    return replaces


def _corrects(old: Seen, new: Seen) -> bool:
    return old.graded and new.graded and _same_time(old.at, new.at)


def _same_time(one: datetime | None, other: datetime | None) -> bool:
    if one is None or other is None:
        return one is other
    if one.second and other.second:
        return one == other
    # Saving from Excel drops the seconds.
    return one.replace(second=0) == other.replace(second=0)
