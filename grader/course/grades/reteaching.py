"""What to reteach: the steps that fail first and the mistakes, each with who made them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.course.grades.current_attempts import Outcome, current, current_attempts, outcomes
from grader.course.grades.step_marks import Marks, StepMark, examples_of, step_marks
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
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet

_ANSWERS_PER_PAGE = 20

Owners = Mapping[int, tuple[int, int]]  # the member and the item, by issued problem


class Slip(NamedTuple):
    attempt_id: int
    item_id: int
    step: str


@dataclass(slots=True)
class Topic:
    """A step that fails first, or a mistake. A student counts once, however often they slipped."""

    key: str
    label: Message
    slips: dict[tuple[int, int], Slip] = field(default_factory=dict)  # by member and item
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
        in_scope = select(Item).where(Item.set_id.in_([chosen.id] if chosen else sets))
        items = session.scalars(in_scope.order_by(Item.set_id, Item.number)).all()
        students = {each.id: each for each in find_students(session, course.id) if each.active}
        examples = examples_of(session, items)
        issued = select(IssuedProblem.id, IssuedProblem.member_id, IssuedProblem.item_id)
        rows = session.connection().execute(issued.where(IssuedProblem.item_id.in_(examples)))
        owners = {id: (member, item) for id, member, item in rows if member in students}
        sent, marks = outcomes(session, list(examples)), step_marks(session, examples)
        topics = find_topics(items, examples, owners, sent, marks, by_problem=bool(chosen))
        if not key:
            return Reteaching(sets, chosen, topics, None, None)
        topic = next((one for one in (*topics.steps, *topics.mistakes) if one.key == key), None)
        if topic is None:
            raise NotFound
        places = {member_id: place for place, member_id in enumerate(students)}
        shown = page_of(
            sorted(topic.slips, key=lambda own: (places[own[0]], own[1])), page, _ANSWERS_PER_PAGE
        )
        slips = [(students[own[0]], topic.slips[own]) for own in shown.entries]
        answers = list(_answers(session, slips, topic.items, examples))
    return Reteaching(
        sets, chosen, topics, topic, Page(answers, shown.number, shown.pages, shown.total)
    )


def find_topics(
    items: Sequence[Item],
    examples: Mapping[int, Problem],
    owners: Owners,
    sent: Iterable[Outcome],
    marks: Mapping[int, Marks],
    *,
    by_problem: bool,
) -> Topics:
    """`sent` is oldest first. Without `by_problem`, a step is one topic wherever it is asked."""
    names = _Names(items, examples, by_problem)
    tried: dict[int, set[int]] = {item.id: set() for item in items}
    failed: set[int] = set()
    for attempt_id, issued_id, _, _, verdict, mistake, _ in sent:
        if verdict not in GRADED or (own := owners.get(issued_id)) is None:
            continue
        member_id, item_id = own
        tried[item_id].add(member_id)
        if verdict != Verdict.INCORRECT:
            continue
        steps = marks.get(attempt_id) or [StepMark(names.first[item_id], False, 0, mistake)]
        for mark in steps:
            if mark.answered and not (mark.right or mark.by_hand):
                slip = Slip(attempt_id, item_id, mark.name)
                names.mistake(item_id, mark).slips.setdefault(own, slip)
                if issued_id not in failed:
                    failed.add(issued_id)
                    names.step(item_id, mark.name).slips[own] = slip

    def ranked(topics: Iterable[Topic]) -> list[Topic]:
        found = [topic for topic in topics if topic.slips]
        for topic in found:
            members, places = map(set, zip(*topic.slips, strict=True))
            topic.students, topic.items = len(members), [i for i in items if i.id in places]
            topic.tried = len(set().union(*map(tried.__getitem__, places | names.asking(topic))))
        return sorted(found, key=lambda topic: (-topic.students, topic.tried, topic.key))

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


def _answers(
    session: Session,
    slips: Sequence[tuple[Student, Slip]],
    items: Sequence[Item],
    examples: Mapping[int, Problem],
) -> Iterator[WrongAnswer]:
    query = current_attempts(Attempt.answer, current("result"))
    rows = session.execute(query.where(Attempt.id.in_([slip.attempt_id for _, slip in slips])))
    sent, by_id = {row.id: row for row in rows}, {item.id: item for item in items}
    for student, (attempt_id, item_id, name) in slips:
        row, example = sent[attempt_id], examples[item_id]
        result, text, label = Result.from_json(row.result), row.answer, _bare(name)
        for step in example.steps:
            if step.name == name:
                label = example.heading(step)
                with suppress(NotationError):
                    text = example.split(text).get(step.box, text)
        own = (part.feedback for part in result.parts if part.name == name)
        feedback = next(own, None) or result.feedback
        yield WrongAnswer(
            student, by_id[item_id], attempt_id, row.submitted_at, label, text, feedback
        )
