"""Copies of a SQLite file."""

import os
import shutil
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from grader import clock

_CANNOT_WRITE = {
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
}


def primary_code(error: BaseException) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def backup_name(label: str) -> str:
    return f"{label}-{clock.now():%Y%m%d-%H%M%S-%f}.sqlite3"


def copy_file(source: Path, target: Path) -> None:
    """One moment of a database that may be in use, checked, as a single owner-only file."""
    target.touch(mode=0o600)
    try:
        _read_into(source, "ro", target)
    except sqlite3.OperationalError as error:
        # Even to read, SQLite must write an index beside the file: a full or read-only disk fails.
        if primary_code(error) not in _CANNOT_WRITE or not _read_elsewhere(source, target):
            raise
    with closing(sqlite3.connect(target)) as copy:
        (verdict,) = copy.execute("PRAGMA integrity_check(1)").fetchone()
    if verdict != "ok":
        damage = sqlite3.DatabaseError(f"{source} is damaged")
        damage.sqlite_errorcode = sqlite3.SQLITE_CORRUPT
        raise damage


def _read_into(source: Path, mode: str, target: Path) -> None:
    with (
        closing(sqlite3.connect(f"{source.as_uri()}?mode={mode}", uri=True)) as original,
        closing(sqlite3.connect(target)) as copy,
    ):
        original.backup(copy)


def _read_elsewhere(source: Path, target: Path) -> bool:
    """Opens a plain copy of the file and its log. False if they changed while being copied."""
    before = _parts(source)
    with TemporaryDirectory(dir=target.parent) as folder:
        for part in before:
            shutil.copyfile(part, Path(folder, part.name))
        if source not in before or _parts(source) != before:
            return False
        _read_into(Path(folder, source.name), "rw", target)
    return True


def _parts(source: Path) -> dict[Path, tuple[int, int]]:
    parts = (Path(f"{source}{suffix}") for suffix in ("", "-wal", "-journal"))
    return {part: (part.stat().st_size, part.stat().st_mtime_ns) for part in parts if part.exists()}


def settle(draft: Path, path: Path) -> None:
    """Gives a finished file its name, so that a backup is whole or not there at all."""
    with closing(sqlite3.connect(draft)) as connection:
        connection.execute("PRAGMA journal_mode = DELETE")  # readable without side files
    draft.replace(path)
    if sys.platform != "win32":
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
