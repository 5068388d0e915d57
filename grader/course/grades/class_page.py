"""How a class is doing on a set. Deactivated students are left out."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from statistics import fmean, median

from grader.course.grades.current_attempts import Outcome, outcomes
from grader.course.grades.gradebook import started
from grader.course.grades.lookalikes import Lookalike, find_lookalikes
from grader.course.grades.reteaching import Topics, find_topics
from grader.course.grades.scoring import ProblemGrade, SetGrade
from grader.course.grades.step_marks import Marks, StepMark, examples_of, step_marks
from grader.course.grades.student_grades import grades_of
from grader.course.people.search import Student, find_students
from grader.course.sets.summaries import SetView, view_of
from grader.exercises import Problem
from grader.language import Localised, Message
from grader.storage.database import Database
from grader.storage.models.people import Course
from grader.storage.models.sets import Item

BANDS = 10
STUCK_AFTER = 3  # answers without a right one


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
    grade: ProblemGrade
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
    lookalikes: list[Lookalike]
    unchecked: bool  # there were too many near misses to grade them all


@dataclass(frozen=True, slots=True)
class _Misses:
    """What went wrong, by issued problem."""

    mistakes: defaultdict[int, list[str]]  # oldest first
    unreadable: Counter[int]


def class_report(db: Database, course: Course, slug: str, search: str = "") -> ClassReport:
    """`search` narrows the two lists of students. The figures are always the whole class's."""
    with db.reading() as session:
        view = view_of(session, course, slug)
        students = {each.id: each for each in find_students(session, course.id) if each.active}
        wanted = {each.id for each in find_students(session, course.id, search)} if search else None
        found = grades_of(session, view.problem_set)
        sent = outcomes(session, [item.id for item in view.items])
        examples = examples_of(session, view.items)
        marks = step_marks(session, examples)
        lookalikes, unchecked = find_lookalikes(
            session, view.items, examples, sent, marks, students, wanted
        )
    misses = _misses(sent)
    everyone = [(student, found[student.id]) for student in students.values()]
    stuck = sorted(_stuck(everyone, misses), key=lambda s: -s.grade.attempts_used - s.unreadable)
    students_stuck = len({each.student.id for each in stuck})
    if wanted is not None:
        stuck = [each for each in stuck if each.student.id in wanted]
        lookalikes = [
            each
            for each in lookalikes
            if each.fits_more or any(one.id in wanted for one in (each.student, *each.classmates))
        ]
    begun = [grade for _, grade in everyone if started(grade)]
    item_ids = {item.number: item.id for item in view.items}
    owners = {
        problem.issued_id: (student.id, item_ids[number])
        for student, grade in everyone
        for number, problem in grade.problems.items()
    }
    return ClassReport(
        view,
        _distribution(begun),
        [_success(i, examples[i.id], begun, marks) for i in view.items if i.id in examples],
        find_topics(view.items, examples, owners, sent, marks, by_problem=True),
        students_stuck,
        stuck,
        lookalikes,
        unchecked,
    )


def _misses(sent: Sequence[Outcome]) -> _Misses:
    misses = _Misses(defaultdict(list), Counter())
    for row in sent:
        if row.verdict == "invalid" and not row.uses_attempt:
            misses.unreadable[row.issued_id] += 1
        elif row.mistake:
            misses.mistakes[row.issued_id].append(row.mistake)
    return misses


def _distribution(begun: Sequence[SetGrade]) -> Distribution:
    shares = [each.points / each.max_points if each.max_points else 0.0 for each in begun]
    # Rounded first, or a score of exactly 70% could fall a hair short of its band.
    bands = Counter(min(int(round(share * BANDS, 9)), BANDS - 1) for share in shares)
    counts = [bands[band] for band in range(BANDS)]
    return Distribution(counts, len(shares), fmean(shares or [0]), median(shares or [0]))


def _success(
    item: Item, example: Problem, begun: Sequence[SetGrade], marks: Mapping[int, Marks]
) -> ProblemSuccess:
    held = (grade.problems.get(item.number) for grade in begun)
    tried = [each for each in held if each and (each.last_submitted_at or each.override)]
    solved = [each for each in tried if each.solved or each.score == 1]
    return ProblemSuccess(
        item,
        example.title or example.label,
        _steps(example, (marks.get(each.counted.id, ()) for each in tried if each.counted)),
        tried=len(tried),
        solved=len(solved),
        first_time=sum(each.attempts_used == 1 for each in solved),
        mean_score=fmean([each.score for each in tried] or [0]),
        mean_attempts=fmean([each.attempts_used for each in tried] or [0]),
    )


def _steps(example: Problem, counted: Iterable[Marks]) -> list[StepSuccess]:
    if len(example.steps) == 1:
        return []
    by_name: defaultdict[str, list[StepMark]] = defaultdict(list)
    for mark in chain.from_iterable(counted):
        if not mark.by_hand:
            by_name[mark.name].append(mark)
    return [
        StepSuccess(
            example.heading(step),
            graded=len(own),
            right=sum(mark.right for mark in own),
            carried=sum(mark.carried for mark in own),
            left_out=sum(not mark.answered for mark in own),
            mean_score=fmean(mark.score for mark in own),
        )
        for step in example.steps
        if (own := by_name[step.name])
    ]


def _stuck(everyone: Iterable[tuple[Student, SetGrade]], misses: _Misses) -> Iterable[Stuck]:
    for student, grade in everyone:
        for number, problem in grade.problems.items():
            settled = problem.override or problem.remedy or problem.score == 1
            waits = problem.counted and problem.counted.verdict == "pending"
            if problem.solved or settled or waits or not problem.last_submitted_at:
                continue
            spent = grade.terms.attempts_left(problem.attempts_used) == 0
            unreadable = misses.unreadable[problem.issued_id]
            if spent or problem.attempts_used + unreadable >= STUCK_AFTER:
                mistakes = misses.mistakes.get(problem.issued_id)
                last = mistakes[-1] if mistakes else None
                yield Stuck(student, number, problem, spent, unreadable, last)
