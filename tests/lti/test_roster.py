import json

from flask import request

from grader.course import privacy
from grader.course.people import members
from grader.course.people.roster import RosterEntry, enrol
from grader.lti import status
from grader.lti.protocol import registration
from tests.builders import (
    PASSWORD,
    RIGHT,
    WRONG,
    everything,
    import_one,
    make_course,
    make_staff,
    make_student,
    make_user,
    user_of,
)
from tests.client import words
from tests.lti.doubles import COLUMNS, CORE, LEARNER, NRPS, TEACHER

PROBLEM = "/c/control/sets/lab/1"


def key_of(campus, subject):
    listed = status.pairings(campus.db, campus.course).entries
    return next(each.user.id for each in listed if each.user.subject == subject)


def choose(campus, places=(), **ticked):
    typed = {key_of(campus, subject): student_id for subject, student_id in dict(places).items()}
    form = {"user": list(typed), **{f"place-{key}": text for key, text in typed.items()}}
    form |= {box: key_of(campus, subject) for box, subject in ticked.items()}
    return campus.staff_browser().post(f"{campus.page}/students", data=form)


def test_students_graded_from_a_file_get_their_grade_without_launching(canvas):
    numbers = range(120)  # three pages
    uploaded = [RosterEntry(f"{n:04}", email=f"n{n}@x.edu") for n in numbers]
    enrol(canvas.db, canvas.course, [*uploaded, RosterEntry("auditor", "Only Here")])
    for n in numbers:
        known_by = {"id": f"{n:04}"} if n % 2 else {"email": f"N{n}@x.edu"}
        canvas.lms.enrol(f"u{n}", name=f"Name {n}", **known_by)
    canvas.lms.enrol("late", id="0500", name="Only There")
    canvas.lms.enrol("gone", id="0501", status="Inactive")
    canvas.lms.enrol(
        "view", [*LEARNER, "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"]
    )
    canvas.lms.granted ^= {COLUMNS, COLUMNS.removesuffix(".readonly")}  # only the wider scope
    lab = canvas.add_set()
    import_one(canvas.db, canvas.students["0000"], WRONG)
    import_one(canvas.db, canvas.students["0119"], RIGHT)
    canvas.wait(seconds=5)
    assert lab.grades == {"u0": 0, "u119": 10}
    assert canvas.students.keys() == {each.student_id for each in uploaded} | {"auditor", "0500"}
    assert canvas.students["0007"].name == "Name 7"
    assert [each.student_id for each in canvas.overview.absent] == ["auditor"]


def test_a_roster_uploaded_afterwards_joins_up_too(moodle):
    lab = moodle.add_set()
    page = moodle.launch(moodle.lms.enrol("11", email="ana@x.edu"), lab)
    page.browser.post(PROBLEM, data={"answer": RIGHT})
    place = moodle.students["ana@x.edu"]
    enrol(moodle.db, moodle.course, [RosterEntry("0429", "Ana", "ana@x.edu")])
    moodle.sync()
    assert ({key: each.id for key, each in moodle.students.items()}) == {"0429": place.id}
    assert lab.grades == {"11": 10}


def test_whoever_leaves_keeps_their_work_and_gets_it_on_returning(either):
    either.lms.enrol("11", id="s11")
    lab = either.add_set()
    either.sync()
    person = either.lms.people.pop("11")
    either.sync()
    import_one(either.db, either.students["s11"], RIGHT)
    either.wait()
    assert either.lms.scores == [] and either.students["s11"].active
    either.lms.people["11"] = person
    either.wait(hours=6)
    assert lab.grades == {"11": 10}


def test_a_list_that_cannot_be_read_whole_changes_nothing(canvas):
    canvas.lms.enrol("11", id="s11")
    canvas.sync()
    elsewhere = canvas.lms.url.replace("localhost", "127.0.0.1")

    def continued_at(url):
        return {"members": []}, {"Link": f'<{url}>; rel="next"'}

    for trouble, explanation in [
        (lambda: continued_at(f"{elsewhere}/page"), "continues its list at another site"),
        (lambda: continued_at(request.url), "does not end"),
        (lambda: ("", 500) if request.args else continued_at("?page=2"), "fault of its own"),
        (lambda: {"members": "none"}, "not what LTI prescribes"),
        (lambda: "[" * 9999, "not what LTI prescribes"),
    ]:
        canvas.lms.interruptions["members"] = trouble
        canvas.sync()
        assert explanation in words(canvas.staff_browser().get(canvas.page))
        assert canvas.overview.matched == 1
    assert "page" not in canvas.lms.paths


def test_a_column_at_another_site_is_not_used(moodle):
    moodle.lms.enrol("11", id="s11")
    lab = moodle.add_set()
    lab.column["id"] = lab.column["id"].replace("localhost", "127.0.0.1")
    moodle.sync()
    assert not moodle.overview.sets[0].has_column


def test_columns_follow_their_activities(moodle):
    moodle.lms.enrol("11", id="s11")
    lab, deleted = moodle.add_set(), moodle.add_set("año 2", points=7.5)
    assert (lab.column["scoreMaximum"], deleted.column["scoreMaximum"]) == (10, 100)
    moodle.sync()
    deleted.column = None
    import_one(moodle.db, moodle.students["s11"], RIGHT, "año 2")
    moodle.wait()
    assert "no longer offers this column" in words(moodle.staff_browser().get(moodle.page))
    lab.custom = deleted.custom
    moodle.launch(moodle.teacher, lab)
    moodle.sync()
    assert (lab.grades, moodle.overview.waiting.total) == ({"11": 10}, 0)


def test_a_platform_that_shares_nothing_still_gets_its_grades(moodle):
    make_student(moodle.db, moodle.course)
    moodle.add_set()
    by_hand = moodle.lms.add_activity({"set": "lab"}, {"scoreMaximum": 100})
    moodle.lms.interruptions["members"] = lambda: ("", 403)
    page = moodle.launch(moodle.lms.enrol("11"), by_hand, **{NRPS + "claim/namesroleservice": None})
    page.browser.post(PROBLEM, data={"answer": RIGHT})
    moodle.wait()
    assert by_hand.grades == {"11": 100}


def test_a_matching_address_does_not_open_an_account(either):
    place, lab = make_student(either.db, either.course, "s01"), either.add_set()
    make_user(either.db, "outsider")
    page = either.launch(either.lms.enrol("11", email=place.email), lab)
    assert "already has an account" in words(page)
    for login, password in [("s01@control", "a guess"), ("outsider", PASSWORD)]:
        assert either.fill(page, login=login, password=password).status_code == 400
        assert page.browser.get(PROBLEM).location.startswith("/sign-in")
    assert either.fill(page, login="s01@control", password=PASSWORD).request.path == PROBLEM
    assert either.launch("11", lab).request.path == PROBLEM
    assert either.students.keys() == {"s01"}


def test_an_instructor_can_vouch_in_place_of_the_password(moodle):
    place, lab = make_student(moodle.db, moodle.course, "s01"), moodle.add_set()
    moodle.lms.enrol("11", email=place.email)
    moodle.sync()
    choose(moodle, trust="11")
    assert moodle.launch("11", lab).request.path == PROBLEM


def test_staff_are_never_matched_to_an_account(moodle):
    admin = make_user(moodle.db, "boss@x.edu", name="Boss", is_admin=True)
    make_staff(moodle.db, moodle.course, user=admin)
    moodle.lms.enrol("5", TEACHER, name="Boss", email="boss@x.edu")
    browser = moodle.launch("5", moodle.add_set()).browser
    assert browser.get("/admin/platforms").status_code == 403
    newest = members.directory(moodle.db, moodle.course).staff[-1]
    assert (newest.name, user_of(moodle.db, newest).login) == ("Boss", None)


def test_a_likeness_waits_for_the_instructor(either):
    enrol(either.db, either.course, [RosterEntry("0429", "Núñez, Ana"), RosterEntry("7", "Bo Li")])
    either.lms.enrol("11", name="Ana Nunez", email="a@x.edu")
    either.lms.enrol("12", name="Bo Li", email="b@x.edu")
    lab = either.add_set()
    import_one(either.db, either.students["0429"], RIGHT)
    either.sync()
    assert "we must not guess" in words(either.launch("11", lab))
    assert "2 students of the platform have no place" in words(
        either.staff_browser().get(either.page)
    )
    assert 'value="0429"' in either.staff_browser().get(f"{either.page}/students").text
    assert "Nobody in this course has the id “429”" in words(choose(either, {"11": "429"}))
    assert choose(either, {"11": "7", "12": "7"}).status_code == 400
    choose(either, {"11": "0429", "12": "7"}, new="12")
    either.wait()
    assert lab.grades == {"11": 10}
    assert either.students.keys() == {"0429", "7", "b@x.edu"}
    assert either.launch("11", lab).request.path == PROBLEM


def test_correcting_a_match_corrects_the_grades_and_ends_the_visit(either):
    either.lms.enrol("11", id="a")
    either.lms.enrol("12", id="b")
    lab = either.add_set()
    visit = either.launch("11", lab).browser
    visit.post(PROBLEM, data={"answer": RIGHT})
    either.sync()
    assert "Give them another place" in words(choose(either, {"11": "b"}))
    choose(either, {"11": "b", "12": "a"})
    either.wait()
    assert lab.grades == {"12": 10}
    assert visit.get(PROBLEM).location.startswith("/sign-in")


def test_someone_turned_out_of_a_place_does_not_walk_back_in(moodle):
    lab = moodle.add_set()
    moodle.launch(moodle.lms.enrol("11", id="s11"), lab)
    place = moodle.students["s11"]
    members.set_active(moodle.db, moodle.course, place.id, False)
    assert "deactivated" in words(moodle.launch("11", lab))
    members.unlink_account(moodle.db, moodle.course, place.id)
    moodle.sync()
    assert "we must not guess" in words(moodle.launch("11", lab))


def test_a_students_record_includes_the_platform_and_is_erased_with_them(either):
    lab = either.add_set()
    either.lms.enrol("subject-11", id="s11", name="Zuleika", email="z@x.edu")
    either.launch("subject-11", lab).browser.post(PROBLEM, data={"answer": RIGHT})
    either.wait()
    place = either.students["s11"]
    (record,) = json.loads(privacy.export_student(either.db, either.course, place.id)[1])[
        "platforms"
    ]
    assert (record["user_id"], record["scores"][0]["points"]) == ("subject-11", 10)
    privacy.erase_student(either.db, either.course, place.id, "s11")
    assert not [text for text in ("subject-11", "Zuleika", "z@x") if text in everything(either.db)]


def test_linking_takes_an_instructor_on_both_sides(unlinked):
    make_course(unlinked.db, "other")
    make_student(unlinked.db, unlinked.course)
    activity = unlinked.lms.add_activity({})
    assert "not ready" in words(unlinked.launch(unlinked.lms.enrol("11"), activity))
    page = unlinked.launch(unlinked.teacher)
    assert "Sign in with your account" in words(unlinked.fill(page, course="control"))
    assert unlinked.fill(page, login="instructor@control", password="a guess").status_code == 400
    assert "not an instructor" in words(unlinked.fill(page, login="s01@control", password=PASSWORD))
    assert unlinked.fill(page, course="control").status_code == 403
    unlinked.fill(page, login="instructor@control", password=PASSWORD)
    assert unlinked.fill(page, course="other").status_code == 403
    assert unlinked.overview.links == []
    assert "No sets yet" in words(unlinked.fill(page, course="control"))
    assert unlinked.launch("11").status_code == 403


def test_each_group_of_a_course_gets_its_own_students_grades(moodle):
    first = moodle.add_set()
    moodle.launch(moodle.lms.enrol("11", id="a"), first).browser.post(
        PROBLEM, data={"answer": RIGHT}
    )
    second = moodle.lms.add_activity({"set": "lab"}, {"scoreMaximum": 10})
    group_b = {CORE + "context": {"id": "group B"}}
    moodle.fill(
        moodle.launch(moodle.teacher, second, moodle.staff_browser(), **group_b), course="control"
    )
    page = moodle.launch(moodle.lms.enrol("12", id="b"), second, **group_b)
    page.browser.post(PROBLEM, data={"answer": WRONG})
    moodle.lms.interruptions = dict.fromkeys(("members", "list_columns"), lambda: ("", 403))
    moodle.wait()
    assert (first.grades, second.grades) == ({"11": 10}, {"12": 0})


def test_unlinking_or_removing_the_platform_keeps_the_work(either):
    lab = either.add_set()
    visit = either.launch(either.lms.enrol("11"), lab).browser
    visit.post(PROBLEM, data={"answer": RIGHT})
    either.staff_browser().post(f"{either.page}/{either.overview.links[0].id}/unlink")
    either.wait()
    assert lab.grades == {} and visit.get(PROBLEM).location.startswith("/sign-in")
    assert "not ready" in words(either.launch("11", lab))
    registration.remove(either.db, either.platform.id)
    details = registration.Details.of(either.platform)
    registration.register(either.db, registration.Kind.OTHER, details)
    either.link()
    either.wait()
    assert (lab.grades, len(either.students)) == ({"11": 10}, 1)
