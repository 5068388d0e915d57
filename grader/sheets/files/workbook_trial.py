"""Opens a workbook with little memory and time to spend, and prints each sheet's last cell.

Run as a process of its own, because the reader ends its whole process when memory runs out.
"""

import io
import resource
import sys
from contextlib import suppress

from python_calamine import CalamineError, CalamineWorkbook

_SECONDS = 30


def main(memory: int, most_cells: int) -> None:
    limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: _SECONDS, resource.RLIMIT_AS: memory}
    for kind, limit in limits.items():
        with suppress(ValueError, OSError):  # a lower limit is in force, or the system has none
            resource.setrlimit(kind, (limit, limit))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    for index in range(len(book.sheet_names)):
        with suppress(CalamineError):
            row, column = book.get_sheet_by_index(index).end or (-1, -1)
            print(row + 1, column + 1, flush=True)
            most_cells -= (row + 1) * (column + 1)
        if most_cells < 0:
            return


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
