"""Finding a set, its problems, and each student's handout."""

from collections.abc import Sequence
from itertools import groupby

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.bank.table import author_words
from grader.course.issuing import items_of, lock_course, problem_of
from grader.course.pictures import shown_in
from grader.course.sets.terms import dates_of
from grader.errors import NotFound, Refused
from grader.exports import Handout
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import Course, Member
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet


def find_set(session: Session, course_id: int, slug: str) -> ProblemSet:
    if problem_set := session.scalar(select(ProblemSet).filter_by(course_id=course_id, slug=slug)):
        return problem_set
    slugs = slugs_of(session, course_id)
    if not slugs:
        raise NotFound(Message("There is no set “{slug}”: this course has no sets yet.", slug=slug))
    raise NotFound(
        Message(
            "There is no set “{slug}”. This course has: {slugs}.", slug=slug, slugs=", ".join(slugs)
        )
    )


def slugs_of(session: Session, course_id: int) -> list[str]:
    return sorted(session.scalars(select(ProblemSet.slug).where(ProblemSet.course_id == course_id)))


def lock_set(session: Session, course_id: int, slug: str) -> ProblemSet:
    """The set, for a transaction that will change it."""
    lock_course(session, course_id)
    return find_set(session, course_id, slug)


def find_item(session: Session, problem_set: ProblemSet, item_id: int) -> Item:
    return item_among(items_of(session, problem_set.id), item_id)


def item_among(items: Sequence[Item], item_id: int) -> Item:
    """By id and not by number, so that a page from before a reordering acts on what it showed."""
    for item in items:
        if item.id == item_id:
            return item
    raise NotFound(Message("This problem is no longer in the set."))


def handouts(
    db: Database, course: Course, slug: str, member_id: int | None = None
) -> tuple[str, list[Handout]]:
    """The set's title, and the problems of one student or of all active ones, in order of id."""
    whose = Member.active if member_id is None else Member.id == member_id
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        items = {item.id: item for item in items_of(session, problem_set.id)}
        rows = session.execute(
            select(Member.id, Member.student_id, Member.name, Member.section, IssuedProblem)
            .join(IssuedProblem, IssuedProblem.member_id == Member.id)
            .join(Item)
            .where(Item.set_id == problem_set.id, whose)
            .order_by(Member.id, Item.number)
        ).all()
        texts = [problem_set.instructions, *(item.recipe for item in items.values())]
        pictures = shown_in(session, course.id, texts)
    if problem_set.only_sections and member_id is None:
        rows = [row for row in rows if dates_of(problem_set, row.section)]
    if not rows:
        raise Refused(
            Message(
                "Nobody has problems from “{title}” yet. Add students to the course, then "
                "publish the set or draw its problems on its Downloads page.",
                title=problem_set.title,
            )
        )
    found, instructions = [], author_words(texts[0]) if texts[0] else None
    for (_, student_id, name), group in groupby(rows, key=lambda row: row[:3]):
        held = [(row.IssuedProblem, items[row.IssuedProblem.item_id]) for row in group]
        problems = tuple(problem_of(issued, item) for issued, item in held)
        points = tuple(item.points for _, item in held)
        found.append(Handout(student_id or "", name, problems, points, instructions, pictures))
    return problem_set.title, sorted(found, key=lambda handout: handout.student_id)
