"""A stored set as a file, and a file brought in under the name of a stored set."""

from collections.abc import Sequence
from itertools import zip_longest

from grader.bank import SetFile, families, load_recipe
from grader.course.issuing import Progress, draw_ahead, is_issued, items_of
from grader.course.passback import scores_changed
from grader.course.people.roster import RosterEntry, add_students
from grader.course.pictures import keep, shown_in
from grader.course.sets.building import change_recipe, set_points, written
from grader.course.sets.correcting import Choice, apply_change, change_of
from grader.course.sets.creating import items_from
from grader.course.sets.finding import find_set, lock_set, slugs_of
from grader.course.sets.instructions import read_instructions
from grader.course.sets.rule_table import chosen_rules, read_rules
from grader.course.sets.rules import Rules
from grader.errors import Refused
from grader.language import Message
from grader.short_text import required_line
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.people import Course
from grader.storage.models.sets import Item, ProblemSet, Remedy


def as_file(db: Database, course: Course, slug: str) -> SetFile:
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        items = items_of(session, problem_set.id)
        texts = [problem_set.instructions, *(item.recipe for item in items)]
        pictures = shown_in(session, course.id, texts)
    problems = tuple((load_recipe(written(item)), item.own_points) for item in items)
    rules = chosen_rules(Rules.of(problem_set), course.time_zone)
    instructions = read_instructions(problem_set.instructions)
    return SetFile(slug, problem_set.title, problems, instructions, rules, pictures)


def bank_secret(db: Database, course: Course, slug: str) -> str:
    """For variants that are nobody's own here, and the same each time they are exported."""
    with db.reading() as session:
        return f"{find_set(session, course.id, slug).secret}:question bank"


def rules_under(db: Database, course: Course, set_file: SetFile) -> Rules:
    """The stored set's, with whichever the file gives."""
    with db.reading() as session:
        stored = Rules.of(find_set(session, course.id, set_file.slug))
    return read_rules(set_file.rules, course.time_zone, stored)


def differences(db: Database, course: Course, set_file: SetFile) -> list[Message] | None:
    """How the file departs from the stored set with its slug, or None if there is no such set.

    Rules do not count, since they are usually set in the browser afterwards.
    """
    with db.reading() as session:
        if set_file.slug not in slugs_of(session, course.id):
            return None
        problem_set = find_set(session, course.id, set_file.slug)
        items = items_of(session, problem_set.id)
    found = []
    if problem_set.title != required_line(set_file.title, "title"):
        found.append(Message("The title was “{title}”.", title=problem_set.title))
    if set_file.instructions not in (None, read_instructions(problem_set.instructions)):
        found.append(Message("The instructions are different."))
    for old, new in zip_longest(items, items_from(set_file)):
        if old is None:
            found.append(Message("Problem {number} is new.", number=new.number))
        elif new is None:
            found.append(Message("Problem {number} is not in the file.", number=old.number))
        elif not _same_recipe(old, new):
            found.append(Message("Problem {number} is different.", number=new.number))
        if old and new and old.own_points != new.points:
            found.append(
                Message(
                    "The points of problem {number} were {points:g}.",
                    number=old.number,
                    points=old.own_points,
                )
            )
    return found


def update_set(
    db: Database,
    course: Course,
    set_file: SetFile,
    roster: Sequence[RosterEntry] = (),
    progress: Progress | None = None,
    choice: Choice | None = None,
) -> None:
    """Makes the stored set match the file and enrols `roster`, all or nothing.

    Problems are matched by number. Without a `choice`, one that would change a student's numbers
    raises NeedsRemedy.
    """
    is_remedy = choice is not None and choice.remedy is not Remedy.KEEP
    with db.reading() as session:
        problem_set = find_set(session, course.id, set_file.slug)
        issued, stored = is_issued(session, problem_set.id), items_of(session, problem_set.id)
        pairs = zip(stored, set_file.problems, items_from(set_file), strict=False)
        changes = {
            old.id: (recipe, change_of(session, problem_set, old, recipe))
            for old, (recipe, _), new in pairs
            if issued and (is_remedy or not _same_recipe(old, new))
        }
    coming = [(problem_set, _merged(problem_set, stored, set_file, issued))] * issued
    stock = draw_ahead(db, course.id, [entry.student_id for entry in roster], progress, coming)
    with db.writing() as session:
        problem_set = lock_set(session, course.id, set_file.slug)
        issued, stored = is_issued(session, problem_set.id), items_of(session, problem_set.id)
        problem_set.title = required_line(set_file.title, "title")
        if set_file.instructions:
            problem_set.instructions = set_file.instructions.to_mapping()
        rules = read_rules(set_file.rules, course.time_zone, Rules.of(problem_set))
        for name, value in rules.columns().items():
            setattr(problem_set, name, value)
        keep(session, course.id, set_file.pictures)
        session.add_all(_merged(problem_set, stored, set_file, issued))
        for item in stored:
            if item.id in changes:
                apply_change(session, problem_set, item, *changes[item.id], choice)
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
                "Put them back and withdraw those that should not count, or make a new set.",
                count=len(stored),
            )
        )
    for old, new in zip(stored, items, strict=False):
        if not _same_recipe(old, new):
            change_recipe(old, new.recipe, issued)
            old.grading = old.grading if issued else new.grading
        set_points(old, new.points)
    for new in items[len(stored) :]:
        new.set_id = problem_set.id
    return [*stored[: len(items)], *items[len(stored) :]]


def _same_recipe(stored: Item, new: Item) -> bool:
    """A file downloaded after a regrade carries its grading, and is no change either."""
    return _as_first_released(new.recipe, stored.recipe) in (stored.recipe, written(stored))


def _as_first_released(recipe: Json, stored: Json) -> Json:
    """Without what the ready sets and plants have gained since `stored` was made from them."""
    found = {key: value for key, value in recipe.items() if key != "even_ranks" or key in stored}
    plant, old = recipe.get("plant", {}), stored.get("plant", {})
    if plant.get("name") in families() and "equations" not in old:
        found["plant"] = {key: value for key, value in plant.items() if key != "equations"}
    return found
