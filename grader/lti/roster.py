"""Gives the students that a platform names their places, beside any roster that was uploaded."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import delete, exists, select
from sqlalchemy.orm import Session

from grader.course import issuing
from grader.course.passback import look_again
from grader.course.people.roster import check_size, students_of
from grader.course.staff import ON_STAFF
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.lti.grade_columns import open_cells, wait_for_answers
from grader.lti.matching import Match, ids_for, match_all
from grader.lti.protocol.claims import Person
from grader.short_text import excerpt
from grader.storage.database import Database
from grader.storage.models.people import BrowserSession, Course, Member, Role
from grader.storage.models.platforms import Platform, PlatformEnrolment, PlatformUser
from grader.storage.models.sets import ProblemSet

# A condition on a PlatformUser: they are a student of some linked course.
ENROLLED = exists().where(
    PlatformEnrolment.platform_user_id == PlatformUser.id, PlatformEnrolment.active
)


@dataclass(frozen=True, slots=True)
class Choices:
    """An instructor's word on people of a platform, by their ids here."""

    student_ids: Mapping[int, str]  # who they are in the course
    new: Collection[int] = ()  # those who get a place of their own
    trusted: Collection[int] = ()  # those who need not give their place's password


def describe(user: PlatformUser, person: Person) -> None:
    """A platform may withhold from a launch what its roster told, and the reverse."""
    for detail in ("name", "email", "student_id", "username"):
        setattr(user, detail, getattr(person, detail) or getattr(user, detail) or "")


def place_students(db: Database, course_id: int, platform: Platform, arriving: int = 0) -> None:
    """Matches those who lack a place, and adds those who are surely new.

    Whoever is `arriving` cannot wait, and is added unless some place looks like theirs.
    """

    def is_new(user: PlatformUser, match: Match) -> bool:
        return match.surely_new or (user.id == arriving and not (match.place or match.doubt))

    with db.reading() as session:
        found = matches(session, course_id, platform)
    new_ids = [ids_for(user, platform.issuer)[0] for user, match in found if is_new(user, match)]
    stock = issuing.draw_ahead(db, course_id, new_ids) if new_ids else None
    with db.writing() as session:
        issuing.lock_course(session, course_id)
        found = matches(session, course_id, platform)
        newcomers = [user for user, match in found if is_new(user, match)]
        placed = {user: match.place for user, match in found if match.place}
        for user, place in (placed | _new_places(session, course_id, newcomers, stock)).items():
            user.member_id, place.name = place.id, place.name or user.name
        open_cells(session, course_id)


def matches(
    session: Session, course_id: int, platform: Platform
) -> list[tuple[PlatformUser, Match]]:
    """For each of the platform's students who has no place."""
    theirs = select(PlatformUser).filter_by(course_id=course_id, platform_id=platform.id)
    unplaced = theirs.where(PlatformUser.member_id.is_(None), ENROLLED).order_by(PlatformUser.id)
    if not (people := session.scalars(unplaced).all()):
        return []
    taken = set(filter(None, session.scalars(theirs.with_only_columns(PlatformUser.member_id))))
    found = match_all(people, students_of(session, course_id), taken, platform.issuer)
    return [(person, found[person.id]) for person in people]


def choose_places(db: Database, course: Course, choices: Choices) -> None:
    """All or nothing. Two people may change places in one go."""
    with db.writing() as session:
        issuing.lock_course(session, course.id)
        everyone = select(PlatformUser).filter_by(course_id=course.id).where(~ON_STAFF)
        users = {user.id: user for user in session.scalars(everyone)}
        if not {*choices.student_ids, *choices.new, *choices.trusted} <= users.keys():
            raise NotFound(Message("The platform's list has changed. Reload the page."))
        students = {student.id: student for student in students_of(session, course.id)}
        find = _finder(list(students.values()))
        moves = {users[key]: find(key, typed) for key, typed in choices.student_ids.items()}
        _refuse_sharing(users.values(), moves)
        for user in (users[key] for key in choices.trusted):
            user.user_id = students[user.member_id].user_id if user.member_id else None
        newcomers = [users[key] for key in choices.new if users[key] not in moves]
        moves |= _new_places(session, course.id, newcomers, None)
        move(session, course.id, moves)


def move(session: Session, course_id: int, moves: Mapping[PlatformUser, Member]) -> None:
    """On proof or on an instructor's word, so no password is asked for afterwards."""
    sets = session.scalars(select(ProblemSet.id).where(ProblemSet.course_id == course_id))
    wait_for_answers(session, sets.all(), [place.id for place in moves.values()])
    left = [user.member_id for user, place in moves.items() if user.member_id != place.id]
    # Whoever came into a place that was not theirs has to come in again.
    session.execute(
        delete(BrowserSession).where(
            BrowserSession.only_course_id == course_id,
            BrowserSession.user_id.in_(select(Member.user_id).where(Member.id.in_(left))),
        )
    )
    for user, place in moves.items():
        user.member_id, user.user_id = place.id, place.user_id
    open_cells(session, course_id)
    look_again(session, PlatformUser.id.in_([user.id for user in moves]))


def _finder(students: Sequence[Member]) -> Callable[[int, str], Member]:
    by_id = {(student.student_id or "").casefold(): student for student in students}

    def find(user_id: int, typed: str) -> Member:
        if place := by_id.get(typed.strip().casefold()):
            return place
        raise Refused(
            Message("Nobody in this course has the id “{id}”. Check it.", id=excerpt(typed, 60)),
            f"place-{user_id}",
        )

    return find


def _refuse_sharing(users: Collection[PlatformUser], moves: Mapping[PlatformUser, Member]) -> None:
    holders = {(user.platform_id, user.member_id): user for user in users if user not in moves}
    for user, place in moves.items():
        holder = holders.setdefault((user.platform_id, place.id), user)
        if holder is not user:
            raise Refused(
                Message(
                    "The place of {id} is that of {name} on the platform. Give them another "
                    "place at the same time.",
                    id=place.student_id,
                    name=holder.name or holder.email or holder.subject,
                ),
                f"place-{user.id}",
            )


def _new_places(
    session: Session, course_id: int, users: Sequence[PlatformUser], stock: issuing.Stock | None
) -> dict[PlatformUser, Member]:
    if not users:
        return {}
    used = {(student.student_id or "").casefold() for student in students_of(session, course_id)}
    check_size(len(used) + len(users))
    places = {}
    for user in users:
        ids = ids_for(user, session.get_one(Platform, user.platform_id).issuer)
        student_id = next((i for i in ids if i.casefold() not in used), f"{ids[-1]}-{len(used)}")
        used.add(student_id.casefold())
        details = {"student_id": student_id, "name": user.name, "email": user.email}
        places[user] = Member(course_id=course_id, role=Role.STUDENT, **details)
    session.add_all(places.values())
    session.flush()
    issuing.issue_missing(session, course_id, stock)
    return places
