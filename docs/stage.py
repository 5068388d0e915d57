"""A course on a server of its own, and a browser that photographs it for the manual."""

import io
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from grader.settings import Settings
from grader.storage.database import open_database
from tests import browser
from tests.builders import make_course, make_staff
from tests.client import make_app

DOCS = Path(__file__).parent


@contextmanager
def stage():
    """Yields the database, the instructor, and a function that opens a page as anyone."""
    with (
        TemporaryDirectory() as home,
        closing(open_database(Settings(Path(home) / "home"))) as db,
        browser.launch() as chromium,
        browser.serving(app := make_app(db)) as url,
    ):
        yield db, make_staff(db, make_course(db)), partial(browser.new_page, chromium, app, url)


def photograph(subject, name, **options):
    """In few colours, which keeps the repository small."""
    path = DOCS / "images" / f"{name}.png"
    path.parent.mkdir(parents=True, exist_ok=True)
    image = Image.open(io.BytesIO(subject.screenshot(**options))).convert("RGB")
    image.quantize(128, dither=Image.Dither.NONE).save(path, optimize=True)
