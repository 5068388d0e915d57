"""What a set says before its problems."""

from typing import Any

from grader.bank.table import author_words
from grader.course.sets.finding import find_set, lock_set
from grader.errors import Refused
from grader.language import Localised, UserError
from grader.storage.database import Database
from grader.storage.models.people import Course


def read_instructions(stored: Any) -> Localised | None:
    return None if stored is None else author_words(stored)


def instructions_of(db: Database, course: Course, slug: str) -> Localised | None:
    with db.reading() as session:
        return read_instructions(find_set(session, course.id, slug).instructions)


def set_instructions(db: Database, course: Course, slug: str, written: Any) -> None:
    """`written` is as in a set file, or None to remove them."""
    try:
        text = read_instructions(written)
    except UserError as error:
        raise Refused(error.message, "instructions") from None
    with db.writing() as session:
        lock_set(session, course.id, slug).instructions = text.to_mapping() if text else None
