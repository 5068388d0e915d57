"""Rows that carry their own problem, graded as a stream with no database."""

import logging
from collections import Counter
from collections.abc import Iterator, Mapping
from operator import itemgetter
from typing import Generic, TypeVar

from grader.exercises import CELL_KEYS, Problem, Verdict, check_each, problem_from_cells
from grader.language import Message, UserError
from grader.sheets.answers import results
from grader.sheets.cells import Row, SheetError, describe_columns, unknown_role
from grader.sheets.damage import damaged_answer
from grader.sheets.files.table import Table
from grader.sheets.headers import Heading, heading, identity_columns, plain

log = logging.getLogger(__name__)

_ROLES = (*CELL_KEYS, "answer")
_REQUIRED = ("kind", "A", "C", "answer")
_NAMES = {plain(role): role for role in _ROLES} | {
    "tipo": "kind",
    "dominio": "domain",
    "periodo": "period",
    "polos": "poles",
    "tolerancia": "tolerance",
    "cifras": "digits",
}
# These are in characters, because an order-12 problem takes many times the memory of a small one.
_CHUNK = 1_000_000
_PROBLEMS_KEPT = 1_200_000
_ENDINGS_KEPT = 80_000_000
_ROWS_PER_CHUNK = 10_000

Cells = tuple[str, ...]

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memory(Generic[Key, Value]):
    """A cache of bounded weight, so that a long file takes no more memory than a shorter one.

    It forgets everything once full. That costs nothing per look-up, unlike least recently used.
    """

    def __init__(self, capacity: int) -> None:
        self.kept: dict[Key, Value] = {}
        self._capacity, self._weight = capacity, 0

    def keep(self, entries: Mapping[Key, Value], weight: int) -> None:
        if self._weight + weight > self._capacity:
            self.kept, self._weight = {}, 0
        self.kept.update(entries)
        self._weight += weight


class SelfContained:
    def __init__(self, table: Table, columns: Mapping[str, str], language: str) -> None:
        self._table, self._language = table, language
        self._columns = _find_columns(table, columns)
        self._keys = [key for key in self._columns if key != "answer"]
        self._given = itemgetter(*(self._columns[key] for key in [*self._keys, "answer"]))
        self._problems: Memory[Cells, Problem | Message] = Memory(_PROBLEMS_KEPT)
        # Students who share a problem often type the very same answer.
        self._endings: Memory[str, results.Ending] = Memory(_ENDINGS_KEPT)
        # Our own results, graded again, end in new verdicts and not in two sets of them.
        regraded = tuple(map(plain, table.header[-4:])) == results.COLUMNS
        self.repeated = len(table.header) - 4 * regraded
        self.header = [*table.header[: self.repeated], *results.COLUMNS]
        self.verdicts: Counter[Verdict] = Counter()

    def describe(self) -> list[Message]:
        return [describe_columns((self._table.label(i), role) for role, i in self._columns.items())]

    def chunks(self) -> Iterator[tuple[list[Row], list[results.Ending]]]:
        """The rows and their results, in order, a bounded number at a time."""
        rows: list[Row] = []
        size = 0
        for row in self._table.rows:
            rows.append(row)
            size += len("".join(row.cells))
            if size > _CHUNK or len(rows) == _ROWS_PER_CHUNK:
                yield rows, self._finish(rows)
                rows, size = [], 0
        yield rows, self._finish(rows)

    def _finish(self, rows: list[Row]) -> list[results.Ending]:
        keys = [self._key(row) for row in rows]
        known = self._endings.kept
        fresh = {key: row for key, row in zip(keys, rows, strict=True) if key not in known}
        worded = results.endings(self._grade(list(fresh.values())), self._language)
        found = dict(zip(fresh, worded, strict=True))
        endings = [known.get(key) or found[key] for key in keys]
        self._endings.keep(found, sum(len(k) + len(e.message) + 200 for k, e in found.items()))
        for verdict, count in Counter(map(itemgetter(0), endings)).items():
            self.verdicts[Verdict(verdict)] += count
        return endings

    def _key(self, row: Row) -> str:
        """Equal only for rows that must get the same result."""
        key = "\0".join(self._given(row.cells))
        is_plain = row.fault is None and key.count("\0") == len(self._keys)
        return key if is_plain else f"line {row.line}"

    def _grade(self, rows: list[Row]) -> list[results.Grade]:
        posed: list[Problem | Message] = []
        pairs = []
        for row in rows:
            cells = self._given(row.cells)
            posed.append(row.fault or damaged_answer(cells[-1]) or self._problem(cells[:-1]))
            if not isinstance(problem := posed[-1], Message):
                pairs.append((problem, cells[-1]))
        checked = iter(check_each(pairs))
        return [
            problem if isinstance(problem, Message) else next(checked) or results.CHECKER_FAILED
            for problem in posed
        ]

    def _problem(self, cells: Cells) -> Problem | Message:
        if (problem := self._problems.kept.get(cells)) is None:
            problem = _load(dict(zip(self._keys, cells, strict=True)))
            self._problems.keep({cells: problem}, sum(map(len, cells)) + 20)
        return problem


def _load(cells: Mapping[str, str]) -> Problem | Message:
    if damage := next(filter(None, map(damaged_answer, cells.values())), None):
        return damage
    try:
        return problem_from_cells(cells)
    except UserError as error:
        return error.message
    except Exception:
        log.exception("The checker failed to load the problem %r", cells)
        return results.CHECKER_FAILED


def _find_columns(table: Table, given: Mapping[str, str]) -> dict[str, int]:
    chosen = table.chosen(given)
    found: dict[str, list[int]] = {}
    for index, text in chosen.items():
        if text != "ignore" and plain(text) not in _NAMES:
            raise unknown_role(text, [*_ROLES, "ignore"])
        if text != "ignore":
            found.setdefault(_NAMES[plain(text)], []).append(index)
    settled = set(found)
    for index, title in enumerate(table.header):
        role = "answer" if heading(title) is Heading.ANSWER else _NAMES.get(plain(title))
        if role and index not in chosen and role not in settled:
            found.setdefault(role, []).append(index)
    if "answer" not in found and (gains := _gain_columns(table, chosen)):
        found["answer"] = gains
    if missing := [role for role in _REQUIRED if role not in found]:
        raise SheetError(_lacking(table, missing))
    for role, indices in found.items():
        if len(indices) > 1:
            raise SheetError(
                Message(
                    "{columns} cannot all be the {role}. Keep one, and reassign the rest.",
                    columns=table.labels(indices),
                    role=role,
                )
            )
    return dict(sorted(((role, index) for role, (index,) in found.items()), key=itemgetter(1)))


def _gain_columns(table: Table, chosen: Mapping[int, str]) -> list[int]:
    titles = enumerate(map(plain, table.header))
    return [i for i, title in titles if title in ("l", "gain", "ganancia") and i not in chosen]


def _lacking(table: Table, missing: list[str]) -> Message:
    if identity_columns(table.header) and {"kind", "A", "C"} <= set(missing):
        return Message(
            "The rows name students and hold no problems. Say which set they answer: --set SLUG."
        )
    return Message(
        "These columns are missing: {missing}. Without --set, each row carries its problem in "
        "kind, A, C and poles, and then its answer. The columns found are: {columns}.",
        missing=", ".join(missing),
        columns=table.labels(range(len(table.header))),
    )
