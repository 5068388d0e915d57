"""Rows that carry their own problem, graded as a stream with no database."""

import logging
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice
from math import ceil
from operator import itemgetter
from typing import Generic, TypeVar

from grader import cores
from grader.exercises import CELL_KEYS, Problem, Verdict, check_each, problem_from_cells
from grader.language import Message, UserError
from grader.sheets.answers import results
from grader.sheets.answers.parts import PartsError, assemble, is_blank
from grader.sheets.answers.step_rows import is_step_column, problem_with_steps, step_keys
from grader.sheets.cells import Row, SheetError, describe_columns, describe_unused, unknown_role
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
    "ask": "ask",
    "pasos": "ask",
}
# These are in characters, because an order-12 problem takes many times the memory of a small one.
_CHUNK = 2_000_000
_PROBLEMS_KEPT = 1_200_000
_ENDINGS_KEPT = 80_000_000
_ROWS_PER_CHUNK = 20_000
_ROWS_PER_CORE = 2_000  # fewer do not repay the start of a process
_ROWS_SURVEYED = 10_000  # for the steps that they ask, before the results' header is written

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
        # Our own results, graded again, end in new verdicts and not in two sets of them.
        self.repeated = results.before_results(table.header)
        self._columns, self._parts = _find_columns(table, columns)
        self._keys = [key for key in self._columns if key != "answer"]
        self._rows = iter(table.rows)
        self._problems: Memory[Cells, Problem | Message] = Memory(_PROBLEMS_KEPT)
        # Students who share a problem often type the very same answer.
        self._endings: Memory[str, results.Ending] = Memory(_ENDINGS_KEPT)
        self._steps = self._survey(table.chosen(columns)) if "ask" in self._columns else []
        if "answer" in self._columns:
            self._parts[self._columns["answer"]] = ""
        if not self._parts:
            raise SheetError(_lacking(table, ["answer"]))
        self._given = itemgetter(*(self._columns[key] for key in self._keys), *self._parts)
        ending = [*results.step_columns(self._steps), *results.COLUMNS]
        self.header = [*table.header[: self.repeated], *ending]
        self.verdicts: Counter[Verdict] = Counter()

    def describe(self) -> list[Message]:
        roles = {index: role for role, index in self._columns.items()}
        roles |= {index: f"answer:{part}" for index, part in self._parts.items() if part}
        lines = [describe_columns((self._table.label(i), roles[i]) for i in sorted(roles))]
        unused = [index for index in range(self.repeated) if index not in roles]
        if unused and "ask" in self._columns:  # one of them may be a misspelt step
            lines.append(describe_unused(self._table.labels(unused)))
        return lines

    def _survey(self, chosen: Mapping[int, str]) -> list[str]:
        """Finds the steps' columns, and returns the names of the steps that are asked."""
        first = list(islice(self._rows, _ROWS_SURVEYED))
        self._rows = chain(first, self._rows)
        by_ask: dict[str, Problem] = {}
        for row in first:
            if row.fault is None and (ask := row.cells[self._columns["ask"]]) not in by_ask:
                problem = self._problem(tuple(row.cells[self._columns[k]] for k in self._keys))
                if isinstance(problem, Problem):
                    by_ask[ask] = problem
        problems = list(by_ask.values())
        taken = {*chosen, *self._columns.values()}
        for index, title in enumerate(self._table.header[: self.repeated]):
            if index not in taken and is_step_column(title, problems):
                if title in self._parts.values():
                    raise _repeated(self._table, [self._table.header.index(title), index], title)
                self._parts[index] = title
        return results.step_names(problems)

    def chunks(self) -> Iterator[tuple[list[Row], list[results.Ending]]]:
        """The rows and their results, in order, a bounded number at a time."""
        rows: list[Row] = []
        size = 0
        for row in self._rows:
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
        worded = self._grade(list(fresh.values()))
        found = dict(zip(fresh, worded, strict=True))
        endings = [known.get(key) or found[key] for key in keys]
        self._endings.keep(found, sum(len(k) + len(e.message) + 200 for k, e in found.items()))
        for verdict, count in Counter(map(itemgetter(0), endings)).items():
            self.verdicts[Verdict(verdict)] += count
        return endings

    def _key(self, row: Row) -> str:
        """Equal only for rows that must get the same result."""
        key = "\0".join(self._given(row.cells))
        is_plain = row.fault is None and key.count("\0") == len(self._keys) + len(self._parts) - 1
        return key if is_plain else f"line {row.line}"

    def _grade(self, rows: list[Row]) -> Iterator[results.Ending]:
        posed = [row.fault or self._posed(self._given(row.cells)) for row in rows]
        size = max(ceil(len(posed) / cores.usable()), _ROWS_PER_CORE)
        shares = (posed[start : start + size] for start in range(0, len(posed), size))
        return chain.from_iterable(cores.side_by_side([partial(self._ended, s) for s in shares]))

    def _ended(
        self, posed: list[tuple[Problem, str] | Message], _: cores.Advance
    ) -> list[results.Ending]:
        checked = iter(check_each([pair for pair in posed if not isinstance(pair, Message)]))
        grades = [
            pair if isinstance(pair, Message) else next(checked) or results.CHECKER_FAILED
            for pair in posed
        ]
        return list(results.endings(grades, self._language, self._steps))

    def _posed(self, cells: Cells) -> tuple[Problem, str] | Message:
        keys, typed = cells[: len(self._keys)], cells[len(self._keys) :]
        problem = next(filter(None, map(damaged_answer, typed)), None) or self._problem(keys)
        if isinstance(problem, Message):
            return problem
        if "ask" not in self._columns or all(map(is_blank, typed)):
            return problem, typed[-1]
        try:
            return problem, assemble(problem, dict(zip(self._parts.values(), typed, strict=True)))
        except PartsError as error:
            return error.message

    def _problem(self, cells: Cells) -> Problem | Message:
        if (problem := self._problems.kept.get(cells)) is None:
            problem = _load(dict(zip(self._keys, cells, strict=True)))
            self._problems.keep({cells: problem}, sum(map(len, cells)) + 20)
        return problem


def _load(cells: Mapping[str, str]) -> Problem | Message:
    if damage := next(filter(None, map(damaged_answer, cells.values())), None):
        return damage
    try:
        return (problem_with_steps if "ask" in cells else problem_from_cells)(cells)
    except UserError as error:
        return error.message
    except Exception:
        log.exception("The checker failed to load the problem %r", cells)
        return results.CHECKER_FAILED


def _find_columns(table: Table, given: Mapping[str, str]) -> tuple[dict[str, int], dict[int, str]]:
    """The column of each role, and the step of each column that was said to hold one."""
    chosen = table.chosen(given)
    titles = (chosen.get(index, title) for index, title in enumerate(table.header))
    in_steps = any(_NAMES.get(plain(title)) == "ask" for title in titles)
    # Without `ask`, a column called D or R is the file's own business.
    names = _NAMES | {plain(key): key for key in step_keys()} if in_steps else _NAMES
    parts = {i: text[7:] for i, text in chosen.items() if in_steps and text.startswith("answer:")}
    found: dict[str, list[int]] = {}
    for index, text in chosen.items():
        if text != "ignore" and index not in parts:
            if plain(text) not in names:
                raise unknown_role(text, [*_ROLES, "ask", "ignore"])
            found.setdefault(names[plain(text)], []).append(index)
    settled = set(found)
    # Beside the matrix A, the column a is the first step's.
    lettered = in_steps and not {"A", "G"}.isdisjoint(map(str.strip, table.header))
    for index, title in enumerate(table.header):
        role = "answer" if heading(title) is Heading.ANSWER else names.get(plain(title))
        is_letter = in_steps and re.fullmatch(r"\(?\w\)" + "|[a-z]" * lettered, title.strip())
        if role and index not in chosen and role not in settled and not is_letter:
            found.setdefault(role, []).append(index)
    if "answer" not in found and not in_steps and (gains := _gain_columns(table, chosen)):
        found["answer"] = gains
    if not in_steps and (missing := [role for role in _REQUIRED if role not in found]):
        raise SheetError(_lacking(table, missing))
    for role, indices in found.items():
        if len(indices) > 1:
            raise _repeated(table, indices, role)
    return dict(sorted(((role, i) for role, (i,) in found.items()), key=itemgetter(1))), parts


def _repeated(table: Table, indices: Sequence[int], role: str) -> SheetError:
    return SheetError(
        Message(
            "{columns} cannot all be the {role}. Keep one, and reassign the rest.",
            columns=table.labels(indices),
            role=role,
        )
    )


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
