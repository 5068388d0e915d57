"""Which problem each column answers, in a file with a row per student.

Headers say it where they can, and order says it where they cannot. Either is then tried on
some of the answers, and what those contradict or leave open is put to the instructor.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from typing import NamedTuple

from grader.course.attempts.import_target import Target
from grader.exercises import Problem, Verdict, check_each
from grader.language import Message
from grader.sheets.answer_headers import Title
from grader.sheets.answers.part_names import names_a_step, spots, ways_to_divide
from grader.sheets.answers.parts import PartsError, assemble, is_blank, names_in_order, reads
from grader.sheets.answers.roles import Role, Use
from grader.sheets.files.table import Table
from grader.sheets.headers import is_from_canvas, plain
from grader.sheets.vocabulary import ONLINE_TEXT

_TRIED = 20  # answers per column
_YES_OR_NO = {"yes", "no", "sí", "si", "true", "false", "verdadero", "falso"}

Group = tuple[tuple[int, str], ...]  # the columns of one answer, each with its part
Sample = Sequence[tuple[int | None, Sequence[str]]]  # each row's member id and cells


class Fit(NamedTuple):
    correct: int
    readable: int


@dataclass
class Assignment:
    roles: dict[int, Role] = field(default_factory=dict)  # a best guess, if there are questions
    questions: list[Message] = field(default_factory=list)


class Assigner:
    def __init__(self, table: Table, rows: Sample, target: Target) -> None:
        self._table, self._rows, self._target = table, rows, target
        self._canvas = is_from_canvas(table.header)
        self._fit = cache(self._try)
        self._found = Assignment()
        self._steps: dict[int, str] = {}  # by column, the step that its header names

    def assign(self, titles: Mapping[int, Title], free: Sequence[int]) -> Assignment:
        """`titles` are the columns that may hold answers, and `free` the problems with none yet."""
        self._steps = {i: title.part for i, title in titles.items() if title.step and title.part}
        titles = {i: title for i, title in titles.items() if not self._is_prose(i, title, free)}
        numbers = self._numbers(titles, free)
        for number in dict.fromkeys(numbers.values()):
            self._give_numbered({i: titles[i] for i in numbers if numbers[i] == number}, number)
        rest = {index: title for index, title in titles.items() if index not in numbers}
        if rest and (left := [number for number in free if number not in numbers.values()]):
            by_order = not any(titles[index].firm for index in numbers)
            self._give_unnumbered(self._groups(rest, left), left, by_order=by_order)
        return self._found

    def _numbers(self, titles: Mapping[int, Title], free: Sequence[int]) -> dict[int, int]:
        firm = {i: t.number for i, t in titles.items() if t.firm and t.number is not None}
        weak = {i: t.number for i, t in titles.items() if not t.firm and t.number is not None}
        # A quiz numbers its own questions, which may include one asking for the student's id.
        if not firm and set(weak.values()) <= set(free):
            firm = weak
        of_kind = defaultdict(list)
        for number in free:
            of_kind[self._target.examples[number].kind].append(number)
        for kind, numbers in of_kind.items():
            named = [i for i, title in titles.items() if title.kind == kind and i not in firm]
            if len(named) == len(numbers) == 1 and numbers[0] not in firm.values():
                firm[named[0]] = numbers[0]
        return firm

    def _give_numbered(self, titles: Mapping[int, Title], number: int) -> None:
        example = self._target.examples.get(number)
        parts = [title.part or "" for title in titles.values()]
        if example and (len(titles) == 1 or not all(parts) or len(set(parts)) < len(parts)):
            # A header that names its step is never overruled by its place.
            named = len(titles) > 1 and any(title.step for title in titles.values())
            parts = (
                self._beside_steps(titles, example)
                if named
                else names_in_order(example, len(titles)) or []
            )
        group = tuple(zip(titles, parts or [""] * len(titles), strict=True))
        self._give(group, number)  # with no parts to tell them apart, the layout will ask
        if not parts or not example:
            return
        columns = self._table.labels(titles)
        plainly_headed = all(
            title.firm and (title.part or len(group) == 1) for title in titles.values()
        )
        if other := self._clearly_other(group, number):
            self._found.questions.append(
                Message(
                    "{columns} should answer problem {number}, but holds right answers to "
                    "problem {other} only. Say which problem it is for.",
                    columns=columns,
                    number=number,
                    other=other,
                )
            )
        elif not plainly_headed and self._are_wholes(group, number):
            self._give(tuple((index, "") for index in titles), number)  # so the layout will ask
        elif not plainly_headed and self._unreadable(group, number):
            self._found.questions.append(
                Message(
                    "Nothing in {columns} can be read as an answer to problem {number}. Say "
                    "which problem it is for, or ignore it.",
                    columns=columns,
                    number=number,
                )
            )

    def _beside_steps(self, titles: Mapping[int, Title], example: Problem) -> list[str]:
        """Some headers name their steps. The others go by their places, if those agree."""
        names = names_in_order(example, len(titles)) or []
        agree = all(
            spots(example, title.part or "") == spots(example, name)
            for title, name in zip(titles.values(), names, strict=False)
            if title.step
        )
        if names and agree:
            return names
        if unnamed := [index for index, title in titles.items() if not title.step]:
            self._found.questions.append(
                Message(
                    "It is not clear which step is answered in {columns}. Say which, or ignore it.",
                    columns=self._table.labels(unnamed),
                )
            )
        return [title.part or "" for title in titles.values()]

    def _groups(self, titles: Mapping[int, Title], free: Sequence[int]) -> list[Group]:
        """Neighbours such as L1, L2, L3 make one answer, if they can be read as one."""
        runs: list[dict[int, str]] = []
        for index, title in titles.items():
            if (
                runs
                and title.part
                and all(runs[-1].values())
                and title.part not in runs[-1].values()
                and (not title.step or self._having([*runs[-1].values(), title.part], free))
            ):
                runs[-1][index] = title.part
            else:
                runs.append({index: title.part or ""})
        groups: list[Group] = []
        for run in runs:
            of_steps = run.keys() <= self._steps.keys() and self._having([*run.values()], free)
            if len(run) > 1 and (of_steps or self._suits(tuple(run.items()), free)):
                groups.append(tuple(run.items()))
            else:
                groups.extend(((index, ""),) for index in run)
        return groups

    def _having(self, parts: Sequence[str], numbers: Sequence[int]) -> list[int]:
        examples = self._target.examples
        return [n for n in numbers if all(spots(examples[n], part) for part in parts)]

    def _give_unnumbered(self, groups: list[Group], free: Sequence[int], *, by_order: bool) -> None:
        """Beside "Problem 1", a column with no number need not be the next problem's."""
        candidates = {index for group in groups for index, _ in group}
        named = any(len(group) > 1 and group[0][0] in self._steps for group in groups)
        if len(groups) != len(free) and not named and self._give_as_parts(groups, free):
            return
        if len(groups) > len(free):
            kept = [g for g in groups if g[0][0] in self._steps or self._suits(g, free)]
            groups = kept or groups
        suited = [self._suits(group, free) for group in groups]
        only = [numbers[0] for numbers in suited if len(numbers) == 1]
        settled = len(set(only)) == len(groups)
        numbers = only if settled else list(free)
        if len(groups) == len(free):
            pairs = zip(groups, free, strict=True)
            sure = settled or not any(
                self._clearly_other(*pair) or self._unreadable(*pair) for pair in pairs
            )
        else:
            # Entries name their problem by how many they are. A whole answer only hints at it.
            sure = settled and all(len(g) > 1 or self._is_assignment(g, free) for g in groups)
        given = {index for group in groups for index, _ in group}
        # Left out without a word, a column with a misspelt header would score 0 for everyone.
        sure = sure and not (named and any(map(self._holds_numbers, candidates - given)))
        for group, number in zip(groups, numbers, strict=False):
            self._give(group, number)
            sure = sure and (by_order or len(group) > 1 or self._fit(group, number).correct > 0)
        if not sure:
            self._found.questions.append(
                Message(
                    "It is not clear which of the problems {numbers} is answered in each of "
                    "{columns}. Say which, and ignore the columns that hold no answer.",
                    numbers=", ".join(map(str, free)),
                    columns=self._table.labels(sorted(candidates if named else given)),
                )
            )

    def _holds_numbers(self, index: int) -> bool:
        """And stands next to a step's column, as a total or a group's number seldom does."""
        between = min(self._steps) - 1 <= index <= max(self._steps) + 1
        return between and any(any(map(str.isdigit, row[index])) for _, row in self._rows)

    def _is_assignment(self, group: Group, free: Sequence[int]) -> bool:
        """A Moodle assignment has one box, which is for the problem that it solves."""
        is_box = plain(self._table.header[group[0][0]]) in ONLINE_TEXT
        return is_box and any(self._fit(group, number).correct for number in free)

    def _give_as_parts(self, groups: Sequence[Group], free: Sequence[int]) -> bool:
        """A form may ask for each part, or each entry, in a question of its own."""
        columns = [index for group in groups for index, _ in group]
        problems = [self._target.examples[number] for number in free]
        for names in zip(*map(ways_to_divide, problems), strict=True):
            if sum(map(len, names)) != len(columns):
                continue
            remaining = iter(columns)
            cut = [tuple((next(remaining), name) for name in parts) for parts in names]
            pairs = list(zip(cut, free, strict=True))
            as_headed = all(
                spots(problem, self._steps[index]) == spots(problem, name)
                for group, problem in zip(cut, problems, strict=True)
                for index, name in group
                if index in self._steps
            )
            if as_headed and all(self._fit(*pair).readable for pair in pairs):
                for pair in pairs:
                    self._give(*pair)
                return True
        return False

    def _give(self, group: Group, number: int) -> None:
        example = self._target.examples.get(number)
        for index, part in self._parts(group, example):
            found = spots(example, part) if example and index in self._steps else []
            self._found.roles[index] = Role(
                Use.ANSWER, number, found[0].name if len(found) == 1 else part
            )

    def _parts(self, group: Group, problem: Problem | None) -> Group:
        """A lone column is the whole answer, unless its header names one of the steps."""
        if len(group) > 1:
            return group
        ((index, _),) = group
        step = self._steps.get(index, "")
        return (
            (index, step if problem and problem.lettered and names_a_step(problem, step) else ""),
        )

    def _suits(self, group: Group, numbers: Sequence[int]) -> list[int]:
        """The problems that these answers solve, or failing that, could be answers to."""
        fits = {number: self._fit(group, number) for number in numbers}
        solved = [number for number, fit in fits.items() if fit.correct]
        return solved or [number for number, fit in fits.items() if fit.readable]

    def _clearly_other(self, group: Group, number: int) -> int | None:
        """One student may swap two answers. Several, and nobody right, means the column."""
        if self._fit(group, number).correct:
            return None
        return next((n for n in self._target.examples if self._fit(group, n).correct > 1), None)

    def _unreadable(self, group: Group, number: int) -> bool:
        """One or two students may get the shape wrong. Everybody means the column."""
        several = next(islice(self._filled(group), 2, None), None)
        return several is not None and not self._fit(group, number).readable

    def _are_wholes(self, group: Group, number: int) -> bool:
        """Columns such as "Problem 2" and "Problem 2, second try" are not its two entries."""
        if len(group) == 1 or self._fit(group, number).readable:
            return False
        return any(self._fit(((index, ""),), number).readable for index, _ in group)

    def _is_prose(self, index: int, title: Title, free: Sequence[int]) -> bool:
        cells = [row[index] for _, row in islice(self._filled(((index, ""),)), _TRIED)]
        worded = [cell for cell in cells if not any(map(str.isdigit, cell))]
        verdicts = all(cell.strip().casefold() in _YES_OR_NO for cell in worded)
        asks_verdict = any(
            part.type == "yes-no" for n in free for part in self._target.examples[n].fields
        )
        lists = [f for n in free for f in self._target.examples[n].fields if f.shape == (1, 0)]
        worded = [cell for cell in worded if not any(reads(field, cell) for field in lists)]  # none
        if 2 * len(worded) <= len(cells) or title.part or (verdicts and asks_verdict):
            return False
        alone = title.firm and len(worded) < len(cells)
        return not alone and not self._suits(((index, ""),), free)

    def _filled(self, group: Group) -> Iterator[tuple[int | None, Sequence[str]]]:
        return (row for row in self._rows if not all(is_blank(row[1][i]) for i, _ in group))

    def _try(self, group: Group, number: int) -> Fit:
        pairs = []
        for member_id, cells in islice(self._filled(group), _TRIED):
            problem = self._target.examples[number]
            if member_id is not None and (member_id, number) in self._target.asked:
                problem = self._target.problem(member_id, number)
            with suppress(PartsError):
                parts = {part: cells[index] for index, part in self._parts(group, problem)}
                pairs.append((problem, assemble(problem, parts, canvas=self._canvas)))
        verdicts = [result.verdict for result in check_each(pairs) if result is not None]
        correct = sum(verdict.finds_no_fault for verdict in verdicts)
        return Fit(correct, correct + verdicts.count(Verdict.INCORRECT))
