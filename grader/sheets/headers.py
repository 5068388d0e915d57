"""What the headers of rosters, forms and gradebooks mean, whatever their case and accents."""

import re
from collections.abc import Sequence
from functools import lru_cache

from grader.sheets.vocabulary import FILLERS, KEY_WORDS, RESPONSE, SPELLINGS
from grader.sheets.vocabulary import Heading as Heading
from grader.short_text import folded

_MICROSOFT = {Heading.BARE_ID, Heading.STARTED, Heading.SUBMITTED, Heading.EMAIL}
_CANVAS = {"sisid", "sectionid", "sectionids"}
_PARTICIPANT = {"identifier", "identificador", "identifiant", "identificativo"}
_ZONE_NOTE = re.compile(r" (?:utc|gmt)(?: ?\d+){0,2}$")
_MOODLE_ANSWER = re.compile(rf"(?:{RESPONSE}) \d+")
_NUMBER_OF = re.compile(r"^(?:n|no|nro|num) (?:de )?")


def plain(header: str) -> str:
    """Lower-case words without accents or punctuation."""
    return " ".join(re.findall(r"[^\W_]+", folded(header[:300])))


_KNOWN = {
    "".join(spelling.split()): (meaning, rank)
    for meaning, spellings in SPELLINGS.items()
    for rank, spelling in enumerate(spellings.split(","))
}


@lru_cache(maxsize=4096)
def _look_up(header: str) -> tuple[Heading | None, int]:
    words = _ZONE_NOTE.sub("", plain(header)).removeprefix("field order ")  # WeBWorK's
    for spelling in (words, _NUMBER_OF.sub("numero de ", words)):
        if known := _KNOWN.get(spelling.replace(" ", "")):
            return known
    essential = set(words.split()) - FILLERS
    for meaning, keys in KEY_WORDS.items():
        if essential and essential <= keys:
            return meaning, len(_KNOWN)
    return None, 0


def heading(header: str) -> Heading | None:
    return _look_up(header[:300])[0]


def columns_headed(header: Sequence[str], *wanted: Heading) -> list[int]:
    """The columns with these headings, the likeliest first."""
    found = [
        (wanted.index(meaning), rank, index)
        for index, (meaning, rank) in enumerate(map(_look_up, header))
        if meaning is not None and meaning in wanted
    ]
    return [index for _, _, index in sorted(found)]


def is_from_canvas(header: Sequence[str]) -> bool:
    titles = [plain(title).split() for title in header]
    return any(("sis" in t and "id" in t) or "".join(t) in _CANVAS for t in titles)


def is_from_moodle(header: Sequence[str]) -> bool:
    return any(_MOODLE_ANSWER.fullmatch(plain(title)) for title in header)


def is_moodle_worksheet(header: Sequence[str]) -> bool:
    """An assignment's grading worksheet, whose Identifier is Moodle's "Participant 31"."""
    found = set(map(heading, header))
    about_one = Heading.CHANGEABLE in found or {Heading.MAXIMUM, Heading.STATE} <= found
    return about_one and Heading.GRADE in found and bool(_PARTICIPANT & {*map(plain, header)})


def identity_columns(header: Sequence[str]) -> list[int]:
    """The columns that may name a student by id or e-mail."""
    from_canvas = is_from_canvas(header)
    from_microsoft = set(map(heading, header)) >= _MICROSOFT
    has_own_id = bool(columns_headed(header, Heading.STUDENT_ID))
    serial = from_canvas or from_microsoft or has_own_id
    ids = [Heading.STUDENT_ID] if serial else [Heading.STUDENT_ID, Heading.BARE_ID]
    student = [] if from_canvas else [Heading.STUDENT]
    found = columns_headed(header, *student, *ids, Heading.USERNAME, Heading.EMAIL)
    unusable = _PARTICIPANT if is_moodle_worksheet(header) else set()
    return [index for index in found if plain(header[index]) not in unusable]


def likeness(cells: Sequence[str]) -> tuple[bool, int]:
    """How much a row looks like the header: it names whose row each is, and uses known words."""
    found = [meaning for cell in cells[:200] if cell and (meaning := heading(cell))]
    keys = {Heading.STUDENT_ID, Heading.BARE_ID, Heading.STUDENT, Heading.USERNAME, Heading.EMAIL}
    return any(meaning in keys or meaning is Heading.KIND for meaning in found), len(found)
