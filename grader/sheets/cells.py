"""Rows of text as a file holds them, and what spreadsheets do to that text."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from grader.language import Message, UserError, join
from grader.short_text import excerpt


class SheetError(UserError):
    """The file as a whole is refused."""


class Row(NamedTuple):
    line: int  # where the row starts in a text file, or its number in a workbook
    cells: list[str]
    fault: Message | None = None  # why its cells cannot be trusted


class NumberCell(str):
    """The text of a cell that a workbook holds as a number."""


class DateCell(str):
    """The ISO text of a cell that a workbook holds as a date or a time."""


_STARTS_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[-=+@＝＋－＠])")
_RISKY_START = re.compile(r"\0['\s\-+＝＋－＠]")
_HARMLESS = re.compile(r"-|-\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?")
# A spreadsheet that expects another separator starts a new cell in the middle of ours.
_INNER_FORMULA = r"""(?='*"*(?:[=@]|[-+][^;,\t\r\n]{0,200}?(?:[|!]|[A-Za-z]{2}\()))"""
_INNER_START = re.compile(rf"([;,\t\r\n]){_INNER_FORMULA}")
_INNER_GUARD = re.compile(rf"([;,\t\r\n])'{_INNER_FORMULA}")
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')
_UNDEFINED_BYTES = {0xF100 + byte: byte for byte in b"\x81\x8d\x8f\x90\x9d"}  # in LibreOffice
_MISREAD_UTF8 = re.compile("[ÃÂâï]")


def guard(text: str) -> str:
    """Text for a CSV cell, with an apostrophe wherever a formula could begin."""
    if "=" in text or "(" in text or "@" in text or "|" in text or "!" in text:
        text = _INNER_START.sub(r"\1'", text)
    if _STARTS_FORMULA.match(text) and not _HARMLESS.fullmatch(text):
        return f"'{text}"
    return text


def may_need_guard(cells: str) -> bool:
    """False only if `guard` would change none of these cells, each of which follows a NUL."""
    return any(mark in cells for mark in "=(@|!") or bool(_RISKY_START.search(cells))


def restore(text: str) -> str:
    """What was typed, before `guard`, Moodle or a spreadsheet dressed it."""
    if type(text) is not str:  # a workbook's number or date, which must stay one
        return text
    text = text.replace("_x000D_", "")  # how a workbook spells the first half of a line break
    if "'" in text:
        if text[0] == "'" and _STARTS_FORMULA.match(text, 1):
            text = text[1:]
        text = _INNER_GUARD.sub(r"\1", text)
    elif quoted := _QUOTED_FORMULA.fullmatch(text):
        text = quoted[1]
    return _as_utf8(text) if _MISREAD_UTF8.search(text) else text


def _as_utf8(text: str) -> str:
    """Undoes Excel's opening of UTF-8 as Windows-1252, which writes ó as Ã³."""
    try:
        letters = text.translate(_UNDEFINED_BYTES)
        raw = b"".join(c.encode("latin-1" if c <= "\xff" else "cp1252") for c in letters)
        return raw.decode("utf-8-sig")
    except UnicodeError:
        return text


def column_letter(index: int) -> str:
    """A, B, … Z, AA, as a spreadsheet names the column."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def on_line(line: int, text: Message | str) -> Message:
    return Message("Line {line}: {text}", line=line, text=text)


def describe_unused(labels: str) -> Message:
    return Message("Not used: {columns}.", columns=labels)


def describe_columns(roles: Iterable[tuple[str, Message | str]]) -> Message:
    """How a file was understood, from each column's label and role."""
    parts = (Message("{column} as {role}", column=label, role=role) for label, role in roles)
    return Message("Columns read: {columns}.", columns=join(parts, "; "))


def unknown_role(role: str, known: Iterable[str]) -> SheetError:
    return SheetError(
        Message(
            "“{role}” is not a role for a column. Use one of: {roles}.",
            role=excerpt(role),
            roles=", ".join(known),
        )
    )
