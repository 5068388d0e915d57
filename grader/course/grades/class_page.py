"""How a class is doing on a set. Deactivated students are left out."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import fsum
from statistics import fmean, median

from grader.course.grades.gradebook import started
from grader.course.grades.histories import History, histories
from grader.course.grades.lookalikes import Lookalike, find_lookalikes
from grader.course.grades.reteaching import Topics, find_topics
from grader.course.grades.scoring import set_grade
from grader.course.grades.step_marks import StepMark, examples_of
from grader.course.people.search import Student, find_students
from grader.course.sets.summaries import SetView, view_of
from grader.exercises import Problem
from grader.language import Localised, Message
from grader.storage.database import Database
from grader.storage.models.people import Course
from grader.storage.models.sets import Item

BANDS = 10
STUCK_AFTER = 3  # answers without a right one
MOST_COMPARED_UNASKED = 20_000  # answers; comparing them takes longer than all the rest


@dataclass(frozen=True, slots=True)
class Distribution:
    """Shares of the set's points, among the students who have started."""

    bands: list[int]  # 0 to 9%, 10 to 19%, … 90 to 100%
    started: int
    mean: float
    median: float


@dataclass(frozen=True, slots=True)
class StepSuccess:
    """In the attempts that give the scores."""

    heading: Message
    graded: int
    right: int
    carried: int  # of those that are right
    left_out: int
    mean_score: float


@dataclass(frozen=True, slots=True)
class ProblemSuccess:
    item: Item
    label: Message | Localised
    steps: list[StepSuccess]  # none, if it has only one
    tried: int
    solved: int
    first_time: int
    mean_score: float  # this and the next, among those who tried
    mean_attempts: float


@dataclass(frozen=True, slots=True)
class Stuck:
    student: Student
    number: int
    attempts_used: int
    out_of_attempts: bool
    unreadable: int
    last_mistake: str | None


@dataclass(frozen=True, slots=True)
class ClassReport:
    view: SetView
    distribution: Distribution
    problems: list[ProblemSuccess]
    topics: Topics
    students_stuck: int
    stuck: list[Stuck]  # the most answers first
    lookalikes: list[Lookalike] | None  # None in a large class, until they are asked for
    unchecked: bool  # there were too many near misses to grade them all


def class_report(
    db: Database, course: Course, slug: str, search: str = "", *, compare: bool = False
) -> ClassReport:
    """`search` narrows the two lists of students. The figures are always the whole class's.

    It also asks for the lookalikes, as `compare` does.
    """
    with db.reading() as session:
        view = view_of(session, course, slug)
        students = {each.id: each for each in find_students(session, course.id) if each.active}
        wanted = {each.id for each in find_students(session, course.id, search)} if search else None
        examples = examples_of(session, view.items)
        found = histories(session, [view.problem_set], view.items, examples, students)
        answers = sum(len(each.sent) * len(each.members) for each in found)
        lookalikes, unchecked = None, False
        if compare or search or answers <= MOST_COMPARED_UNASKED:
            lookalikes, unchecked = find_lookalikes(
                session, view.items, examples, found, students, wanted
            )
    stuck = _stuck(found, students)
    return ClassReport(
        view,
        _distribution(found, fsum(item.points for item in view.items)),
        [_success(item, examples[item.id], found) for item in view.items if item.id in examples],
        find_topics(view.items, examples, found, by_problem=True),
        len({each.student.id for each in stuck}),
        [each for each in stuck if wanted is None or each.student.id in wanted],
        lookalikes,
        unchecked,
    )


def _distribution(found: Iterable[History], max_points: float) -> Distribution:
    held: defaultdict[int, tuple[History, ...]] = defaultdict(tuple)
    for history in found:
        for member_id in history.members:
            held[member_id] += (history,)
    shares: list[float] = []
    bands = [0] * BANDS
    for own, students in Counter(held.values()).items():
        grade = set_grade(own[0].terms, {each.item.number: each.grade for each in own}, max_points)
        if started(grade):
            share = grade.points / max_points if max_points else 0.0
            shares += [share] * students
            # Rounded first, or a score of exactly 70% could fall a hair short of its band.
            bands[min(int(round(share * BANDS, 9)), BANDS - 1)] += students
    return Distribution(bands, len(shares), fmean(shares or [0]), median(shares or [0]))


def _success(item: Item, example: Problem, found: Iterable[History]) -> ProblemSuccess:
    own = [h for h in found if h.item is item and (h.grade.last_submitted_at or h.grade.override)]
    tried = [(history.grade, len(history.members)) for history in own]
    solved = [(grade, students) for grade, students in tried if grade.solved or grade.score == 1]
    return ProblemSuccess(
        item,
        example.title or example.label,
        _steps(example, own),
        tried=sum(students for _, students in tried),
        solved=sum(students for _, students in solved),
        first_time=sum(students for grade, students in solved if grade.attempts_used == 1),
        mean_score=_mean([(grade.score, students) for grade, students in tried]),
        mean_attempts=_mean([(grade.attempts_used, students) for grade, students in tried]),
    )


def _mean(weighted: Sequence[tuple[float, int]]) -> float:
    return fmean(*zip(*weighted, strict=True)) if weighted else 0.0


def _steps(example: Problem, found: Iterable[History]) -> list[StepSuccess]:
    by_name: defaultdict[str, list[tuple[StepMark, int]]] = defaultdict(list)
    for history in found:
        counted = (each.marks for each in history.sent if each.attempt is history.grade.counted)
        for mark in next(counted, ()):
            if not mark.by_hand:
                by_name[mark.name].append((mark, len(history.members)))
    return [
        StepSuccess(
            example.heading(step),
            graded=sum(students for _, students in own),
            right=sum(students for mark, students in own if mark.right),
            carried=sum(students for mark, students in own if mark.carried),
            left_out=sum(students for mark, students in own if not mark.answered),
            mean_score=_mean([(mark.score, students) for mark, students in own]),
        )
        for step in example.steps
        if (own := by_name[step.name])
    ]


def _stuck(found: Iterable[History], students: Mapping[int, Student]) -> list[Stuck]:
    stuck = []
    for history in found:
        grade = history.grade
        settled = grade.override or grade.remedy or grade.score == 1
        waits = grade.counted and grade.counted.verdict == "pending"
        if grade.solved or settled or waits or not grade.last_submitted_at:
            continue
        spent = history.terms.attempts_left(grade.attempts_used) == 0
        attempts = [each.attempt for each in history.sent]
        unreadable = sum(each.verdict == "invalid" and not each.uses_attempt for each in attempts)
        if spent or grade.attempts_used + unreadable >= STUCK_AFTER:
            last = next((each.mistake for each in reversed(attempts) if each.mistake), None)
            so_far = history.item.number, grade.attempts_used, spent, unreadable, last
            stuck += [Stuck(students[member_id], *so_far) for member_id in history.members]
    places = {member_id: place for place, member_id in enumerate(students)}
    return sorted(
        stuck, key=lambda s: (-s.attempts_used - s.unreadable, places[s.student.id], s.number)
    )
