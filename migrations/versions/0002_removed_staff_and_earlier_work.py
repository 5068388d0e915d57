"""Removed staff, work from before a link, makers of links, and answers held late"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _note_makers_of_links()
    _hold_late_answers()
    op.create_table(
        "removed_staff",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("course_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("email", sa.Text(), nullable=False),
        sa.Column("issuer", sa.Text(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["course_id"],
            ["courses.id"],
            name=op.f("fk_removed_staff_course_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_removed_staff")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_removed_staff_course_id"), "removed_staff", ["course_id"])
    op.add_column("courses", sa.Column("first_link", sa.Text(), nullable=True))
    op.add_column("platform_courses", sa.Column("opened_at", sa.DateTime(), nullable=True))
    op.add_column("platform_courses", sa.Column("held_to_attempt", sa.Integer(), nullable=True))
    op.add_column("platform_courses", sa.Column("held_to_override", sa.Integer(), nullable=True))
    # A course that was unlinked still has the platform's people, and no word of which link it was.
    op.execute(
        """
        UPDATE courses SET first_link = COALESCE(
            (SELECT platforms.issuer || ' ' || link.context
             FROM platform_courses AS link JOIN platforms ON platforms.id = link.platform_id
             WHERE link.course_id = courses.id ORDER BY link.id LIMIT 1),
            (SELECT 'unknown' FROM platform_users WHERE course_id = courses.id LIMIT 1)
        )
        """
    )
    op.execute(
        """
        UPDATE platform_courses SET opened_at = (
            SELECT MIN(launched_at) FROM platform_enrolments
            WHERE platform_course_id = platform_courses.id
        )
        """
    )


def _note_makers_of_links() -> None:
    op.add_column("links", sa.Column("admin_id", sa.Integer(), nullable=True))
    op.execute("UPDATE links SET admin_id = 0 WHERE purpose = 'reset' AND issuer_id IS NULL")


def _hold_late_answers() -> None:
    """A deadline now includes its minute, but no stored grade may change without a regrade."""
    for table in ("attempts", "regraded_results"):
        held = sa.Column[bool]("held_late", sa.Boolean(), nullable=False, server_default=sa.false())
        op.add_column(table, held)
    times = sa.text(
        """
        SELECT attempts.id, attempts.submitted_at,
            sets.due_at, sets.late_until, extensions.due_at AS extended_to
        FROM attempts
        JOIN issued_problems AS issued ON issued.id = attempts.issued_id
        JOIN items ON items.id = issued.item_id
        JOIN sets ON sets.id = items.set_id
        LEFT JOIN extensions
            ON extensions.set_id = sets.id AND extensions.member_id = issued.member_id
        WHERE NOT attempts.undated AND attempts.submitted_at > sets.due_at
        """
    ).columns(**dict.fromkeys(["submitted_at", "due_at", "late_until", "extended_to"], sa.DateTime))
    connection = op.get_bind()
    for attempt_id, sent, *deadlines in connection.execute(times).all():
        minute = sent.replace(second=0, microsecond=0)
        if sent > minute and minute in deadlines:
            for table, key in [("attempts", "id"), ("regraded_results", "attempt_id")]:
                hold = sa.text(f"UPDATE {table} SET held_late = TRUE WHERE {key} = :id")
                connection.execute(hold, {"id": attempt_id})
