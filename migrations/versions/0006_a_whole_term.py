"""Corrections, time limits, sections, written steps, queries, trials, archives and tokens"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "starts",
        sa.Column("set_id", sa.Integer(), nullable=False),
        sa.Column("member_id", sa.Integer(), nullable=False),
        sa.Column("started_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["member_id"], ["members.id"], name=op.f("fk_starts_member_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["set_id"], ["sets.id"], name=op.f("fk_starts_set_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("set_id", "member_id", name=op.f("pk_starts")),
    )
    op.create_table(
        "attachments",
        sa.Column("item_id", sa.Integer(), nullable=False),
        sa.Column("member_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["item_id"], ["items.id"], name=op.f("fk_attachments_item_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["member_id"], ["members.id"], name=op.f("fk_attachments_member_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("item_id", "member_id", "name", name=op.f("pk_attachments")),
    )
    op.create_index(op.f("ix_attachments_member_id"), "attachments", ["member_id"])
    op.create_table(
        "corrections",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("item_id", sa.Integer(), nullable=False),
        sa.Column("remedy", sa.String(20), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("made_by", sa.Text(), nullable=False),
        sa.Column("made_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["item_id"], ["items.id"], name=op.f("fk_corrections_item_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_corrections")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_corrections_item_id"), "corrections", ["item_id"])
    op.create_table(
        "trials",
        sa.Column("item_id", sa.Integer(), nullable=False),
        sa.Column("member_id", sa.Integer(), nullable=False),
        sa.Column("state", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["item_id"], ["items.id"], name=op.f("fk_trials_item_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["member_id"], ["members.id"], name=op.f("fk_trials_member_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("item_id", "member_id", name=op.f("pk_trials")),
    )
    op.create_table(
        "drafts",
        sa.Column("issued_id", sa.Integer(), nullable=False),
        sa.Column("texts", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("step", sa.Text(), nullable=True),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.Column("hand_in_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["issued_id"],
            ["issued_problems.id"],
            name=op.f("fk_drafts_issued_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("issued_id", name=op.f("pk_drafts")),
    )
    op.create_index(op.f("ix_drafts_hand_in_at"), "drafts", ["hand_in_at"])
    op.create_table(
        "earlier_versions",
        sa.Column("issued_id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("problem", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("correction_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["correction_id"],
            ["corrections.id"],
            name=op.f("fk_earlier_versions_correction_id"),
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["issued_id"],
            ["issued_problems.id"],
            name=op.f("fk_earlier_versions_issued_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("issued_id", "version", name=op.f("pk_earlier_versions")),
    )
    op.create_index(
        op.f("ix_earlier_versions_correction_id"), "earlier_versions", ["correction_id"]
    )
    op.create_table(
        "written_marks",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("issued_id", sa.Integer(), nullable=False),
        sa.Column("step", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("score", sa.Double(), nullable=False),
        sa.Column("comment", sa.Text(), nullable=False),
        sa.Column("made_by", sa.Text(), nullable=False),
        sa.Column("made_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["issued_id"],
            ["issued_problems.id"],
            name=op.f("fk_written_marks_issued_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_written_marks")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_written_marks_issued_id"), "written_marks", ["issued_id"])
    op.create_table(
        "queries",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("attempt_id", sa.Integer(), nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("asked_at", sa.DateTime(), nullable=False),
        sa.Column("reply", sa.Text(), nullable=True),
        sa.Column("replied_by", sa.Text(), nullable=True),
        sa.Column("replied_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(
            ["attempt_id"], ["attempts.id"], name=op.f("fk_queries_attempt_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_queries")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_queries_attempt_id"), "queries", ["attempt_id"])
    op.add_column(
        "attempts", sa.Column("version", sa.Integer(), server_default="0", nullable=False)
    )
    op.add_column(
        "attempts", sa.Column("handed_in", sa.Boolean(), server_default=sa.false(), nullable=False)
    )
    op.add_column("attempts", sa.Column("written", sa.JSON(none_as_null=True), nullable=True))
    op.add_column("courses", sa.Column("archived_at", sa.DateTime(), nullable=True))
    op.add_column(
        "extensions", sa.Column("extra_minutes", sa.Integer(), server_default="0", nullable=False)
    )
    op.add_column(
        "issued_problems", sa.Column("version", sa.Integer(), server_default="0", nullable=False)
    )
    op.add_column("items", sa.Column("remedy", sa.String(20), nullable=True))
    op.add_column("items", sa.Column("remedied_at", sa.DateTime(), nullable=True))
    op.add_column("items", sa.Column("withdrawn_points", sa.Double(), nullable=True))
    op.add_column(
        "regraded_results", sa.Column("written", sa.JSON(none_as_null=True), nullable=True)
    )
    op.add_column("sets", sa.Column("time_limit", sa.Integer(), nullable=True))
    op.add_column("sets", sa.Column("sections", sa.JSON(none_as_null=True), nullable=True))
    op.add_column(
        "sets", sa.Column("only_sections", sa.Boolean(), server_default=sa.false(), nullable=False)
    )
    op.add_column("sessions", sa.Column("token_name", sa.Text(), nullable=True))
