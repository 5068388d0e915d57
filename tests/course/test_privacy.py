import json
from contextlib import closing
from dataclasses import replace
from datetime import timedelta

import pytest
from sqlalchemy import select

from grader import clock
from grader.accounts import sessions
from grader.accounts.users import Credentials
from grader.course import privacy
from grader.course.attempts.submitting import submit
from grader.course.attempts.uploads import hold_upload
from grader.course.grades.overrides import override
from grader.course.people import invitations, members
from grader.course.people.roster import RosterEntry, enrol
from grader.course.sets.extensions import extend
from grader.course.sets.publishing import unpublish
from grader.errors import NotFound, Refused
from grader.storage.database import open_database
from grader.storage.models.platforms import Handshake, Platform, PlatformUser
from grader.storage.models.sets import Item
from tests.builders import (
    PASSWORD,
    RIGHT,
    everything,
    import_one,
    make_course,
    make_set,
    make_staff,
    make_student,
    user_of,
)

LEAVER, STAYER = "leaver", "stayer"


@pytest.fixture
def pair(db):
    """Two students, whose id is in everything stored about them."""
    course = make_course(db)
    instructor = make_staff(db, course)
    students = [make_student(db, course, student_id) for student_id in (LEAVER, STAYER)]
    make_set(db, course, points=4, max_attempts=3)
    with db.reading() as session:
        item_id = session.scalars(select(Item.id)).one()
    for student in students:
        submit(db, student, "lab", 1, f"ask {student.student_id}")
        submit(db, student, "lab", 1, RIGHT)
        override(db, instructor, "lab", student.id, item_id, 3, f"About {student.student_id}")
        extend(db, course, "lab", student.id, extra_attempts=2)
    hold_upload(db, instructor, "lab", "answers.csv", f"{LEAVER},1,{RIGHT}".encode())
    return students


def exported(db, student):
    record = json.loads(privacy.export_student(db, student.course, student.id)[1])
    return record | {"exported_at": None}


def test_the_export_has_one_students_whole_record_and_no_secret(db, pair):
    record = exported(db, pair[0])
    (lab,) = record["sets"]
    (problem,) = lab["problems"]
    assert [(each["answer"], each["verdict"]) for each in problem["attempts"]] == [
        ("ask leaver", "invalid"),
        (RIGHT, "correct"),
    ]
    assert (lab["points"], lab["max_points"], lab["extension"]["extra_attempts"]) == (3, 4, 2)
    assert problem["overrides"][0]["reason"] == "About leaver"
    assert problem["problem"]["kind"] == "full"
    assert record["account"]["login"] == "leaver@control"
    assert STAYER not in str(record)
    assert "argon2" not in str(record)


def test_erasing_leaves_nothing_of_them_and_everything_of_a_classmate(db, pair):
    leaver, stayer = pair
    before, token = exported(db, stayer), sessions.open_session(db, user_of(db, leaver))
    privacy.erase_student(db, leaver.course, leaver.id, LEAVER)
    assert LEAVER not in everything(db)
    assert sessions.find_visitor(db, token) is None
    assert exported(db, stayer) == before


def test_erasing_needs_the_right_id_and_the_right_course(db, pair):
    leaver, other = pair[0], make_course(db, "other")
    before = everything(db)
    with pytest.raises(Refused, match="Nothing was erased"):
        privacy.erase_student(db, leaver.course, leaver.id, STAYER)
    with pytest.raises(NotFound):
        privacy.erase_student(db, other, leaver.id, LEAVER)
    assert everything(db) == before


def test_erasing_keeps_an_account_that_another_course_uses(db, pair):
    user = user_of(db, pair[0])
    elsewhere = make_student(db, make_course(db, "other"), user=user)
    privacy.erase_student(db, pair[0].course, pair[0].id, LEAVER)
    assert user_of(db, elsewhere).id == user.id


def test_erasing_a_course_takes_all_that_is_its_own_and_nothing_else(db, pair):
    course = pair[0].course
    elsewhere = make_student(db, make_course(db, "other"), "s77", user_of(db, pair[1]))
    make_set(db, elsewhere.course)
    submit(db, elsewhere, "lab", 1, RIGHT)
    import_one(db, pair[0], "[1; 2]")
    before = exported(db, elsewhere)
    with pytest.raises(Refused, match="unpublish every set"):
        privacy.erase_course(db, course, "control")
    unpublish(db, course, "lab")
    with pytest.raises(Refused, match="type control"):
        privacy.erase_course(db, course, "other")
    privacy.erase_course(db, course, "control")
    assert not [word for word in (LEAVER, "'control'", "About", ".csv") if word in everything(db)]
    assert exported(db, elsewhere) == before


def test_an_unlinked_place_keeps_its_work_for_whoever_is_invited_next(db, pair):
    student = pair[0]
    work, token = exported(db, student)["sets"], sessions.open_session(db, user_of(db, student))
    members.unlink_account(db, student.course, student.id)
    assert sessions.find_visitor(db, token, "control") is None
    link = invitations.invitation_list(db, student.course, "")[0][-1]
    invitations.accept(db, link.rpartition("/")[2], Credentials.of("rightful", PASSWORD))
    record = exported(db, student)
    assert (record["account"]["login"], record["sets"]) == ("rightful", work)


def files_holding(db, word):
    files = (path for path in db.settings.home.iterdir() if path.is_file())
    return [path.name for path in files if word.encode() in path.read_bytes()]


def test_an_erased_name_is_in_none_of_sqlites_files(sqlite_db):
    db, course = sqlite_db, make_course(sqlite_db)
    # Enough, and out of order, for rows to move between pages.
    ids = [f"id-{number * 7919 % 1000:03}-x" for number in range(1000)]
    enrol(db, course, [RosterEntry(each, f"Name {each}") for each in ids])
    for student_id in ids[::125]:
        assert files_holding(db, student_id)
        privacy.erase_student(
            db, course, members.find_student(db, course, student_id).id, student_id
        )
        assert files_holding(db, student_id) == []
    privacy.erase_course(db, course, "control")
    assert files_holding(db, "Name id-") == []


def test_a_log_that_a_backup_was_reading_is_cleared_by_the_next_writer(sqlite_db):
    student = make_student(sqlite_db, make_course(sqlite_db), LEAVER)
    hasty = open_database(replace(sqlite_db.settings, database_timeout=0.1))
    with closing(hasty), sqlite_db.reading() as session:
        session.execute(select(Item)).all()
        privacy.erase_student(hasty, student.course, student.id, LEAVER)
    assert files_holding(sqlite_db, LEAVER)
    make_course(sqlite_db, "other")
    assert files_holding(sqlite_db, LEAVER) == []


def test_erasing_takes_unfinished_launches_and_doubtful_matches(db, pair):
    addresses = dict.fromkeys(("auth_url", "token_url", "jwks_url", "token_audience"), "")
    platform = Platform(name="", issuer="", client_id="", deployments=[], sites=[], **addresses)
    with db.writing() as session:
        session.add(platform)
        session.flush()
        for subject, (student, matched) in enumerate((s, m) for s in pair for m in (True, False)):
            person = PlatformUser(course_id=student.course_id, platform_id=platform.id, staff=False)
            person.subject, person.member_id = str(subject), student.id if matched else None
            person.name = person.email = person.username = person.student_id = student.student_id
            launch = Handshake(state_hash=str(subject), platform_id=platform.id, browser_hash="")
            launch.login, launch.claims = {}, {"sub": str(subject), "name": student.name}
            launch.expires_at = clock.now() + timedelta(minutes=5)
            session.add_all([person, launch])
    before = everything(db).count(STAYER)
    privacy.erase_student(db, pair[0].course, pair[0].id, LEAVER)
    assert (LEAVER in everything(db), everything(db).count(STAYER)) == (False, before)
