"""No link outlasts the right by which it was made."""

import pytest
from sqlalchemy import update

from grader.accounts import resets, users
from grader.accounts.administration import set_rights
from grader.accounts.links import DeadLink
from grader.course.people import invitations
from grader.course.people.members import reset_member
from grader.errors import Forbidden
from grader.storage.models.people import Member, Rights, Role
from tests.builders import PASSWORD, make_course, make_staff, make_student, make_user


@pytest.fixture
def course(db):
    return make_course(db)


@pytest.mark.parametrize("rights", [Rights.TEACHER, Rights.MEMBER])
def test_a_demoted_administrators_reset_links_are_dead_for_good(db, course, rights):
    leaving, staying = (make_user(db, login, is_admin=True) for login in ("leaving", "staying"))
    place, student = make_staff(db, course, user=leaving), make_student(db, course)
    tokens = [
        resets.reset_account(db, staying.id, leaving)[1],
        reset_member(db, place, student.id, as_admin=True)[1],
    ]
    colleague, classmate = make_staff(db, course), make_student(db, course, "s02")
    by_others = [
        reset_member(db, colleague, classmate.id)[1],
        resets.reset_account(db, make_user(db, "one").id, staying)[1],
        resets.reset_account(db, make_user(db, "two").id)[1],
    ]

    set_rights(db, leaving.id, rights)
    with pytest.raises(Forbidden):  # a request that was let in just before
        resets.reset_account(db, staying.id, leaving)
    with pytest.raises(Forbidden):
        reset_member(db, place, student.id, as_admin=True)
    set_rights(db, leaving.id, Rights.ADMIN)
    for token in tokens:
        with pytest.raises(DeadLink):
            resets.finish_reset(db, token, "another few words")
    assert all(resets.account_to_reset(db, token) for token in by_others)


@pytest.mark.parametrize(
    ("change", "student_links_last"),
    [({"role": Role.ASSISTANT}, True), ({"role": Role.STUDENT}, False), ({"active": False}, False)],
)
def test_links_follow_their_makers_place_however_it_changed(db, course, change, student_links_last):
    maker = make_staff(db, course)
    assistant, student = make_staff(db, course, Role.ASSISTANT), make_student(db, course)
    waiting = make_student(db, course, "s02", account=False)
    _, staff_invitation = invitations.invite_staff(db, course, Role.INSTRUCTOR, "Friend", "", maker)
    links = [
        (invitations.invited, staff_invitation, False),
        (resets.account_to_reset, reset_member(db, maker, assistant.id)[1], False),
        (
            invitations.invited,
            invitations.invite_again(db, maker, waiting.id)[1],
            student_links_last,
        ),
        (
            resets.account_to_reset,
            reset_member(db, maker, student.id)[1],
            student_links_last,
        ),
    ]
    with db.writing() as session:
        session.execute(update(Member).filter_by(id=maker.id).values(change))
    for follow, token, lasts in links:
        if lasts:
            assert follow(db, token)
        else:
            with pytest.raises(DeadLink):
                follow(db, token)


def test_the_first_accounts_link_ends_when_anyone_is_made_administrator(db):
    token = users.setup_token(db)
    set_rights(db, make_user(db).id, Rights.ADMIN)
    with pytest.raises(DeadLink):
        users.set_up(db, token, "Finder", users.Credentials.of("finder", PASSWORD))
