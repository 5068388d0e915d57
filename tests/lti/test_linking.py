import pytest
from sqlalchemy import update

from grader.course.courses import find_course
from grader.course.sets.summaries import set_view
from grader.lti import linking
from grader.storage.models.people import User
from tests.builders import RIGHT, import_one, make_set, make_student
from tests.client import words
from tests.lti.doubles import NRPS
from tests.lti.test_delivery import Lab


def copy_course(campus):
    """The platform is now the copy. Gives its activity, and the page that asks for a link."""
    campus.lms.context = "next term"
    for old in campus.lms.activities:  # which the copy would not list as ours
        old.column |= {"resourceId": None, "tag": None}
    activity = campus.lms.add_activity({"set": "lab"}, {"scoreMaximum": 10})
    return activity, campus.launch(campus.teacher, activity, campus.staff_browser())


def test_last_terms_scores_wait_for_an_instructor(either):
    lab = Lab(either, students=3)
    lab.give(7)
    lab.answer(RIGHT, "s2")
    lab.after()
    copied, page = copy_course(either)
    assert "A new term needs a new course" in words(page) and " checked" not in page.text
    assert "Already linked to Control II, group A · 2 students have graded work" in words(page)
    assert "in case they are last term's" in words(either.fill(page, course="control"))
    lab.answer(RIGHT, "s3")
    lab.answer(RIGHT, "s1")
    lab.retry(everything="1")
    either.wait(days=1)
    assert copied.grades == {"u3": 10}
    assert "2 earlier scores held" in lab.page()
    assert "a new term?" in words(either.launch(either.teacher))
    either.staff_browser().post(f"{either.page}/{either.overview.links[1].id}/earlier")
    either.wait()
    assert copied.grades == {"u1": 7, "u2": 10, "u3": 10}
    assert "a new term?" not in lab.page()


@pytest.mark.parametrize(("context", "sent"), [("next term", {}), ("course-42", {"u1": 10})])
def test_after_unlinking_a_copy_is_still_told_from_the_same_course(moodle, context, sent):
    Lab(moodle).answer(RIGHT)
    linking.unlink(moodle.db, moodle.course, moodle.overview.links[0].id)
    moodle.lms.context = context
    activity = moodle.lms.add_activity({"set": "lab"}, {"scoreMaximum": 10})
    moodle.fill(moodle.launch(moodle.teacher, activity, moodle.staff_browser()), course="control")
    moodle.wait()
    assert activity.grades == sent


def test_a_first_link_sends_what_was_graded_before(unlinked):
    make_set(unlinked.db, unlinked.course, points=10)
    import_one(unlinked.db, make_student(unlinked.db, unlinked.course), RIGHT)
    unlinked.lms.enrol("11", id="s01")
    activity, page = copy_course(unlinked)
    assert "1 student has graded work" in words(page)
    unlinked.fill(page, course="control")
    unlinked.wait()
    assert activity.grades == {"11": 10}


def test_the_class_list_is_not_called_withheld_before_an_activity_is_opened(unlinked):
    def page():
        unlinked.wait(seconds=5)
        return words(unlinked.staff_browser().get(unlinked.page))

    make_student(unlinked.db, unlinked.course)
    unlinked.link_only()
    lab = unlinked.add_set()
    assert "comes once an activity has been opened" in page()
    assert "does not share" not in page() and "not on the platform" not in page()
    student = unlinked.lms.enrol("11", id="s11")
    unlinked.launch(student, lab, **{NRPS + "claim/namesroleservice": None})
    assert "does not share its class list" in page()
    unlinked.lms.enrol("12", id="s12")
    unlinked.launch(student, lab)
    assert "Class list fetched" in page() and "s12" in unlinked.students


def test_a_copied_course_is_offered_a_fresh_copy_here(moodle):
    Lab(moodle).answer(RIGHT)
    with moodle.db.writing() as session:
        session.execute(update(User).values(is_admin=True))
    copied, page = copy_course(moodle)
    assert "Make a fresh copy of Control Systems" in words(page)
    sent = moodle.fill(page, course="control", copy="yes", code="next", title="Next term")
    assert "Problems · Lab · Next term" in words(sent)
    moodle.wait()
    fresh = set_view(moodle.db, find_course(moodle.db, "next"), "lab")
    assert (fresh.issued, fresh.worked, copied.grades) == (False, False, {})
