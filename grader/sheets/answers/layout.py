"""How the columns of an answer file are understood, and what must be asked first."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from grader.course.attempts.import_target import Target
from grader.language import Message
from grader.sheets.answer_headers import Title, companion_columns, read_title
from grader.sheets.answers.other_columns import OtherColumns
from grader.sheets.answers.part_names import spots
from grader.sheets.answers.parts import is_blank
from grader.sheets.answers.problem_columns import Assigner
from grader.sheets.answers.roles import IGNORED, Role, Use, read_role
from grader.sheets.answers.step_titles import with_steps
from grader.sheets.answers.times import (
    DateOrder,
    are_swapped,
    depends_on_order,
    has_clock,
    possible_orders,
    swapped_back,
)
from grader.sheets.cells import Row, SheetError, describe_columns, describe_unused
from grader.sheets.files.table import Table
from grader.sheets.headers import Heading, heading, identity_columns, is_from_canvas, plain
from grader.sheets.rosters.alignment import misplaced
from grader.sheets.rosters.matching import Directory
from grader.sheets.vocabulary import STEP
from grader.short_text import excerpt

_MATRIX = re.compile(r"\s*(?:\w+ ?=|\[|-?[\d.,]+ ?;)")


@dataclass
class Layout:
    table: Table
    roles: list[Role]  # one for each column; a best guess while there are questions
    date_order: DateOrder = DateOrder.DAY_FIRST
    order_matters: bool = False  # some date could be written either way
    dates_swapped: bool = False  # by a spreadsheet, and to be swapped back
    questions: list[Message] = field(default_factory=list)
    date_question: Message | None = None

    def columns(self, use: Use) -> list[int]:
        return [index for index, role in enumerate(self.roles) if role.use is use]

    def answer_columns(self) -> dict[int | None, dict[str, int]]:
        """By problem and part."""
        found: dict[int | None, dict[str, int]] = defaultdict(dict)
        for index in self.columns(Use.ANSWER):
            found[self.roles[index].number][self.roles[index].part] = index
        return dict(sorted(found.items(), key=lambda entry: entry[0] or 0))

    def identity(self) -> list[tuple[int, bool]]:
        """Each column that names the student, and whether it holds usernames."""
        header = self.table.header
        return [(i, heading(header[i]) is Heading.USERNAME) for i in self.columns(Use.STUDENT)]

    def time_text(self, row: Row) -> str:
        """A date and an hour may be in two columns."""
        cells = [row.cells[index] for index in self.columns(Use.TIME)]
        if self.dates_swapped:
            cells = list(map(swapped_back, cells))
        filled = [cell.strip() for cell in cells if not is_blank(cell)]
        return " ".join(sorted(filled, key=has_clock) if len(filled) > 1 else filled)

    def describe(self) -> list[Message]:
        used = [(self.table.label(i), r.label) for i, r in enumerate(self.roles) if r != IGNORED]
        lines = [describe_columns(used)] if used else []
        if ignored := self.columns(Use.IGNORE):
            lines.append(describe_unused(self.table.labels(ignored)))
        return lines


def understand(
    table: Table,
    rows: Sequence[Row],
    target: Target,
    directory: Directory,
    columns: Mapping[str, str],
    dates: DateOrder | None,
) -> Layout:
    """`columns` and `dates` are what the instructor has said, and outrank every guess."""
    layout = Layout(table, [IGNORED] * len(table.header))
    chosen = {index: read_role(text) for index, text in table.chosen(columns).items()}
    canvas = is_from_canvas(table.header)
    for index, role in chosen.items():
        # The header's own number may be confirmed as previewed, with an error for each answer.
        own = read_title(table.header[index], canvas=canvas).number
        if role.number not in (None, own, *target.examples):
            raise SheetError(no_such_problem(str(role.number), target))
        layout.roles[index] = role
    sound = [row for row in rows if row.fault is None]
    taken = chosen.keys() | companion_columns(table.header)
    undecided = [index for index in range(len(table.header)) if index not in taken]
    others = OtherColumns(table.header, sound, directory, undecided)
    _find_general_columns(layout, others)
    if any(problem.lettered for problem in target.examples.values()):
        _find_step_column(layout, undecided)
    _refuse_shifted(layout, undecided, sound)
    untitled = [] if layout.columns(Use.PROBLEM) else [Heading.PROBLEM]
    titles = {
        index: read_title(table.header[index], canvas=canvas)
        for index in undecided
        if layout.roles[index] == IGNORED
        and index not in others.dated + others.timed
        and heading(table.header[index]) in (None, Heading.ANSWER, *untitled)
    }
    titles = with_steps(titles, table.header, target.examples)
    if layout.columns(Use.PROBLEM):
        _find_long_answers(layout, titles, sound)
    else:
        _find_wide_answers(layout, titles, sound, target, directory)
    _refuse_students_above(layout, directory)
    layout.questions += _gaps(layout)
    _settle_dates(layout, sound, dates)
    return layout


def no_such_problem(text: str, target: Target) -> Message:
    return Message(
        "The set has no problem “{text}”. Its problems are: {numbers}.",
        text=excerpt(text),
        numbers=", ".join(map(str, target.examples)),
    )


def _find_general_columns(layout: Layout, others: OtherColumns) -> None:
    times = [] if layout.columns(Use.TIME) else others.times()
    for use, indices in {
        Use.STUDENT: others.students(),
        Use.TIME: times[-1] if times else [],
        Use.ATTEMPT: others.headed(Heading.ATTEMPT)[:1],
        Use.STATE: others.headed(Heading.STATE)[:1],
        Use.PROBLEM: others.problem(),
    }.items():
        if not layout.columns(use):
            for index in indices:
                layout.roles[index] = Role(use)
    if len(times) > 1:
        layout.questions.append(
            Message(
                "{columns} all hold times. Say which is the time of submission.",
                columns=layout.table.labels(way[0] for way in times),
            )
        )


def _find_step_column(layout: Layout, undecided: Sequence[int]) -> None:
    for index in undecided:
        if not layout.columns(Use.STEP) and re.fullmatch(STEP, plain(layout.table.header[index])):
            layout.roles[index] = Role(Use.STEP)


def _refuse_shifted(layout: Layout, undecided: Sequence[int], rows: Sequence[Row]) -> None:
    """With answers under the header "Student", each problem would get its neighbour's."""
    table = layout.table
    for index in identity_columns(table.header):
        if index in undecided and layout.roles[index] == IGNORED:
            shifted = [row for row in rows if _MATRIX.match(row.cells[index])]
            if 2 * len(shifted) > len(rows):
                raise misplaced(table, shifted[0], index)


def _refuse_students_above(layout: Layout, directory: Directory) -> None:
    """A student's row that was taken for the header, or for a title, would lose its answers."""
    table = layout.table
    for row in (*table.titles, Row(table.header_line, table.header)):
        named = [(row.cells[i], flag) for i, flag in layout.identity() if i < len(row.cells)]
        if any(directory.find(cell, username=flag) and not heading(cell) for cell, flag in named):
            raise SheetError(
                Message(
                    "Line {line} is a student's, and no row of headers comes before it. Put one "
                    "on top, such as: student, problem 1, problem 2.",
                    line=row.line,
                )
            )


def _find_long_answers(layout: Layout, titles: Mapping[int, Title], rows: Sequence[Row]) -> None:
    if layout.columns(Use.ANSWER):
        return
    named = [index for index in titles if heading(layout.table.header[index]) is Heading.ANSWER]
    parts = {index: title.part for index, title in titles.items() if title.part}
    whole = [index for index in named if any(not is_blank(row.cells[index]) for row in rows)]
    if any(title.step for title in titles.values()) or (len(parts) > 1 and not whole):
        # Rows of a problem in steps fill those columns, and the others the answer's.
        for index, part in (parts | dict.fromkeys(whole, "")).items():
            layout.roles[index] = Role(Use.ANSWER, None, part)
        return
    numeric = [i for i in titles if any(re.search(r"\d", row.cells[i]) for row in rows)]
    for index in named or list(parts) or numeric:
        layout.roles[index] = Role(Use.ANSWER)


def _find_wide_answers(
    layout: Layout,
    titles: Mapping[int, Title],
    rows: Sequence[Row],
    target: Target,
    directory: Directory,
) -> None:
    answered = layout.answer_columns()
    if None in answered and len(target.examples) == 1:
        (number,) = target.examples
        for part, index in answered[None].items():
            layout.roles[index] = Role(Use.ANSWER, number, part)
        return
    identity = layout.identity()
    matches = [directory.match([(row.cells[i], flag) for i, flag in identity]) for row in rows]
    sample = [
        (match.student.id if match.student else None, row.cells)
        for match, row in zip(matches, rows, strict=True)
    ]
    free = [number for number in target.examples if number not in answered]
    titles = {
        i: title
        for i, title in titles.items()
        if not title.firm or title.number not in answered or _is_other_step(title, answered)
    }
    if not free:
        titles = {i: _placed(title, answered, target) for i, title in titles.items()}
    found = Assigner(layout.table, sample, target).assign(titles, free)
    for index, role in found.roles.items():
        layout.roles[index] = role
    layout.questions += found.questions


def _placed(
    title: Title, answered: Mapping[int | None, Mapping[str, int]], target: Target
) -> Title:
    """A step with no number goes to the one problem that has it, and has no column for it yet."""
    lacking = [
        number
        for number, problem in target.examples.items()
        if title.step
        and not title.firm
        and "" not in answered[number]
        and (own := spots(problem, title.part or ""))
        and not any(spots(problem, part) == own for part in answered[number])
    ]
    return replace(title, number=lacking[0], firm=True) if len(lacking) == 1 else title


def _is_other_step(title: Title, answered: Mapping[int | None, Mapping[str, int]]) -> bool:
    """Saying what one step's column holds does not set the other steps' columns aside."""
    return title.step and "" not in answered[title.number]


def _gaps(layout: Layout) -> list[Message]:
    gaps = []
    if not layout.columns(Use.STUDENT):
        gaps.append(Message("No column holds student ids or e-mail addresses. Say which does."))
    answers = layout.columns(Use.ANSWER)
    if not answers:
        gaps.append(Message("No column holds answers. Say which do, and to which problems."))
    if None in layout.answer_columns() and not layout.columns(Use.PROBLEM):
        gaps.append(Message("No column holds the problem number. Say which does."))
    sharing = defaultdict(list)
    for index in answers + layout.columns(Use.PROBLEM) + layout.columns(Use.STEP):
        role = layout.roles[index]
        sharing[
            role.use, role.number, role.part if len(role.part) == 1 else plain(role.part)
        ].append(index)
    gaps += [
        Message(
            "{columns} cannot all be the {role}. Keep one, and reassign the rest.",
            columns=layout.table.labels(indices),
            role=layout.roles[indices[0]].label,
        )
        for indices in sharing.values()
        if len(indices) > 1
    ]
    return gaps


def _settle_dates(layout: Layout, rows: Sequence[Row], given: DateOrder | None) -> None:
    columns = layout.columns(Use.TIME)
    layout.dates_swapped = are_swapped([row.cells[index] for row in rows for index in columns])
    times = [(row.line, layout.time_text(row)) for row in rows]
    doubtful = [(line, text) for line, text in times if depends_on_order(text)]
    layout.order_matters = bool(doubtful)
    orders = {given} if given else possible_orders(text for _, text in doubtful)
    if len(orders) == 1:
        (layout.date_order,) = orders
        return
    line, text = doubtful[0]
    layout.date_question = Message(
        "The dates do not show whether the day or the month comes first, as in “{text}” on "
        "line {line}. Say which.",
        text=excerpt(text),
        line=line,
    )
