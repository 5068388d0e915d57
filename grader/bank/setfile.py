"""A set as an instructor writes it: a title and a [[problem]] table for each problem."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any

import tomli_w

from grader.bank.library import Folders, families
from grader.bank.loading import load_recipe
from grader.bank.recipe import DrawnRecipe, Recipe
from grader.bank.table import located, number, table, words
from grader.exercises import ProblemError, parse_toml_or_json, read_toml_or_json
from grader.language import Message
from grader.limits import MAX_POINTS, MAX_PROBLEMS_PER_SET


@dataclass(frozen=True, slots=True)
class SetFile:
    slug: str
    title: str
    problems: tuple[tuple[Recipe, float], ...]  # each with its points


def load_set(path: Path | str, folders: Folders = (), language: str = "en") -> SetFile:
    """Families and fixed problems are looked for beside the file first.

    A set has one title: `language` chooses it when the file gives several.
    """
    path = Path(path)
    beside = [path.parent, path.parent.parent] if path.parent.name == "sets" else [path.parent]
    return _read(read_toml_or_json(path), path.name, (*beside, *folders), language)


def parse_set(data: bytes, file_name: str, folders: Folders = (), language: str = "en") -> SetFile:
    name = PureWindowsPath(file_name).name  # some browsers send the whole path, in either style
    return _read(parse_toml_or_json(data, name), name, tuple(folders), language)


def dump_set(set_file: SetFile) -> str:
    """TOML that needs no other file: only an unchanged built-in family is left as a name."""
    parts = [tomli_w.dumps({"title": set_file.title})]
    for recipe, points in set_file.problems:
        mapping = recipe.to_mapping()
        mapping["points"] = int(points) if points % 1 == 0 else points
        if isinstance(recipe, DrawnRecipe) and _is_built_in(mapping["plant"]):
            mapping["plant"] = recipe.family.name
        # tomli_w would put a short problem on one line, in a form that is harder to edit.
        parts.append(tomli_w.dumps({"problem": mapping}).replace("[problem]", "[[problem]]", 1))
    return "\n".join(parts)


def _is_built_in(source: Mapping[str, Any]) -> bool:
    ours = families().get(str(source.get("name")))
    return ours is not None and json.loads(json.dumps(ours.source, default=str)) == source


def _read(source: Mapping[str, Any], file_name: str, folders: Folders, language: str) -> SetFile:
    slug = Path(file_name).stem
    with located(file_name):
        tables = source.get("problem")
        if not isinstance(tables, list) or not 1 <= len(tables) <= MAX_PROBLEMS_PER_SET:
            raise ProblemError(
                Message(
                    "A set needs from 1 to {limit} problems, each under its own [[problem]] line.",
                    limit=MAX_PROBLEMS_PER_SET,
                )
            )
        table(source, ("title", "problem"))
        with located("title"):
            title = words(source.get("title", slug)).render(language).strip()
        problems = []
        for position, problem in enumerate(tables, start=1):
            with located(Message("problem {number}", number=position)):
                problems.append(_problem(problem, folders))
    return SetFile(slug, title, tuple(problems))


def _problem(source: Any, folders: Folders) -> tuple[Recipe, float]:
    if not isinstance(source, Mapping):
        raise ProblemError(Message("Write a table with the keys {keys}.", keys="kind, plant…"))
    with located("points"):
        points = number(source.get("points", 1))
        if not 0 <= points <= MAX_POINTS:
            raise ProblemError(Message("Write a number from 0 to {limit}.", limit=MAX_POINTS))
    rest = {key: value for key, value in source.items() if key != "points"}
    return load_recipe(rest, folders), float(points)
