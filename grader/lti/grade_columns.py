"""The columns of a platform's gradebook, and the cell that each student has in them."""

from collections.abc import Collection, Mapping

from sqlalchemy import delete, exists, insert, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.passback import look_again
from grader.lti.protocol.addresses import without_host
from grader.storage.models.platforms import (
    Delivery,
    GradeColumn,
    OwedScore,
    PlatformCourse,
    PlatformEnrolment,
    PlatformUser,
)
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet

# Whoever changes anything here holds the course's lock.


def column_at(session: Session, link: PlatformCourse, url: str) -> GradeColumn | None:
    return _columns(session, link).get(without_host(url))


def note_launched(session: Session, link: PlatformCourse, url: str, set_id: int) -> None:
    """A launch has the last word on a column, since its activity may now open another set."""
    column = column_at(session, link, url)
    if column is None:
        session.add(GradeColumn(platform_course_id=link.id, set_id=set_id, url=url))
        open_cells(session, link.course_id)
    elif (column.url, column.set_id) != (url, set_id):
        wait_for_answers(session, [set_id])
        column.url, column.set_id = url, set_id
        look_again(session, GradeColumn.id == column.id)


def note_listed(session: Session, link: PlatformCourse, slugs: Mapping[str, str | None]) -> None:
    """`slugs` has the address of every column that the platform lists for us."""
    sets = select(ProblemSet.slug, ProblemSet.id).where(ProblemSet.course_id == link.course_id)
    set_ids = {slug: set_id for slug, set_id in session.execute(sets)}  # noqa: C416
    known = _columns(session, link)
    listed = {without_host(url): (url, slug) for url, slug in slugs.items()}
    session.add_all(
        GradeColumn(platform_course_id=link.id, set_id=set_ids[slug], url=url)
        for key, (url, slug) in listed.items()
        if key not in known and slug in set_ids
    )
    open_cells(session, link.course_id)
    # A column that is neither listed nor takes scores went with its activity.
    unlisted = [column.id for key, column in known.items() if key not in listed]
    refusing = select(OwedScore.column_id).where(OwedScore.state == Delivery.FAILED)
    gone = session.scalars(refusing.where(OwedScore.column_id.in_(unlisted)).distinct()).all()
    session.execute(delete(GradeColumn).where(GradeColumn.id.in_(gone)))


def open_cells(session: Session, course_id: int) -> None:
    """Gives each matched student a cell in each column of their platform course, due at once."""
    session.flush()
    has_cell = exists().where(
        OwedScore.column_id == GradeColumn.id, OwedScore.platform_user_id == PlatformUser.id
    )
    missing = session.execute(
        select(GradeColumn.id, PlatformUser.id, GradeColumn.set_id, PlatformUser.member_id)
        .join_from(PlatformUser, PlatformEnrolment)
        .join(GradeColumn, GradeColumn.platform_course_id == PlatformEnrolment.platform_course_id)
        .where(PlatformUser.course_id == course_id, PlatformUser.member_id.is_not(None))
        .where(PlatformEnrolment.active, ~has_cell)
    ).all()
    if missing:
        wait_for_answers(session, {row[2] for row in missing}, {row[3] for row in missing})
        fresh = {"state": Delivery.PENDING, "due_at": clock.now()}
        cells = [fresh | {"column_id": row[0], "platform_user_id": row[1]} for row in missing]
        session.execute(insert(OwedScore), cells)


def wait_for_answers(
    session: Session, set_ids: Collection[int], member_ids: Collection[int | None] | None = None
) -> None:
    """An answer on its way in marks only the cells it sees. So it goes first, or waits for us."""
    issued = select(IssuedProblem.id).join(Item).where(Item.set_id.in_(set_ids))
    if member_ids is not None:
        issued = issued.where(IssuedProblem.member_id.in_(member_ids))
    session.execute(issued.order_by(IssuedProblem.id).with_for_update(read=True, of=IssuedProblem))


def _columns(session: Session, link: PlatformCourse) -> dict[tuple[str, str], GradeColumn]:
    columns = session.scalars(select(GradeColumn).where(GradeColumn.platform_course_id == link.id))
    return {without_host(column.url): column for column in columns}
