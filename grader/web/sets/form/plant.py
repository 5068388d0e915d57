"""An instructor's own plant: its text, a row for each of its letters, and its words."""

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from grader.bank.plants.parameters import read_range
from grader.bank.table import number
from grader.language import Message, UserError
from grader.limits import MAX_ORDER, MAX_PARAMETERS
from grader.reading.formulas import is_name, names_in
from grader.reading.plants import TypedPlant, read_choices, read_formula, read_plant
from grader.typesetting.words import Markdown
from grader.web.sets.form.fields import Fields, Values, as_text, filled_in, put_words

TEXT, LETTER = "plant-text", "letter-"

_WORDS = ("story", "equations")


class Letter(NamedTuple):
    name: str
    pasted: str | None  # the value that the plant's text gives it, which holds if its row is empty
    meaning: Message | None


class OwnPlant:
    """`typed` is None until the text can be read."""

    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        self.letters: list[Letter] = []
        self.parameters: dict[str, Any] = {}
        self.typed: TypedPlant | None = None
        self._rows = [key[len(LETTER) :] for key in fields.values if key.startswith(LETTER)]
        self._rows = list(filter(is_name, self._rows))[:MAX_PARAMETERS]
        if text := fields.ask(TEXT, *"ABCDG", "sensor", "plant", "parameters"):
            with fields.reading(TEXT):
                self.typed = read_plant(text, [n for n in self._rows if fields.text(LETTER + n)])
        else:
            fields.require(TEXT, Message("Type or paste a plant, or choose one from the list."))
        self.matrices = self.typed.matrices if self.typed else {}
        self.outputs = len(self.matrices.get("C", []))
        typed_names = [n for n in range(1, MAX_ORDER + 1) if f"state-{n}-en" in fields.values]
        self.order = len(self.matrices.get("A", []) if self.typed else typed_names)
        self._words = {key: fields.words(key) for key in _WORDS}
        self._sensors = [fields.words(f"sensor-{n + 1}") for n in range(self.outputs)]
        self._states = [fields.words(f"state-{n + 1}", "states") for n in range(self.order)]
        if any(self._states) and not all(self._states):
            place = f"state-{self._states.index(None) + 1}"
            fields.require(place, Message("Name every state, or none."))

    def read_letters(self, elsewhere: Iterable[str] = (), unknown: str = "") -> None:
        """`elsewhere` are letters that the problem uses, and `unknown` one that students find."""
        pasted = self.typed.letters if self.typed else dict.fromkeys(self._rows)
        words = [*self._words.values(), *self._sensors]
        waiting = [*self._in_plant(pasted), *letters_shown(words), *elsewhere]
        for name in waiting:  # it grows by the letters of each formula
            known = any(name == each.name for each in self.letters)
            if known or len(self.letters) == MAX_PARAMETERS or name == "sqrt":
                continue
            if name != "pi" or name in pasted:
                meaning = self._read_letter(name, pasted.get(name), name == unknown)
                self.letters.append(Letter(name, pasted.get(name), meaning))
                if isinstance(value := self.parameters.get(name), str):
                    waiting += names_in(value)
        self.fields.shown.update(LETTER + each.name for each in self.letters)

    def _in_plant(self, pasted: Collection[str]) -> list[str]:
        if not self.typed:
            return list(pasted)
        entries = [entry for M in self.matrices.values() for row in M for entry in row]
        return [
            name for name in names_in(" ".join([*entries, self.typed.G or ""])) if name in pasted
        ]

    def _read_letter(self, name: str, pasted: str | None, is_unknown: bool) -> Message | None:
        field = LETTER + name
        self.fields.places[f"{TEXT}/{name}"] = field
        text = self.fields.text(field) or pasted
        if is_unknown:
            self.parameters[name] = read_choices(pasted or "1")
            return Message("Students find its values")
        if not text:
            self.fields.require(
                field, Message("Give {name} a value, a list or a range.", name=name)
            )
            return None
        with self.fields.reading(field):
            self.parameters[name] = read_choices(text)
            return _meaning(self.parameters[name])
        return None

    def keys(self) -> dict[str, Any]:
        """Those that a family shares with a problem's own file."""
        assert self.typed
        matrices = {
            name: [[_entry(each) for each in row] for row in M] for name, M in self.matrices.items()
        }
        states = self._states if all(self._states) else None
        return filled_in({**matrices, "G": self.typed.G, **self._words, "states": states})

    def family(self, discrete: bool, period: Any) -> dict[str, Any]:
        keys = self.keys() | {"parameters": self.parameters, "period": period}
        if any(self._sensors):
            pairs = zip(keys.pop("C"), self._sensors, strict=True)
            keys["sensor"] = [filled_in({"C": row, "text": text}) for row, text in pairs]
        return filled_in(keys | {"domain": "discrete" if discrete else None})

    @property
    def is_plain(self) -> bool:
        """Whether a problem's own file can say all of it."""
        return not (any(self._sensors) or self._words["equations"])


def letters_shown(words: Iterable[Any]) -> list[str]:
    """The {name} of each text, in any language."""
    texts = (Markdown(each["markdown"]) for each in words if each)
    return [name for text in texts for name in text.placeholders()]


def put_plant(values: Values, source: Mapping[str, Any]) -> None:
    """Fills the form from a family's table, or a fixed problem's."""
    sensors = source.get("sensor", [])
    matrices = {"C": [each["C"] for each in sensors]} if sensors else {}
    matrices |= {name: source[name] for name in "ABCD" if name in source}
    lines = [f"{name} = {_matrix_text(matrices[name], name)}" for name in sorted(matrices)]
    for key in [key for key in values if re.match(f"{LETTER}|state-|sensor-", key)]:
        del values[key]
    values["plant"], values[TEXT] = "", f"G = {source['G']}" if "G" in source else "\n".join(lines)
    for name, value in source.get("parameters", {}).items():
        values[LETTER + name] = as_text(value)
    for key in _WORDS:
        put_words(values, key, source.get(key))
    for place, state in enumerate(source.get("states", []), 1):
        put_words(values, f"state-{place}", state)
    for place, sensor in enumerate(sensors, 1):
        put_words(values, f"sensor-{place}", sensor.get("text"))


def _matrix_text(M: Any, name: str) -> str:
    if isinstance(M, str):
        return M
    rows = M if isinstance(M, list) else [M]
    if not isinstance(rows[0], list):
        rows = [[entry] for entry in rows] if name == "B" else [rows]
    lines = [", ".join(map(_entry_text, row)) for row in rows]
    return "[" + (";\n     " if len(rows[0]) > 1 else "; ").join(lines) + "]"


def _entry_text(entry: Any) -> str:
    """Spaced so that no sign can be taken for the start of another entry."""
    with suppress(UserError):
        return read_formula(str(entry))
    return str(entry)


def _entry(formula: str) -> int | float | str:
    value: int | float | str = (
        read_choices(formula) if re.fullmatch(r"-?[0-9.]+", formula) else formula
    )
    return value


def _meaning(value: Any) -> Message:
    if isinstance(value, Mapping):
        _, step, count = read_range(value)
        return Message("{count} values, {step} apart", count=count, step=f"{float(step):g}")
    if isinstance(value, list):
        return Message("One of {count} values", count=len(set(map(number, value))))
    if isinstance(value, str) and set(names_in(value)) - {"pi", "sqrt"}:
        return Message("Follows from the others")
    return Message("{value} for everyone", value=value)
