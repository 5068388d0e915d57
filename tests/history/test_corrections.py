"""What an upgrade does about faults of the first release."""

from contextlib import closing
from datetime import timedelta

import pytest
from sqlalchemy import select, update

from grader import clock
from grader.accounts import links
from grader.accounts.administration import set_rights
from grader.accounts.resets import account_to_reset
from grader.accounts.tokens import digest
from grader.course.attempts.regrading import preview_regrade, regrade
from grader.storage import transfer
from grader.storage.database import Database, open_database
from grader.storage.models.people import Member, Purpose, Rights, Role
from grader.storage.models.sets import Item
from tests.builders import make_user
from tests.history import installations

LATE, EXTENDED = 5, 6  # right answers to the homework, as attempts of the recorded database


def test_an_answer_counted_late_in_the_deadlines_minute_waits_for_a_regrade(blank):
    installations.install(blank, "0001")
    with closing(Database(blank)) as old, old.backend.writing() as connection:
        tables = transfer.tables(connection)
        attempts, sets = tables["attempts"], tables["sets"]
        due = connection.scalar(select(sets.c.due_at).where(sets.c.slug == "homework"))
        extended_to = connection.scalar(select(tables["extensions"].c.due_at))
        for attempt, deadline in [(LATE, due), (EXTENDED, extended_to)]:
            moved = update(attempts).values(submitted_at=deadline + timedelta(seconds=30))
            connection.execute(moved.where(attempts.c.id == attempt))
    with closing(open_database(blank)) as db:
        with db.reading() as session:
            staff = session.scalars(select(Member).filter_by(role=Role.INSTRUCTOR)).first()
            item = session.get_one(Item, 1)
        before = installations.gradebook(db)["homework"]
        effect = preview_regrade(db, staff.course, "homework", item.id, item.grading)
        assert [(each.before.points, each.after.points) for each in effect.scores] == [(5, 10)] * 2
        raised = {each.student.student_id for each in effect.scores}
        assert [before[student] for student in raised] == [5, 5]

        regrade(db, staff, "homework", item.id, item.grading)
        assert installations.gradebook(db)["homework"] == before | dict.fromkeys(raised, 10)


def test_a_reset_link_of_unknown_maker_ends_with_any_administrators_demotion(blank):
    installations.install(blank, "0001")
    with closing(Database(blank)) as old, old.backend.writing() as connection:
        expires_at = clock.now().replace(tzinfo=None) + timedelta(days=1)
        link = {"purpose": Purpose.RESET.value, "user_id": 1, "expires_at": expires_at}
        table = transfer.tables(connection)["links"]
        connection.execute(table.insert().values(token_hash=digest("kept"), **link))
    with closing(open_database(blank)) as db:
        assert account_to_reset(db, "kept").id == 1
        leaving, _ = (make_user(db, login, is_admin=True) for login in ("leaving", "staying"))
        set_rights(db, leaving.id, Rights.MEMBER)
        with pytest.raises(links.DeadLink):
            account_to_reset(db, "kept")
