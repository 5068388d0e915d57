import shutil
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import inspect, text

from grader import bundled
from grader.settings import Settings
from grader.storage import schema
from grader.storage.database import Database, open_database
from grader.storage.models import Base
from migrations.draft import draft
from tests.builders import make_user
from tests.history import installations
from tests.processes import NO_DELIVERY

NEWEST = schema.revisions()[-1]
# Changing a column makes SQLite build the table again, which is when rows get lost.
REBUILD = """
    with op.batch_alter_table("members", table_kwargs={"sqlite_autoincrement": True}) as table:
        table.add_column(sa.Column("nickname", sa.Text()))
        table.alter_column("section", nullable=True)
"""


@pytest.fixture
def next_release(tmp_path, monkeypatch):
    """`next_release(body)` installs a release with one more migration, and returns its folder."""

    def install(body):
        folder = shutil.copytree(bundled.MIGRATIONS, tmp_path / "100% new")
        (folder / "versions" / "9000_next.py").write_text(
            "import sqlalchemy as sa\nfrom alembic import op\n"
            f"revision, down_revision = '9000', '{NEWEST}'\ndef upgrade():{body}"
        )
        monkeypatch.setattr(bundled, "MIGRATIONS", folder)
        return folder

    return install


def revision(db):
    with db.reading() as session:
        return schema.revision(session.connection())


def test_the_migrations_build_what_the_models_describe(db):
    with db.reading() as session:
        context = MigrationContext.configure(session.connection(), opts={"compare_type": True})
        assert compare_metadata(context, Base.metadata) == []
    assert revision(db) == NEWEST


def test_no_migration_has_let_sqlite_reuse_ids(sqlite_db):
    """Alembic does not compare this, and drops it when it rebuilds a table."""
    with sqlite_db.reading() as session:
        query = text("SELECT name FROM sqlite_master WHERE sql LIKE '%AUTOINCREMENT%'")
        assert set(session.scalars(query)) == {
            table.name
            for table in Base.metadata.sorted_tables
            if table.autoincrement_column is not None
        }


def test_a_drafted_migration_brings_the_schema_back_to_the_models(next_release):
    folder = next_release('\n    op.drop_table("secrets")')
    draft("Keep secrets")
    (drafted,) = folder.glob("versions/9001_*.py")
    assert "create_table('secrets'" in drafted.read_text()
    assert "grader" not in drafted.read_text()


def test_an_upgrade_that_rebuilds_a_table_keeps_every_row(db, next_release):
    installations.load(db)
    before = installations.rows(db)
    next_release(REBUILD)
    with closing(open_database(db.settings)) as upgraded:
        assert revision(upgraded) == "9000"
        assert installations.rows(upgraded) == before


def test_an_upgrade_that_fails_changes_nothing(db, next_release):
    installations.load(db)
    before = installations.rows(db)
    next_release(REBUILD + '    op.execute("DELETE FROM attempts")\n    1 / 0')
    with pytest.raises(ZeroDivisionError):
        open_database(db.settings)
    assert (revision(db), installations.rows(db)) == (NEWEST, before)
    assert "nickname" not in {
        column["name"] for column in inspect(db.engine).get_columns("members")
    }


def test_an_upgrade_that_would_orphan_rows_is_undone(sqlite_db, next_release):
    installations.load(sqlite_db)
    next_release('\n    op.execute("DELETE FROM courses")')
    with pytest.raises(sqlite3.IntegrityError):
        open_database(sqlite_db.settings)
    assert revision(sqlite_db) == NEWEST


def test_servers_starting_together_upgrade_once_after_one_backup(db, next_release, serve, tmp_path):
    installations.load(db)
    make_user(db, is_admin=True)  # or each start stores a link that makes one
    before = installations.rows(db)
    arrivals = tmp_path / "arrivals"
    # Whoever migrates holds on until every server has seen the old schema and asked for the lock.
    folder = next_release(
        f"""{REBUILD}
    from pathlib import Path
    from tests.processes import wait_until
    wait_until(lambda: Path({str(arrivals)!r}).read_text() == "...")
"""
    )
    prelude = f"""
from pathlib import Path
from grader import bundled
from grader.storage import postgres; from grader.storage import sqlite
bundled.MIGRATIONS = Path({str(folder)!r})
for backend in (postgres.Postgres, sqlite.Sqlite):
    def arrive(self, migrating=backend.migrating):
        with open({str(arrivals)!r}, "a") as file:
            file.write(".")
        return migrating(self)
    backend.migrating = arrive
"""
    servers = [serve(db.settings, prelude=prelude + NO_DELIVERY) for _ in range(3)]
    assert len({server.url for server in servers}) == 3
    assert sum(server.log.count("Migrated") for server in servers) == 1
    assert (revision(db), installations.rows(db)) == ("9000", before)

    if db.settings.database_url is None:
        (backup,) = (db.settings.home / "backups").iterdir()
        with closing(Database(Settings(tmp_path, f"sqlite:///{backup}"))) as saved:
            assert (revision(saved), installations.rows(saved)) == (NEWEST, before)


def test_a_database_from_a_newer_release_is_refused_untouched(db, serve):
    with db.writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9000'"))
    server = serve(db.settings)
    assert server.wait() == 2
    assert "newer release" in server.log
    assert len(server.log.splitlines()) == 1
    assert revision(db) == "9000"
    assert not db.answers()


def test_another_programs_database_is_refused(blank):
    with closing(Database(blank)) as db:
        db.backend.prepare()
        with db.writing() as session:
            session.execute(text("CREATE TABLE users (name TEXT)"))
        with pytest.raises(schema.SchemaError, match="another program"):
            open_database(blank)
        assert inspect(db.engine).get_table_names() == ["users"]
