"""How a class is doing on a set. Deactivated students are left out."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, median

from grader.course.grades.current_attempts import Outcome, outcomes
from grader.course.grades.gradebook import started
from grader.course.grades.lookalikes import Lookalike, find_lookalikes
from grader.course.grades.scoring import ProblemGrade, SetGrade
from grader.course.grades.student_grades import grades_of
from grader.course.people.search import Student, find_students
from grader.course.sets.summaries import SetView, view_of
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
class ProblemSuccess:
    item: Item
    tried: int
    solved: int
    first_time: int
    mean_score: float  # this and the next, among those who tried
    mean_attempts: float


@dataclass(frozen=True, slots=True)
class CommonMistake:
    code: str
    students: int
    numbers: list[int]  # the problems it was made in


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
    mistakes: list[CommonMistake]  # the commonest first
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
        lookalikes, unchecked = find_lookalikes(session, view.items, sent, students, wanted)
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
    return ClassReport(
        view,
        _distribution(begun),
        [_success(item, begun) for item in view.items],
        _commonest(begun, misses),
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


def _success(item: Item, begun: Sequence[SetGrade]) -> ProblemSuccess:
    held = (grade.problems.get(item.number) for grade in begun)
    tried = [each for each in held if each and (each.last_submitted_at or each.override)]
    solved = [each for each in tried if each.solved or each.score == 1]
    return ProblemSuccess(
        item,
        tried=len(tried),
        solved=len(solved),
        first_time=sum(each.attempts_used == 1 for each in solved),
        mean_score=fmean([each.score for each in tried] or [0]),
        mean_attempts=fmean([each.attempts_used for each in tried] or [0]),
    )


def _commonest(begun: Sequence[SetGrade], misses: _Misses) -> list[CommonMistake]:
    """A student counts once for a mistake, however often they made it."""
    students: Counter[str] = Counter()
    numbers: defaultdict[str, set[int]] = defaultdict(set)
    for grade in begun:
        made = {
            (code, number)
            for number, problem in grade.problems.items()
            for code in misses.mistakes.get(problem.issued_id, ())
        }
        students.update({code for code, _ in made})
        for code, number in made:
            numbers[code].add(number)
    ranked = sorted(students.items(), key=lambda pair: (-pair[1], pair[0]))
    return [CommonMistake(code, count, sorted(numbers[code])) for code, count in ranked]


def _stuck(everyone: Iterable[tuple[Student, SetGrade]], misses: _Misses) -> Iterable[Stuck]:
    for student, grade in everyone:
        for number, problem in grade.problems.items():
            if problem.solved or problem.override or not problem.last_submitted_at:
                continue
            spent = grade.terms.attempts_left(problem.attempts_used) == 0
            unreadable = misses.unreadable[problem.issued_id]
            if spent or problem.attempts_used + unreadable >= STUCK_AFTER:
                mistakes = misses.mistakes.get(problem.issued_id)
                last = mistakes[-1] if mistakes else None
                yield Stuck(student, number, problem, spent, unreadable, last)
