"""Problems from files, mappings and the typed cells of a sheet."""

import json
import os
import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from grader.exercises.kinds import KINDS
from grader.exercises.problem import Problem
from grader.exercises.source import ProblemError, Source, quoted
from grader.language import Message
from grader.limits import MAX_PROBLEM_FILE_BYTES

_ANY_KIND = ("kind", "domain", "period", "A", "B", "C", "tolerance", "digits")
CELL_KEYS = tuple(
    dict.fromkeys([*_ANY_KIND, *(k for kind in KINDS.values() for k in kind.own_keys)])
)


def load_problem(source: str | os.PathLike[str] | Mapping[str, Any]) -> Problem:
    """A problem from a TOML or JSON file, or from a mapping of the same keys."""
    if isinstance(source, Mapping):
        return Problem(Source(source))
    mapping = read_toml_or_json(source)
    try:
        if "problem" in mapping and "kind" not in mapping:
            raise ProblemError(
                Message("This is a set, not one problem. Use it with `grader set create`.")
            )
        return load_problem(mapping)
    except ProblemError as error:
        raise in_file(os.fspath(source), error.message) from None


def problem_from_cells(cells: Mapping[str, str]) -> Problem:
    """A problem from one row of a sheet, where a blank cell is a key left out."""
    return load_problem({key: text for key, text in cells.items() if text.strip()})


def in_file(name: str, cause: Message) -> ProblemError:
    return ProblemError(Message("{label}: {text}", label=name, text=cause))


def read_toml_or_json(
    path: str | os.PathLike[str], most: int = MAX_PROBLEM_FILE_BYTES
) -> dict[str, Any]:
    try:
        with Path(path).open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        cause = Message(
            "The file cannot be read ({reason}). Check the path.", reason=error.strerror
        )
        raise in_file(os.fspath(path), cause) from None
    return parse_toml_or_json(data, os.fspath(path), most)


def parse_toml_or_json(
    data: bytes, name: str, most: int = MAX_PROBLEM_FILE_BYTES
) -> dict[str, Any]:
    """Told apart by their first character, whatever the file is called."""
    # Only a set's pictures, which come last and are quick to parse, may take the extra room.
    if len(data) > most or len(data.partition(b"\n[pictures]")[0]) > MAX_PROBLEM_FILE_BYTES:
        limit = (most if b"\n[pictures]" in data else MAX_PROBLEM_FILE_BYTES) // 1000
        raise in_file(name, Message("The file is over the limit of {limit} kB.", limit=limit))
    text = _decode(data).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    # Web pages indent and pad with no-break spaces, which no editor shows.
    if "\xa0" in text:
        text = re.sub(r"(?m)(?:^|(?<=[=,\[]))[ \xa0]+|(?<![ \xa0])[ \xa0]++(?==)", _plain_gap, text)
    is_json = text.lstrip().startswith("{")
    try:
        return dict(json.loads(text, object_pairs_hook=_once) if is_json else tomllib.loads(text))
    except (ValueError, RecursionError) as error:
        cause = Message(
            "This is not valid {format}: {reason}. Texts, fractions and complex numbers go in "
            'straight quotes, and a matrix is written [[0, 1], [-2, "1/3"]].',
            format="JSON" if is_json else "TOML",
            reason=str(error)[:200],
        )
        raise in_file(name, cause) from None


def _plain_gap(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would silently keep the last of two values."""
    for key, times in Counter(key for key, _ in pairs).items():
        if times > 1:
            raise ValueError(f"{quoted(key)} ×{times}")
    return dict(pairs)


def _decode(data: bytes) -> str:
    """As Notepad and PowerShell save: UTF-8, -16 or -32, or else the Western code page."""
    try:
        return data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
