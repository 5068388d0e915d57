"""The limit on what a workbook may take once it is laid out, however small its file."""

import subprocess
import sys
from pathlib import Path

from grader.language import Message
from grader.limits import MAX_WORKBOOK_CELLS
from grader.sheets.cells import SheetError

# Python, and the most cells allowed at the reader's 32 bytes each.
_BASE_MEMORY = 80_000_000 + 32 * MAX_WORKBOOK_CELLS
_MEMORY_PER_BYTE = 12


class Span:
    """The reader lays out each sheet's whole rectangle, so one far cell costs a full sheet."""

    def __init__(self) -> None:
        self._earlier = self._rows = self._columns = 0

    def next_sheet(self) -> None:
        self._earlier += self._rows * self._columns
        self._rows = self._columns = 0

    def reach(self, row: int, column: int) -> None:
        """Both count from 1."""
        if row <= self._rows and column <= self._columns:
            return
        self._rows, self._columns = max(self._rows, row), max(self._columns, column)
        if self._earlier + self._rows * self._columns > MAX_WORKBOOK_CELLS:
            raise SheetError(
                Message(
                    "A sheet spans {rows} rows and {columns} columns, which takes the workbook "
                    "past the limit of {limit} cells. Delete stray cells far from the table, or "
                    "save it as CSV.",
                    rows=self._rows,
                    columns=self._columns,
                    limit=MAX_WORKBOOK_CELLS,
                )
            )


def try_opening(content: bytes, unpacked_size: int) -> None:
    """Catches what no survey of ours can: the reader's own view of the file, and of any format."""
    if sys.platform == "win32":
        return
    memory = _BASE_MEMORY + _MEMORY_PER_BYTE * unpacked_size + 3 * len(content)
    script = Path(__file__).with_name("workbook_trial.py")
    trial = subprocess.run(
        [sys.executable, "-P", script, str(memory), str(MAX_WORKBOOK_CELLS)],
        input=content,
        capture_output=True,
    )
    span = Span()
    for line in trial.stdout.splitlines():
        span.next_sheet()
        span.reach(*map(int, line.split()))
    if trial.returncode < 0 or b"MemoryError" in trial.stderr:
        raise SheetError(
            Message(
                "The workbook takes too much memory or time to open. Delete stray cells far from "
                "the table, or save it as CSV."
            )
        )
