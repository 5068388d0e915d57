"""The form fields of words/box.html: NAME-en, NAME-es, NAME-picture and NAME-alt."""

from collections.abc import Mapping, MutableMapping
from typing import Any

from flask import request
from werkzeug.datastructures import FileStorage

from grader.bank.table import author_words
from grader.course.pictures import add_picture
from grader.errors import Refused
from grader.language import LANGUAGES, Localised, Message, UserError
from grader.limits import MAX_PICTURE_BYTES
from grader.storage.models.people import Member
from grader.typesetting.words import Markdown, as_markdown
from grader.web.shared.context import database, language


def fields(name: str, stored: Any) -> dict[str, str]:
    """What the box holds at first. Plain text is escaped, so that it still reads the same."""
    try:
        text = author_words(stored)
    except UserError:  # none yet, or a blank one
        text = Localised({})
    spelt = str if isinstance(text, Markdown) else as_markdown
    return {f"{name}-{code}": spelt(text.texts.get(code, "")) for code in LANGUAGES}


def read(form: Mapping[str, str], name: str, stored: Any = None) -> Any:
    """The text as a file holds it: None if the box is blank, and `stored` if it is untouched."""
    texts = _typed(form, name)
    if not texts:
        return None
    if texts == _typed(fields(name, stored), name):
        return stored
    return {"markdown": texts}


def take_pictures(member: Member, form: MutableMapping[str, str]) -> None:
    """Without scripts a picture comes with the form, and is put at the end of its box's texts."""
    for key, file in request.files.items():
        name = key.removesuffix("-picture")
        if name == key or not file.filename:
            continue
        try:
            line = picture_line(member, file, form.get(f"{name}-alt", ""))
        except Refused as error:
            raise Refused(error.message, name) from None
        for code, text in (_typed(form, name) or {language(): ""}).items():
            form[f"{name}-{code}"] = f"{text}\n\n{line}".lstrip()
        form[f"{name}-alt"] = ""


def picture_line(member: Member, file: FileStorage | None, alt: str) -> str:
    """Stores the picture, and gives the Markdown that shows it."""
    if file is None or not file.filename:
        raise Refused(Message("Choose a PNG or JPEG picture."))
    if not alt.strip():
        raise Refused(
            Message("Describe the picture for those who cannot see it, and add it again.")
        )
    name = add_picture(database(), member.course, file.read(MAX_PICTURE_BYTES + 1), file.filename)
    return f"![{as_markdown(alt)}]({name})"


def _typed(form: Mapping[str, str], name: str) -> dict[str, str]:
    texts = {code: form.get(f"{name}-{code}", "").replace("\r\n", "\n") for code in LANGUAGES}
    return {code: text.strip() for code, text in texts.items() if text.strip()}
