"""Real `grader serve` processes, with nothing else running."""

from datetime import timedelta
from threading import Event

import pytest

from grader import clock
from grader.course.attempts.submitting import submit
from grader.course.sets import publishing
from grader.course.sets.rules import Rules
from grader.lti import delivery
from grader.storage.models.sets import Feedback
from tests.builders import RIGHT
from tests.lti.campus import campus
from tests.lti.doubles import Moodle
from tests.processes import wait_until

SHORT_LEASE = """
import datetime
from grader.lti import outbox
outbox.LEASE = datetime.timedelta(seconds=4)
"""
STUDENTS = [f"u{number}" for number in range(25)]  # more than one server takes at a time


@pytest.fixture
def graded(db):
    with campus(db, Moodle) as made:
        made.link()
        for subject in STUDENTS:
            made.lms.enrol(subject, id=subject)
        made.lab = made.add_set()
        made.launch(made.teacher, made.lab)
        made.staff_browser().post(f"{made.page}/{made.overview.links[0].id}/sync")
        delivery.catch_up(db)
        for student in made.students.values():
            submit(db, student, "lab", 1, RIGHT)
        yield made


def test_a_server_killed_in_mid_delivery_loses_nothing(graded, serve):
    lms, db, reached, killed = graded.lms, graded.db, Event(), Event()

    def hang_on_the_third():
        if len(lms.scores) == 2:
            reached.set()
            killed.wait()
            return "", 500
        return None

    lms.interruptions["post_score"] = hang_on_the_third
    first = serve(db.settings, prelude=SHORT_LEASE)
    try:
        wait_until(reached.is_set)
        first.kill()
    finally:
        lms.interruptions.clear()
        killed.set()

    # What is left is now withheld, so its closing is all that the next servers have to go by.
    closing = Rules(feedback=Feedback.NONE, due_at=clock.now() + timedelta(seconds=3))
    publishing.set_rules(db, graded.course, "lab", closing)
    serve(db.settings, workers=3)
    wait_until(lambda: graded.overview.sets[0].counts["sent"] == len(STUDENTS))
    assert graded.lab.grades == dict.fromkeys(STUDENTS, 10)
    assert sorted(score["userId"] for score in lms.scores) == sorted(STUDENTS)
    assert min(score["timestamp"] for score in lms.scores[2:]) >= closing.due_at.isoformat()[:23]
