"""A new set, from a set file."""

import re
import secrets
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count

from sqlalchemy.orm import Session

from grader import clock
from grader.bank import SetFile
from grader.course.issuing import Progress, draw_ahead, issue_set, lock_course
from grader.course.people.roster import RosterEntry, add_students
from grader.course.pictures import keep
from grader.course.sets.building import new_item
from grader.course.sets.finding import slugs_of
from grader.course.sets.rule_table import read_rules
from grader.errors import Refused
from grader.language import Message
from grader.short_text import folded, required_line
from grader.storage.database import Database
from grader.storage.models.people import Course
from grader.storage.models.sets import Item, ProblemSet

_SLUG_CHARS = 100


def create_set(
    db: Database,
    course: Course,
    set_file: SetFile,
    publish: bool = True,
    progress: Progress | None = None,
    roster: Sequence[RosterEntry] = (),
) -> ProblemSet:
    """Stores a set and enrols `roster`, all or nothing. Without dates, it opens at once."""
    now = clock.now()
    problem_set = ProblemSet(
        course_id=course.id,
        slug=_checked_slug(set_file.slug),
        title=required_line(set_file.title, "title"),
        secret=secrets.token_hex(32),
        created_at=now,
        published_at=now if publish else None,
        instructions=set_file.instructions and set_file.instructions.to_mapping(),
        **read_rules(set_file.rules, course.time_zone).columns(),
    )
    items = items_from(set_file)
    with db.reading() as session:
        _require_free(session, course.id, set_file.slug)  # before the slow part
    newcomers = [entry.student_id for entry in roster]
    stock = draw_ahead(db, course.id, newcomers, progress, [(problem_set, items)] * publish)
    with db.writing() as session:
        lock_course(session, course.id)
        _require_free(session, course.id, set_file.slug)
        if roster:
            add_students(session, course, roster, stock)
        keep(session, course.id, set_file.pictures)
        session.add(problem_set)
        session.flush()
        for item in items:
            item.set_id = problem_set.id
        session.add_all(items)
        if publish:
            issue_set(session, problem_set, stock)
    return problem_set


def create_draft(db: Database, course: Course, set_file: SetFile) -> ProblemSet:
    """As a draft, under the first free name like the file's, so that nothing is replaced."""
    with db.reading() as session:
        slug = free_slug(session, course.id, set_file.slug)
    return create_set(db, course, replace(set_file, slug=slug), publish=False)


def free_slug(session: Session, course_id: int, like: str) -> str:
    stem = "-".join(re.findall(r"\w+", folded(like)))[: _SLUG_CHARS // 2] or "set"
    used = set(slugs_of(session, course_id))
    names = chain([stem], (f"{stem}-{number}" for number in count(2)))
    return next(name for name in names if name not in used)


def items_from(set_file: SetFile) -> list[Item]:
    return [
        new_item(recipe, points, number)
        for number, (recipe, points) in enumerate(set_file.problems, 1)
    ]


def _checked_slug(slug: str) -> str:
    if not (slug.isprintable() and re.fullmatch(rf"\w[^/\\]{{0,{_SLUG_CHARS - 1}}}", slug)):
        raise Refused(
            Message(
                "“{slug}” cannot name a set, because the name is part of an address. Use a short "
                "one that starts with a letter or a digit, such as lab-1.",
                slug=slug[:_SLUG_CHARS],
            )
        )
    return slug


def _require_free(session: Session, course_id: int, slug: str) -> None:
    if slug in slugs_of(session, course_id):
        raise Refused(
            Message("This course already has a set “{slug}”. Choose another name.", slug=slug)
        )
