"""A stored set as a file, and a file brought in under the name of a stored set."""

from collections.abc import Sequence
from itertools import zip_longest

from grader.bank import SetFile, load_recipe
from grader.course.issuing import Progress, draw_ahead, is_issued, items_of
from grader.course.passback import scores_changed
from grader.course.people.roster import RosterEntry, add_students
from grader.course.sets.building import change_recipe, written
from grader.course.sets.creating import items_from
from grader.course.sets.finding import find_set, lock_set, slugs_of
from grader.errors import Refused
from grader.language import Message
from grader.short_text import required_line
from grader.storage.database import Database
from grader.storage.models.people import Course
from grader.storage.models.sets import Item, ProblemSet


def as_file(db: Database, course: Course, slug: str) -> SetFile:
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        items = items_of(session, problem_set.id)
    problems = tuple((load_recipe(written(item)), item.points) for item in items)
    return SetFile(slug, problem_set.title, problems)


def differences(db: Database, course: Course, set_file: SetFile) -> list[Message] | None:
    """How the file departs from the stored set with its slug, or None if there is no such set."""
    with db.reading() as session:
        if set_file.slug not in slugs_of(session, course.id):
            return None
        problem_set = find_set(session, course.id, set_file.slug)
        items = items_of(session, problem_set.id)
    found = []
    if problem_set.title != required_line(set_file.title, "title"):
        found.append(Message("The title was “{title}”.", title=problem_set.title))
    for old, new in zip_longest(items, items_from(set_file)):
        if old is None:
            found.append(Message("Problem {number} is new.", number=new.number))
        elif new is None:
            found.append(Message("Problem {number} is not in the file.", number=old.number))
        elif not _same_recipe(old, new):
            found.append(Message("Problem {number} is different.", number=new.number))
        if old and new and old.points != new.points:
            found.append(
                Message(
                    "The points of problem {number} were {points:g}.",
                    number=old.number,
                    points=old.points,
                )
            )
    return found


def update_set(
    db: Database,
    course: Course,
    set_file: SetFile,
    roster: Sequence[RosterEntry] = (),
    progress: Progress | None = None,
) -> None:
    """Makes the stored set match the file and enrols `roster`, all or nothing.

    Problems are matched by number, and students keep the ones they already have.
    """
    with db.reading() as session:
        problem_set = find_set(session, course.id, set_file.slug)
        issued, stored = is_issued(session, problem_set.id), items_of(session, problem_set.id)
    coming = [(problem_set, _merged(problem_set, stored, set_file, issued))] * issued
    stock = draw_ahead(db, course.id, [entry.student_id for entry in roster], progress, coming)
    with db.writing() as session:
        problem_set = lock_set(session, course.id, set_file.slug)
        issued, stored = is_issued(session, problem_set.id), items_of(session, problem_set.id)
        problem_set.title = required_line(set_file.title, "title")
        session.add_all(_merged(problem_set, stored, set_file, issued))
        for dropped in stored[len(set_file.problems) :]:
            session.delete(dropped)
        add_students(session, course, roster, stock)  # which issues the new problems too
        scores_changed(session, problem_set.id)


def _merged(
    problem_set: ProblemSet, stored: Sequence[Item], set_file: SetFile, issued: bool
) -> list[Item]:
    """The stored items, changed in place to match the file, and then the file's new ones."""
    items = items_from(set_file)
    if issued and len(items) < len(stored):
        raise Refused(
            Message(
                "Students already have {count} problems from this set, and the file has fewer. "
                "Put them back (with points = 0 to leave one out of the total), or make a new set.",
                count=len(stored),
            )
        )
    for old, new in zip(stored, items, strict=False):
        if not _same_recipe(old, new):
            change_recipe(old, new.recipe, issued)
            old.grading = old.grading if issued else new.grading
        old.points = new.points
    for new in items[len(stored) :]:
        new.set_id = problem_set.id
    return [*stored[: len(items)], *items[len(stored) :]]


def _same_recipe(stored: Item, new: Item) -> bool:
    """A file downloaded after a regrade carries its grading, and is no change either."""
    return new.recipe in (stored.recipe, written(stored))
