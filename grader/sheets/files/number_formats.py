"""Number formats that make an id of a number, such as 0000 for 0429."""

import re

_PIECE = re.compile(r'"([^"]*)"|\\(.)|(\[[^\]]*\]|[_*].)|(.)', re.DOTALL)
_PLAIN_LITERALS = "-() "
_LONGEST_ID = 40

Mask = tuple[str | None, ...]  # text, and None for each digit that is always shown


def id_mask(code: str) -> Mask | None:
    """None for the formats of quantities and dates, whose cells are read by their value."""
    mask: list[str | None] = []
    for quoted, escaped, _, sign in _PIECE.findall(code[:255]):
        if sign == ";":
            break
        if sign and sign not in f"0#{_PLAIN_LITERALS}":
            return None
        if sign != "#":
            mask.append(None if sign == "0" else quoted + escaped + sign)
    # A unit, as in 00 "pts", comes with fewer digits than an id does.
    return tuple(mask) if mask.count(None) >= (3 if any(mask) else 2) else None


def shown(mask: Mask, number: str) -> str | None:
    """None if the format adds nothing, or would round the number or show a sign."""
    if not number.isdecimal():
        return None
    digits = number.zfill(mask.count(None))
    surplus = len(digits) - mask.count(None)
    places = iter([digits[: surplus + 1], *digits[surplus + 1 :]])
    text = "".join(next(places) if piece is None else piece for piece in mask).strip()
    return text if text != number and len(text) <= _LONGEST_ID else None


def mask_of_shown(text: str) -> Mask | None:
    """For a workbook that stores the text of a cell beside its value."""
    if len(text) > _LONGEST_ID or not re.fullmatch(r"[A-Za-z]*[- ]?\d+(?:-\d+)*", text):
        return None
    return id_mask("".join("0" if sign.isdigit() else f"\\{sign}" for sign in text))
