"""What to reteach: the steps that fail first and the mistakes, each with who made them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.course.grades.current_attempts import current, current_attempts
from grader.course.grades.histories import History, histories
from grader.course.grades.step_marks import StepMark, examples_of
from grader.course.issuing import issued_sets
from grader.course.paging import Page, page_of
from grader.course.people.search import Student, find_students
from grader.course.sets.finding import find_set
from grader.course.sets.terms import GRADED
from grader.errors import NotFound
from grader.exercises import MISTAKES, Problem, Result, Verdict
from grader.language import Message
from grader.reading import NotationError
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.people import Course
from grader.storage.models.sets import Item, ProblemSet

_ANSWERS_PER_PAGE = 20


class Slip(NamedTuple):
    position: int  # of the attempt, in its history
    step: str


@dataclass(slots=True)
class Topic:
    """A step that fails first, or a mistake. A student counts once, however often they slipped."""

    key: str
    label: Message
    slips: dict[History, Slip] = field(default_factory=dict)  # the first in each
    students: int = 0
    tried: int = 0  # the students who answered a problem where it happened, or has that step
    items: list[Item] = field(default_factory=list)  # where it happened


@dataclass(frozen=True, slots=True)
class Topics:
    steps: list[Topic]  # both with the commonest first
    mistakes: list[Topic]


@dataclass(frozen=True, slots=True)
class WrongAnswer:
    student: Student
    item: Item
    attempt_id: int
    submitted_at: datetime
    step: Message
    text: str  # of that step
    feedback: Message


@dataclass(frozen=True, slots=True)
class Reteaching:
    sets: dict[int, ProblemSet]  # the course's, by id
    chosen: ProblemSet | None
    topics: Topics
    topic: Topic | None
    answers: Page[WrongAnswer] | None  # of that topic


def reteaching(
    db: Database, course: Course, slug: str | None = None, key: str = "", page: int = 1
) -> Reteaching:
    """Over the whole course, or one set. With a topic's `key`, its students and answers too."""
    with db.reading() as session:
        sets = {each.id: each for each in issued_sets(session, course.id)}
        chosen = find_set(session, course.id, slug) if slug else None
        in_scope = [chosen] if chosen else [*sets.values()]
        query = select(Item).where(Item.set_id.in_([each.id for each in in_scope]))
        items = session.scalars(query.order_by(Item.set_id, Item.number)).all()
        students = {each.id: each for each in find_students(session, course.id) if each.active}
        examples = examples_of(session, items)
        found = histories(session, in_scope, items, examples, students)
        topics = find_topics(items, examples, found, by_problem=bool(chosen))
        if not key:
            return Reteaching(sets, chosen, topics, None, None)
        topic = next((one for one in (*topics.steps, *topics.mistakes) if one.key == key), None)
        if topic is None:
            raise NotFound
        places = {member_id: place for place, member_id in enumerate(students)}
        slips = [
            _Slipped(students[member_id], history.item, attempt_ids[slip.position], slip.step)
            for history, slip in topic.slips.items()
            for member_id, attempt_ids in history.members.items()
        ]
        slips.sort(key=lambda each: (places[each.student.id], each.item.id))
        shown = page_of(slips, page, _ANSWERS_PER_PAGE)
        answers = list(_answers(session, shown.entries, examples))
    return Reteaching(
        sets, chosen, topics, topic, Page(answers, shown.number, shown.pages, shown.total)
    )


def find_topics(
    items: Sequence[Item],
    examples: Mapping[int, Problem],
    found: Iterable[History],
    *,
    by_problem: bool,
) -> Topics:
    """Without `by_problem`, a step is one topic wherever it is asked."""
    names = _Names(items, examples, by_problem)
    tried: dict[int, set[int]] = {item.id: set() for item in items}
    for history in found:
        item_id, failed = history.item.id, False
        if any(each.attempt.verdict in GRADED for each in history.sent):
            tried[item_id].update(history.members)
        for position, attempt, marks in history.sent:
            if attempt.verdict != Verdict.INCORRECT:
                continue
            for mark in marks or [StepMark(names.first[item_id], False, 0, attempt.mistake)]:
                if mark.answered and not (mark.right or mark.by_hand):
                    slip = Slip(position, mark.name)
                    names.mistake(item_id, mark).slips.setdefault(history, slip)
                    if not failed:
                        failed = True
                        names.step(item_id, mark.name).slips[history] = slip

    def ranked(topics: Iterable[Topic]) -> list[Topic]:
        met = [topic for topic in topics if topic.slips]
        for topic in met:
            places = {history.item.id for history in topic.slips}
            topic.students = len(set().union(*(history.members for history in topic.slips)))
            topic.items = [item for item in items if item.id in places]
            topic.tried = len(set().union(*map(tried.__getitem__, places | names.asking(topic))))
        return sorted(met, key=lambda topic: (-topic.students, topic.tried, topic.key))

    return Topics(ranked(names.steps.values()), ranked(names.mistakes.values()))


class _Names:
    """The topic that each step and each mistake is counted under."""

    def __init__(
        self, items: Sequence[Item], examples: Mapping[int, Problem], by_problem: bool
    ) -> None:
        self.steps: dict[str, Topic] = {}
        self.mistakes: dict[str, Topic] = {}
        self.first = {item_id: example.steps[0].name for item_id, example in examples.items()}
        self._labels: dict[tuple[int, str], Message] = {}
        self._asked: dict[tuple[int, str], Topic] = {}
        self._made: dict[tuple[int, str, str | None], Topic] = {}
        for item in items:
            for step in examples[item.id].steps if item.id in examples else ():
                key, label = _slug(step.label), step.label
                if by_problem:
                    key = f"{item.number}-{step.name}"
                    label = Message(
                        "Problem {number}: {step}",
                        number=item.number,
                        step=examples[item.id].heading(step),
                    )
                self._labels[item.id, step.name] = step.label
                self._asked[item.id, step.name] = _topic(self.steps, f"step-{key}", label)

    def step(self, item_id: int, name: str) -> Topic:
        """Students who joined after an edit may have a step that the example lacks."""
        return self._asked.get((item_id, name)) or _topic(self.steps, f"step-{name}", _bare(name))

    def mistake(self, item_id: int, mark: StepMark) -> Topic:
        if (topic := self._made.get((item_id, mark.name, code := mark.mistake))) is None:
            step = self._labels.get((item_id, mark.name)) or _bare(mark.name)
            if code:
                key, label = (
                    f"mistake-{code}",
                    MISTAKES[code].label if code in MISTAKES else _bare(code),
                )
            else:
                key, label = f"unnamed-{_slug(step)}", Message("Unnamed: {step}", step=step)
            topic = self._made[item_id, mark.name, code] = _topic(self.mistakes, key, label)
        return topic

    def asking(self, topic: Topic) -> set[int]:
        return {item_id for (item_id, _), one in self._asked.items() if one is topic}


def _topic(topics: dict[str, Topic], key: str, label: Message) -> Topic:
    return topics.setdefault(key, Topic(key, label))


def _slug(label: Message) -> str:
    return "-".join(re.findall(r"\w+", label.render().lower()))


def _bare(name: str) -> Message:
    return Message("{number}", number=name)


class _Slipped(NamedTuple):
    student: Student
    item: Item
    attempt_id: int
    step: str


def _answers(
    session: Session, slips: Sequence[_Slipped], examples: Mapping[int, Problem]
) -> Iterator[WrongAnswer]:
    query = current_attempts(Attempt.answer, current("result"))
    rows = session.execute(query.where(Attempt.id.in_([slip.attempt_id for slip in slips])))
    sent = {row.id: row for row in rows}
    for student, item, attempt_id, name in slips:
        row, example = sent[attempt_id], examples[item.id]
        result, text, label = Result.from_json(row.result), row.answer, _bare(name)
        for step in example.steps:
            if step.name == name:
                label = example.heading(step)
                with suppress(NotationError):
                    text = example.split(text).get(step.box, text)
        own = (part.feedback for part in result.parts if part.name == name)
        feedback = next(own, None) or result.feedback
        yield WrongAnswer(student, item, attempt_id, row.submitted_at, label, text, feedback)
