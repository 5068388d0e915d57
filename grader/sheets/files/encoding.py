"""Which encoding a text file is in, judged by its bytes."""

import codecs
import re
from typing import IO

from grader.language import Message
from grader.sheets.cells import SheetError

_BLOCK = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Excel's "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)" in Western languages, likeliest first.
_WESTERN = ("cp1252", "mac_roman", "cp850")
_COMMON = frozenset("áéíóúñÁÉÍÓÚÑü¿¡ºª°±×·\xa0")
_RARER = frozenset("àâãäåçèêëïîôõöøùßÀÂÇÈÖÜ–—‘’“”€²³½")
_OUT_OF_PLACE = re.compile(r"[a-z][À-Þ]|[A-Z]{2}[à-ÿ]|[^\W\d][–—‘“”€±·×°¿¡²³½][^\W\d]")
_FOREIGN_WORD = re.compile(rb"[\x80-\xff]{4}")

# The name of an error handler for files that mix UTF-8 with text pasted from an older file.
STRAY_BYTES = "grader-windows-1252"


def _read_as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    stray = error.object[error.start : error.end]
    return (stray.decode("cp1252", "replace") if error.encoding == "utf-8" else "\ufffd"), error.end


codecs.register_error(STRAY_BYTES, _read_as_windows)


def detect_encoding(stream: IO[bytes]) -> tuple[str, bool]:
    """The codec, and whether the file opens with a byte-order mark."""
    stream.seek(0)
    head = stream.read(4096)
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding, True
    if head.count(0) > len(head) / 4:
        wide = "utf-32" if head.count(0) > len(head) * 0.6 else "utf-16"
        return f"{wide}-{'le' if head[1::2].count(0) > head[::2].count(0) else 'be'}", False
    sample = _first_block_outside_utf8(stream)
    return ("utf-8" if sample is None else _legacy(sample)), False


def named_encoding(name: str, detected: str) -> str:
    """The codec that the user asked for, to read a file that has no byte-order mark."""
    try:
        codec = codecs.lookup(name).name
        b"a,b\n".decode(codec, STRAY_BYTES)  # some codecs are not for text files
    except (LookupError, ValueError):
        message = Message("“{name}” is not an encoding. Try utf-8 or cp1252.", name=name)
        raise SheetError(message) from None
    if codec in ("utf-16", "utf-32"):  # these insist on a mark
        return detected if detected.startswith(codec) else f"{codec}-le"
    return codec


def _first_block_outside_utf8(stream: IO[bytes]) -> bytes | None:
    stream.seek(0)
    while block := stream.read(_BLOCK) + stream.readline(_BLOCK):
        try:
            block.decode()
        except UnicodeDecodeError:
            return b"\n".join([line for line in block.splitlines() if not line.isascii()][:500])
    return None


def _legacy(sample: bytes) -> str:
    as_utf8 = sample.decode(errors="replace")
    stray = as_utf8.count("\ufffd")
    if sum(not c.isascii() for c in as_utf8) >= 2 * stray:
        return "utf-8"
    if _FOREIGN_WORD.search(sample):
        # Statistics tell scripts apart well, but not the Western code pages of a short file.
        from charset_normalizer import from_bytes

        if best := from_bytes(sample).best():
            return best.encoding
    return max(_WESTERN, key=lambda name: _plausibility(sample.decode(name, errors="replace")))


def _plausibility(text: str) -> int:
    letters = sum(2 if c in _COMMON else 1 if c in _RARER else -2 for c in text if not c.isascii())
    return letters - 3 * len(_OUT_OF_PLACE.findall(text))
