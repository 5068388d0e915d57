import shutil
import stat
from contextlib import closing

import pytest
from click.testing import CliRunner
from sqlalchemy import Engine, delete, event, select, text

from grader.cli import main
from grader.language import UserError
from grader.settings import Settings
from grader.storage import transfer
from grader.storage.backups import back_up, move_to_postgres, restore
from grader.storage.database import Database, open_database
from grader.storage.models.people import Course
from grader.storage.shared_secrets import secret_key
from tests.builders import make_course
from tests.history import installations


def rows_of(settings):
    with closing(open_database(settings)) as db:
        return installations.rows(db)


def grader(settings, *arguments):
    variables = {"GRADER_HOME": str(settings.home), "GRADER_DATABASE_URL": settings.database_url}
    return CliRunner().invoke(main, ["db", *map(str, arguments)], env=variables)


@pytest.fixture
def stopped(db):
    """A populated installation of each kind, with nothing connected."""
    installations.load(db)
    db.close()
    return db.settings


def test_a_backup_restores_to_either_database_with_its_secrets_and_ids(db, blank):
    installations.load(db)
    key, deleted = secret_key(db), make_course(db, "gone")
    with db.writing() as session:
        session.execute(delete(Course).filter_by(code="gone"))
    backup = back_up(db.settings).path
    assert list(backup.parent.iterdir()) == [backup]
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    content = backup.read_bytes()

    restore(blank, backup)
    with closing(open_database(blank)) as restored:
        assert installations.rows(restored) == installations.rows(db)
        assert secret_key(restored) == key
        assert make_course(restored, "next").id == deleted.id + 1
    assert backup.read_bytes() == content


def test_a_backup_of_postgres_is_one_moment_of_it(postgres_db, tmp_path):
    installations.load(postgres_db)
    before = installations.rows(postgres_db)

    def after_the_first_table(_connection, _cursor, statement, *_):
        if statement.startswith("INSERT INTO courses"):
            with postgres_db.writing() as session:
                session.execute(text("DELETE FROM attempts"))

    event.listen(Engine, "after_cursor_execute", after_the_first_table)
    try:
        backup = back_up(postgres_db.settings).path
    finally:
        event.remove(Engine, "after_cursor_execute", after_the_first_table)
    restore(Settings(tmp_path / "new"), backup)
    assert rows_of(Settings(tmp_path / "new")) == before != installations.rows(postgres_db)


def test_what_a_restore_replaces_needs_a_flag_and_is_kept(stopped, tmp_path):
    earlier, backup = rows_of(stopped), back_up(stopped).path
    with closing(open_database(stopped)) as db:
        make_course(db, "later")
    later = rows_of(stopped)

    refused = grader(stopped, "restore", backup)
    assert (refused.exit_code, "--replace" in refused.stderr) == (2, True)
    assert rows_of(stopped) == later

    kept = restore(stopped, backup, overwrite=True).replaced
    assert rows_of(stopped) == earlier
    restore(Settings(tmp_path / "undone"), kept)
    assert rows_of(Settings(tmp_path / "undone")) == later


def test_a_damaged_database_cannot_be_backed_up_but_can_be_restored(sqlite_db):
    installations.load(sqlite_db)
    before, backup = installations.rows(sqlite_db), back_up(sqlite_db.settings).path
    sqlite_db.close()
    with sqlite_db.backend.path.open("r+b") as file:
        file.seek(-40_000, 2)
        file.write(b"\xff" * 40_000)
    failed = grader(sqlite_db.settings, "backup")
    assert (failed.exit_code, str(sqlite_db.backend.path) in failed.stderr) == (2, True)
    assert list(backup.parent.iterdir()) == [backup]

    sqlite_db.backend.path.write_bytes(b"\xff" * 40_000)
    assert grader(sqlite_db.settings, "restore", backup, "--replace").exit_code == 0
    assert rows_of(sqlite_db.settings) == before


def test_a_bad_backup_is_refused_before_anything_is_touched(stopped, tmp_path):
    before, whole = rows_of(stopped), back_up(stopped).path.read_bytes()
    bad = tmp_path / "bad"
    for content in (b"", b"student,answer\n" * 99, whole[: len(whole) // 2], whole[:-5000]):
        bad.write_bytes(content)
        with pytest.raises(UserError, match="is not a backup, or is damaged"):
            restore(stopped, bad, overwrite=True)
    assert rows_of(stopped) == before


def test_a_backup_never_overwrites_and_is_never_of_nothing(settings, blank, tmp_path):
    assert grader(settings, "backup", tmp_path / "one").exit_code == 0
    assert "already exists" in grader(settings, "backup", tmp_path / "one").stderr
    assert "no folder" in grader(settings, "backup", tmp_path / "missing" / "two").stderr
    assert "There is nothing in" in grader(blank, "backup").stderr
    assert "is up to date" in grader(blank, "upgrade").stdout
    assert "Courses: 0." in grader(blank, "backup").stdout


def test_a_move_brings_everything_and_retires_the_old_file(sqlite_db, blank_postgres):
    installations.load(sqlite_db)
    old, url = sqlite_db.settings, blank_postgres.database_url
    before, key = installations.rows(sqlite_db), secret_key(sqlite_db)
    assert "is in use" in grader(old, "move", url).stderr
    sqlite_db.close()

    assert grader(old, "move", url).exit_code == 0
    with closing(open_database(blank_postgres)) as moved:
        assert (installations.rows(moved), secret_key(moved)) == (before, key)
        with moved.writing() as session:
            for table in transfer.tables(session.connection()).values():
                if table.autoincrement_column is not None:
                    following = session.scalar(text(f"SELECT nextval('{table.name}_id_seq')"))
                    assert following > max(session.scalars(select(table.c.id)), default=0)
    for command in ("upgrade", "backup"):
        assert "has moved to postgresql://" in grader(old, command).stderr
    (old.home / "grader.sqlite3-moved").unlink()
    assert rows_of(old) == before


def test_a_move_whose_copy_differs_is_undone(sqlite_db, blank_postgres, monkeypatch):
    installations.load(sqlite_db)
    sqlite_db.close()
    copy_rows = transfer.copy_rows

    def copy_with_rounded_scores(source, target):
        target.exec_driver_sql("ALTER TABLE attempts ALTER score TYPE integer")
        copy_rows(source, target)

    monkeypatch.setattr(transfer, "copy_rows", copy_with_rounded_scores)
    with pytest.raises(UserError, match="attempts differs"):
        move_to_postgres(sqlite_db.settings, blank_postgres.database_url)
    with closing(Database(blank_postgres)) as db, db.backend.reading() as connection:
        assert transfer.tables(connection) == {}
    assert rows_of(sqlite_db.settings)["attempts"]


def test_a_move_goes_one_way(settings, postgres_db, tmp_path):
    wrong = grader(postgres_db.settings, "move", f"sqlite:///{tmp_path}/other")
    assert "from SQLite to PostgreSQL" in wrong.stderr
    assert "not understood" in grader(settings, "move", "db.example.edu").stderr


def test_a_restore_brings_its_secrets_to_a_used_home_and_can_be_undone(sqlite_db, tmp_path):
    secret_key(sqlite_db)
    used = Settings(tmp_path / "used")
    with closing(open_database(used)) as db:
        make_course(db)
        secret_key(db)
    used.private_file("lti-key", lambda: "of the used home")
    own = used.private_files()

    kept = restore(used, back_up(sqlite_db.settings).path, overwrite=True).replaced
    assert used.private_files() == sqlite_db.settings.private_files()
    assert stat.S_IMODE((used.home / "secrets" / "secret-key").stat().st_mode) == 0o600
    restore(used, kept, overwrite=True)
    assert used.private_files() == own


def test_a_database_beside_which_nothing_can_be_written_is_backed_up_whole(sqlite_db, tmp_path):
    installations.load(sqlite_db)
    key = secret_key(sqlite_db)
    # As a killed server leaves it, with the latest rows only in the log.
    stuck = Settings(shutil.copytree(sqlite_db.settings.home, tmp_path / "stuck"))
    index = stuck.home / "grader.sqlite3-shm"
    index.unlink()
    index.symlink_to("nowhere/index")  # permissions would not stop root
    with pytest.raises(UserError, match="cannot be used"):
        open_database(stuck)

    assert grader(stuck, "backup", tmp_path / "rescued").exit_code == 0
    restore(new := Settings(tmp_path / "new"), tmp_path / "rescued")
    assert (rows_of(new), new.private_files()) == (
        installations.rows(sqlite_db),
        {"secret-key": key},
    )
