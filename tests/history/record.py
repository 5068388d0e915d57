"""Records a populated database of today's schema: `python -m tests.history.record`.

Run it after adding a migration, having made the story below fill any new table.
"""

import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import select

from grader import clock
from grader.accounts import throttling
from grader.accounts.api_tokens import make_token
from grader.accounts.sessions import open_session
from grader.bank import families, load_recipe
from grader.course.attempts import timed
from grader.course.attempts.import_history import withdraw
from grader.course.attempts.import_plan import Answer
from grader.course.attempts.import_target import load_target
from grader.course.attempts.importing import import_answers
from grader.course.attempts.regrading import regrade
from grader.course.attempts.searching import begin_search
from grader.course.attempts.submitting import submit
from grader.course.attempts.uploads import hold_upload
from grader.course.by_hand import marking, queries
from grader.course.by_hand.attachments import attach
from grader.course.grades.overrides import override
from grader.course.people.invitations import invitation_list, invite_staff
from grader.course.people.members import remove_staff
from grader.course.pictures import add_picture
from grader.course.sets.building import edit_item
from grader.course.sets.correcting import Choice
from grader.course.sets.extensions import extend
from grader.course.sets.instructions import set_instructions
from grader.course.sets.plants import keep_plant
from grader.course.sets.summaries import set_view
from grader.exercises import KINDS
from grader.lti import admission, linking, outbox
from grader.lti.protocol import handshake, registration
from grader.lti.protocol.claims import Launch
from grader.settings import Settings
from grader.storage import schema
from grader.storage.backups import back_up
from grader.storage.database import open_database
from grader.storage.models.people import Role
from grader.storage.models.platforms import SigningKey
from grader.storage.models.sets import Item, Remedy, SectionDates
from grader.storage.shared_secrets import secret_key
from tests import builders
from tests.builders import FREE_MASS, RIGHT, WRONG
from tests.course.work import ESSAY, HALF_FOR_SIGN, SIGN_SLIP
from tests.history import installations
from tests.lti.doubles import AGS, CORE, LEARNER, TEACHER
from tests.pictures import png

DUE = datetime(2025, 3, 30, 21, 59, tzinfo=UTC)
ON_TIME, LATE = DUE - timedelta(hours=1), DUE + timedelta(hours=1)

# Worked out from the story, not by the code under test.
GRADEBOOK = {
    "homework": {
        "0429": 10,  # wrong, repeated, unreadable, then right
        "s02": 5,  # right but late, at half credit
        "s03": 10,  # as late, with an extension
        "s04": 4,  # a sign mistake, worth 40% since the regrade
        "s05": 7.5,  # wrong, and overridden
        "s06": 10,  # on paper: typed up wrong, then corrected
        "s07": 0,  # right in an import that was withdrawn
    },
    "every-kind": {"0429": 8, "s02": 0, "s03": 0, "s04": 0, "s05": 0, "s06": 0, "s07": 0},
    "with-help": {"0429": 7.5, "s02": 0, "s03": 0, "s04": 0, "s05": 0, "s06": 0, "s07": 0},
    # Half before a reissue, which is kept, and 3 of 4 for a written step.
    "exam": {"0429": 8, "s02": 0, "s03": 0, "s04": 0, "s05": 0, "s06": 0, "s07": 0},
}


def run_a_course(db):
    course = builders.make_course(db, installations.COURSE, "Señales y control", "Europe/Madrid")
    instructor = builders.make_staff(db, course)
    builders.make_staff(db, course, Role.ASSISTANT)
    students = [
        builders.make_student(db, course, student_id, account=student_id < "s06")
        for student_id in GRADEBOOK["homework"]
    ]
    set_homework(db, instructor, students)
    builders.make_set(db, course, "every-kind", [{"kind": kind} for kind in KINDS])
    for number in range(1, len(KINDS) + 1):
        problem = builders.issued_problem(db, students[0], "every-kind", number)
        guessable = any(step.choices(None) for step in problem.steps)
        slips = [] if guessable else list(problem.mistaken_answers().values())[:2]
        for answer in [*slips, problem.answer()]:
            submit(db, students[0], "every-kind", number, answer)

    picture = add_picture(db, course, png((8, 8)), "beam.png")
    set_instructions(db, course, "homework", {"markdown": f"Find $L$. ![A beam]({picture})"})

    builders.make_set(db, course, "with-help", [FREE_MASS], 10, search_cost=0.25)
    submit(db, students[0], "with-help", 1, WRONG)
    begin_search(db, students[0], "with-help", 1, 0.25)
    submit(db, students[0], "with-help", 1, RIGHT)

    sit_an_exam(db, instructor, students[0])
    link_a_platform(db, instructor)
    leaving, _ = invite_staff(db, course, Role.ASSISTANT, "Former", "former@example.edu")
    remove_staff(db, instructor, leaving.id)
    secret_key(db)
    invitation_list(db, course, "https://grader.example.edu", instructor)
    open_session(db, builders.user_of(db, students[0]))
    throttling.count_try(db, "s02", throttling.Source("192.0.2.7"))
    hold_upload(db, instructor, "homework", "año.csv", "id;L\r\n0429;5 6".encode("utf-16"))


def set_homework(db, instructor, students):
    course = instructor.course
    rules = {"due_at": DUE, "late_until": DUE + timedelta(days=2), "late_credit": 0.5}
    opened = {"published_at": DUE - timedelta(days=7), "solutions_at": DUE + timedelta(days=9)}
    builders.make_set(db, course, "homework", [FREE_MASS], 10, max_attempts=3, **rules, **opened)
    with db.reading() as session:
        item_id = session.scalars(select(Item.id)).one()
    persistent, late, extended, mistaken, overridden, on_paper, withdrawn = students
    for student, answer, moment in [
        (persistent, WRONG, ON_TIME),
        (persistent, WRONG.replace(";", ".0;"), ON_TIME),
        (persistent, "no sé; it's \\ “hard”\n", ON_TIME),
        (persistent, RIGHT, ON_TIME),
        (late, RIGHT, LATE),
        (extended, RIGHT, LATE),
        (mistaken, "[-5; -6]", ON_TIME),
        (overridden, WRONG, ON_TIME),
    ]:
        submit(db, student, "homework", 1, answer, moment)
    extend(db, course, "homework", extended.id, DUE + timedelta(days=1), 1)
    override(db, instructor, "homework", overridden.id, item_id, 7.5, "Right method on paper")
    for student, answer in [(on_paper, WRONG), (on_paper, RIGHT), (withdrawn, RIGHT)]:
        target, answers = load_target(db, course, "homework"), [Answer(student.id, 1, answer, None)]
        last = import_answers(db, target, answers, "paper.csv", instructor.name)
    withdraw(db, course, last.import_id)
    regrade(db, instructor, "homework", item_id, {"credit": {"sign": 0.4}})


def sit_an_exam(db, instructor, student):
    course, sections = instructor.course, (SectionDates("B", DUE),)
    builders.make_set(
        db, course, "exam", [HALF_FOR_SIGN, ESSAY], 10, time_limit=90, sections=sections
    )
    timed.start(db, student, "exam")
    submit(db, student, "exam", 1, SIGN_SLIP)
    queries.ask(db, student, "exam", 1, 1, "¿Por qué?")
    item_id = set_view(db, course, "exam").items[0].id
    mended = load_recipe(HALF_FOR_SIGN | {"poles": [-2, -4]})
    edit_item(db, course, "exam", item_id, mended, 10, Choice(Remedy.REISSUE, instructor.name))
    timed.save_draft(db, student, "exam", 1, {"L": "[6;"}, clock.now())
    file = attach(db, student, "exam", 2, b"%PDF-1.4", "plot.pdf", clock.now())
    submit(db, student, "exam", 2, {"written": f"It converges.\n[[{file}]]"})
    text = marking.marking_of(db, course, "exam", student.id, 2, "written")
    marking.mark(db, instructor, text, marking.seal_of(text.writing), 3, "Nearly")
    submit(db, instructor, "exam", 1, WRONG)
    keep_plant(db, course, families()["satellite"])
    make_token(db, builders.user_of(db, student), "MATLAB")


def link_a_platform(db, instructor):
    """It names no service and is owed nothing, so a server on this database sends no request."""
    details = registration.Details("http://localhost:9", "client", "1")
    platform = registration.register(db, registration.Kind.MOODLE, details)
    login = handshake.read_login(db, {"iss": platform.issuer, "login_hint": "2"})
    handshake.begin(db, login, "https://grader.example.edu/lti/launch")
    course = {
        CORE + "deployment_id": "1",
        CORE + "context": {"id": "42", "title": "Control, grupo A"},
        CORE + "custom": {"set": "homework"},
        AGS + "claim/endpoint": {"lineitem": f"{platform.issuer}/lineitems/1/lineitem?type_id=1"},
    }
    teacher = Launch(platform, course | {"sub": "2", CORE + "roles": TEACHER})
    student = {"sub": "11", CORE + "roles": LEARNER, CORE + "lis": {"person_sourcedid": "0429"}}
    user = builders.user_of(db, instructor)
    link = linking.link_course(db, teacher, user, instructor.course.code)
    admission.admit(db, Launch(platform, course | student), link)
    for parcel in outbox.claim(db):
        outbox.record(db, parcel, None)
    with db.writing() as session:
        session.add(SigningKey(secret_name="lti-key-2"))  # the key itself is made on first use


def record():
    with TemporaryDirectory() as home, closing(open_database(Settings(Path(home)))) as db:
        run_a_course(db)
        assert installations.gradebook(db) == GRADEBOOK, installations.gradebook(db)
        with closing(sqlite3.connect(back_up(db.settings).path)) as backup:
            dump = "".join(f"{statement}\n" for statement in backup.iterdump())
    path = installations.FOLDER / schema.revisions()[-1]
    path.with_suffix(".sql").write_text(dump, encoding="utf-8")
    path.with_suffix(".json").write_text(json.dumps(GRADEBOOK, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    record()
