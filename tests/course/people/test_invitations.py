"""Every way into a place: an invitation, a join code and a reset."""

import pytest

from grader import clock
from grader.accounts import resets, sessions
from grader.accounts.links import LIFETIMES, DeadLink
from grader.accounts.throttling import Source
from grader.accounts.users import Credentials, authenticate
from grader.course import courses
from grader.course.people import invitations, joining, members
from grader.course.people.members import reset_member
from grader.course.people.roster import RosterEntry, enrol
from grader.errors import Forbidden, NotFound, Refused
from grader.storage.models.people import Purpose, Rights, Role, User
from tests.builders import (
    PASSWORD,
    find_member,
    issued_problem,
    make_course,
    make_set,
    make_staff,
    make_student,
    make_user,
    user_of,
)
from tests.racing import race

NEW_PASSWORD = "another few words"


@pytest.fixture
def course(db):
    return make_course(db)


@pytest.fixture
def instructor(db, course):
    return make_staff(db, course)


def newcomer(login="newcomer"):
    return Credentials.of(login, PASSWORD)


def listed_tokens(db, course, issuer=None):
    rows = invitations.invitation_list(db, course, "https://example.edu", issuer)
    return {row[0]: row[-1].removeprefix("https://example.edu/invite/") for row in rows}


def test_the_list_has_a_link_for_each_active_student_without_an_account(db, course):
    make_student(db, course, "in")
    members.set_active(db, course, make_student(db, course, "left", account=False).id, False)
    waiting = make_student(db, course, "0429", account=False)
    tokens = listed_tokens(db, course)
    assert list(tokens) == ["0429"]
    user = invitations.accept(db, tokens["0429"], newcomer())
    assert (user.name, user.rights) == (waiting.name, Rights.MEMBER)
    assert find_member(db, course, student_id="0429").user_id == user.id


def test_a_second_download_leaves_the_first_working_and_one_use_ends_both(db, course):
    make_student(db, course, account=False)
    first, second = (listed_tokens(db, course)["s01"] for _ in range(2))
    invitations.accept(db, first, newcomer())
    for token in (first, second):
        with pytest.raises(DeadLink):
            invitations.accept(db, token, newcomer("intruder"))


def test_of_simultaneous_claims_one_gets_the_place(db, course):
    make_student(db, course, account=False)
    token = listed_tokens(db, course)["s01"]
    claims = [newcomer(f"user{number}") for number in range(4)]
    outcomes = race(lambda credentials: invitations.accept(db, token, credentials), claims)
    (winner,) = (outcome for outcome in outcomes if isinstance(outcome, User))
    assert find_member(db, course, student_id="s01").user_id == winner.id


def test_a_refused_claim_leaves_the_link_working(db, course):
    classmate = user_of(db, make_student(db, course, "s02"))
    make_student(db, course, account=False)
    token = listed_tokens(db, course)["s01"]
    with pytest.raises(Refused, match="already has a place"):
        invitations.accept(db, token, classmate)
    with pytest.raises(Refused, match="is taken"):
        invitations.accept(db, token, newcomer(classmate.login))
    assert invitations.accept(db, token, make_user(db, "from-last-year")).login == "from-last-year"


@pytest.mark.parametrize("event", ["replaced", "deactivated", "issuer removed", "expired"])
def test_an_invitation_stops_working(db, course, instructor, event, set_time):
    assistant = make_staff(db, course, Role.ASSISTANT)
    student = make_student(db, course, account=False)
    _, token = invitations.invite_again(db, assistant, student.id)
    assert invitations.invited(db, token).id == student.id
    {
        "replaced": lambda: invitations.invite_again(db, instructor, student.id),
        "deactivated": lambda: members.set_active(db, course, student.id, False),
        "issuer removed": lambda: members.remove_staff(db, instructor, assistant.id),
        "expired": lambda: set_time(clock.now() + LIFETIMES[Purpose.INVITATION]),
    }[event]()
    with pytest.raises(DeadLink):
        invitations.accept(db, token, newcomer())


def test_an_assistant_cannot_make_a_link_to_a_colleagues_place(db, course, instructor):
    colleague, token = invitations.invite_staff(db, course, Role.INSTRUCTOR, "Colleague", "")
    with pytest.raises(Forbidden):
        invitations.invite_again(db, make_staff(db, course, Role.ASSISTANT), colleague.id)
    assert invitations.accept(db, token, newcomer()).rights is Rights.TEACHER


def test_a_link_serves_only_its_own_purpose(db, course, instructor):
    _, reset = reset_member(db, instructor, make_student(db, course).id)
    with pytest.raises(DeadLink):
        invitations.invited(db, reset)


def test_joining_by_code_gives_a_new_place_with_its_problems(db, course):
    make_set(db, course)
    code = courses.set_joining(db, course, True)
    user = joining.join(db, f" {code[:5]}-{code[5:].lower()}", newcomer(), "Student 09", "s09")
    member = find_member(db, course, user_id=user.id)
    assert (member.role, member.declared_id, member.email) == (Role.STUDENT, "s09", "")
    assert issued_problem(db, member).kind == "full"
    with pytest.raises(Refused, match="already has a place"):
        joining.join(db, code, user, "", "")


def test_a_code_never_opens_a_place_on_the_roster(db, course):
    make_student(db, course, "s01", account=False)
    code = courses.set_joining(db, course, True)
    with pytest.raises(Refused, match="personal invitation"):
        joining.join(db, code, newcomer(), "Student s01", " S01")
    joining.join(db, code, newcomer("s01@example.edu"), "Student s01", "")
    assert find_member(db, course, student_id="s01").user_id is None


def test_a_code_cannot_reserve_a_place_before_the_roster_arrives(db, course):
    code = courses.set_joining(db, course, True)
    joining.join(db, code, newcomer("s09@example.edu"), "Student 09", "s09")
    done = enrol(db, course, [RosterEntry("s09", "Student 09", "s09@example.edu")])
    assert find_member(db, course, student_id="s09").user_id is None
    assert "joined by code" in str(done.notes[0])


def test_once_an_instructor_confirms_the_id_the_roster_matches_it(db, course):
    user = joining.join(db, courses.set_joining(db, course, True), newcomer(), "Student 09", "s09")
    member = find_member(db, course, user_id=user.id)
    members.edit_student(db, course, member.id, RosterEntry("s09", member.name))
    assert enrol(db, course, [RosterEntry("s09", email="s09@example.edu")]).added == []
    assert find_member(db, course, student_id="s09").declared_id is None


def test_only_the_current_code_works(db, course):
    old = courses.set_joining(db, course, True)
    new = courses.set_joining(db, course, True)
    assert courses.set_joining(db, make_course(db, "closed"), False) is None
    assert joining.course_to_join(db, new).id == course.id
    for code in (old, "", "-"):
        with pytest.raises(NotFound):
            joining.course_to_join(db, code)


def test_a_reset_works_once_and_ends_the_accounts_sessions(db, course):
    student = make_student(db, course)
    session = sessions.open_session(db, user_of(db, student))
    _, token = reset_member(db, make_staff(db, course, Role.ASSISTANT), student.id)
    user = resets.finish_reset(db, token, NEW_PASSWORD)
    assert sessions.find_visitor(db, session) is None
    assert authenticate(db, user.login, NEW_PASSWORD, Source("")).id == student.user_id
    with pytest.raises(DeadLink):
        resets.finish_reset(db, token, "yet more words")


def test_staff_cannot_reset_an_account_that_reaches_further_than_they_do(db, course, instructor):
    other = make_course(db, "other")
    teaches = make_student(db, course, "a", user=user_of(db, make_staff(db, other)))
    studies = make_student(db, course, "b", user=user_of(db, make_student(db, other)))
    members.set_active(db, other, find_member(db, other, student_id="s01").id, False)
    admin = make_student(db, course, "c", user=make_user(db, "admin", is_admin=True))
    creates = make_student(db, course, "d", user=make_user(db, "d", can_create_courses=True))
    peer = make_staff(db, course, user=make_user(db, "peer"))
    for member in (teaches, studies, admin, creates, peer, instructor):
        with pytest.raises(Forbidden):
            reset_member(db, instructor, member.id)
    with pytest.raises(Forbidden):
        reset_member(db, make_staff(db, course, Role.ASSISTANT), peer.id)
    _, token = reset_member(db, admin, studies.id, as_admin=True)
    assert resets.finish_reset(db, token, NEW_PASSWORD).id == studies.user_id


def test_a_reset_link_kept_until_the_student_joins_another_course_is_dead(db, course, instructor):
    student = make_student(db, course)
    _, token = reset_member(db, instructor, student.id)
    make_student(db, make_course(db, "other"), user=user_of(db, student))
    with pytest.raises(DeadLink):
        resets.finish_reset(db, token, NEW_PASSWORD)


def test_nobody_can_put_a_password_on_a_platforms_account(db, course, instructor):
    launched = make_user(db, None, name="Student 01", password_hash=None)
    student = make_student(db, course, user=launched)
    with pytest.raises(Refused, match="learning platform"):
        reset_member(db, instructor, student.id, as_admin=True)
    with pytest.raises(NotFound):
        resets.reset_account(db, launched.id)


def test_a_demoted_instructor_cannot_come_back_by_a_link_they_made(db, course, instructor):
    colleague = make_staff(db, course, user=make_user(db))
    make_student(db, course, account=False)
    _, kept = invitations.invite_staff(db, course, Role.INSTRUCTOR, "Friend", "", colleague)
    sent = listed_tokens(db, course, colleague)["s01"]
    members.edit_staff(db, instructor, colleague.id, Role.ASSISTANT, colleague.name, "")
    with pytest.raises(DeadLink):
        invitations.invited(db, kept)
    assert invitations.invited(db, sent).student_id == "s01"


def test_ids_are_confirmed_together_except_those_contested_or_not_chosen(db, course):
    code = courses.set_joining(db, course, True)
    given = {"clear": "a1", "doubted": "a2", "one": "B", "two": "b", "early": "listed"}
    for name, declared in given.items():
        joining.join(db, code, make_user(db, name), "", declared)
    enrol(db, course, [RosterEntry("listed")])
    claims = {claim.member.name: claim for claim in joining.open_claims(db, course)}
    chosen = [claim.member.id for name, claim in claims.items() if name != "doubted"]
    assert joining.confirm_ids(db, make_course(db, "other"), chosen) == 0
    assert joining.confirm_ids(db, course, chosen) == 1
    assert find_member(db, course, student_id="a1").name == "clear"
    left = {c.member.name: [m.label for m in c.rivals] for c in joining.open_claims(db, course)}
    assert left == {"doubted": [], "one": ["two"], "two": ["one"], "early": ["listed"]}
