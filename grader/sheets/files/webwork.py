"""WeBWorK's class list, which has fixed columns, comments, and no row of headers."""

import re
from collections.abc import Iterable, Iterator, Sequence

from grader.sheets.cells import Row
from grader.sheets.files.delimited import split_rows

_FIELDS = (
    "student_id,last_name,first_name,status,comment,section,recitation,email_address,user_id,"
    "password,permission,unencrypted_password"
)
_FIELD_ORDER = re.compile(r"#\s*Field order:\s*(\w+(?:, ?\w+)+)$", re.IGNORECASE)
_RECORD = re.compile(
    r"(?:[^,]*,){3} *(?:[acdop]|current|enrolled|audit|drop|withdraw|observer|proctor) *,"
    r"(?:[^,]*,){3} *(?:[^,@]+@[^,@]+)?, *[\w.@-]+ *(?:,[^,]*){0,3}",
    re.IGNORECASE,
)


def classlist_header(sample: Sequence[str]) -> Row | None:
    for number, line in enumerate(map(str.strip, sample), start=1):
        if declared := _FIELD_ORDER.match(line):
            return Row(number, declared[1].split(","))
        if line and line[0] != "#":
            is_record = _RECORD.fullmatch(line[:1000])
            return Row(0, _FIELDS.split(",")) if is_record else None
    return None


def classlist_rows(lines: Iterable[str]) -> Iterator[Row]:
    return split_rows(("\n" if line.lstrip()[:1] == "#" else line for line in lines), ",")
