import pytest

from grader.course import courses
from grader.course.people import members
from grader.course.people.roster import RosterEntry, enrol, preview_enrolment
from grader.errors import NotFound, Refused
from grader.limits import MAX_NAME_CHARS
from grader.storage.models.people import STAFF, Role
from tests.builders import find_member, issued_problem, make_course, make_set, make_staff, make_user
from tests.racing import race

ZERO = RosterEntry("0429", "Student 0429", "0429@example.edu", "A")


@pytest.fixture
def course(db):
    course = make_course(db)
    enrol(db, course, [ZERO])
    return course


def ids(db, course):
    return sorted(member.student_id for member in members.directory(db, course).students)


def test_a_preview_says_what_enrolling_does_and_stores_nothing(db, course):
    enrol(db, course, [RosterEntry("same"), RosterEntry("gone")])
    entries = [RosterEntry("new"), RosterEntry("0429", section="B"), RosterEntry("SAME")]
    for step in (preview_enrolment, enrol):
        assert ids(db, course) == ["0429", "gone", "same"]
        plan = step(db, course, entries)
        assert plan.added == [RosterEntry("new")]
        assert [entry.section for _, entry in plan.changed] == ["B"]
        assert [member.student_id for member in plan.unchanged + plan.absent] == ["same", "gone"]
    assert ids(db, course) == ["0429", "gone", "new", "same"]
    updated = find_member(db, course, student_id="0429")
    assert (updated.name, updated.email, updated.section) == (ZERO.name, ZERO.email, "B")


def test_one_list_sent_several_times_at_once_enrols_once(db, course):
    make_set(db, course)
    plans = race(lambda _: enrol(db, course, [RosterEntry("s01"), RosterEntry("s02")]), range(3))
    assert sorted(len(plan.added) for plan in plans) == [0, 0, 2]


@pytest.mark.parametrize(
    "twin",
    [RosterEntry("429"), RosterEntry("429", email=ZERO.email), RosterEntry("x", email=ZERO.email)],
)
def test_a_known_student_under_a_damaged_id_is_refused_with_the_repair(db, course, twin):
    with pytest.raises(Refused, match="Write 0429 in the list"):
        enrol(db, course, [RosterEntry("fine"), twin])
    assert ids(db, course) == ["0429"]


@pytest.mark.parametrize(
    "entries", [[ZERO, RosterEntry("429")], [RosterEntry("429", email="other@example.edu")]]
)
def test_ids_that_differ_by_a_zero_may_be_two_people(db, course, entries):
    enrol(db, course, entries)
    assert ids(db, course) == ["0429", "429"]


def test_a_list_of_addresses_alone_finds_students_enrolled_by_id(db, course):
    plan = enrol(db, course, [RosterEntry(ZERO.email, email=ZERO.email)])
    assert (len(plan.unchanged), plan.absent, ids(db, course)) == (1, [], ["0429"])


@pytest.mark.parametrize("stand_in", ["a@example.edu", "lms-1f2e"])
def test_a_student_enrolled_without_an_id_takes_the_lists_and_keeps_their_place(
    db, course, stand_in
):
    enrol(db, course, [RosterEntry(stand_in, "Ana", "a@example.edu")])
    place = find_member(db, course, student_id=stand_in)
    with pytest.raises(Refused, match="looks like Ana"):
        enrol(db, course, [RosterEntry(each, email="a@example.edu") for each in ("17", "18")])
    enrol(db, course, [RosterEntry("17", email="A@example.edu")])
    assert ids(db, course) == ["0429", "17"]
    assert find_member(db, course, student_id="17").id == place.id


def test_text_is_tidied_and_bounded(db, course):
    enrol(db, course, [RosterEntry(" s01\0", "Student\n\t01"), RosterEntry("s01", section="B")])
    member = find_member(db, course, student_id="s01")
    assert (member.name, member.section) == ("Student 01", "B")
    for entry in (RosterEntry(" "), RosterEntry("s02", "x" * (MAX_NAME_CHARS + 1))):
        with pytest.raises(Refused):
            enrol(db, course, [entry])


def test_the_limit_counts_those_already_enrolled(db, course, monkeypatch):
    monkeypatch.setattr("grader.course.people.roster.MAX_ROSTER_STUDENTS", 2)
    with pytest.raises(Refused, match="would make 3"):
        enrol(db, course, [RosterEntry("s01"), RosterEntry("s02")])


def test_a_list_does_not_reactivate_but_reactivating_brings_the_missed_problems(db, course):
    member = members.set_active(db, course, find_member(db, course, student_id="0429").id, False)
    make_set(db, course)
    assert "stays so" in str(enrol(db, course, [ZERO]).notes[0])
    assert members.directory(db, course).active == 0
    members.set_active(db, course, member.id, True)
    assert issued_problem(db, member).kind == "full"


def test_an_id_cannot_be_given_to_a_second_student(db, course):
    other = members.add_student(db, course, RosterEntry("ab1"))
    with pytest.raises(Refused, match="already enrolled"):
        members.add_student(db, course, RosterEntry("AB1", "Someone else"))
    with pytest.raises(Refused, match="already enrolled"):
        members.edit_student(db, course, other.id, RosterEntry("0429"))
    members.edit_student(db, course, other.id, RosterEntry("AB1"))
    assert ids(db, course) == ["0429", "AB1"]


def test_two_instructors_cannot_both_remove_the_other(db, course):
    first, second = make_staff(db, course), make_staff(db, course, user=make_user(db))
    with pytest.raises(Refused, match="yourself"):
        members.remove_staff(db, first, first.id)
    pairs = [(first, second), (second, first)]
    race(lambda pair: members.remove_staff(db, pair[0], pair[1].id), pairs)
    assert len(members.directory(db, course).staff) == 1


def test_two_instructors_cannot_both_demote_the_other(db, course):
    first, second = make_staff(db, course), make_staff(db, course, user=make_user(db))
    with pytest.raises(Refused, match="your own role"):
        members.edit_staff(db, first, first.id, Role.ASSISTANT, "Name", "")
    pairs = [(first, second), (second, first)]
    race(
        lambda pair: members.edit_staff(db, pair[0], pair[1].id, Role.ASSISTANT, "Name", ""), pairs
    )
    assert {member.role for member in members.directory(db, course).staff} == set(STAFF)


def test_a_course_is_found_without_its_code_only_while_it_is_the_only_one(db):
    with pytest.raises(NotFound, match="no course yet"):
        courses.find_course(db, None)
    made = courses.create_course(db, " Control 2", "Control", "america/new york")
    assert (made.code, made.time_zone) == ("control-2", "America/New_York")
    assert courses.find_course(db, None, create=True).id == made.id
    make_course(db, "other")
    with pytest.raises(Refused, match="control-2, other"):
        courses.find_course(db, None, create=True)
    with pytest.raises(NotFound, match="control-2, other"):
        courses.find_course(db, "typo")


@pytest.mark.parametrize(
    ("code", "zone", "field"),
    [("CONTROL", "UTC", "code"), ("a/b", "UTC", "code"), ("new", "../../etc", "time_zone")],
)
def test_a_bad_course_is_refused_at_its_field(db, course, code, zone, field):
    with pytest.raises(Refused) as refusal:
        courses.create_course(db, code, "Title", zone)
    assert refusal.value.field == field
