"""Archived courses"""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column("courses", sa.Column("archived_at", sa.DateTime(), nullable=True))
