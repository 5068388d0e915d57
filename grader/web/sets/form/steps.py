"""The steps that are ticked, in their order, each with its weight, wording and options."""

from collections.abc import Mapping
from itertools import count, groupby
from typing import Any, NamedTuple

from grader.exercises import KINDS, STEPS
from grader.exercises.steps import step_named
from grader.language import Message
from grader.limits import MAX_STEPS
from grader.reading import read_number
from grader.web.sets.form.fields import Fields, Values, as_text, filled_in, put_words
from grader.web.sets.form.figures import read_figure

_GROUPS = {
    "plant": Message("The plant"),
    "observer": Message("The observer"),
    "loop": Message("The closed loop"),
}
_NUMBERS = ("frequency", "time", "x0")


class Row(NamedTuple):
    id: str  # the step's name, and a number if it is asked again: estimate_2

    @property
    def step(self) -> str:
        return self.id.partition("_")[0]

    @property
    def label(self) -> Message:
        return step_named(self.step).label

    @property
    def options(self) -> tuple[str, ...]:
        return tuple(key for key in step_named(self.step).options if key not in self.words)

    @property
    def words(self) -> tuple[str, ...]:
        return ("text", "answer") if step_named(self.step).by_hand else ("text",)


def groups() -> list[tuple[Message, list[Row]]]:
    """Every step, as its registry groups them."""
    by_folder = groupby(STEPS, key=lambda step: _GROUPS.get(STEPS[step].partition(".")[0]))
    return [(title or Message("In words"), list(map(Row, steps))) for title, steps in by_folder]


def steps_of_kind(kind: str) -> list[str]:
    """For each that only a ready kind asks, the listed step of the same module."""
    by_module = {step_named(step).__module__: step for step in reversed(STEPS)}
    found = (
        entry.step
        if entry.step in STEPS
        else by_module.get(step_named(entry.step).__module__, "observer-gain")
        for entry in KINDS[kind].ask
    )
    return list(dict.fromkeys(found))


def put_steps(values: Values, mapping: Mapping[str, Any]) -> None:
    for key in [key for key in values if key.partition(".")[0] in values.getlist("row")]:
        del values[key]
    ids: list[str] = []
    for written in mapping["ask"]:
        entry = written if isinstance(written, Mapping) else {"step": written}
        row = _new_row(entry["step"], ids)
        ids.append(row.id)
        for key in ("points", "name", *row.options):
            beside_plant = mapping.get(key) if key in row.options else None
            values[f"{row.id}.{key}"] = as_text(entry.get(key, beside_plant))
        for key in row.words:
            put_words(values, f"{row.id}.{key}", entry.get(key))
    values.setlist("row", ids)
    values.setlist("step", [Row(each).step for each in ids])


def arranged(values: Values, action: str) -> list[Row]:
    """A step that is newly ticked goes where a course would teach it."""
    ticked = [step for step in STEPS if step in values.getlist("step")]
    listed = dict.fromkeys(values.getlist("row")[: 2 * MAX_STEPS])
    rows = [row for row in map(Row, listed) if row.step in ticked]
    taught = list(STEPS)
    for step in (step for step in ticked if all(row.step != step for row in rows)):
        before = [n for n, row in enumerate(rows, 1) if taught.index(row.step) < taught.index(step)]
        rows.insert(max(before, default=0), Row(step))
    verb, _, chosen = action.partition(":")
    if Row(chosen) in rows:
        place = rows.index(row := Row(chosen))
        if verb == "again":
            rows.insert(place + 1, _new_row(row.step, [each.id for each in rows]))
        elif verb in ("up", "down", "drop"):
            rows.remove(row)
            if verb != "drop":
                rows.insert(max(place - 1, 0) if verb == "up" else place + 1, row)
    values.setlist("row", [row.id for row in rows])
    values.setlist("step", [row.step for row in rows])
    return rows


def _new_row(step: str, taken: list[str]) -> Row:
    ids = (f"{step}_{number}" if number > 1 else step for number in count(1))
    return Row(next(each for each in ids if each not in taken))


def read_ask(fields: Fields, rows: list[Row]) -> list[Any]:
    fields.ask("step", "ask")
    if not rows:
        fields.require("step", Message("Tick at least one step."))
    elif len(rows) > MAX_STEPS:
        fields.errors["step"] = Message("A problem has at most {most} steps.", most=MAX_STEPS)
    return [_entry(fields, row) for row in rows]


def _entry(fields: Fields, row: Row) -> Any:
    name = fields.text(f"{row.id}.name") or row.id.replace("_", "-")
    fields.places[name] = row.id
    entry: dict[str, Any] = {"step": row.step, "name": None if name == row.step else name}
    for key in ("points", *row.options):
        field = f"{row.id}.{key}"
        if text := fields.ask(field, f"{row.id}/{key}", key):
            with fields.reading(field):
                entry[key] = _weight(text) if key == "points" else _option(key, text)
    for key in row.words:
        entry[key] = fields.words(f"{row.id}.{key}", f"{row.id}/{key}")
    entry = filled_in(entry)
    return entry if len(entry) > 1 else row.step


def _weight(text: str) -> int | float | None:
    weight = read_number(text).real
    return None if weight == 1 else int(weight) if weight.denominator == 1 else float(weight)


def _option(key: str, text: str) -> Any:
    return (
        read_figure(text) if key in _NUMBERS else int(text) if text in list("123456789") else text
    )
