"""Reads the keys that only a recipe in steps has."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from grader.bank.plants.family import Family
from grader.bank.steps.needs import Needs, gains_of
from grader.bank.table import choice, located
from grader.exercises import ProblemError
from grader.exercises.given import OBSERVERS
from grader.exercises.kinds import read_ask
from grader.exercises.source import Source
from grader.exercises.steps import step_named
from grader.language import Message

# Passed to every draw as they are, and with the draw's numbers put in.
CONVENTIONS = ("observer", "disturbance", "integral", "letters", "form")
FIGURES = (
    *("D", "observer_spec", "controller_spec"),
    *("Q", "R", "process_noise", "measurement_noise", "noise_input"),
)
STEP_OPTIONS = ("parameter", "from", "to", "frequency", "estimator", "x0", "time")
KEYS = ("ask", "show", *CONVENTIONS, *FIGURES, *STEP_OPTIONS)


def parameter_of(mapping: Mapping[str, Any]) -> str | None:
    """The letter that stays in the plant, if a step asks for its values."""
    ask = read_ask(Source(mapping).raw("ask"), mapping)
    entry = next((entry for entry in ask if entry.step == "unobservable-values"), None)
    letter = entry and entry.options.get("parameter", "k")
    if entry and not (isinstance(letter, str) and re.fullmatch("[A-Za-z]{1,7}", letter)):
        raise ProblemError(Message("'parameter' is the letter that A or C holds, such as \"k\"."))
    return letter


def read_steps(
    mapping: Mapping[str, Any], family: Family, fixed_poles: Mapping[str, Any]
) -> tuple[Needs, dict[str, Any]]:
    """What the steps need, and the keys that every draw starts from."""
    source = Source(mapping)
    ask = read_ask(source.raw("ask"), mapping)
    asked = tuple(entry.step for entry in ask)
    given = {key: mapping[key] for key in (*CONVENTIONS, *FIGURES) if key in source}
    if given.get("D") is False:
        del given["D"]
    for key in STEP_OPTIONS:
        if key in source and not any(key in step_named(step).options for step in asked):
            raise ProblemError(Message("No step that is asked takes “{key}”. Remove it.", key=key))
    written = mapping["ask"] if isinstance(mapping["ask"], list | tuple) else asked
    given["ask"] = [
        _entry(each, entry.options, family) for each, entry in zip(written, ask, strict=True)
    ]
    if "observer" not in source and not {"partition", "observer-output"}.isdisjoint(asked):
        given["observer"] = "reduced"
    with located("show"):
        show = _show(mapping.get("show"), asked, family)
    needs = Needs(
        asked,
        *gains_of(ask, given | dict(fixed_poles)),
        Source(given).choice("observer", OBSERVERS) or "full",
        bool(source.flag("disturbance")),
        bool(source.flag("integral")),
        show,
        parameter_of(mapping),
    )
    return needs, given


def _entry(written: Any, options: Mapping[str, Any], family: Family) -> Any:
    """With the options that stood beside the plant, and a form if it needs one."""
    entry = (dict(written) if isinstance(written, Mapping) else {"step": written}) | dict(options)
    if entry["step"] in ("canonical-form", "transformation"):
        entry.setdefault("form", family.other_form)
    return entry if len(entry) > 1 else entry["step"]


def _show(value: Any, asked: Sequence[str], family: Family) -> str:
    if "model" in asked:
        possible = ["G", "story"] if family.has_story and not family.is_transfer else ["G"]
        usual = possible[-1] if family.tells_model else "G"
    else:
        possible = ["matrices", "G"]
        usual = "G" if family.is_transfer and "unobservable-values" not in asked else "matrices"
    show = choice(usual if value is None else value, possible)
    if show == "G" and not family.has_one_loop:
        raise ProblemError(
            Message("To be shown as G, the plant needs a B of one column, and a C. Add them.")
        )
    return show
