"""Builds the sample course through the same use cases as a real one."""

import csv
import io
from contextlib import suppress
from datetime import datetime, timedelta
from math import sqrt
from random import Random

from grader import clock
from grader.accounts import users
from grader.course.attempts.import_target import load_target
from grader.course.attempts.submitting import Blocked, submit
from grader.course.by_hand import queries
from grader.course.courses import create_course, places_of
from grader.course.grades.overrides import override
from grader.course.issuing import Progress, items_of
from grader.course.people import invitations
from grader.course.people.roster import RosterEntry, enrol, students_of
from grader.course.sets import publishing
from grader.course.sets.creating import create_set
from grader.course.sets.extensions import extend
from grader.course.sets.finding import find_set, handouts
from grader.demo import answers
from grader.demo.sets import Sample, samples
from grader.exercises import Problem
from grader.language import Message
from grader.sheets.answers.batch import Batch, Choices
from grader.sheets.files.reader import open_table
from grader.storage.database import Database
from grader.storage.models.people import Member
from grader.web.demo import COURSE_CODE, INSTRUCTOR, STUDENT

CLASS_SIZE = 15
_HOUR = timedelta(hours=1)

# Places in the class list. The first is the visitor's own.
_VISITOR, _STUCK, _BORROWER, _LENDER, _LATE, _EXCUSED = range(6)

Work = list[list[list[str]]]  # what is typed, by student and then by problem


def fill(db: Database, password: str, progress: Progress, language: str) -> None:
    now, dice = clock.now(), Random(1)
    staff, students = _people(db, password, language)
    course, planned = staff.course, samples(now, language)
    for done, (slug, sample) in enumerate(planned.items()):
        progress(done, len(planned))
        create_set(db, course, sample.file, publish=sample.rules is not None)
        if sample.rules:
            publishing.set_rules(db, course, slug, sample.rules)
        if sample.turnout:
            work = _work(sample, [each.problems for each in handouts(db, course, slug)[1]], dice)
            online = CLASS_SIZE - sample.on_paper
            for place, student in enumerate(students[:online]):
                _send(db, student, slug, work[place], _start(sample, place, now, dice), dice)
            if sample.on_paper:
                _import(db, staff, slug, students[online:], work[online:CLASS_SIZE])
    _intervene(db, staff, students, language)


def _intervene(db: Database, staff: Member, students: list[Member], language: str) -> None:
    """Two extensions, an override, and a query that awaits its reply."""
    course = staff.course
    with db.reading() as session:
        homework = find_set(session, course.id, "homework-1")
        second = items_of(session, homework.id)[1]
    extend(db, course, "homework-1", students[_EXCUSED].id, homework.late_until)
    extend(db, course, "homework-2", students[_STUCK].id, extra_attempts=2)
    reason = Message(
        "Sample override: the method on paper was right, with one slip in the last line."
    ).render(language)
    override(db, staff, "homework-1", students[_STUCK].id, second.id, 3, reason)
    query = Message("Sample query: I think my gain is right, and only its order is different.")
    queries.ask(db, students[_STUCK], "homework-2", 1, 1, query.render(language))


def _people(db: Database, password: str, language: str) -> tuple[Member, list[Member]]:
    credentials = users.Credentials.of(INSTRUCTOR, password)
    teacher = users.create_instructor(
        db, Message("Sample Instructor").render(language), credentials
    )
    title = Message("Control Systems (sample)").render(language)
    course = create_course(db, COURSE_CODE, title, "UTC", teacher)
    enrol(db, course, [_entry(number, language) for number in range(1, CLASS_SIZE + 2)])
    staff = places_of(db, teacher)[0]
    with db.reading() as session:
        students = students_of(session, course.id)[:CLASS_SIZE]  # the last awaits an invitation
    for place, member in enumerate(students):
        login = STUDENT if place == _VISITOR else member.email
        _, token = invitations.invite_again(db, staff, member.id)
        # One hash for all, as hashing is slow on purpose.
        invitations.accept(db, token, users.Credentials(login, credentials.password_hash))
    return staff, students


def _entry(number: int, language: str) -> RosterEntry:
    email = f"student{number:02}@example.edu"
    name = Message("Student {number}", number=str(number).zfill(2)).render(language)
    return RosterEntry(f"S{number:03}", name, email, "AB"[number % 2])


def _work(sample: Sample, problems: list[tuple[Problem, ...]], dice: Random) -> Work:
    most = (sample.rules and sample.rules.max_attempts) or 5
    work: Work = []
    for place, own in enumerate(problems):
        skill = 0.25 + 0.7 * (place * 7 % CLASS_SIZE) / CLASS_SIZE
        reached = len(own) if dice.random() < sample.turnout else dice.randrange(len(own))
        work.append([answers.tries(problem, skill, most, dice) for problem in own[:reached]])
    _stage(sample.file.slug, work, problems, dice)
    return work


def _stage(slug: str, work: Work, problems: list[tuple[Problem, ...]], dice: Random) -> None:
    """The few cases that a page exists to show, which chance might not produce."""

    def wrong(place: int, number: int) -> list[str]:
        return answers.mistakes(problems[place][number - 1], dice)

    def right(place: int, number: int) -> list[str]:
        return [problems[place][number - 1].answer(digits=5)]

    if slug == "homework-1":
        work[_VISITOR] = [right(_VISITOR, 1), wrong(_VISITOR, 2)[:1] + right(_VISITOR, 2)]
        work[_VISITOR].append(wrong(_VISITOR, 3)[:2])
        work[_STUCK] = [right(_STUCK, 1), wrong(_STUCK, 2)[:4]]
    elif slug == "homework-2":
        work[_VISITOR] = [[answers.UNREADABLE, *wrong(_VISITOR, 1)[:1]], right(_VISITOR, 2)]
        work[_STUCK] = [wrong(_STUCK, 1)[:4], [answers.UNREADABLE, *wrong(_STUCK, 2)[:3]]]
        work[_BORROWER] = [right(_LENDER, 1), right(_BORROWER, 2)]
    elif slug == "homework-3":
        work[_VISITOR] = [[answers.carried_on(problems[_VISITOR][0])]]
    elif slug == "quiz":
        work[_VISITOR] = [right(_VISITOR, 1)]
    elif slug == "warm-up":
        work[_VISITOR] = []


def _start(sample: Sample, place: int, now: datetime, dice: Random) -> datetime:
    assert sample.rules is not None and sample.rules.opens_at is not None
    opens, due = sample.rules.opens_at, sample.rules.due_at or now
    if sample.rules.late_until and due < now and place in (_LATE, _EXCUSED):
        return due + 9 * _HOUR
    return opens + sqrt(dice.random()) * (min(due, now) - 8 * _HOUR - opens)


def _send(
    db: Database, student: Member, slug: str, typed: list[list[str]], at: datetime, dice: Random
) -> None:
    for number, texts in enumerate(typed, 1):
        for text in texts:
            at += timedelta(minutes=dice.uniform(2, 12))
            with suppress(Blocked):  # a mistake may happen to be within the tolerance
                submit(db, student, slug, number, text, at)


def _import(db: Database, staff: Member, slug: str, students: list[Member], work: Work) -> None:
    """Each student's last answers, as an assistant would type them up from paper."""
    sheet = io.StringIO()
    rows = csv.writer(sheet)
    rows.writerow(["student", "problem", "answer"])
    for student, typed in zip(students, work, strict=True):
        rows.writerows([student.student_id, n, texts[-1]] for n, texts in enumerate(typed, 1))
    table, target = open_table(sheet.getvalue().encode()), load_target(db, staff.course, slug)
    Batch(table, target, Choices()).grade(db, f"{slug}-sample.csv", staff.label, dry_run=False)
