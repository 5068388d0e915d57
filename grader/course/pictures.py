"""A course's pictures: keeping them, who may see each, and removing those that nothing shows."""

from collections.abc import Iterable, Iterator
from typing import Any

from sqlalchemy import ColumnElement, Select, Text, cast, delete, exists, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.issuing import lock_course
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.limits import MAX_PICTURES_PER_COURSE
from grader.storage.database import Database
from grader.storage.models.people import Course, Member
from grader.storage.models.pictures import StoredPicture
from grader.storage.models.plants import CoursePlant
from grader.storage.models.sets import EarlierVersion, IssuedProblem, Item, ProblemSet
from grader.typesetting.images import STORED_NAME, CleanImage, clean_image
from grader.typesetting.words import picture_names


def add_picture(db: Database, course: Course, data: bytes, file_name: str) -> str:
    """The name by which a text can show it."""
    image = clean_image(data, file_name)
    with db.writing() as session:
        keep(session, course.id, [image])
    return image.name


def keep(session: Session, course_id: int, images: Iterable[CleanImage]) -> None:
    lock_course(session, course_id)
    held = set(_names(session, course_id))
    new = {image.name: image.data for image in images if image.name not in held}
    if new and len(held) + len(new) > MAX_PICTURES_PER_COURSE:
        raise Refused(
            Message(
                "A course holds up to {limit} pictures. Remove unused ones on its Pictures page.",
                limit=MAX_PICTURES_PER_COURSE,
            )
        )
    session.add_all(
        StoredPicture(course_id=course_id, name=name, data=data, created_at=clock.now())
        for name, data in new.items()
    )


def shown_in(session: Session, course_id: int, stored: Any) -> tuple[CleanImage, ...]:
    """The pictures of the texts in a mapping, or in a list of them."""
    rows = session.execute(
        select(StoredPicture.name, StoredPicture.data)
        .where(StoredPicture.course_id == course_id, StoredPicture.name.in_(picture_names(stored)))
        .order_by(StoredPicture.name)
    )
    return tuple(CleanImage(*row) for row in rows)


def picture_data(session: Session, course_id: int, name: str) -> bytes:
    query = select(StoredPicture.data).filter_by(course_id=course_id, name=name)
    if not STORED_NAME.fullmatch(name) or (data := session.scalar(query)) is None:
        raise NotFound
    return data


def sets_showing(session: Session, member: Member, name: str) -> tuple[set[int], set[int]]:
    """The ids of those whose instructions show it, and of those whose problems for them do."""
    ours = select(ProblemSet.id).where(ProblemSet.course_id == member.course_id)
    earlier = exists().where(
        EarlierVersion.issued_id == IssuedProblem.id, _shows(EarlierVersion.problem, name)
    )
    asked = ours.join(Item).join(IssuedProblem).where(IssuedProblem.member_id == member.id)
    return (
        set(session.scalars(ours.where(_shows(ProblemSet.instructions, name)))),
        set(session.scalars(asked.where(_shows(IssuedProblem.problem, name) | earlier))),
    )


def pictures_of(db: Database, course: Course) -> dict[str, bool]:
    """Whether each is in use, the newest first."""
    with db.reading() as session:
        used = _used(session, course.id)
        return {name: name in used for name in _names(session, course.id)}


def remove_unused(db: Database, course: Course, names: Iterable[str]) -> int:
    """Those of `names` that nothing shows. Gives their number."""
    with db.writing() as session:
        lock_course(session, course.id)
        unused = (set(names) & set(_names(session, course.id))) - _used(session, course.id)
        ours = delete(StoredPicture).filter_by(course_id=course.id)
        session.execute(ours.where(StoredPicture.name.in_(unused)))
    return len(unused)


def _names(session: Session, course_id: int) -> list[str]:
    query = select(StoredPicture.name).filter_by(course_id=course_id)
    return list(session.scalars(query.order_by(StoredPicture.id.desc())))


def _used(session: Session, course_id: int) -> set[str]:
    texts = (text for query in _holders(course_id) for text in session.scalars(query))
    return {name for text in texts for name in picture_names(text)}


def _holders(course_id: int) -> Iterator[Select[Any]]:
    """Everything that may hold a text."""
    ours = ProblemSet.course_id == course_id
    yield select(ProblemSet.instructions).where(ours)
    yield select(Item.recipe).join(ProblemSet).where(ours)
    yield select(CoursePlant.family).filter_by(course_id=course_id)
    for query in (
        select(IssuedProblem.problem),
        select(EarlierVersion.problem).join(IssuedProblem),
    ):
        shows_any = _shows(query.selected_columns[0], "![")
        yield query.join(Item).join(ProblemSet).where(ours, shows_any)


def _shows(column: Any, text: str) -> ColumnElement[bool]:
    return cast(column, Text).contains(text, autoescape=True)
