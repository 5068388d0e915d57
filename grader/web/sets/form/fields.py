"""What the form holds, which of its fields are shown, and what is wrong with them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from werkzeug.datastructures import MultiDict

from grader.errors import Refused
from grader.language import LANGUAGES, Message, UserError
from grader.storage.models.people import Member
from grader.web.words import box

Values = MultiDict[str, str]

# How the readers of files put a place in front of a refusal, and the value that holds the rest.
_PLACED = {
    "{label}: {text}": "text",
    "In '{key}': {cause}": "cause",
    "Step '{name}': {cause}": "cause",
}


class Fields:
    """A field that is not shown keeps its text for later, and means nothing meanwhile."""

    def __init__(self, values: Values) -> None:
        self.values = values
        self.shown: set[str] = set()
        self.errors: dict[str, Message] = {}  # by field; "" is the form as a whole
        self.blank: set[str] = set()  # those errors that are only a field not yet filled in
        self.places: dict[str, str] = {}  # the field for each key that a refusal may name

    def text(self, name: str) -> str:
        return self.values.get(name, "").replace("\r\n", "\n").strip()

    def ask(self, name: str, *keys: str) -> str:
        """Shows the field, which gives the recipe these `keys`, or the one of its own name."""
        self.shown.add(name)
        self.places |= dict.fromkeys(keys or [name], name)
        return self.text(name)

    def title(self) -> str | dict[str, str] | None:
        texts = {code: text for code in LANGUAGES if (text := self.ask(f"title-{code}"))}
        self.places["title"] = f"title-{next(iter(texts), 'en')}"
        return texts["en"] if texts.keys() == {"en"} else texts or None

    def words(self, name: str, *keys: str) -> Any:
        """An author's Markdown, as a file writes it."""
        self.shown.update(f"{name}-{code}" for code in LANGUAGES)
        self.places |= dict.fromkeys(keys or [name], name)
        return box.read(self.values, name)

    def error(self, name: str, blanks: bool) -> Refused | None:
        """A field that is only empty so far is no fault, until the form is saved."""
        shown = name in self.errors and (blanks or name not in self.blank)
        return Refused(self.errors[name], name) if shown else None

    def require(self, name: str, message: Message) -> None:
        self.errors[name] = message
        self.blank.add(name)

    @contextmanager
    def reading(self, name: str) -> Iterator[None]:
        try:
            yield
        except UserError as error:
            self.errors[name] = error.message

    def refuse(self, error: UserError) -> None:
        """Puts a refusal of the whole recipe beside the innermost field that it names."""
        message, field = error.message, getattr(error, "field", None) or ""
        for name in _named(message):
            field = self.places.get(f"{field}/{name}") or self.places.get(name) or field
        while field and message.template in _PLACED:
            inner = message.values[_PLACED[message.template]]
            if not isinstance(inner, Message) or message.values.get("label") in tuple("ABCD"):
                break
            message = inner
        self.errors[field] = message


def _named(message: Message) -> Iterator[str]:
    for name, value in message.values.items():
        if isinstance(value, Message):
            yield from _named(value)
        elif name in ("label", "name", "key", "table") and isinstance(value, str):
            yield value


def put_words(values: Values, name: str, written: Any) -> None:
    for key, text in box.fields(name, written).items():
        values[key] = text
    if isinstance(written, Mapping):  # those of a drawn problem that was given to everyone
        for letter, value in written.get("values", {}).items():
            values.setdefault(f"letter-{letter}", str(value))


def put_title(values: Values, written: Any) -> None:
    texts = written if isinstance(written, Mapping) else {"en": written or ""}
    for code in LANGUAGES:
        values[f"title-{code}"] = texts.get(code, "")


def as_text(value: Any) -> str:
    """A number, a list or a matrix of a file, as it would be typed."""
    if isinstance(value, list) and value and isinstance(value[0], list):
        return f"[{'; '.join(map(as_text, value))}]"
    if isinstance(value, list):
        return ", ".join(map(as_text, value))
    if isinstance(value, Mapping):
        return f"{value.get('min')} to {value.get('max')} step {value.get('step', 1)}"
    return "" if value is None or value is False else "1" if value is True else str(value)


def filled_in(mapping: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in mapping.items() if value not in (None, "", [], {})}


def add_pictures(member: Member, fields: Fields) -> None:
    try:
        box.take_pictures(member, fields.values)
    except Refused as refusal:
        fields.errors[refusal.field or ""] = refusal.message
