"""Steps one at a time, guesses, and Find my mistake"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "mistake_searches",
        sa.Column("issued_id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("begun_at", sa.DateTime(), nullable=False),
        sa.Column("after_attempt", sa.Integer(), nullable=False),
        sa.Column("cost", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["issued_id"],
            ["issued_problems.id"],
            name=op.f("fk_mistake_searches_issued_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("issued_id", "version", name=op.f("pk_mistake_searches")),
    )
    for table, name in [("attempts", "informed"), ("sets", "one_at_a_time")]:
        flag = sa.Column[bool](name, sa.Boolean(), nullable=False, server_default=sa.false())
        op.add_column(table, flag)
    op.add_column("attempts", sa.Column("step", sa.Text(), nullable=True))
    op.add_column("attempts", sa.Column("fewest_tries", sa.Integer(), nullable=True))
    op.add_column("sets", sa.Column("search_cost", sa.Double(), nullable=True))
