"""The boxes of a quiz question, from the one cell in which a platform reports them all."""

import re

_CLOZE = re.compile(r"(?:^|;\s*)(?:part|parte|partie|teil) (\d{1,3}) ?:", re.IGNORECASE)
_STACK = re.compile(r"Seed: \d+(?:;|$)|\w{1,30}: [^\n]*? \[(?:score|valid|invalid)\](?:;|$)")
_STACK_NAME = re.compile(r"(?:^|; )([A-Za-z]\w{0,29}): ")
_STACK_VALUE = re.compile(r"(.*) \[(?:score|valid|invalid)\];?", re.DOTALL)
_LATEX = re.compile(r"\\[^,]|\$|[;=\[(]\s?\\,|\\,\s?[;=\])]")
_SEPARATOR = re.compile(r"(?<!\\),")
_NUMBER = re.compile(r"[-−+]?[\d.][\d./eE+-]*")


def cloze_blanks(text: str) -> list[str] | None:
    """Moodle's "part 1: 3; part 2: -4"."""
    return [part.strip() for part in _CLOZE.split(text)[2::2]] if _CLOZE.match(text) else None


def stack_inputs(text: str) -> dict[str, str] | None:
    """From "Seed: 12; ans1: 5 [score]; prt1: # = 1". An input left empty is not listed."""
    if not _STACK.match(text):
        return None
    _, *pieces = _STACK_NAME.split(text)
    values = map(_STACK_VALUE.fullmatch, pieces[1::2])
    return {name: v[1].strip('"') for name, v in zip(pieces[::2], values, strict=True) if v}


def canvas_blanks(text: str) -> list[str] | None:
    """Canvas joins blanks with commas, and puts a backslash before each comma that was typed.

    None for what may be an essay, which it leaves as typed, and where "\\," is LaTeX's space.
    """
    blanks = [blank.replace("\\,", ",").strip() for blank in _SEPARATOR.split(text)]
    if "\\," not in text:
        return blanks if all(map(_NUMBER.fullmatch, _SEPARATOR.split(text))) else None
    closed = all(sum(map(b.count, "[(")) == sum(map(b.count, "])")) for b in blanks)
    return blanks if closed and not _LATEX.search(text) else None
