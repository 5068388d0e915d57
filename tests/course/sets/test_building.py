"""Building a set, and what students hold while it and the roster change."""

import pytest

from grader.bank import SetFile, load_recipe
from grader.course.grades.overrides import override
from grader.course.people.roster import RosterEntry
from grader.course.sets import building, publishing
from grader.course.sets.correcting import Choice
from grader.course.sets.creating import create_draft, create_set
from grader.course.sets.rules import Rules
from grader.course.sets.summaries import course_view
from grader.errors import NotFound, Refused
from grader.storage.models.sets import Remedy
from tests.builders import FREE_MASS, RIGHT, WRONG
from tests.course.classroom import DRAWN, Classroom
from tests.racing import race

REDUCED, MIMO = {"kind": "reduced"}, {"kind": "mimo"}


def kinds(room):
    return [(item.number, item.recipe["kind"]) for item in room.view.items]


def test_a_draft_is_added_to_reordered_and_trimmed(db):
    room = Classroom(db, 0, [DRAWN, REDUCED], publish=False)
    added = building.add_item(*room.lab, load_recipe(MIMO), 2.5)
    for _ in range(3):  # once more than there is room for
        building.move_item(*room.lab, added.id, -1)
    assert kinds(room) == [(1, "mimo"), (2, "full"), (3, "reduced")]
    building.remove_item(*room.lab, room.item(2))
    assert (kinds(room), room.view.points) == ([(1, "mimo"), (2, "reduced")], 12.5)


def test_an_edit_that_keeps_the_numbers_changes_only_the_problems_of_later_students(db):
    room = Classroom(db, 2, [DRAWN, FREE_MASS])
    room.send(room.students[0], RIGHT, number=2)
    before = room.issued
    keep = Choice(Remedy.KEEP, "Instructor")
    building.edit_item(*room.lab, room.item(1), load_recipe(DRAWN | {"order": 2}), 10, keep)
    building.edit_item(
        *room.lab, room.item(2), load_recipe(FREE_MASS | {"poles": [-4, -5]}), 4, keep
    )
    publishing.publish(*room.lab, room.rules())
    assert room.issued == before
    room.students.append(newcomer := room.enrol("late"))
    room.send(room.students[1], RIGHT, number=2)
    room.send(newcomer, "[9; 20]", number=2)
    assert [len(room.problem(each).A) for each in room.students] == [3, 3, 2]
    assert room.points == [4, 4, 4]


def test_later_students_and_later_problems_leave_nobody_out(db):
    room = Classroom(db, 2, [DRAWN], publish=False)
    publishing.draw_for_paper(*room.lab)
    before = room.issued
    changes = [
        lambda: room.students.append(room.enrol("late-1")),
        lambda: room.students.append(room.enrol("late-2")),
        lambda: building.add_item(*room.lab, load_recipe(DRAWN), 1),
    ]
    race(lambda change: change(), changes)
    assert len({room.problem(each, number) for each in room.students for number in (1, 2)}) == 8
    assert before.items() <= room.issued.items()


def test_what_would_treat_classmates_unequally_is_refused_once_issued(sqlite_db):
    room = Classroom(sqlite_db, 1, [FREE_MASS, REDUCED])
    first, before = room.item(), room.issued
    for change, arguments, cause in [
        (building.edit_item, (load_recipe(MIMO), 1), "Choose what to do"),
        (building.edit_item, (load_recipe(FREE_MASS | {"tolerance": 0.2}), 1), "Grading page"),
        (building.edit_item, (load_recipe(FREE_MASS), 1001), "points"),
        (building.move_item, (1,), "go by number"),
        (building.remove_item, (), "go by number"),
    ]:
        with pytest.raises(Refused, match=cause):
            change(*room.lab, first, *arguments)
    assert (room.issued, room.view.points) == (before, 20)


@pytest.mark.parametrize("by_hand", [False, True])
def test_work_is_never_discarded_without_the_sets_name(db, by_hand):
    room = Classroom(db, 1)
    if by_hand:
        override(*room.by_staff, room.students[0].id, room.item(), 1, "Oral exam")
    else:
        room.send(room.students[0], WRONG)
    for discard in (
        lambda: building.remove_item(*room.lab, room.item()),
        lambda: building.recall_set(*room.lab),
        lambda: building.delete_set(*room.lab, "lab"),
    ):
        with pytest.raises(Refused):
            discard()
    publishing.unpublish(*room.lab)
    with pytest.raises(Refused, match="type lab"):
        building.delete_set(*room.lab, "yes")
    assert room.view.worked
    building.delete_set(*room.lab, "lab")
    assert room.issued == {}


def test_a_recall_and_an_answer_never_both_succeed(db):
    room = Classroom(db, 1)
    calls = [lambda: building.recall_set(*room.lab), lambda: room.send(room.students[0], RIGHT)]
    recalled, sent = race(lambda call: call(), calls)
    if recalled is None:
        assert isinstance(sent, NotFound)
    else:
        assert (sent, room.points) == (None, [10])


def test_a_recalled_set_is_drawn_afresh(db):
    room = Classroom(db, 1, [DRAWN])
    before = room.problem(room.students[0])
    building.recall_set(*room.lab)
    assert not room.view.issued
    publishing.publish(*room.lab, room.rules())
    assert room.problem(room.students[0]) != before


def test_a_draft_never_replaces_a_set_and_needs_a_problem_to_be_published(db):
    room = Classroom(db, 0)
    titles = ["Lab", "LAB!", "Práctica 1/2", "???"]
    made = [create_draft(db, room.course, SetFile(title, title, ())) for title in titles]
    assert [each.slug for each in made] == ["lab-2", "lab-3", "practica-1-2", "set"]
    with pytest.raises(Refused, match="no problems"):
        publishing.publish(db, room.course, "set", Rules())


def test_a_refused_roster_leaves_no_set(db):
    room = Classroom(db, 0)
    set_file = SetFile("other", "Other", ((load_recipe(DRAWN), 1),))
    with pytest.raises(Refused, match="needs an id"):
        create_set(db, room.course, set_file, roster=[RosterEntry("s01"), RosterEntry("")])
    view = course_view(db, room.course.id)
    assert ([each.problem_set.slug for each in view.sets], view.students) == (["lab"], 0)
