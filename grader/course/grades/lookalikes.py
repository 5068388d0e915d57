"""Answers that are wrong for their own problem and right for a classmate's.

Checking every answer against every problem would be quadratic. Instead each problem's key and its
accepted answers go into a k-d tree, and only a wrong answer's near neighbours are graded. Where
many gains are right, one that is neither the key nor anyone's accepted answer is not found.

A list of steps is compared on one of them, since an answer copied whole follows from itself.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np
from sqlalchemy import case, select
from sqlalchemy.orm import Session

from grader.course.grades.current_attempts import current, rows_of
from grader.course.grades.histories import History
from grader.course.grades.student_grades import SCORED
from grader.course.issuing import stored_problem
from grader.course.people.search import Student
from grader.course.sets.terms import GRADED
from grader.exercises import Problem, Result, Verdict, check_each, verdicts
from grader.exercises.steps.step import Step
from grader.language import Message
from grader.reading import NotationError
from grader.storage.models.attempts import Attempt
from grader.storage.models.sets import IssuedProblem, Item

# Near misses by chance grow with the square of the class, so only the closest are graded.
MOST_CHECKED = 300
_NAMED = 3  # classmates for one answer
_TRIED = _NAMED + 2  # problems that one answer is graded against
_REACH = 0.03  # entries within about 3% of each other, or 0.0003 near zero
_SMALL = 0.01


@dataclass(frozen=True, slots=True)
class Lookalike:
    student: Student
    number: int
    step: Message | None  # the one that `answer` is to, if the problem has several
    answer: str
    submitted_at: datetime
    mistake: str | None  # a standard mistake that gives the same answer from their own problem
    single_number: bool  # which often fits by chance
    classmates: list[Student]
    fits_more: bool  # than those named


class _Outcome(NamedTuple):
    id: int
    issued_id: int
    right: bool
    mistake: str | None
    gain: tuple[float, ...]  # row after row


class _Held(NamedTuple):
    id: int
    item_id: int
    member_id: int
    fingerprint: str
    gain: Sequence[float] | None


class _Near(NamedTuple):
    """A wrong answer, and the other problems that have a right answer close to it."""

    sent: _Outcome
    own: _Held
    others: list[_Held]
    distance: float

    def by_chance(self) -> tuple[bool, bool, float]:
        return len(self.sent.gain) == 1, bool(self.sent.mistake), self.distance


def find_lookalikes(
    session: Session,
    items: Sequence[Item],
    examples: Mapping[int, Problem],
    found: Sequence[History],
    students: Mapping[int, Student],
    involving: Collection[int] | None = None,
) -> tuple[list[Lookalike], bool]:
    """Those that chance explains best come last. Also says whether some went unchecked."""

    def involves(member_ids: Iterable[int]) -> bool:
        return involving is None or any(each in involving for each in member_ids)

    compared = {id: step for id, one in examples.items() if (step := _compared_step(one))}
    outcomes = list(_outcomes(session, compared, examples, found))
    near = [
        each
        for each in _near_answers(_held(session, items, students), outcomes)
        if involves(one.member_id for one in (each.own, *each.others))
    ]
    closest = sorted(near, key=_Near.by_chance)[:MOST_CHECKED]
    confirmed = [
        each
        for each in _confirmed(session, closest, items, compared, students)
        if each.fits_more or involves(one.id for one in (each.student, *each.classmates))
    ]
    return confirmed, len(near) > MOST_CHECKED


def _compared_step(problem: Problem) -> Step | None:
    """The observer's gain, or else the last step with too many numbers to fit by chance."""
    if not problem.given.lists_steps:
        return None
    telling = (s for s in problem.steps[::-1] if len(s.field.entries(s.expected(s.key))) > 1)
    return problem.observer_step or next(telling, None)


def _outcomes(
    session: Session,
    compared: Mapping[int, Step],
    examples: Mapping[int, Problem],
    found: Iterable[History],
) -> Iterator[_Outcome]:
    """Oldest first, as if the compared step had been the whole problem and its numbers a gain."""
    judged: dict[int, tuple[bool, str | None]] = {}
    for history in found:
        step = compared.get(history.item.id)
        for position, attempt, marks in history.sent:
            if attempt.repeat_of is None and attempt.verdict in GRADED:
                own = (m for m in marks if step and m.name == step.name)
                said = next(
                    ((mark.right and not mark.carried, mark.mistake) for mark in own),
                    (attempt.verdict == Verdict.CORRECT, attempt.mistake),
                )
                judged.update((ids[position], said) for ids in history.members.values())
    text = case((IssuedProblem.item_id.in_(compared), Attempt.answer))
    query = SCORED.with_only_columns(
        Attempt.id, Attempt.issued_id, IssuedProblem.item_id, current("result")["gain"], text
    )
    rows = rows_of(session, query.where(IssuedProblem.item_id.in_(examples)))
    for attempt_id, issued_id, item_id, gain, answer in rows:
        if attempt_id in judged:
            numbers = tuple(chain.from_iterable(gain or ()))
            # A result keeps the observer's gain, unless that followed from a slip.
            if not numbers and (step := compared.get(item_id)):
                numbers = _numbers(step, _text(examples[item_id], step, answer))
            if numbers:
                yield _Outcome(attempt_id, issued_id, *judged[attempt_id], numbers)


def _text(problem: Problem, step: Step, answer: str) -> str:
    try:
        return problem.split(answer).get(step.box, "")
    except NotationError:
        return ""


def _numbers(step: Step, text: str) -> tuple[float, ...]:
    try:
        entries = step.field.entries(step.field.value(step.field.read(text)))
        numbers = [float(entries[place]) for place in sorted(entries)]
    except (NotationError, OverflowError):
        return ()
    return tuple(sorted(numbers) if step.field.type == "poles" else numbers)


def _confirmed(
    session: Session,
    near: Sequence[_Near],
    items: Sequence[Item],
    compared: Mapping[int, Step],
    students: Mapping[int, Student],
) -> Iterator[Lookalike]:
    by_id = {item.id: item for item in items}
    wanted = IssuedProblem.id.in_({other.id for each in near for other in each.others})
    stored = select(IssuedProblem.id, IssuedProblem.item_id, IssuedProblem.problem).where(wanted)
    problems = {
        id: stored_problem(problem, by_id[item_id].grading)
        for id, item_id, problem in session.execute(stored)
    }
    typed = select(Attempt.id, Attempt.answer, Attempt.submitted_at)
    rows = session.execute(typed.where(Attempt.id.in_([each.sent.id for each in near])))
    sent = {row.id: row for row in rows}
    texts: list[str] = []
    wholes: list[tuple[Problem, str]] = []
    steps: list[tuple[Problem, str]] = []
    for each in near:
        step, text = compared.get(each.own.item_id), sent[each.sent.id].answer
        text = _text(problems[each.others[0].id], step, text) if step else text
        texts.append(text)
        for problem in (problems[other.id] for other in each.others):
            if step:
                steps.append((problem, problem.compose({step.box: text})))
            else:
                wholes.append((problem, text))
    of_wholes, of_steps = iter(verdicts(wholes)), iter(check_each(steps))
    for each, text in zip(near, texts, strict=True):
        step = compared.get(each.own.item_id)
        classmates = [
            students[o.member_id]
            for o in each.others
            if (_verdict(next(of_steps), step) if step else next(of_wholes)) is Verdict.CORRECT
        ]
        if classmates:
            yield Lookalike(
                students[each.own.member_id],
                by_id[each.own.item_id].number,
                step.label if step else None,
                text,
                sent[each.sent.id].submitted_at,
                each.sent.mistake,
                len(each.sent.gain) == 1,
                classmates[:_NAMED],
                len(classmates) > _NAMED,
            )


def _verdict(result: Result | None, step: Step) -> Verdict | None:
    return next((p.verdict for p in result.parts if p.name == step.name), None) if result else None


def _held(
    session: Session, items: Sequence[Item], students: Mapping[int, Student]
) -> dict[int, _Held]:
    query = select(*(getattr(IssuedProblem, name) for name in _Held._fields))
    in_set = IssuedProblem.item_id.in_([item.id for item in items])
    rows = session.connection().execute(query.where(in_set).order_by(IssuedProblem.id)).all()
    return {
        id: _Held(id, item_id, member_id, fingerprint, gain and tuple(gain))
        for id, item_id, member_id, fingerprint, gain in rows
        if member_id in students
    }


def _near_answers(held: Mapping[int, _Held], outcomes: Sequence[_Outcome]) -> Iterator[_Near]:
    # Both are grouped by item and number of entries, since an edited recipe may change the order.
    right: defaultdict[tuple[int, int], dict[Sequence[float], list[_Held]]] = defaultdict(dict)
    wrong: defaultdict[tuple[int, int], list[_Outcome]] = defaultdict(list)
    for sent in outcomes:
        if own := held.get(sent.issued_id):
            if sent.right:
                right[own.item_id, len(sent.gain)].setdefault(sent.gain, []).append(own)
            else:
                wrong[own.item_id, len(sent.gain)].append(sent)
    for one in held.values():  # after the answers, so that whoever did send a gain is named first
        if one.gain:
            right[one.item_id, len(one.gain)].setdefault(one.gain, []).append(one)
    for group in sorted(wrong.keys() & right.keys()):
        owners, sought = list(right[group].values()), [sent.gain for sent in wrong[group]]
        for place, indices, distance in _neighbours(list(right[group]), sought):
            sent = wrong[group][place]
            own = held[sent.issued_id]
            # An owner may be listed twice for one gain: for an answer, and for the key.
            close = chain.from_iterable(owners[index][: 2 * _TRIED] for index in indices)
            if others := {one.id: one for one in close if one.fingerprint != own.fingerprint}:
                yield _Near(sent, own, list(islice(others.values(), _TRIED)), distance)


def _neighbours(
    known: Sequence[Sequence[float]], sought: Sequence[Sequence[float]]
) -> Iterator[tuple[int, list[int], float]]:
    """For each sought gain with known ones in reach: its place, theirs, and the least distance."""
    from scipy.spatial import KDTree  # slow to import, and only this page needs it

    def scaled(gains: Sequence[Sequence[float]]) -> Any:
        """So that distance is relative for large entries, and absolute for small ones."""
        return np.arcsinh(np.array(gains) / _SMALL)

    distances, indices = KDTree(scaled(known)).query(
        scaled(sought), _TRIED, p=np.inf, distance_upper_bound=_REACH
    )
    for place in np.flatnonzero(np.isfinite(distances[:, 0])).tolist():
        yield place, [i for i in indices[place].tolist() if i < len(known)], distances[place, 0]
