"""A problem that students already have can be reworded, reissued, granted or withdrawn."""

import pytest

from grader.bank import families, load_recipe
from grader.course.attempts.regrading import regrade
from grader.course.attempts.student_view import own_problem
from grader.course.attempts.submitting import Blocked, submit
from grader.course.grades.class_page import class_report
from grader.course.grades.overrides import override
from grader.course.sets.building import edit_item
from grader.course.sets.correcting import Choice, NeedsRemedy, set_remedy
from grader.storage.models.sets import Remedy, Scoring
from tests.builders import FREE_MASS, RIGHT, WRONG, import_one
from tests.course.classroom import Classroom
from tests.course.work import HALF_FOR_SIGN, SIGN_SLIP

# (s + 2)(s + 4) needs L = [6; 8].
MENDED, RIGHT_NOW = HALF_FOR_SIGN | {"poles": [-2, -4]}, "[6; 8]"


def correct(room, problem, remedy=None, points=10):
    choice = remedy and Choice(remedy, "Instructor", "Sorry")
    edit_item(*room.lab, room.item(), load_recipe(problem), points, choice)


def test_new_wording_reaches_everyone_with_their_own_values(db):
    plant = dict(families()["mass-spring-damper"].source)
    recipe = {"kind": "steps", "ask": ["plant-poles", "observer-gain"], "plant": plant}
    room = Classroom(db, 30, [recipe])
    late = room.enrol("zz")
    room.send(late, room.problem(late).answer())
    before = {each.id: room.problem(each) for each in [*room.students, late]}
    retold = plant | {"story": {"markdown": "It weighs **{m}** kg."}}
    correct(
        room,
        recipe
        | {"plant": retold, "ask": [{"step": "plant-poles", "text": "Poles?"}, "observer-gain"]},
    )
    for student in [*room.students, late]:
        old, new = before[student.id], room.problem(student)
        assert new.answer() == old.answer() and new.steps[0].entry.text.render() == "Poles?"
        assert f"A cart of {new.story.values['m']} kg" in old.story.render()
    seen = own_problem(db, late, "lab", 1)
    assert (seen.grade.points, seen.version, list(seen.corrections)) == (10, 0, [])


def test_new_numbers_wait_for_a_choice_and_say_who_is_affected(sqlite_db):
    room = Classroom(sqlite_db, 2, [HALF_FOR_SIGN])
    room.send(room.students[1], WRONG)
    issued = room.issued
    with pytest.raises(NeedsRemedy) as asked:
        correct(room, MENDED, points=3)
    affected = [(each.student.student_id, each.answered) for each in asked.value.change.affected]
    assert affected == [("s01", False), ("s02", True)]
    assert (room.issued, room.view.points) == (issued, 10)


@pytest.mark.parametrize("scoring", Scoring)
def test_a_reissue_gives_attempts_back_and_keeps_the_better_score(db, scoring):
    room = Classroom(db, 3, [HALF_FOR_SIGN], max_attempts=1, scoring=scoring)
    solved, slipped, guessed = room.students
    for student, answer in [(solved, RIGHT), (slipped, SIGN_SLIP), (guessed, RIGHT_NOW)]:
        room.send(student, answer)
    correct(room, MENDED, Remedy.REISSUE)
    assert room.points == [10, 5, 0]
    room.send(solved, WRONG)
    room.send(slipped, WRONG)
    room.send(guessed, RIGHT_NOW)  # the same text as before, and no repeat
    assert room.points == [10, 5, 10]
    with pytest.raises(Blocked):
        room.send(slipped, RIGHT_NOW)
    first, second = own_problem(db, solved, "lab", 1).attempts
    assert (first.earlier, first.problem.answer(), second.problem.answer()) == (
        True,
        RIGHT,
        RIGHT_NOW,
    )
    assert [each.note for each in own_problem(db, solved, "lab", 1).corrections] == ["Sorry"]
    regrade(*room.by_staff, room.item(), {"credit": {"sign": 0.7}})
    assert room.points == [10, 7, 10]
    assert class_report(*room.lab).lookalikes == []


def test_an_answer_typed_before_the_reissue_is_not_charged(sqlite_db):
    room = Classroom(sqlite_db, 1, [HALF_FOR_SIGN], max_attempts=1)
    correct(room, MENDED, Remedy.REISSUE)
    with pytest.raises(Blocked, match="just been corrected"):
        submit(sqlite_db, room.students[0], "lab", 1, RIGHT, version=0)
    import_one(sqlite_db, room.students[0], RIGHT_NOW)
    assert room.points == [10]


def test_steps_can_be_added_by_a_reissue(sqlite_db):
    room = Classroom(sqlite_db, 1)
    room.send(room.students[0], WRONG)
    correct(
        room,
        FREE_MASS | {"kind": "steps", "ask": ["wanted-polynomial", "observer-gain"]},
        Remedy.REISSUE,
    )
    room.send(room.students[0], "a) s^2 + 5s + 6")
    assert room.points == [5] and class_report(*room.lab).problems[0].tried == 1


def test_granting_and_withdrawing_can_be_undone(db):
    room = Classroom(db, 3, [FREE_MASS, FREE_MASS])
    right, overridden, absent = room.students
    room.send(right, RIGHT)
    override(*room.by_staff, overridden.id, room.item(), 4, "Partly")

    def after(remedy):
        set_remedy(*room.by_staff, room.item(), Choice(remedy, "Instructor"))
        return room.points, room.work(absent).grade.max_points

    assert after(Remedy.GRANT) == ([10, 10, 10], 20)
    with pytest.raises(Blocked, match="needs no answer"):
        room.send(absent, RIGHT)
    assert after(Remedy.WITHDRAW) == ([0, 0, 0], 10)
    assert [each.remedy for each in own_problem(db, absent, "lab", 1).corrections] == ["withdraw"]
    assert after(Remedy.RESTORE) == ([10, 4, 0], 20)
    assert own_problem(db, absent, "lab", 1).corrections == ()


def test_letters_with_one_value_and_given_poles_serve_any_class(sqlite_db):
    plant = {"A": [[0, 1], ["-k/m", 0]], "C": [[1, 0]], "parameters": {"k": 8, "m": 2}}
    room = Classroom(sqlite_db, 3, [{"kind": "full", "poles": [-2, -3], **plant}])
    assert {room.problem(each).answer() for each in room.students} == {"[5; 2]"}
