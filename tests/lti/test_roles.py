import json
from contextlib import closing

import pytest
from sqlalchemy import text

from grader.accounts.users import Credentials
from grader.course import privacy
from grader.course.courses import find_course, set_joining
from grader.course.people import invitations, joining, members
from grader.course.people.roster import RosterEntry, enrol
from grader.errors import Refused
from grader.lti import delivery, status
from grader.storage.database import Database, open_database
from grader.storage.models.people import Member, Role
from grader.storage.models.platforms import PlatformUser
from tests.builders import PASSWORD, RIGHT, everything, find_member, import_one
from tests.client import words
from tests.history import installations
from tests.lti.doubles import CORE, LEARNER, TEACHER

PROBLEM, SETS = "/c/control/sets/lab/1", "/c/control/teach/sets"
NORA = {"name": "Nora", "email": "Nora@x.edu", "id": "t5"}
AS_STUDENT = {CORE + "roles": LEARNER}


def colleagues(campus):
    return {each.name: each for each in members.directory(campus.db, campus.course).staff[1:]}


def set_role(campus, role):
    members.edit_staff(
        campus.db, campus.instructor, colleagues(campus)["Nora"].id, role, "Nora", ""
    )


def remove(campus):
    members.remove_staff(campus.db, campus.instructor, colleagues(campus)["Nora"].id)


def store_as_staff_too(campus, role=Role.INSTRUCTOR):
    """As the first release did."""
    whose = {"course_id": campus.course.id, "name": "Nora", "email": ""}
    with campus.db.writing() as session:
        session.add(place := Member(role=role, **whose))
        session.flush()
        known = {"platform_id": campus.platform.id, "subject": "5", "member_id": place.id}
        session.add(PlatformUser(staff=True, student_id="", username="", **known, **whose))


@pytest.mark.parametrize("listed_first", [True, False])
def test_a_non_editing_teacher_is_an_assistant_and_no_student(moodle, listed_first):
    lab = moodle.add_set()
    moodle.lms.enrol_non_editing_teacher("5", **NORA)
    if listed_first:
        moodle.sync()
        assert moodle.students.keys() == {"t5"}
    assert moodle.launch("5", lab).request.path == f"{SETS}/lab"
    assert moodle.students == {}
    moodle.sync()
    assert (moodle.students, moodle.overview.unmatched) == ({}, 0)
    assert colleagues(moodle)["Nora"].role is Role.ASSISTANT


def test_promotion_demotion_and_removal_stand(either):
    lab = either.add_set()
    either.launch(either.lms.enrol("5", TEACHER, listed_as=LEARNER, name="Nora"), lab)
    for role, answer in [(Role.INSTRUCTOR, 200), (Role.ASSISTANT, 403)]:
        set_role(either, role)
        browser = either.launch("5", lab).browser
        assert browser.get(either.page).status_code == answer
    remove(either)
    either.sync()
    for page in (either.launch("5", lab), either.launch("5")):
        assert page.status_code == 403 and "You were removed" in words(page)
    assert browser.get(SETS).status_code != 200
    assert (colleagues(either), either.students) == ({}, {})
    assert "Nora Let in again" in words(either.staff_browser().get(either.page))
    removal = {"removal": either.overview.removed[0].id}
    either.staff_browser().post(f"{either.page}/readmit", data=removal)
    assert either.launch("5", lab).request.path == f"{SETS}/lab"


def test_an_invited_colleague_is_no_student_and_once_removed_needs_a_new_invitation(moodle):
    def invite():
        details = Role.INSTRUCTOR, "Nora", "nora@x.edu"
        return invitations.invite_staff(moodle.db, moodle.course, *details)[1]

    lab = moodle.add_set()
    invite()
    moodle.lms.enrol_non_editing_teacher("5", **NORA)
    moodle.sync()
    assert "sent you as a student" in words(moodle.launch("5", lab, **AS_STUDENT))
    remove(moodle)
    moodle.sync()
    page = moodle.launch("5", lab)
    assert (page.status_code, moodle.students) == (403, {})
    invitations.accept(moodle.db, invite(), Credentials.of("nora", PASSWORD))
    assert moodle.fill(page, login="nora", password=PASSWORD).request.path == f"{SETS}/lab"
    assert [each.role for each in colleagues(moodle).values()] == [Role.INSTRUCTOR]
    assert moodle.overview.removed == []


def test_staff_who_come_as_students_get_no_students_place(moodle):
    lab = moodle.add_set()
    assert moodle.launch(moodle.teacher, lab, **AS_STUDENT).request.path == f"{SETS}/lab"
    moodle.launch(moodle.lms.enrol("5", TEACHER, **NORA), lab)
    assert "sent you as a student" in words(moodle.launch("5", lab, **AS_STUDENT))
    assert moodle.students == {}


def test_a_former_assistant_can_be_a_student_and_is_erased_whole(either):
    lab = either.add_set()
    either.launch(either.lms.enrol("subject-5", TEACHER, name="Nora"), lab)
    remove(either)
    page = either.launch(either.lms.enrol("subject-5", **NORA), lab)
    page.browser.post(PROBLEM, data={"answer": RIGHT})
    either.sync()
    assert lab.grades == {"subject-5": 10}
    place = either.students["t5"]
    record = json.loads(privacy.export_student(either.db, either.course, place.id)[1])
    assert record["platforms"][0]["removed_from_staff"] is True
    privacy.erase_student(either.db, either.course, place.id, "t5")
    assert not [each for each in ("subject-5", "Nora", "nora@") if each in everything(either.db)]


def test_a_graded_student_stays_one_until_an_instructor_deactivates_them(either):
    lab = either.add_set()
    either.launch(either.lms.enrol("5", **NORA), lab).browser.post(PROBLEM, data={"answer": RIGHT})
    page = either.launch("5", lab, **{CORE + "roles": TEACHER})
    assert page.request.path == PROBLEM and "you come in as a student" in words(page)
    either.sync()
    assert (colleagues(either), lab.grades) == ({}, {"5": 10})
    place = either.students["t5"]
    members.set_active(either.db, either.course, place.id, False)
    assert either.launch("5", lab, **{CORE + "roles": TEACHER}).request.path == f"{SETS}/lab"
    assert "have work as students" in words(either.staff_browser().get(either.page))
    with pytest.raises(Refused, match="is on the staff"):
        members.set_active(either.db, either.course, place.id, True)
    remove(either)
    members.set_active(either.db, either.course, place.id, True)
    lab.grades.clear()
    either.sync()
    status.retry(either.db, either.course, everything=True)
    either.wait()
    assert lab.grades == {"5": 10}


def test_a_teacher_on_an_uploaded_list_is_deactivated_but_not_students_who_share_an_address(moodle):
    shared = [RosterEntry(student_id, email="desk@x.edu") for student_id in "ab"]
    enrol(moodle.db, moodle.course, [RosterEntry("nora@x.edu", "Nora"), *shared])
    lab = moodle.add_set()
    moodle.launch(moodle.lms.enrol("5", TEACHER, **NORA), lab)
    moodle.launch(moodle.lms.enrol("6", TEACHER, email="desk@x.edu"), lab)
    assert [key for key, each in moodle.students.items() if each.active] == ["a", "b"]


def test_no_form_makes_someone_both(moodle):
    db, course = moodle.db, moodle.course
    lab = moodle.add_set()
    moodle.launch(moodle.lms.enrol("5", TEACHER, **NORA), lab)
    moodle.launch(moodle.lms.enrol(moodle.teacher, TEACHER, email="teacher@x.edu"), lab)
    nora = colleagues(moodle)["Nora"]
    ana = members.add_student(db, course, RosterEntry("1", "Ana", "ana@x.edu"))
    code, account = set_joining(db, course, True), Credentials.of("nora@x.edu", PASSWORD)
    for attempt in [
        lambda: members.add_student(db, course, RosterEntry("2", email="nora@x.edu")),
        lambda: members.add_student(db, course, RosterEntry("NORA@x.edu")),
        lambda: members.edit_student(db, course, ana.id, RosterEntry("1", email="nora@x.edu")),
        lambda: members.edit_staff(db, moodle.instructor, nora.id, nora.role, "N", "Ana@x.edu"),
        lambda: invitations.invite_staff(db, course, Role.ASSISTANT, "Ana", "ana@x.edu"),
        lambda: joining.join(db, code, account, "Nora", ""),
    ]:
        with pytest.raises(Refused, match="staff"):
            attempt()
    enrol(db, course, [RosterEntry("teacher@x.edu"), RosterEntry("3")])
    assert moodle.students.keys() == {"1", "3"}


@pytest.mark.parametrize("removed", [False, True])
def test_someone_stored_as_both_with_no_work_is_no_student(moodle, removed):
    moodle.lms.enrol_non_editing_teacher("5", **NORA)
    moodle.sync()
    store_as_staff_too(moodle)
    if removed:
        remove(moodle)
    moodle.sync()
    assert (moodle.students, "Nora" in colleagues(moodle)) == ({}, not removed)


def test_someone_stored_as_both_with_work_keeps_their_grade(either):
    either.lms.enrol("5", **NORA)
    lab = either.add_set()
    either.sync()
    import_one(either.db, either.students["t5"], RIGHT)
    store_as_staff_too(either)
    either.sync()
    assert (colleagues(either), lab.grades) == ({}, {"5": 10})


def test_the_releases_database_is_settled_with_its_gradebook_whole(blank):
    """Its instructor is made the same person as its best student."""
    installations.install(blank, "0001")
    with closing(Database(blank)) as old, old.backend.writing() as connection:
        connection.execute(text("UPDATE platform_users SET subject = '11'"))
        connection.execute(text("UPDATE platform_courses SET sync_at = '2020-01-01 00:00:00'"))
    with closing(open_database(blank)) as db:
        course = find_course(db, installations.COURSE)
        delivery.catch_up(db)
        found = status.overview(db, course)
        assert [each.student_id for each in found.set_aside] == ["0429"]
        assert find_member(db, course, role=Role.INSTRUCTOR).active
        assert installations.gradebook(db) == installations.expected_gradebook("0001")
        assert course.first_link == "http://localhost:9 42"
        assert found.links[0].opened_at and not found.links[0].holds_earlier
