"""Which student a row is about."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grader.language import Message
from grader.sheets.damage import damaged_id
from grader.sheets.headers import Heading, heading, plain
from grader.short_text import excerpt
from grader.storage.models.people import Member

_INVISIBLE = dict.fromkeys(map(ord, "\0\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
# An address as a mail program copies it.
_FROM_MAIL = re.compile(r"(?:mailto:|[^<>@]*<)([^<>@\s]+@[^<>@\s]+)>?")
_NO_ID = {"-", "–", "—"}
_POINTS_POSSIBLE = {
    *("points possible", "puntos posibles", "punts possibles", "pontos possíveis"),
    *("points possibles", "mögliche punkte", "punti possibili"),
}
_TEST_STUDENT = re.compile(
    r"(student test|test student|(de )?prueba estudiante( de)?|estudiante de prueba)"
)
_AVERAGES = {"overall average", "group average", "promedio general", "promedio del grupo"}


def clean_id(cell: str) -> str:
    """An id or address without the marks that keep it text: Brightspace's # and Excel's '."""
    text = cell.translate(_INVISIBLE).strip().removeprefix("#").removeprefix("'").strip()
    if text in _NO_ID:
        return ""
    from_mail = _FROM_MAIL.fullmatch(text)
    return from_mail[1] if from_mail else text


def is_points_row(cells: Sequence[str]) -> bool:
    if heading(cells[0]) is Heading.MAXIMUM or plain(cells[0]) in ("points", "puntos"):
        return not any("@" in cell for cell in cells)
    return any(" ".join(cell.split()).casefold() in _POINTS_POSSIBLE for cell in cells)


def is_platform_row(header: Sequence[str], cells: Sequence[str]) -> bool:
    """A row that Canvas or Moodle adds among the students."""
    first = plain(cells[0])
    if is_points_row(cells) or first in _AVERAGES:
        return True
    is_canvas_gradebook = len(header) > 2 and header[1] == "ID" and "SIS" in "".join(header[2:5])
    if not is_canvas_gradebook:
        return False
    # The test student has no id at the university, unlike a real one of that name.
    is_test_student = bool(_TEST_STUDENT.fullmatch(first)) and not cells[2].strip()
    return is_test_student or not "".join(cells[:3]).strip()


@dataclass(frozen=True, slots=True)
class Match:
    student: Member | None
    remark: Message | None = None  # why there is none, or what was odd about finding them


class Directory:
    """Finds students by id or e-mail address, and never by a mere likeness."""

    def __init__(self, students: Iterable[Member]) -> None:
        self._by_id: dict[str, list[Member]] = defaultdict(list)
        self._by_email: dict[str, list[Member]] = defaultdict(list)
        self._by_mailbox: dict[str, list[Member]] = defaultdict(list)
        self._alike: dict[str, list[Member]] = defaultdict(list)
        for student in students:
            key, email = _key(student.student_id or ""), _key(student.email)
            self._by_id[key].append(student)
            self._by_email[email].append(student)
            self._by_mailbox[email.partition("@")[0]].append(student)
            for text in {_likeness(key), _likeness(student.name)}:
                self._alike[text].append(student)

    def find(self, cell: str, *, username: bool = False) -> Sequence[Member]:
        """A username may be the part of an address before the @."""
        if not (key := _key(cell)):
            return ()
        exact = self._by_id.get(key) or self._by_email.get(key)
        return exact or (self._by_mailbox.get(key, ()) if username else ())

    def match(self, cells: Sequence[tuple[str, bool]]) -> Match:
        """The student whom a row's identifying cells name; each comes with `username`."""
        given = [(cell, self.find(cell, username=flag)) for cell, flag in cells if clean_id(cell)]
        if not given:
            return Match(None, Message("The row names no student. Add an id or e-mail address."))
        named = [{student.id: student for student in found} for _, found in given if found]
        if not named:
            return Match(None, self._unknown([cell for cell, _ in given]))
        agreed = [s for key, s in named[0].items() if all(key in others for others in named)]
        if len(agreed) != 1:
            everyone = {student.student_id or "" for found in named for student in found.values()}
            return Match(
                None,
                Message(
                    "The row fits more than one student ({students}). Leave only the right id.",
                    students=excerpt(", ".join(sorted(everyone))),
                ),
            )
        first, found = given[0]
        if found:
            return Match(agreed[0])
        return Match(
            agreed[0],
            Message(
                "“{text}” is not on the roster, but another cell shows that this is {student}.",
                text=excerpt(first),
                student=agreed[0].student_id,
            ),
        )

    def _unknown(self, cells: Sequence[str]) -> Message:
        for cell in cells:
            if damage := damaged_id(cell):
                return damage
            alike = self._alike.get(_likeness(_key(cell).partition("@")[0]), [])
            if len(alike) != 1:
                continue
            whole = alike[0].student_id or ""
            if whole.startswith("0") and _key(cell)[0] in "123456789" and "@" not in cell:
                return Message(
                    "“{text}” is not on the roster, but {student} is: a spreadsheet may have "
                    "dropped its leading zeros. Format the column as text and type {student}.",
                    text=excerpt(cell),
                    student=whole,
                )
            return Message(
                "“{text}” is not an id or e-mail address on the roster. If this is {student}, "
                "write that id.",
                text=excerpt(cell),
                student=whole,
            )
        return Message(
            "“{text}” is not on the roster. Correct it, or add the student to the course.",
            text=excerpt(cells[0]),
        )


def _key(text: str) -> str:
    return unicodedata.normalize("NFC", clean_id(text)).casefold()


def _likeness(text: str) -> str:
    """What survives of an id taken for a number, or of a name written in another order."""
    if re.fullmatch(r"[\d.,]+", text):
        return re.sub(r"[.,]0{1,2}$|[.,]", "", text).lstrip("0")
    return " ".join(sorted(plain(text).split()))
