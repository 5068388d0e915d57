"""Who on a class list is not a student of the class: staff, and those who left."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from grader.language import Message, join, plural
from grader.sheets.cells import Row, SheetError
from grader.sheets.files.table import Table
from grader.sheets.headers import Heading, heading, plain
from grader.short_text import excerpt

_SUBJECT = (
    r"(?:(?:enrol+ment|registration|reg|course|student|user|account|class|roster|participant"
    r"|member|membership|de|del|la|el|en|matricula|inscripcion|alumno|estudiante|usuario|curso"
    r"|cursada|academic[oa]|participante|name|code|desc|description) ?)*"
)
_STATUS_HEADER = re.compile(
    rf"{_SUBJECT}(?:status|state|estado|estatus|estat|situacion|situacao|condicion|statut|stato"
    r"|enrol+ment|inscripcion|roles?|rol|rolle|ruolo|papel|perfil|cargo|type|tipo|permission"
    rf"|access level) ?{_SUBJECT}\d?"
)
_YES_IF_PRESENT = re.compile(
    r"(?:is )?(?:active|enrolled|registered|available|availability|activ[oa]|disponib(?:le|ilidad)"
    r"|matriculad[oa]|inscri(?:p)?t[oa]|vigente)(?: a)?"
)
_DATE_OF = re.compile(r"^(?:fecha(?: de)?|date(?: of)?|is) | (?:date|on|at)$")
_YES = {"yes", "y", "si", "s", "x", "true", "verdadero"}
_NO = {"no", "n", "false", "falso", "0"}

_GONE = re.compile(
    r"\b(?:drop(?:ped|out)?|withdr[ae]w\w*|inactiv[eoa]|deactivated|disabled|suspended|deleted"
    r"|removed|left|(?:un|dis|de)(?:enrol+ed|registered)|cancel\w*|rejected|declined|blocked"
    r"|expelled|expired|transferred out|wait ?list\w*|unavailable"
    r"|not (?:enrol+ed|registered|current|active|available)"
    r"|baja(?! california)|baixa|retir(?:ad[oa]|o)|anul\w+|suspendid[oa]|desmatriculad[oa]"
    r"|abandon\w*|renunci\w+|desert\w+|eliminad[oa]|borrad[oa]|rechazad[oa]|bloquead[oa]"
    r"|des(?:activad|habilitad|inscrit|inscript)[oa]|expulsad[oa]|lista de espera|trancad[oa]"
    r"|no (?:matriculad|inscrit|inscript|activ)[oa]|no (?:vigente|disponible))\b"
)
_STAFF = re.compile(
    r"\b(?:(?:editing|co)?teacher|instructor|professor|prof|lecturer|faculty|staff|ta|gta|gsi"
    r"|assistant|tutor|grader|marker|manager|admin|administra[td]or|designer|builder|(?:course)?creator"
    r"|owner|observer|guest|proctor|facilitator|coordinator|librarian|test student|student view"
    r"|profesor|profesorado|docente|maestr[oa]|ayudante|auxiliar|asistente|jtp|adjunt[oa]|gestor"
    r"|jef[ea] de (?:trabajos|practicas?|catedra)|catedratic[oa]|coordinador|disenador|creador"
    r"|observador|corrector|calificador|pdi|enseignant|dozent|trainer)(?:a|s|es|as|in)?\b"
)
# Whole cells. The letters are WeBWorK's, Banner's and Blackboard's.
_STATUS_CODES = {"d", "w", "dd", "dw", "dc", "wd", "wl", "o", "no"}
_ROLE_CODES = {"p", "t", "invitado", "invitada", "none", "no roles", "sin roles", "no hay roles"}
_MOST_NAMED = 100
_MOST_STATUSES = 10


def students_only(
    table: Table, rows: list[Row], columns: Sequence[int], who: Callable[[Row], str]
) -> tuple[list[Row], list[Message]]:
    """The rows to enrol, and notes on the rest. A status that is not known leaves nobody out."""
    if not columns:
        return rows, _participants_warning(table.header)
    students, others = [], defaultdict(list)
    for row in rows:
        reason = next((i for i in columns if _excludes(table.header[i], row.cells[i])), None)
        if reason is None:
            students.append(row)
        else:
            others[reason, excerpt(row.cells[reason])].append(who(row))
    notes = [
        plural(
            "{count} row was left out for “{status}” in {column}: {people}.",
            "{count} rows were left out for “{status}” in {column}: {people}.",
            len(people),
            status=status,
            column=table.label(index),
            people="; ".join(people[:_MOST_NAMED]) + "…" * (len(people) > _MOST_NAMED),
        )
        for (index, status), people in list(others.items())[:_MOST_NAMED]
    ]
    if notes:
        notes.append(
            Message(
                "To enrol them anyway, ignore that column. Anyone already enrolled stays until "
                "you deactivate them."
            )
        )
    if others and not students:
        raise SheetError(join([Message("Nobody on the list is a current student."), *notes[:5]]))
    for index in columns:
        kept = sorted({excerpt(row.cells[index], 30) for row in students} - {""})
        if 1 < len(kept) <= _MOST_STATUSES:
            remark = Message(
                "All of these in {column} count as students: {statuses}.",
                column=table.label(index),
                statuses="; ".join(kept),
            )
            notes.append(remark)
    return students, notes


def _participants_warning(header: Sequence[str]) -> list[Message]:
    found = list(map(heading, header))
    names = {Heading.FIRST_NAME, Heading.LAST_NAME}
    has_groups = plain(header[-1]) in ("groups", "grupos", "grups", "groupes", "gruppen", "gruppi")
    warning = Message(
        "This looks like Moodle's list of participants, which includes teachers and does not say "
        "who they are. Delete their rows, or use the gradebook export, which has only students."
    )
    return [warning] if set(found[:2]) == names and Heading.EMAIL in found and has_groups else []


def tells_status(title: str) -> bool:
    words = plain(title)
    flag = _YES_IF_PRESENT.fullmatch(words) or _GONE.fullmatch(_DATE_OF.sub("", words))
    return bool(flag or _STATUS_HEADER.fullmatch(words))


def _excludes(title: str, cell: str) -> bool:
    """Whether this cell, in a column of statuses or roles, says that its row is no student."""
    header = plain(title)
    words = plain(re.sub("(?<=[a-z])(?=[A-Z])", " ", cell[:300]))  # Canvas's TeacherEnrollment
    if not words:
        return False
    if _GONE.fullmatch(_DATE_OF.sub("", header)):  # a yes, or the date
        return words in _YES or bool(_GONE.search(words) or re.search(r"[1-9]", words))
    if _YES_IF_PRESENT.fullmatch(header) and words in _NO:
        return True
    if header == "permission" and words.isdecimal():  # WeBWorK's level, which is 0 for a student
        return words != "0"
    codes = _ROLE_CODES if re.search(r"\brol", header) else _STATUS_CODES
    is_code = words in codes and header not in ("type", "tipo")
    return is_code or bool(_GONE.search(words) or _STAFF.search(words))
