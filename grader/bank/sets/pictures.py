"""The pictures that a set file's texts show: in its own [pictures] table, or in its folder."""

from base64 import b64decode
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from grader.bank.table import located
from grader.exercises import ProblemError
from grader.language import Message
from grader.limits import MAX_PICTURE_BYTES, MAX_PICTURES_PER_COURSE
from grader.typesetting.images import STORED_NAME, CleanImage, clean_image
from grader.typesetting.words import picture_names

_DEEPEST = 8  # of the tables and lists that a text can stand in


def with_pictures(
    source: Mapping[str, Any], folder: Path | None
) -> tuple[Mapping[str, Any], tuple[CleanImage, ...]]:
    """The file without that table, its texts naming each picture as a course will store it."""
    rest = {key: value for key, value in source.items() if key != "pictures"}
    table, found = source.get("pictures", {}), {}
    for name in picture_names(rest)[:MAX_PICTURES_PER_COURSE]:
        with located(name[:100]):
            if (data := _data(name, table, folder)) is not None:
                image = clean_image(data, name)
                # A downloaded set keeps its names, so that it uploads back unchanged.
                keeps_name = STORED_NAME.fullmatch(name) and name[-3:] == image.name[-3:]
                found[name] = CleanImage(name, image.data) if keeps_name else image
    renamed = {f"]({old})": f"]({new.name})" for old, new in found.items() if old != new.name}
    pictures = tuple(sorted(set(found.values()), key=lambda image: image.name))
    return _renamed(rest, renamed) if renamed else rest, pictures


def _data(name: str, table: Any, folder: Path | None) -> bytes | None:
    """None for a stored name, which the course may already have."""
    if isinstance(table, Mapping) and name in table:
        try:
            return b64decode(table[name])
        except (TypeError, ValueError):
            return b""
    if folder and "\0" not in name:
        path = (folder / name).resolve()
        with suppress(OSError):
            if path.is_relative_to(folder.resolve()) and path.is_file():
                with path.open("rb") as file:
                    return file.read(MAX_PICTURE_BYTES + 1)
    if STORED_NAME.fullmatch(name):
        return None
    raise ProblemError(
        Message(
            "There is no such picture. Put it in the set file's folder and use grader set create, "
            "or take it out of the text and add it in the browser."
        )
    )


def _renamed(value: Any, names: Mapping[str, str], depth: int = _DEEPEST) -> Any:
    if isinstance(value, str):
        for old, new in names.items():
            value = value.replace(old, new)
    elif isinstance(value, Mapping) and depth:
        return {key: _renamed(each, names, depth - 1) for key, each in value.items()}
    elif isinstance(value, list) and depth:
        return [_renamed(each, names, depth - 1) for each in value]
    return value
