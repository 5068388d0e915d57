"""Where the demo lives. It shares no database, secret or login with real courses."""

import secrets
import shutil
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from grader.course.issuing import Progress
from grader.language import Message, UserError
from grader.settings import Settings
from grader.storage.database import open_database

_MARK = "sample-data"


def prepare(
    real: Settings, reset: bool = False, progress: Progress | None = None, language: str = "en"
) -> Settings:
    """The demo's settings, its course having been built in `language` if this is the first time.

    Of the real settings it takes only the folder: an instructor's own plants may be for an exam.
    """
    home = real.private_folder() / "demo"
    if home.exists() and not (home / _MARK).exists():
        # One-click entry must never open a real course, nor --reset delete one.
        raise UserError(
            Message(
                "{path} exists and is not the demo's. Move it, or point GRADER_HOME elsewhere.",
                path=home,
            )
        )
    if reset and home.exists():
        with TemporaryDirectory(dir=home.parent, prefix=".demo-") as bin:
            shutil.move(home, bin)
    if not home.exists():
        _build(home, progress or (lambda done, total: None), language)
    return Settings(home, demo=True)


def password(settings: Settings) -> str:
    """Of both sample accounts. Made for this installation, so that there is no default one."""
    return settings.private_file("demo-password", lambda: f"sample-{secrets.token_hex(4)}")


def _build(home: Path, progress: Progress, language: str) -> None:
    """Beside its place and then moved in, so that an interrupted start leaves no half course."""
    from grader.demo.course import fill

    with TemporaryDirectory(dir=home.parent, prefix=".demo-") as scratch:
        draft = Settings(Path(scratch) / home.name, demo=True)
        with closing(open_database(draft)) as db:
            fill(db, password(draft), progress, language)
        (draft.home / _MARK).touch()
        try:
            draft.home.rename(home)
        except OSError:
            if not (home / _MARK).exists():  # or else another demo got there first
                raise
