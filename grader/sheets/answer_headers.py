"""What the header of a column of answers says about its problem, and which part it holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.language import Message
from grader.sheets.cells import SheetError
from grader.sheets.headers import is_from_canvas, plain
from grader.sheets.vocabulary import PROBLEM, QUESTION, RESPONSE
from grader.short_text import folded

MARKS = (
    "scores?|points?|marks?|grade|feedback|comments?|puntuacion|puntaje|puntos|nota|calificacion"
    "|comentarios?|puntuacio|punts|comentaris|pontuacao|pontos|avaliar|note|commentaires?|punkte"
    "|punktzahl|bewertung|punteggio|punti|valutazione|qualificacio"
)
_BESIDE_AN_ANSWER = re.compile(
    rf".*\[(?:{MARKS})\]$"  # Google
    rf"|(?!not[ae])(?:{MARKS}) ?[-:–] "  # Microsoft
    rf"|(?:{MARKS}) ?/ ?\d"  # Moodle
    r"|(?:right answer|correct answer|respuesta correcta|resposta (?:correc?ta|certa)"
    r"|bonne reponse|reponse correcte|richtige antwort|risposta (?:corretta|esatta)"
    r"|question id|id de pregunta|possible points|puntos posibles|auto score|manual score) \d+$"
    rf"|(?:{MARKS})[ _](?:del? |for )?(?:{PROBLEM}|p) ?\d+$"  # a sheet marked by hand
    rf"|(?:{PROBLEM}|p) ?\d+[-:_ (]+(?:{MARKS})\)?$",
    re.DOTALL,
)
_MOODLE_MARK = re.compile(r"[A-Z]\.? ?\d+ /\d")
_CANVAS_QUESTION = re.compile(r"\d+: ?")
_POINTS = re.compile(r"\d+[.,]\d+")
_RESPONSE = re.compile(rf"(?:{RESPONSE}) ?(\d+)")
_QUESTION = re.compile(rf"(?:{QUESTION}) ?(\d+)")
_OUR_NUMBER = re.compile(
    rf"(?:\b(?:{PROBLEM}|prob|ej)(?: n| no| nro)?|^p|\bp(?=\d+$)) ?(\d{{1,3}})(?!\d)"
)
_FORM_NUMBER = re.compile(rf"^(?:{RESPONSE}|{QUESTION}|q|r)? ?(\d{{1,3}})(?!\d)")
_NUMBER_BESIDE = re.compile(
    rf"^(?:(?:{PROBLEM}|{RESPONSE}|{QUESTION}|prob|ej|[pqr])\.? ?(?:n[º°o.]{{0,2}} ?)?)?"
    rf"\d{{1,3}}(?!\d)[-–_.:,) ]*|[-–,( ]+(?:{PROBLEM}|p) ?\d{{1,3}}\)?$",
    re.IGNORECASE,
)
_KINDS = {
    "full": re.compile(r"\b(?:full order|orden (?:completo|pleno))\b"),
    "reduced": re.compile(r"\b(?:reduced|reducido|orden minimo|minimum order)\b"),
}
_SYMBOLS = re.compile(r"\b(?:[KL]\d{0,2}|Ahat|By|Bu|Wo|Wc)\b")

GAIN_NAMES = {"l", "ke", "k e", "g", "h", "k"}  # what books call an observer's gain
FIELD_NAMES = {
    **{name: name for name in ("l", "k", "ahat", "by", "bu", "wo", "wc")},
    **dict.fromkeys(("a", "a hat"), "ahat"),
    **dict.fromkeys(("poles", "polos"), "poles"),
    **dict.fromkeys(("stable", "estable"), "stable"),
    **dict.fromkeys(("observer", "observador"), "observer"),
}
_PART = re.compile(r"([a-z][a-z ]*?) ?(?:(\d{1,3})(?: (\d{1,2}))?)?")


@dataclass(frozen=True, slots=True)
class Title:
    number: int | None = None
    firm: bool = False  # it says "problem 2", where a form's question 2 may be any problem
    part: str | None = None
    kind: str | None = None
    step: bool = False  # the part is a step, or is within one, so it is never the whole answer


def companion_columns(header: Sequence[str]) -> set[int]:
    """Those that platforms put beside an answer: its points, its feedback, the question."""
    words = [plain(title) for title in header]
    answered = {found[1] for title in words if (found := _RESPONSE.fullmatch(title))}
    if not answered and any(map(_MOODLE_MARK.match, header)):
        raise SheetError(
            Message(
                "This is Moodle's Grades report, which holds marks and no answers. In the quiz, "
                "open Results, choose the Responses report and download that."
            )
        )
    found_here = set()
    canvas = is_from_canvas(header)
    for index, title in enumerate(header):
        question = _QUESTION.fullmatch(words[index])
        if _BESIDE_AN_ANSWER.match(folded(title)) or (question and question[1] in answered):
            found_here.add(index)
        elif canvas and _CANVAS_QUESTION.match(title):
            found_here.add(index + 1)  # headed by the question's points
        elif canvas and _POINTS.fullmatch(title):
            found_here.add(index)
    return found_here


def read_title(title: str, *, canvas: bool) -> Title:
    if canvas and (own_id := _CANVAS_QUESTION.match(title)):
        title = title[own_id.end() :]
    words = plain(title)
    kinds = [kind for kind, pattern in _KINDS.items() if pattern.search(words)]
    kind = kinds[0] if len(kinds) == 1 else None
    ours = _OUR_NUMBER.search(words)
    numbered = ours or _FORM_NUMBER.match(words)
    if numbered is None:
        return Title(part=part_name(words), kind=kind)
    rest = words[: numbered.start()] + words[numbered.end() :]
    symbols = set(_SYMBOLS.findall(title))
    part = part_name(rest) or (part_name(symbols.pop()) if len(symbols) == 1 else None)
    return Title(int(numbered[1]), ours is not None, part, kind)


def without_number(title: str, *, canvas: bool) -> str:
    """What the header says besides its problem's number, as it is written."""
    if canvas and (own_id := _CANVAS_QUESTION.match(title)):
        title = title[own_id.end() :]
    rest = _NUMBER_BESIDE.sub("", title[:300].strip(), count=1).strip()
    return rest[1:-1] if re.fullmatch(r"\(.{2,}\)|\[.+\]", rest) else rest


def problem_and_letter(cell: str) -> tuple[str, str]:
    """From the problem column of a file with a row for each step: 2b, or P2 (b)."""
    found = re.fullmatch(r"([^\d-]{0,15}\d{1,4})[ .(-]{0,2}([A-Za-z])\)?", cell.strip())
    return (found[1], f"{found[2].lower()})") if found else (cell, "")


def problem_number(cell: str) -> int | None:
    """From the problem column of a long file: 2, 2.0, P2 or "Problema 2: el servo"."""
    found = re.fullmatch(r"[^\d-]{0,15}(\d{1,4})(?:[.,]0*|\))?", cell.strip())
    found = found or re.match(rf"(?:{PROBLEM}|{QUESTION}) ?(\d{{1,4}})[:.]? +[^\d\s]", folded(cell))
    return int(found[1]) if found else None


class Part(NamedTuple):
    name: str
    indices: tuple[str, ...]


def part_name(title: str) -> str | None:
    """L2, L1_2 or K, if the title is no more than such a name."""
    part = read_part(title)
    if part is None or part.name not in GAIN_NAMES | FIELD_NAMES.keys():
        return None
    name = part.name.replace(" ", "")
    return (name if len(name) > 4 else name.capitalize()) + "_".join(part.indices)


def read_part(title: str) -> Part | None:
    found = _PART.fullmatch(plain(title))
    return found and Part(found[1], tuple(index for index in found.groups()[1:] if index))
