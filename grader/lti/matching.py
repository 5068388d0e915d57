"""Which place in a course is whose, among the people that a platform names. Pure.

A wrong match gives one student another's work and grade, and a missed one splits a student's work
between two places. So only an exact id or address matches, and a likeness is left to an instructor.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from grader.accounts.tokens import digest
from grader.short_text import folded
from grader.storage.models.people import Member
from grader.storage.models.platforms import PlatformUser

_MADE_UP = ("lms-", "joined-")  # ids of ours, which say nothing about who someone is


@dataclass(frozen=True, slots=True)
class Match:
    place: Member | None = None  # theirs, beyond doubt
    doubt: bool = False
    likely: Member | None = None  # to suggest, when in doubt
    # With neither: whether every free place could be compared with them, and is someone else's.
    surely_new: bool = False


def match_all(
    people: Sequence[PlatformUser], students: Sequence[Member], taken: Collection[int], issuer: str
) -> dict[int, Match]:
    """By the ids of `people`, who have no place yet. `taken` places are other people's there."""
    places = _Places(students, taken)
    named = {each.id: places.named_by(each, issuer) for each in people if not each.disputed}
    rivals = Counter(place.id for found in named.values() if len(found) == 1 for place in found)
    sure = {
        person_id: found[0]
        for person_id, found in named.items()
        if len(found) == 1 and found[0].id not in taken and rivals[found[0].id] == 1
    }
    gone = {*taken, *(place.id for place in sure.values())}
    free = _Free(student for student in students if student.id not in gone)
    new_ids = Counter(_key(person.student_id or person.email) for person in people)

    def of(person: PlatformUser) -> Match:
        if person.disputed:
            return Match(doubt=True)
        if person.id in sure:
            return Match(sure[person.id])
        if alike := named[person.id] or free.like(person):
            left = [place for place in alike if place.id not in gone]
            return Match(doubt=True, likely=left[0] if len(left) == 1 else None)
        new_id = _key(person.student_id or person.email)
        return Match(
            surely_new=free.all_comparable(person) and (not new_id or new_ids[new_id] == 1)
        )

    return {person.id: of(person) for person in people}


def ids_for(person: PlatformUser, issuer: str) -> list[str]:
    """What a new place may be called, the best first. The last one is nobody else's."""
    made_up = f"lms-{digest(f'{issuer} {person.subject}')[:10]}"
    return [*filter(None, [person.student_id, person.email]), made_up]


def vouches(person: PlatformUser, place: Member) -> bool:
    """Whether the platform's word is enough to open a place that has a password.

    An address alone never is. Moodle may let people edit their own id, so a different address
    speaks against it.
    """
    same_id = bool(person.student_id) and _key(person.student_id) == _key(place.student_id)
    addresses = {_key(person.email), _key(place.email)} - {""}
    return same_id and "@" not in person.student_id and len(addresses) < 2


class _Places:
    def __init__(self, students: Sequence[Member], taken: Collection[int]) -> None:
        self._taken = taken
        self._by_id = {_key(student.student_id): student for student in students}
        self._by_email: defaultdict[str, list[Member]] = defaultdict(list)
        for student in students:
            for text in {_key(student.email), _key(student.student_id)}:
                if "@" in text:
                    self._by_email[text].append(student)

    def named_by(self, person: PlatformUser, issuer: str) -> list[Member]:
        """One place, unless the person's id and address point different ways."""
        by_email = self._by_email.get(_key(person.email), [])
        if by_id := self._by_id.get(_key(person.student_id)):
            return [by_id] if by_id in by_email else [by_id, *by_email]
        if person.student_id:  # which tells them from whoever else uses their address
            by_email = [place for place in by_email if place.id not in self._taken]
        others = (self._by_id.get(_key(t)) for t in (person.username, ids_for(person, issuer)[-1]))
        return by_email or [place for place in others if place]


class _Free:
    """The active places that nobody on the platform has."""

    def __init__(self, students: Iterable[Member]) -> None:
        self._by_id: defaultdict[str, list[Member]] = defaultdict(list)
        self._by_name: defaultdict[str, list[Member]] = defaultdict(list)
        self._kinds: set[frozenset[str]] = set()
        for student in students:
            if student.active:
                self._kinds.add(_known(student))
                self._by_name[_words(student.name)].append(student)
                for text in {_stem(student.student_id), _stem(student.declared_id)}:
                    self._by_id[text].append(student)

    def like(self, person: PlatformUser) -> list[Member]:
        stems = {_stem(text) for text in (person.student_id, person.email, person.username)}
        found = [place for stem in stems - {""} for place in self._by_id.get(stem, [])]
        if name := _words(person.name):
            found += self._by_name.get(name, [])
        # With an id and an address of their own, they are namesakes.
        apart = {"id", "email"} <= _known(person)
        return [p for p in dict.fromkeys(found) if not (apart and {"id", "email"} <= _known(p))]

    def all_comparable(self, person: PlatformUser) -> bool:
        return all(kind & _known(person) for kind in self._kinds)


def _known(who: PlatformUser | Member) -> frozenset[str]:
    student_id = who.student_id or ""
    real_id = student_id and "@" not in student_id and not student_id.startswith(_MADE_UP)
    facts = {"id": real_id, "email": who.email or "@" in student_id, "name": who.name}
    return frozenset(fact for fact, given in facts.items() if given)


def _key(text: str | None) -> str:
    return (text or "").casefold()


def _stem(text: str | None) -> str:
    """An id without the zeros that a spreadsheet drops, or an address without its domain."""
    return _key(text).partition("@")[0].lstrip("0")


def _words(name: str) -> str:
    return " ".join(sorted(re.findall(r"\w+", folded(name))))
