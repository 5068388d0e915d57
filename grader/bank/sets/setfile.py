"""A set as an instructor writes it: a title and a [[problem]] table for each problem."""

import json
from base64 import b64encode
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from grader.bank.library import Folders, families, units
from grader.bank.loading import load_recipe
from grader.bank.recipe import DrawnRecipe, Recipe
from grader.bank.sets.pictures import with_pictures
from grader.bank.sets.tidy import toml_lines
from grader.bank.table import author_words, located, number, table, words
from grader.exercises import ProblemError, parse_toml_or_json, read_toml_or_json
from grader.language import Localised, Message
from grader.limits import MAX_POINTS, MAX_PROBLEMS_PER_SET, MAX_SET_FILE_BYTES
from grader.typesetting.images import CleanImage


@dataclass(frozen=True, slots=True)
class SetFile:
    slug: str
    title: str
    problems: tuple[tuple[Recipe, float], ...]  # each with its points
    instructions: Localised | None = None
    rules: Mapping[str, Any] = field(default_factory=dict)  # as written; a course reads them
    pictures: tuple[CleanImage, ...] = ()


def load_set(path: Path | str, folders: Folders = (), language: str = "en") -> SetFile:
    """Families and fixed problems are looked for beside the file first.

    A set has one title: `language` chooses it when the file gives several.
    """
    path = Path(path)
    beside = [path.parent, path.parent.parent] if path.parent.name == "sets" else [path.parent]
    source = read_toml_or_json(path, MAX_SET_FILE_BYTES)
    return _read(source, path.name, (*beside, *folders), language, path.parent)


def parse_set(data: bytes, file_name: str, folders: Folders = (), language: str = "en") -> SetFile:
    name = PureWindowsPath(file_name).name  # some browsers send the whole path, in either style
    return _read(parse_toml_or_json(data, name, MAX_SET_FILE_BYTES), name, tuple(folders), language)


def dump_set(set_file: SetFile) -> str:
    """TOML that needs no other file: only an unchanged built-in family is left as a name."""
    instructions = set_file.instructions and set_file.instructions.to_mapping()
    parts = ["".join(toml_lines({"title": set_file.title, "instructions": instructions}))]
    if set_file.rules:
        parts.append("[rules]\n" + "".join(toml_lines(set_file.rules)))
    for recipe, points in set_file.problems:
        mapping = recipe.to_mapping()
        if isinstance(recipe, DrawnRecipe):
            built_in = _is_built_in(mapping["plant"])
            mapping = mapping | {"plant": recipe.family.name} if built_in else _flat(recipe)
        mapping["points"] = int(points) if points % 1 == 0 else points
        parts.append("[[problem]]\n" + "".join(toml_lines(mapping)))
    if set_file.pictures:
        coded = {each.name: b64encode(each.data).decode() for each in set_file.pictures}
        parts.append("[pictures]\n" + "".join(toml_lines(coded)))
    return "\n".join(parts)


def _flat(recipe: DrawnRecipe) -> dict[str, Any]:
    """With the plant's keys among the problem's own, if that is read back as the same recipe."""
    mapping = recipe.to_mapping()
    flat = {"kind": recipe.kind, **mapping.pop("plant"), **mapping}
    with suppress(ProblemError):
        if load_recipe(flat) == recipe:
            return flat
    return recipe.to_mapping()


def _is_built_in(source: Mapping[str, Any]) -> bool:
    ours = families().get(str(source.get("name")))
    if ours is None:
        return False
    own = json.loads(json.dumps(ours.source, default=str))
    # A copy stored before the family had its equations is still that family.
    return bool(own == {"equations": own.get("equations"), **source} or own == source)


def _read(
    source: Mapping[str, Any],
    file_name: str,
    folders: Folders,
    language: str,
    folder: Path | None = None,
) -> SetFile:
    slug = Path(file_name).stem
    with located(file_name):
        source, pictures = with_pictures(source, folder)
        tables = source.get("problem")
        if not isinstance(tables, list) or not 1 <= len(tables) <= MAX_PROBLEMS_PER_SET:
            raise ProblemError(
                Message(
                    "A set needs from 1 to {limit} problems, each under its own [[problem]] line.",
                    limit=MAX_PROBLEMS_PER_SET,
                )
            )
        table(source, ("title", "instructions", "rules", "problem"))
        with located("instructions"):
            instructions = (
                author_words(source["instructions"]) if "instructions" in source else None
            )
        if not isinstance(rules := source.get("rules", {}), Mapping):
            raise ProblemError(Message("Write a table with the keys {keys}.", keys="[rules]"))
        with located("title"):
            title = words(source.get("title", slug)).render(language).strip()
        problems = []
        for position, problem in enumerate(tables, start=1):
            with located(Message("problem {number}", number=position)):
                problems.append(_problem(problem, folders))
    return SetFile(slug, title, tuple(problems), instructions, rules, pictures)


def _problem(source: Any, folders: Folders) -> tuple[Recipe, float]:
    if not isinstance(source, Mapping):
        raise ProblemError(Message("Write a table with the keys {keys}.", keys="kind, plant…"))
    with located("points"):
        points = number(source.get("points", 1))
        if not 0 <= points <= MAX_POINTS:
            raise ProblemError(Message("Write a number from 0 to {limit}.", limit=MAX_POINTS))
    rest = {key: value for key, value in source.items() if key != "points"}
    return load_recipe(rest, folders), float(points)


def ready_course(language: str = "en") -> list[SetFile]:
    return [load_set(path, language=language) for path in units().values()]
