"""Writes TOML as a person would: a matrix's row to a line, and a dotted key for a parameter."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

import tomli_w

_WIDTH = 100
_SPELT_OUT = ("plant", "parameters")  # tables whose every entry has a line of its own


def toml_lines(table: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    for name, value in table.items():
        if value is None:
            continue
        key = prefix + _key(name)
        line = f"{key} = {_inline(value)}\n"
        is_long = len(line) > _WIDTH
        if value and isinstance(value, Mapping) and (is_long or name in _SPELT_OUT):
            yield from toml_lines(value, f"{key}.")
        elif isinstance(value, list) and (is_long or _is_matrix(value)):
            yield f"{key} = [\n" + "".join(f"    {_inline(row)},\n" for row in value) + "]\n"
        else:
            yield line


def _is_matrix(rows: list[Any]) -> bool:
    return len(rows) > 1 and all(isinstance(row, list) and len(row) > 1 for row in rows)


def _key(name: str) -> str:
    return name if re.fullmatch("[A-Za-z0-9_-]+", name) else json.dumps(name, ensure_ascii=False)


def _inline(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = (f"{_key(name)} = {_inline(x)}" for name, x in value.items() if x is not None)
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_inline, value)) + "]"
    return tomli_w.dumps({"x": value}).removeprefix("x = ").removesuffix("\n")
