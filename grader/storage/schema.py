"""Which revision of the schema a database holds, and bringing it up to date with Alembic."""

from typing import TYPE_CHECKING

from sqlalchemy import Connection, inspect

from grader import bundled
from grader.language import Message, UserError
from grader.storage.models import Base

if TYPE_CHECKING:
    from alembic.config import Config


class SchemaError(UserError):
    """The database is not one that this release can use."""


def revisions() -> list[str]:
    """Oldest first. Read from the file names, so that an ordinary start need not load Alembic."""
    return sorted(path.name[:4] for path in (bundled.MIGRATIONS / "versions").glob("[0-9]*.py"))


def revision(connection: Connection) -> str | None:
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def checked_revision(connection: Connection, name: str) -> str | None:
    """None for an empty database. One that is newer, or another program's, is refused."""
    tables = set(inspect(connection).get_table_names())
    found = revision(connection) if "alembic_version" in tables else None
    if found in revisions() or (found is None and tables.isdisjoint(Base.metadata.tables)):
        return found
    if found is not None and "attempts" in tables:
        raise SchemaError(
            Message(
                "The database {name} was written by a newer release (schema {found}; this "
                "release knows up to {known}). Install the newer release, or restore a backup "
                "made before the upgrade (with PostgreSQL, into an empty database). "
                "Nothing was changed.",
                name=name,
                found=found,
                known=revisions()[-1],
            )
        )
    raise SchemaError(
        Message(
            "The database {name} holds another program's tables. Give the grader a database "
            "of its own. Nothing was changed.",
            name=name,
        )
    )


def migrate(connection: Connection, target: str = "head") -> None:
    """Runs the missing migrations inside the caller's transaction."""
    from alembic import command

    command.upgrade(alembic_config(connection), target)


def alembic_config(connection: Connection) -> "Config":
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(bundled.MIGRATIONS).replace("%", "%%"))
    return config
