"""Drafts the next migration from the models: `python -m migrations.draft "Add a column"`."""

import sys

from alembic import command
from sqlalchemy import NullPool, create_engine

from grader.storage import schema


def draft(message: str) -> None:
    with create_engine("sqlite://", poolclass=NullPool).begin() as connection:
        schema.migrate(connection)
        number = f"{int(max(schema.revisions(), default=0)) + 1:04}"
        command.revision(schema.alembic_config(connection), message, True, rev_id=number)


if __name__ == "__main__":
    draft(sys.argv[1])
