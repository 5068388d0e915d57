"""The ready kinds, each a named list of steps, and the reading of a file's own list."""

import cmath
import re
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from grader.exercises.source import ProblemError, Source, quoted, unknown
from grader.exercises.steps import STEPS, step_named
from grader.exercises.steps.step import Entry
from grader.language import Message
from grader.limits import MAX_POINTS, MAX_STEPS

COMMON_KEYS = (
    *("kind", "domain", "period", "A", "B", "C"),
    *("title", "story", "states", "tolerance", "digits", "credit", "guess_penalty"),
)


class Kind(NamedTuple):
    label: Message
    own_keys: tuple[str, ...]
    ask: tuple[Entry, ...]
    observer: str = "full"
    needs_input: bool = False


def _entry(step: str, box: str, points: float = 1, name: str = "", **options: Any) -> Entry:
    return Entry(step, name or step, points, None, options, box)


_GAIN = (_entry("observer-gain", "L"),)

KINDS = {
    "full": Kind(Message("Full-order observer"), ("poles",), _GAIN),
    "reduced": Kind(Message("Reduced-order observer"), ("poles", "T"), _GAIN, "reduced"),
    "mimo": Kind(Message("Several outputs, one observer"), ("poles",), _GAIN),
    "per-output": Kind(
        Message("One observer for each output"), ("poles",), (_entry("output-gains", "L"),)
    ),
    "observability": Kind(
        Message("Observability and controllability"),
        (),
        (
            _entry("observable", "Wo", 2),
            _entry("controllable", "Wc", 2),
            _entry("observer-possible", "observer"),
        ),
        needs_input=True,
    ),
    "realization": Kind(
        Message("Reduced-order observer and its realization"),
        ("poles", "T"),
        (
            _entry("observer-gain", "L", 2),
            *(_entry("realization-matrix", name, name=name) for name in ("Ahat", "By", "Bu")),
        ),
        "reduced",
        needs_input=True,
    ),
    "compensator": Kind(
        Message("Observer-based compensator"),
        ("poles", "controller_poles"),
        (
            _entry("controller-gain", "K", 2),
            _entry("observer-gain", "L", 2),
            _entry("separated-poles", "poles", name="closed-loop-poles"),
            _entry("compensator-stable", "stable"),
        ),
        needs_input=True,
    ),
    "design": Kind(
        Message("Observer from a specification"),
        ("settling_time", "damping", "controller_poles", "speed"),
        (_entry("specified-gain", "L", name="observer-gain"),),
    ),
}

STEPS_KEYS = (
    *("ask", "D", "G", "form", "observer", "disturbance", "integral", "letters", "T"),
    *("poles", "controller_poles", "observer_spec", "controller_spec"),
    *("Q", "R", "process_noise", "measurement_noise", "noise_input"),
    # An option that every step would share may stand beside the plant instead.
    *("parameter", "from", "to", "frequency", "estimator", "x0", "time"),
)


def kind_of(source: Source) -> tuple[str, Kind]:
    name = source.raw("kind")
    spelled = name.strip().lower().replace("_", "-") if isinstance(name, str) else ""
    if spelled in KINDS:
        return spelled, KINDS[spelled]
    if spelled != "steps":
        what = Message("There is no kind {name}.", name=quoted(name))
        raise unknown(what, name, [*KINDS, "steps"])
    ask = read_ask(source.raw("ask"), source.mapping)
    for key in STEPS_KEYS:
        if key in source and not _can_be_stored(source.raw(key)):
            raise ProblemError(
                Message("'{key}' may hold only texts, numbers, lists and tables.", key=key)
            )
    label = step_named(ask[0].step).label if len(ask) == 1 else Message("Exercise in steps")
    return spelled, Kind(label, STEPS_KEYS, ask, _implied_observer(source, ask))


def _can_be_stored(value: Any, depth: int = 5) -> bool:
    """As JSON. A key that no step reads is stored as it was written."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        value = list(value.values()) if all(isinstance(key, str) for key in value) else object()
    if isinstance(value, list | tuple):
        return depth > 0 and all(_can_be_stored(each, depth - 1) for each in value)
    if isinstance(value, float | complex):
        return cmath.isfinite(value)
    return value is None or isinstance(value, str | int | Fraction)


def _implied_observer(source: Source, ask: tuple[Entry, ...]) -> str:
    """A file that asks only for a reduced-order observer's noise, with its few poles, means one."""
    if not all(entry.options.get("estimator") in ("reduced", "filter") for entry in ask):
        return "full"
    try:
        written = Source(source.mapping)
        return "reduced" if len(written.poles("poles")) < len(written.matrix("A")) else "full"
    except ProblemError:  # said again, with its step, when the key is read
        return "full"


def read_ask(listed: Any, defaults: Mapping[str, Any]) -> tuple[Entry, ...]:
    if isinstance(listed, str):  # as typed in a sheet
        listed = re.findall(r"[^\s,;\[\]\"']+", listed)
    if not isinstance(listed, list | tuple) or not 0 < len(listed) <= MAX_STEPS:
        raise ProblemError(
            Message(
                "'ask' lists from 1 to {limit} steps, as in {example}.",
                limit=MAX_STEPS,
                example='["wanted-polynomial", "observer-gain"]',
            )
        )
    entries = tuple(_read_entry(each, defaults) for each in listed)
    for name, times in Counter(entry.name for entry in entries).items():
        if times > 1:
            raise ProblemError(
                Message(
                    "The step '{name}' is asked twice. Give each a 'name' of its own.", name=name
                )
            )
    return entries


def _read_entry(written: Any, defaults: Mapping[str, Any]) -> Entry:
    table = Source(written if isinstance(written, Mapping) else {"step": written})
    step = table.raw("step")
    if isinstance(step, str):
        step = re.sub("[_ ]", "-", step.strip().lower())
    if not isinstance(step, str) or step not in STEPS:
        raise unknown(Message("There is no step {name}.", name=quoted(step)), step, STEPS)
    options = step_named(step).options
    keys = ("step", "points", "text", "name", *options)
    for key in sorted(table.mapping.keys() - set(keys), key=str):
        what = Message("The step '{step}' has no option {key}.", step=step, key=quoted(key))
        raise unknown(what, key, keys)
    name = table.mapping.get("name", step)
    if not isinstance(name, str) or not re.fullmatch(r"[^\W\d_](?:[\w -]{0,38}\w)?", name):
        raise ProblemError(
            Message(
                "A step's 'name' has up to 40 letters, digits and hyphens, and starts with a "
                "letter."
            )
        )
    own = {
        key: value
        for key in options
        if (value := table.mapping.get(key, defaults.get(key))) is not None
    }
    points = table.number("points", up_to=MAX_POINTS)
    return Entry(step, name, float(points or 1), table.words("text"), own)
