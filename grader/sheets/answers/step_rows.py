"""Self-contained rows with an `ask` column: their further keys, and a column for each step."""

import json
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from grader.exercises import STEPS, Problem, load_problem
from grader.exercises.kinds import STEPS_KEYS, read_ask
from grader.exercises.steps import step_named
from grader.language import Message, UserError
from grader.sheets.answers.part_names import names_a_step
from grader.sheets.headers import plain

_TABLES = ("letters", "observer_spec", "controller_spec")
_SWITCHES = ("disturbance", "integral", "guess_penalty")
_YES_OR_NO = {
    **dict.fromkeys(("true", "yes", "1", "verdadero", "si"), True),
    **dict.fromkeys(("false", "no", "0", "falso"), False),
}
_PAIR = re.compile(r"\s*(\w+)\s*[=:]\s*(\S.*?)\s*")
_BETWEEN_PAIRS = re.compile(r"[,;\n](?=\s*\w+\s*[=:])")


def step_keys() -> list[str]:
    """A step's options may stand beside the plant, and so have columns too."""
    return list(dict.fromkeys([*STEPS_KEYS, "guess_penalty", *_options(STEPS)]))


def problem_with_steps(cells: Mapping[str, str]) -> Problem:
    keys = {key: _value(key, text.strip()) for key, text in cells.items() if text.strip()}
    asked = read_ask(keys["ask"], keys) if "ask" in keys else ()
    # A column such as `time` may be there for other rows, or for another purpose.
    unasked = {*_options(STEPS)} - {*_options(entry.step for entry in asked), *STEPS_KEYS}
    kind = {"kind": "steps"} if asked else {}
    return load_problem(kind | {key: value for key, value in keys.items() if key not in unasked})


def is_step_column(title: str, problems: Sequence[Problem]) -> bool:
    if re.fullmatch(r"\(?[a-z]\)?", title.strip()) or plain(title) in map(plain, STEPS):
        return True
    return any(names_a_step(problem, title) for problem in problems)


def _options(steps: Iterable[str]) -> list[str]:
    return [option for step in steps for option in step_named(step).options]


def _value(key: str, text: str) -> Any:
    if key in _SWITCHES:
        return _YES_OR_NO.get(plain(text), text)
    if key not in _TABLES and not (key == "ask" and "{" in text):
        return text
    opening, closing = "[]" if key == "ask" else "{}"
    whole = text if text.startswith(opening) else opening + text + closing
    with suppress(ValueError, RecursionError):
        return json.loads(whole)
    with suppress(ValueError, RecursionError):
        return tomllib.loads(f"cell = {whole}")["cell"]
    pairs = [_PAIR.fullmatch(pair) for pair in _BETWEEN_PAIRS.split(text.strip("{}")[:1000])]
    if key != "ask" and all(pairs):
        return {pair[1]: pair[2].strip("\"'") for pair in pairs if pair}
    example = '["error-matrix", { step = "observer-gain", points = 2 }]'
    raise UserError(
        Message(
            "The cell for '{key}' cannot be read. Write it as in a problem file: {example}",
            key=key,
            example=example
            if key == "ask"
            else '{ observer = "Ke" }'
            if key == "letters"
            else "{ settling_time = 2 }",
        )
    )
