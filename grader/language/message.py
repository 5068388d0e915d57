"""A sentence as a template and its values, and the error that carries one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from grader.language.catalogue import translate


@dataclass(frozen=True, slots=True)
class Math:
    """A formula, displayed when it is a block and inline when it is a Message's value."""

    latex: str
    plain: str

    def __str__(self) -> str:
        return self.plain


@dataclass(frozen=True, init=False, slots=True)
class Message:
    """`Message("L needs {rows} rows.", rows=3)`. A value may itself be a Message.

    The template is always a literal of ours; anything a user wrote travels as a value.
    """

    template: str
    values: Mapping[str, object]

    def __init__(self, template: str, /, **values: object) -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", values)

    def render(self, language: str = "en") -> str:
        values = {
            name: value.render(language)
            if isinstance(value, Message | Localised)
            else in_words(name, value, language)
            for name, value in self.values.items()
        }
        return translate(self.template, language).format_map(values)

    def __str__(self) -> str:
        return self.render()

    def to_json(self) -> dict[str, Any]:
        """A form to store, which can later be read in either language."""
        values = {name: _storable(value) for name, value in self.values.items()}
        return {"template": self.template, "values": values}

    @staticmethod
    def from_json(stored: Mapping[str, Any]) -> "Message":
        values = {name: _restored(value) for name, value in stored["values"].items()}
        return Message(stored["template"], **values)


def in_words(name: str, value: object, language: str) -> object:
    """A percentage has the reader's decimal mark, as scores do. Mathematics keeps its point."""
    is_share = language == "es" and name in ("percent", "tolerance") and isinstance(value, str)
    return str(value).replace(".", ",") if is_share else value


def _storable(value: object) -> object:
    if isinstance(value, Message):
        return value.to_json()
    if isinstance(value, Math):
        return [value.latex, value.plain]
    return value if isinstance(value, int | float) else str(value)


def _restored(value: Any) -> object:
    if isinstance(value, list):
        return Math(*value)
    return Message.from_json(value) if isinstance(value, dict) else value


def plural(one: str, many: str, count: int, /, **values: object) -> Message:
    """The form that suits `count`, which both templates may use as {count}."""
    return Message(one if count == 1 else many, count=count, **values)


def join(messages: Iterable[Message], separator: str = " ") -> Message:
    parts = {f"part{index}": message for index, message in enumerate(messages)}
    return Message(separator.join(f"{{{name}}}" for name in parts), **parts)


@dataclass(frozen=True, slots=True)
class Localised:
    """An author's own words, in one language or several."""

    texts: Mapping[str, str]

    def render(self, language: str = "en") -> str:
        return self.texts.get(language) or self.texts.get("en") or next(iter(self.texts.values()))

    def to_mapping(self) -> dict[str, Any]:
        """As a file holds it."""
        return dict(self.texts)

    def __str__(self) -> str:
        return self.render()


class UserError(Exception):
    """Something its reader can mend. The message names the cause and the remedy."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message
