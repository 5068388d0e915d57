"""Brings a list of students into a course. Nobody is ever removed by being left off a list."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from grader.course import issuing
from grader.course.people.sections import move_to_sections
from grader.course.staff import staff_addresses
from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_ROSTER_STUDENTS
from grader.short_text import line
from grader.storage.database import Database
from grader.storage.models.people import Course, Member, Role


@dataclass(frozen=True, slots=True)
class RosterEntry:
    student_id: str
    name: str = ""
    email: str = ""
    section: str = ""


@dataclass(frozen=True, slots=True)
class Enrolment:
    """What a list does to the course."""

    added: list[RosterEntry] = field(default_factory=list)
    changed: list[tuple[Member, RosterEntry]] = field(default_factory=list)
    unchanged: list[Member] = field(default_factory=list)
    absent: list[Member] = field(default_factory=list)  # active, and not on the list
    notes: list[Message] = field(default_factory=list)


def preview_enrolment(db: Database, course: Course, entries: Sequence[RosterEntry]) -> Enrolment:
    with db.reading() as session:
        return _plan(session, course.id, entries)


def enrol(
    db: Database,
    course: Course,
    entries: Sequence[RosterEntry],
    progress: issuing.Progress | None = None,
) -> Enrolment:
    newcomers = [entry.student_id for entry in preview_enrolment(db, course, entries).added]
    stock = issuing.draw_ahead(db, course.id, newcomers, progress)
    with db.writing() as session:
        return add_students(session, course, entries, stock)


def add_students(
    session: Session,
    course: Course,
    entries: Sequence[RosterEntry],
    stock: issuing.Stock | None = None,
) -> Enrolment:
    """Adds the new with their problems, and updates the known. A blank cell erases nothing."""
    issuing.lock_course(session, course.id)
    plan = _plan(session, course.id, entries)
    for member, entry in plan.changed:
        member.student_id, member.name = entry.student_id, entry.name
        member.email = entry.email
    move_to_sections(session, course.id, {member: entry.section for member, entry in plan.changed})
    if plan.added:
        place = {"course_id": course.id, "role": Role.STUDENT}
        session.execute(insert(Member), [place | asdict(entry) for entry in plan.added])
    issuing.issue_missing(session, course.id, stock)
    return plan


def students_of(session: Session, course_id: int) -> list[Member]:
    query = select(Member).where(Member.course_id == course_id, Member.role == Role.STUDENT)
    return list(session.scalars(query.order_by(Member.id)))


def check_size(students: int) -> None:
    if students > MAX_ROSTER_STUDENTS:
        raise Refused(
            Message(
                "A course holds at most {limit} students, and this would make {count}. "
                "Split it into several courses.",
                limit=MAX_ROSTER_STUDENTS,
                count=students,
            )
        )


def _plan(session: Session, course_id: int, entries: Sequence[RosterEntry]) -> Enrolment:
    check_size(len(entries))
    students, staff = students_of(session, course_id), staff_addresses(session, course_id).keys()
    listed = _merged(entries)
    by_id = {_key(member.student_id): member for member in students}
    left_off = _LeftOff([member for key, member in by_id.items() if key not in listed])
    plan = Enrolment()
    for key, entry in listed.items():
        member = by_id.get(key) or left_off.same_person(entry)
        if member is None and staff & {key, _key(entry.email)}:
            plan.notes.append(_is_staff(entry, alone=len(listed) == 1))
            continue
        if member is None:
            plan.added.append(entry)
            plan.notes.extend(left_off.declaring(entry))
            continue
        held = _filled(RosterEntry(member.student_id or ""), member)
        updated = _filled(entry, member)
        if key in (_key(member.student_id), _key(entry.email)):
            updated = replace(updated, student_id=held.student_id)
        if updated == held:
            plan.unchanged.append(member)
        else:
            plan.changed.append((member, updated))
        if not member.active:
            plan.notes.append(
                Message(
                    "{name} was deactivated and stays so. Reactivate them from their page.",
                    name=member.label,
                )
            )
    check_size(len(students) + len(plan.added))
    seen = {member.id for member in plan.unchanged} | {member.id for member, _ in plan.changed}
    plan.absent.extend(member for member in students if member.active and member.id not in seen)
    return plan


def _is_staff(entry: RosterEntry, *, alone: bool) -> Message:
    message = Message(
        "{name} has the e-mail address of one of the course's staff, and is not enrolled as a "
        "student.",
        name=entry.name or entry.student_id,
    )
    if alone:
        raise Refused(message, "email")
    return message


class _LeftOff:
    """Students whose id is not on the list, and who may be on it under another."""

    def __init__(self, members: Sequence[Member]) -> None:
        sharing = Counter(map(_address, members))
        self._by_email = {
            address: m for m in members if (address := _address(m)) and sharing[address] == 1
        }
        self._by_number = {
            m.student_id.lstrip("0"): m for m in members if m.student_id and m.student_id.isdigit()
        }
        self._by_declared = {_key(m.declared_id): m for m in members if m.declared_id}
        self._given_an_id: set[int] = set()

    def same_person(self, entry: RosterEntry) -> Member | None:
        """Refuses what would give one student two places, and so split their work."""
        by_email = self._by_email.get(_key(entry.email))
        if by_email and _key(entry.student_id) == _key(entry.email):
            return by_email  # a list with no id column
        if by_email and _lacks_id(by_email) and by_email.id not in self._given_an_id:
            self._given_an_id.add(by_email.id)
            return by_email
        by_number = self._by_number.get(entry.student_id.lstrip("0"))
        if by_number and entry.email and by_number.email and by_number is not by_email:
            by_number = None  # both have an address and they differ: two people
        if twin := by_number or by_email:
            raise Refused(
                Message(
                    "{new} looks like {name}, who is enrolled with the id {old}. Write {old} in "
                    "the list (a spreadsheet drops leading zeros unless the column is text), or "
                    "first change the id on that student's page.",
                    new=entry.student_id,
                    name=twin.label,
                    old=twin.student_id,
                ),
                "student_id",
            )
        return None

    def declaring(self, entry: RosterEntry) -> list[Message]:
        member = self._by_declared.get(_key(entry.student_id))
        if member is None:
            return []
        return [
            Message(
                "{name} joined by code and gave the id {id}. If that is true, confirm it on their "
                "page before you add this list; otherwise {id} gets a separate place.",
                name=member.label,
                id=entry.student_id,
            )
        ]


def _address(member: Member) -> str:
    return _key(member.email or (member.student_id if "@" in (member.student_id or "") else ""))


def _lacks_id(member: Member) -> bool:
    """Enrolled by a list or a learning platform that gave no ids."""
    held = _key(member.student_id)
    return held == _address(member) or held.startswith("lms-")


def _merged(entries: Sequence[RosterEntry]) -> dict[str, RosterEntry]:
    """Tidy entries by id. A repeated row fills the gaps of the first."""
    merged: dict[str, RosterEntry] = {}
    for given in entries:
        entry = RosterEntry(
            line(given.student_id, "student_id"),
            line(given.name, "name"),
            line(given.email, "email"),
            line(given.section, "section"),
        )
        key = _key(entry.student_id)
        if not key:
            raise Refused(Message("Every student needs an id."), "student_id")
        merged[key] = _filled(merged[key], entry) if key in merged else entry
    return merged


def _filled(entry: RosterEntry, known: RosterEntry | Member) -> RosterEntry:
    return RosterEntry(
        entry.student_id,
        entry.name or known.name,
        entry.email or known.email,
        entry.section or known.section,
    )


def _key(text: str | None) -> str:
    return (text or "").casefold()
