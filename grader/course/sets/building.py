"""Changes to what a set holds."""

import secrets
from collections.abc import Sequence

from sqlalchemy import ColumnElement, delete, select
from sqlalchemy.orm import Session

from grader import clock
from grader.bank import Recipe, load_recipe
from grader.course.issuing import draw_ahead, is_issued, issue_set, items_of
from grader.course.passback import scores_changed
from grader.course.sets.correcting import Choice, apply_change, change_of
from grader.course.sets.finding import find_item, find_set, lock_set
from grader.course.sets.summaries import worked_on
from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_POINTS, MAX_PROBLEMS_PER_SET
from grader.short_text import required_line
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.people import Course
from grader.storage.models.sets import Correction, IssuedProblem, Item, ProblemSet, Start

GRADING_KEYS = ("tolerance", "digits", "credit", "guess_penalty")


def rename_set(db: Database, course: Course, slug: str, title: str) -> None:
    with db.writing() as session:
        lock_set(session, course.id, slug).title = required_line(title, "title")


def new_item(recipe: Recipe, points: float, number: int | None = None) -> Item:
    """Guessing is penalised unless the recipe says otherwise. Older items have no such grading."""
    mapping = recipe.to_mapping()
    grading = {} if "guess_penalty" in mapping else {"guess_penalty": True}
    return Item(number=number, points=points, recipe=mapping, grading=grading)


def add_item(db: Database, course: Course, slug: str, recipe: Recipe, points: float) -> Item:
    """Adds a last problem. If the set is issued, every student gets theirs at once."""
    item = new_item(recipe, _checked_points(points))
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        item.number = _next_number(session, problem_set)
        coming = [(problem_set, [item])] if is_issued(session, problem_set.id) else []
    stock = draw_ahead(db, course.id, coming=coming)
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        item.set_id, item.number = problem_set.id, _next_number(session, problem_set)
        session.add(item)
        if is_issued(session, problem_set.id):
            issue_set(session, problem_set, stock)
            scores_changed(session, problem_set.id)
    return item


def duplicate_item(db: Database, course: Course, slug: str, item_id: int) -> Item:
    with db.reading() as session:
        item = find_item(session, find_set(session, course.id, slug), item_id)
    return add_item(db, course, slug, load_recipe(written(item)), item.own_points)


def edit_item(
    db: Database,
    course: Course,
    slug: str,
    item_id: int,
    recipe: Recipe,
    points: float,
    choice: Choice | None = None,
) -> None:
    """Without a `choice`, raises NeedsRemedy if it would change a student's numbers."""
    points = _checked_points(points)
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        change = change_of(session, problem_set, find_item(session, problem_set, item_id), recipe)
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        item = find_item(session, problem_set, item_id)
        change_recipe(item, recipe.to_mapping(), is_issued(session, problem_set.id))
        set_points(item, points)
        apply_change(session, problem_set, item, recipe, change, choice)
        scores_changed(session, problem_set.id)


def set_points(item: Item, points: float) -> None:
    if item.withdrawn_points is None:
        item.points = points
    else:
        item.withdrawn_points = points


def change_recipe(item: Item, recipe: Json, issued: bool) -> None:
    """Refuses what would grade later students differently from their classmates."""
    if issued and grading_of(recipe) not in (grading_of(item.recipe), grading_of(written(item))):
        raise Refused(
            Message(
                "Students already have problem {number}. Change its tolerance, digits or credit "
                "on its Grading page, which regrades everyone alike.",
                number=item.number,
            )
        )
    item.recipe = recipe


def written(item: Item) -> Json:
    """The recipe as a file would give it, with the grading that now stands."""
    grading = dict(item.grading)
    if grading.get("guess_penalty") and "guess_penalty" not in item.recipe:
        del grading["guess_penalty"]  # any set that is made from the file has it anyway
    return load_recipe(item.recipe | grading).to_mapping() if grading else item.recipe


def grading_of(recipe: Json) -> Json:
    return {key: recipe[key] for key in GRADING_KEYS if key in recipe}


def move_item(db: Database, course: Course, slug: str, item_id: int, places: int) -> None:
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        item = find_item(session, problem_set, item_id)
        if is_issued(session, problem_set.id):
            raise _numbers_are_fixed()
        others = [other for other in items_of(session, problem_set.id) if other is not item]
        others.insert(max(item.number - 1 + places, 0), item)
        _renumber(session, others)


def remove_item(db: Database, course: Course, slug: str, item_id: int) -> None:
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        item = find_item(session, problem_set, item_id)
        rest = [other for other in items_of(session, problem_set.id) if other is not item]
        if _holds_work(session, Item.id == item.id):
            raise Refused(
                Message(
                    "Problem {number} has attempts or scores, so it stays on record. To leave it "
                    "out of the total, give it 0 points.",
                    number=item.number,
                )
            )
        if is_issued(session, problem_set.id) and item.number <= len(rest):
            raise _numbers_are_fixed()
        if problem_set.published_at and not rest:
            raise Refused(Message("A published set needs a problem. Unpublish it first."))
        session.delete(item)
        _renumber(session, rest)
        scores_changed(session, problem_set.id)


def recall_set(db: Database, course: Course, slug: str) -> None:
    """Discards everyone's problems and makes the set a draft, to be drawn afresh."""
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        if _holds_work(session, Item.set_id == problem_set.id):
            raise Refused(
                Message(
                    "This set has attempts or scores, so its problems stay as they are. "
                    "Make a new set instead."
                )
            )
        items = select(Item.id).where(Item.set_id == problem_set.id)
        session.execute(delete(IssuedProblem).where(IssuedProblem.item_id.in_(items)))
        session.execute(delete(Start).filter_by(set_id=problem_set.id))
        session.execute(delete(Correction).where(Correction.item_id.in_(items)))
        for item in items_of(session, problem_set.id):
            item.points, item.withdrawn_points, item.remedy = item.own_points, None, None
        problem_set.published_at, problem_set.secret = None, secrets.token_hex(32)
        if problem_set.solutions_at and problem_set.solutions_at <= clock.now():
            problem_set.solutions_at = None  # or the new problems would open with theirs
        scores_changed(session, problem_set.id)


def delete_set(db: Database, course: Course, slug: str, confirmation: str = "") -> None:
    """A set with work in it goes only when it is unpublished and `confirmation` is its slug."""
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        if _holds_work(session, Item.set_id == problem_set.id):
            if problem_set.published_at:
                raise Refused(Message("Students have worked on this set. Unpublish it first."))
            if confirmation.strip() != slug:
                raise Refused(
                    Message(
                        "This set has attempts or scores. To delete them for good, type {slug}.",
                        slug=slug,
                    ),
                    "confirmation",
                )
        # Attempts refer to the set's imports, so they have to go before those do.
        session.execute(delete(Item).where(Item.set_id == problem_set.id))
        session.delete(problem_set)


def _holds_work(session: Session, items: ColumnElement[bool]) -> bool:
    issued = select(IssuedProblem.id).join(Item).where(items)
    # Waits for answers on their way in, and keeps later ones out until the decision is stored.
    session.execute(issued.order_by(IssuedProblem.id).with_for_update(of=IssuedProblem)).all()
    return session.scalar(issued.where(worked_on()).limit(1)) is not None


def _renumber(session: Session, items: Sequence[Item]) -> None:
    for sign in (-1, 1):  # numbers are unique at every step, so they first move out of the way
        session.flush()
        for number, item in enumerate(items, 1):
            item.number = sign * number


def _next_number(session: Session, problem_set: ProblemSet) -> int:
    count = len(items_of(session, problem_set.id))
    if count >= MAX_PROBLEMS_PER_SET:
        raise Refused(
            Message(
                "A set holds at most {most} problems. Start another.", most=MAX_PROBLEMS_PER_SET
            )
        )
    return count + 1


def _checked_points(points: float) -> float:
    if not 0 <= points <= MAX_POINTS:
        raise Refused(Message("Give from 0 to {most:g} points.", most=MAX_POINTS), "points")
    return points


def _numbers_are_fixed() -> Refused:
    return Refused(
        Message(
            "Students already have these problems, and their pages and handouts go by number. "
            "Withdraw the problem, or take the set back to a draft first."
        )
    )
