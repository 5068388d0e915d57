"""Removed staff, and work from before a link"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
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
