"""The picture or PDF that goes with a written step."""

from datetime import datetime

from sqlalchemy import Select, select

from grader import clock
from grader.course.archive import refuse_archived
from grader.course.attempts.submitting import Blocked, reader
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.limits import MAX_ATTACHMENT_BYTES, MAX_ATTACHMENTS
from grader.storage.database import Database
from grader.storage.models.by_hand import Attachment
from grader.storage.models.people import Member
from grader.storage.models.sets import Item, ProblemSet
from grader.typesetting.images import clean_image, stored_name

_SIDE, _BYTES = 2400, 1_500_000  # enough to read a photographed page of handwriting


def attach(
    db: Database,
    member: Member,
    slug: str,
    number: int,
    data: bytes,
    file_name: str,
    arrived_at: datetime,
) -> str:
    """The name by which their answer can refer to it."""
    with db.reading() as session:
        state = reader(member).read_state(session, member, slug, number)
    if obstacle := state.obstacle(arrived_at):
        raise Blocked(obstacle.message)
    if not any(step.by_hand for step in state.problem().steps):
        raise Refused(Message("This problem takes no files."))
    name, data = _checked(data, file_name)
    with db.writing() as session:
        refuse_archived(session, member.course_id)
        session.get_one(Member, member.id, with_for_update={"key_share": True})
        keys = {
            "item_id": session.scalar(_item(member.course_id, slug, number)),
            "member_id": member.id,
        }
        held = session.scalars(select(Attachment.name).filter_by(**keys)).all()
        if name in held:
            return name
        if len(held) >= MAX_ATTACHMENTS:
            raise Refused(
                Message(
                    "You have added {limit} files to this problem, which is the limit. Choose one "
                    "of them again, or answer in words.",
                    limit=MAX_ATTACHMENTS,
                )
            )
        session.add(Attachment(**keys, name=name, data=data, created_at=clock.now()))
    return name


def attachment(
    db: Database, course_id: int, slug: str, number: int, owner: int, name: str
) -> bytes:
    item = _item(course_id, slug, number).scalar_subquery()
    query = select(Attachment.data).filter_by(item_id=item, member_id=owner, name=name)
    with db.reading() as session:
        if (data := session.scalar(query)) is None:
            raise NotFound
    return data


def _item(course_id: int, slug: str, number: int) -> Select[int]:
    in_set = select(Item.id).join(ProblemSet).filter_by(course_id=course_id, slug=slug)
    return in_set.where(Item.number == number)


def _checked(data: bytes, file_name: str) -> tuple[str, bytes]:
    """The kind is told from the content. A picture is written again, without its metadata."""
    if len(data) > MAX_ATTACHMENT_BYTES:
        raise Refused(
            Message(
                "The file is larger than {limit} MB. Save a smaller one.",
                limit=MAX_ATTACHMENT_BYTES // 1_000_000,
            )
        )
    if data.startswith(b"%PDF-"):
        return stored_name(file_name, data, ".pdf"), data
    if not data.startswith((b"\x89PNG", b"\xff\xd8")):
        raise Refused(Message("This is not a PDF, PNG or JPEG file. Save it as one of those."))
    image = clean_image(data, file_name, _SIDE, _BYTES)
    return image.name, image.data
