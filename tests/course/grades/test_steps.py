"""Problems in steps on the staff's pages: each step's marks, what to reteach, look-alikes."""

import pytest

from grader import check, load_problem
from grader.course.attempts.regrading import regrade
from grader.course.attempts.submitting import submit
from grader.course.grades.class_page import class_report
from grader.course.grades.gradebook import set_book
from grader.course.grades.possible_mistakes import possible_mistakes
from grader.course.grades.reteaching import reteaching
from grader.course.grades.step_marks import marks_of
from grader.errors import NotFound
from grader.storage.models.people import Member
from tests.builders import FREE_MASS, WRONG, make_set
from tests.course.classroom import Classroom
from tests.course.work import SIGN_SLIP
from tests.examples import EXAMPLES

ASK = ["wanted-polynomial", "error-polynomial", "observer-gain"]
CHAIN = FREE_MASS | {"kind": "steps", "ask": ASK}  # (s + 2)(s + 3), so the gain is [5; 6]
SLIP_CARRIED = "a) s^2 + 7s + 11\nb) s^2 + l1 s + l2\nc) [7; 11]"
WRONG_SIGN = "a) s^2 + 5s + 6\nc) [-5; -6]"
ALL_RIGHT = "a) s^2 + 5s + 6\nb) s^2 + l1 s + l2\nc) [5; 6]"


@pytest.fixture
def room(db):
    room = Classroom(db, 5, [CHAIN])
    carries, mends, signs, right, gone = room.students
    room.send(carries, "what", SLIP_CARRIED)
    room.send(mends, SLIP_CARRIED, WRONG_SIGN, ALL_RIGHT)
    room.send(signs, WRONG_SIGN)
    room.send(right, ALL_RIGHT)
    room.send(gone, WRONG_SIGN)
    with db.writing() as session:
        session.get_one(Member, gone.id).active = False
    return room


def counts(topics):
    return [(topic.key, topic.students, topic.tried) for topic in topics]


def test_each_step_is_counted_in_the_attempt_that_gives_the_score(room):
    (problem,) = class_report(*room.lab).problems
    assert [(s.graded, s.right, s.carried, s.left_out, s.mean_score) for s in problem.steps] == [
        (4, 3, 0, 0, 0.75),
        (4, 3, 0, 1, 0.75),
        (4, 3, 1, 0, 0.875),
    ]
    book = set_book(*room.lab)
    first = book.marks[book.rows.entries[0].grade.problems[1].counted.id]
    assert [(mark.right, mark.carried) for mark in first] == [(0, 0), (1, 0), (1, 1)]


def test_a_student_counts_for_their_first_wrong_step_and_for_every_mistake(room):
    topics = reteaching(*room.lab).topics
    assert counts(topics.steps) == [
        ("step-1-wanted-polynomial", 2, 4),
        ("step-1-observer-gain", 1, 4),
    ]
    assert counts(topics.mistakes) == [("mistake-sign", 2, 4), ("unnamed-wanted-polynomial", 2, 4)]
    assert counts(class_report(*room.lab).topics.steps) == counts(topics.steps)


def test_across_the_course_a_step_is_one_topic_and_leads_to_its_answers(room):
    make_set(room.db, room.course, "second")
    for student, answer in ((room.students[3], WRONG), (room.students[2], SIGN_SLIP)):
        submit(room.db, student, "second", 1, answer)
    found = reteaching(room.db, room.course, key="step-observer-gain")
    assert counts([found.topic]) == [("step-observer-gain", 2, 4)]
    assert [(each.student.student_id, each.text) for each in found.answers.entries] == [
        ("s03", "[-5; -6]"),
        ("s03", SIGN_SLIP),
        ("s04", WRONG),
    ]
    assert "Check the sign" in found.answers.entries[0].feedback.render()
    with pytest.raises(NotFound):
        reteaching(*room.lab, "unnamed-observer-gain")


def test_the_topics_follow_a_regrade(room):
    regrade(*room.by_staff, room.item(), {"tolerance": 0.5, "digits": 4})
    room.send(room.students[0], "a) s^2 + 7s + 8")
    regrade(*room.by_staff, room.item(), {"tolerance": 0.01, "credit": {"sign": 1}})
    assert class_report(*room.lab).problems[0].steps[2].mean_score == 1


def test_marks_that_were_stored_without_names_go_by_their_places():
    problem = EXAMPLES["compensator"]
    stored = [part[:3] for part in check(problem, problem.answer()).to_json()["parts"]]
    assert [mark.name for mark in marks_of(stored, problem)] == [s.name for s in problem.steps]


@pytest.mark.parametrize("ask", [ASK, ["observable", "transfer-function"]])
def test_an_answer_copied_whole_fits_the_classmate_although_it_follows_from_itself(
    sqlite_db, monkeypatch, ask
):
    monkeypatch.setattr("secrets.token_hex", lambda size: "ab" * size)
    room = Classroom(sqlite_db, 3, [{"kind": "steps", "order": 3, "ask": ask}])
    lender, borrower, honest = room.students
    room.send(lender, room.problem(lender).answer())
    room.send(borrower, room.problem(lender).answer(5))
    room.send(honest, room.problem(honest).answer(5))
    (found,) = class_report(*room.lab).lookalikes
    assert (found.student.id, [one.id for one in found.classmates]) == (borrower.id, [lender.id])
    assert found.step == room.problem(lender).steps[-1].label


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_mistake_that_is_named_can_be_given_credit(name):
    problem = EXAMPLES[name]
    named = {check(problem, text).mistake for text in problem.mistaken_answers().values()}
    assert named - {None} <= set(possible_mistakes(problem))


def test_mistakes_of_other_steps_are_not_offered():
    assert {"expansion-sign", "sign"} <= set(offered := possible_mistakes(load_problem(CHAIN)))
    assert not {"euler", "swapped-ranks", "wrong-partition", "joint-gain"} & set(offered)
