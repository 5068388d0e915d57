"""Finds families, fixed problems and sets by name: in an instructor's folders, then in ours."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from grader.bank.plants.family import AbstractFamily, Family
from grader.bank.plants.physical import PhysicalFamily
from grader.bank.table import located
from grader.bundled import PROBLEMS
from grader.exercises import Problem, ProblemError, load_problem, read_toml_or_json
from grader.language import Message
from grader.limits import MAX_SET_FILE_BYTES

Folders = Iterable[Path | str]
Loaded = TypeVar("Loaded")

SHELVES = ("plants", "fixed", "sets")
READY_COURSE = "unit-"  # how the names of its sets begin

# A name comes from an uploaded set, so it must not be able to leave the folders.
_NAME = re.compile(r"\w[\w .-]{0,99}")
_SUFFIXES = (".toml", ".json")


def load_family(source: Mapping[str, Any]) -> Family:
    return AbstractFamily(source) if "form" in source else PhysicalFamily(source)


def family_at(path: Path) -> Family:
    source = read_toml_or_json(path)
    with located(path.name):
        return load_family({**source, "name": path.stem})


def find_family(name: str, folders: Folders = ()) -> Family:
    folders = tuple(folders)
    if path := _find(name, "plants", folders):
        return family_at(path)
    if name in _bundled_families():
        return _bundled_families()[name]
    raise _unknown(name, families(folders))


def find_fixed(name: str, folders: Folders = ()) -> Problem:
    folders = tuple(folders)
    if path := _find(name, "fixed", (*folders, PROBLEMS)):
        return load_problem(path)
    raise _unknown(name, fixed_problems(folders))


def families(folders: Folders = ()) -> dict[str, Family]:
    """By name. A file that cannot be loaded is left out, and `grader bank list` says why."""
    return _bundled_families() | _loadable(files("plants", folders), family_at)


def fixed_problems(folders: Folders = ()) -> dict[str, Problem]:
    return _loadable(files("fixed", (*folders, PROBLEMS)), load_problem)


def ready_sets(folders: Folders = ()) -> dict[str, Path]:
    return files("sets", (*folders, PROBLEMS))


def files(shelf: str, folders: Folders) -> dict[str, Path]:
    """The files of "plants", "fixed" or "sets", kept in a subfolder of that name or loose."""
    found: dict[str, Path] = {}
    for folder in map(Path, folders):
        loose = [path for path in _files_in(folder) if shelf_of(path) == shelf]
        for path in [*_files_in(folder / shelf), *loose]:
            found.setdefault(path.stem, path)
    return found


def shelf_of(path: Path) -> str:
    """What a file holds, judged by its keys."""
    try:
        keys = read_toml_or_json(path, MAX_SET_FILE_BYTES)
    except (ProblemError, OSError):
        return "plants"  # so that it is loaded, and its fault reported, somewhere
    if any(key.lower() in ("problem", "problems", "problema", "problemas") for key in keys):
        return "sets"  # also when misspelt, so that the refusal says how a set is written
    return "fixed" if "kind" in keys else "plants"


@cache
def _bundled_families() -> dict[str, Family]:
    return {name: family_at(path) for name, path in files("plants", [PROBLEMS]).items()}


def _files_in(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.glob("*")):
        if path.suffix in _SUFFIXES and _NAME.fullmatch(path.stem) and path.is_file():
            yield path


def _find(name: str, shelf: str, folders: Folders) -> Path | None:
    for folder in map(Path, folders if _NAME.fullmatch(name) else ()):
        for path in (
            place / f"{name}{end}" for place in (folder / shelf, folder) for end in _SUFFIXES
        ):
            if path.is_file() and (path.parent != folder or shelf_of(path) == shelf):
                return path
    return None


def _loadable(paths: dict[str, Path], load: Callable[[Path], Loaded]) -> dict[str, Loaded]:
    loaded = {}
    for name, path in paths.items():
        try:
            loaded[name] = load(path)
        except (ProblemError, OSError):
            continue
    return loaded


def _unknown(name: str, known: Iterable[str]) -> ProblemError:
    return ProblemError(
        Message(
            "Nothing is called “{name}”. Choose from {known}, or put your own file in a folder "
            "named in GRADER_PROBLEMS.",
            name=name[:60],
            known=", ".join(known),
        )
    )


def units() -> dict[str, Path]:
    """The ready sets that make up a course, in its order."""
    return {name: path for name, path in ready_sets().items() if name.startswith(READY_COURSE)}
