from datetime import timedelta

import pytest
from argon2 import PasswordHasher, Type, extract_parameters
from sqlalchemy import event, select

from grader import clock
from grader.accounts import resets, sessions, users
from grader.accounts.administration import list_accounts, set_rights
from grader.accounts.links import DeadLink
from grader.accounts.throttling import Source, Throttled, count_try
from grader.accounts.users import Credentials, authenticate
from grader.course import courses
from grader.errors import Refused
from grader.limits import MAX_PASSWORD_TRIES, MAX_PASSWORD_TRIES_PER_ACCOUNT, PASSWORD_TRY_MINUTES
from grader.storage.models import Base
from grader.storage.models.people import Rights, User
from tests.builders import PASSWORD, make_course, make_student, make_user, user_of
from tests.racing import race

CAMPUS, HOME = Source("192.0.2.1"), Source("192.0.2.2")


def use_up_tries(db, login, source):
    for _ in range(MAX_PASSWORD_TRIES):
        count_try(db, login, source)


def test_the_setup_link_makes_one_administrator_however_many_use_it(db):
    tokens = [users.setup_token(db) for _ in range(2)]  # as two servers would print
    tries = [(tokens[n % 2], Credentials.of(f"user{n}", PASSWORD)) for n in range(4)]
    outcomes = race(lambda one: users.set_up(db, one[0], "First", one[1]), tries)
    assert sorted(type(outcome).__name__ for outcome in outcomes) == [*["DeadLink"] * 3, "User"]
    assert [user.rights for user in list_accounts(db)] == [Rights.ADMIN]
    assert users.setup_token(db) is None


def test_a_mistake_in_the_form_does_not_use_up_the_setup_link(sqlite_db):
    token, credentials = users.setup_token(sqlite_db), Credentials.of("first", PASSWORD)
    with pytest.raises(Refused, match="empty"):
        users.set_up(sqlite_db, token, " ", credentials)
    assert users.set_up(sqlite_db, token, "First", credentials).is_admin


def test_an_account_made_by_command_ends_the_setup_link(sqlite_db):
    token = users.setup_token(sqlite_db)
    users.create_instructor(sqlite_db, "First", Credentials.of("first", PASSWORD))
    with pytest.raises(DeadLink):
        users.check_setup_token(sqlite_db, token)


def test_courses_made_by_command_go_to_the_first_instructor_before_and_after(db):
    courses.find_course(db, None, create=True)
    first = users.create_instructor(db, "First", Credentials.of("first", PASSWORD))
    second = users.create_instructor(db, "Second", Credentials.of("second", PASSWORD))
    courses.find_course(db, "Control 2", create=True)
    assert [place.course.code for place in courses.places_of(db, first)] == ["control-2", "course"]
    assert (courses.places_of(db, second), second.rights) == ([], Rights.TEACHER)


def test_a_password_is_kept_as_argon2id():
    kept = Credentials.of("someone", PASSWORD).password_hash
    assert extract_parameters(kept).type is Type.ID
    assert PasswordHasher().verify(kept, PASSWORD)


@pytest.mark.parametrize(
    "password",
    ["short", "x" * 9 + "y" * 600, "aaaaaaaaaaaa", "1234567890", "Password123!", "S01@example.edu"],
    ids=lambda password: password[:15],
)
def test_a_weak_or_endless_password_is_refused(password):
    with pytest.raises(Refused) as refusal:
        Credentials.of("s01@example.edu", password)
    assert refusal.value.field == "password"


@pytest.mark.parametrize("login", ["", "two words", "n\0l", "un\u200bseen", "x" * 300])
def test_a_user_name_that_could_not_be_typed_again_is_refused(login):
    with pytest.raises(Refused) as refusal:
        Credentials.of(login, PASSWORD)
    assert refusal.value.field == "login"


def test_signing_in_forgives_a_phones_capital_and_another_keyboards_tilde(db):
    made = users.create_instructor(db, "A", Credentials.of("ñu@example.edu", "mañana temprano"))
    found = authenticate(db, " N\u0303u@Example.edu ", "man\u0303ana temprano", HOME)
    assert found.id == made.id
    with pytest.raises(Refused, match="is taken"):
        users.create_instructor(db, "B", Credentials.of("ÑU@example.edu", PASSWORD))


def test_an_unknown_account_and_a_wrong_password_get_the_same_answer(db):
    make_user(db, "known")
    make_user(db, "no-password", password_hash=None)
    answers = set()
    for login, password in [("known", "wrong"), ("unknown\0\ud800", PASSWORD), ("no-password", "")]:
        with pytest.raises(Refused) as refusal:
            authenticate(db, login, password, HOME)
        answers.add(str(refusal.value))
    assert answers == {"The user name or the password is wrong."}


def test_guessing_is_stopped_for_a_while_even_when_the_guess_is_right(db, set_time):
    make_user(db, "target")
    use_up_tries(db, "target", CAMPUS)
    with pytest.raises(Throttled, match=f"{PASSWORD_TRY_MINUTES} minutes"):
        authenticate(db, "TARGET", PASSWORD, CAMPUS)
    set_time(clock.now() + timedelta(minutes=PASSWORD_TRY_MINUTES))
    assert authenticate(db, "target", PASSWORD, CAMPUS).login == "target"


def test_guesses_sent_at_once_are_all_counted(db):
    outcomes = race(lambda _: count_try(db, "target", CAMPUS), range(MAX_PASSWORD_TRIES + 4))
    assert sum(isinstance(outcome, Throttled) for outcome in outcomes) == 4


def test_a_class_behind_one_address_is_not_locked_out(sqlite_db):
    make_user(sqlite_db, "careful")
    for number in range(30):
        use_up_tries(sqlite_db, f"forgetful{number}", CAMPUS)
    assert authenticate(sqlite_db, "careful", PASSWORD, CAMPUS)


def test_hammering_from_one_address_does_not_lock_the_owner_out_elsewhere(sqlite_db):
    make_user(sqlite_db, "target")
    use_up_tries(sqlite_db, "target", CAMPUS)
    for _ in range(MAX_PASSWORD_TRIES_PER_ACCOUNT):
        with pytest.raises(Throttled):
            count_try(sqlite_db, "target", CAMPUS)
    assert authenticate(sqlite_db, "target", PASSWORD, HOME)


def test_guessing_from_many_addresses_is_stopped_but_not_in_the_owners_browser(sqlite_db):
    make_user(sqlite_db, "target")
    for number in range(MAX_PASSWORD_TRIES_PER_ACCOUNT):
        count_try(sqlite_db, "target", Source(f"198.51.100.{number}"))
    with pytest.raises(Throttled):
        authenticate(sqlite_db, "target", PASSWORD, HOME)
    assert authenticate(sqlite_db, "target", PASSWORD, Source(HOME.address, known_browser=True))


def test_a_session_ends_on_signing_out_and_with_time(db, set_time):
    user = make_user(db)
    laptop, phone = sessions.open_session(db, user), sessions.open_session(db, user)
    sessions.close_session(db, laptop)
    assert sessions.find_visitor(db, laptop) is None
    assert sessions.find_visitor(db, phone).user.id == user.id
    set_time(clock.now() + sessions.LIFETIME)
    assert sessions.find_visitor(db, phone) is None


def test_changing_a_password_needs_the_old_one_and_ends_every_session(db):
    user = make_user(db)
    token = sessions.open_session(db, user)
    with pytest.raises(Refused, match="not your current"):
        users.change_password(db, user, "a guess", "another few words", HOME)
    assert sessions.find_visitor(db, token)
    users.change_password(db, user, PASSWORD, "another few words", HOME)
    assert sessions.find_visitor(db, token) is None
    assert authenticate(db, user.login, "another few words", HOME)


def test_a_reset_between_checking_a_password_and_opening_its_session_wins(db):
    make_user(db, "target")
    checked = authenticate(db, "target", PASSWORD, HOME)
    resets.set_password(db, checked, "another few words")
    with pytest.raises(Refused, match="just changed"):
        sessions.open_session(db, checked)


def test_a_visitor_and_their_place_are_found_in_one_query(db):
    course, other = make_course(db), make_course(db, "other")
    user = user_of(db, make_student(db, course))
    there = make_student(db, other, user=user)
    token, statements = sessions.open_session(db, user), []
    event.listen(db.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))
    visitor = sessions.find_visitor(db, token, "other")
    assert (visitor.member.id, visitor.member.course.code) == (there.id, "other")
    assert [text.split()[0] for text in statements if not text.startswith("BEGIN")] == ["SELECT"]


def test_a_limited_session_has_one_course_and_no_rights(db):
    course, other = make_course(db), make_course(db, "other")
    user = make_user(db, is_admin=True)
    for each in (course, other):
        make_student(db, each, user=user)
    token = sessions.open_session(db, user, course.id)
    assert sessions.find_visitor(db, token, "control").member.course_id == course.id
    elsewhere = sessions.find_visitor(db, token, "other")
    assert (elsewhere.member, elsewhere.is_admin) == (None, False)


def test_the_database_holds_no_token_and_nothing_typed_as_a_user_name(sqlite_db):
    secrets = [users.setup_token(sqlite_db), "my-password-in-the-wrong-box"]
    user = make_user(sqlite_db)
    secrets += [sessions.open_session(sqlite_db, user), resets.reset_account(sqlite_db, user.id)[1]]
    count_try(sqlite_db, secrets[1], HOME)
    with sqlite_db.reading() as session:
        stored = str([session.execute(select(t)).all() for t in Base.metadata.sorted_tables])
    assert [secret for secret in secrets if secret in stored] == []


def test_the_last_administrator_cannot_step_down(db):
    admins = [make_user(db, login, is_admin=True) for login in ("one", "two")]
    outcomes = race(lambda user: set_rights(db, user.id, Rights.MEMBER), admins)
    assert {type(outcome) for outcome in outcomes} == {User, Refused}


def test_searching_accounts_treats_wildcards_as_text(db):
    make_user(db, "a_b"), make_user(db, "axb")
    assert [user.login for user in list_accounts(db, "A_")] == ["a_b"]
