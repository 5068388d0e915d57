"""The first stage: whatever was pasted becomes linear text in one small alphabet."""

import re
import unicodedata

from grader.language import Message
from grader.limits import MAX_ANSWER_CHARS, MAX_NUMBER_DIGITS, MAX_ORDER
from grader.reading.errors import NotationError
from grader.reading.pastes.drawings import flatten_drawings
from grader.reading.pastes.latex import from_latex
from grader.reading.pastes.lists import unlisted
from grader.reading.pastes.markup import from_html, from_markdown
from grader.reading.pastes.numerals import from_handwriting, from_machines
from grader.reading.text import Text

_LOOK_ALIKES = {
    char: plain
    for chars, plain in [
        ("−–—‐‑‒﹣➖˗", "-"),
        ("’‘′´`ʹʼ", "'"),
        ("“”„″", '"'),
        ("·⋅∙∗", "*"),
        ("✕✖⨯", "×"),
        ("÷⁄∕", "/"),
        ("ˆ", "^"),
        ("〖", "("),
        ("〗", ")"),
        ("【", "["),
        ("】", "]"),
        ("、", ","),
        ("\u037e", ";"),
        ("≈≃≅", "="),
        ("ⅈⅉ", "j"),
        ("ℓ", "l"),
        ("\x85\u2028\u2029", "\n"),
        ("\ufeff\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\u2061\ufe0f", ""),
        ("\u2062", "*"),
        ("…⋯⋮⋱", "... "),
        ("ᵀᵗ⊤", "^T"),
        ("→", "->"),
        ("»", ">>"),
    ]
    for char in chars
}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")

# Word's linear format: [■(1&2@3&4)].
_WORD = [(r"[■█]8?(?=\()", ""), (r"&", ", "), (r"@", ";")]
_COMMENT = r"(?<![^\s;\]])(?:%(?!i\b|pi\b) ?|# |// (?!MatrixForm|N\b))[^\W\d].*"

# Bounds the arithmetic that one text can ask for.
_MAX_SYMBOLS = 20 * MAX_ORDER**2
_SYMBOL = r"[0-9.]+|[A-Za-z_]+|─+|-+|\S"

# A console's numbers, which have nothing to clean but their gaps. Batches are full of them.
_SHORT = 2000
_is_printed = re.compile(
    r"(?:(?:[A-Z][a-z]?|ans) =)?"
    r"(?:\s*+-?[0-9]{1,30}+(?:\.[0-9]{1,30}+)?+(?:e[-+][0-9]{1,3}+)?+(?: \*(?=\s\s))?(?!\S))++\s*+",
    re.ASCII,
).fullmatch


def clean(typed: str, notes: list[Message], answer: bool) -> Text:
    """In the result a gap is one space, two spaces (any wider one) or one line break.

    Only an `answer` is searched for what a student may have meant, and asked about.
    """
    check_length(typed)
    if len(typed) < _SHORT and _is_printed(typed):
        return _narrow_gaps(Text(typed).sub(r"\r\n?|[\v\f]", "\n"))
    text = from_html(Text(typed)).sub(r"\r\n?|[\v\f]", "\n")
    if len(text) > _MAX_SYMBOLS:
        check_symbols(len(re.findall(_SYMBOL, text.chars)))
    text = from_machines(from_markdown(text))
    if answer:
        text = from_handwriting(text, notes)
    if "!" in typed:  # Scilab 5 draws its brackets so
        text = text.sub(r"(?m)^ *+!([^!\n]*+)! *+$", lambda found: text.group(found, 1))
    if not text.chars.isascii():
        text = _plain_characters(text)
    text.forbid(
        rf"(?<![0-9])[0-9](?:\.?[0-9]){{{MAX_NUMBER_DIGITS}}}",
        Message("A number has more than {limit} digits. Round it.", limit=MAX_NUMBER_DIGITS),
    )
    if "(" in text.chars:
        text = _result_labels(text)
    text = _unquoted(_narrow_gaps(flatten_drawings(text)))
    text = _plain_list(text)
    if "■" in text.chars or "█" in text.chars:
        text = text.rewritten(_WORD)
    if re.search(r"[\\$]|_[ {]| _", text.chars):
        text = _narrow_gaps(from_latex(text))
    text = _uncommented(text.sub(r"(?<=\S) ?\.\.\. ?\n", " "), notes)  # MATLAB's continuation
    text = text.sub(r"(?i) ?\(?\bapp?rox(?:\.|imad\w+|imately|\b)\)?", "")
    return (unlisted(text, notes) if answer else text).strip()


def check_length(typed: str) -> None:
    if len(typed) > MAX_ANSWER_CHARS:
        raise NotationError(
            Message(
                "The text is longer than {limit} characters. Paste only the result.",
                limit=MAX_ANSWER_CHARS,
            )
        )


def check_symbols(count: int) -> None:
    if count > _MAX_SYMBOLS:
        raise NotationError(
            Message(
                "The text has more than {limit} numbers and signs. Paste only the result.",
                limit=_MAX_SYMBOLS,
            )
        )


def _result_labels(text: Text) -> Text:
    """Maxima's (%o5), and wxMaxima's (L) where the result has a name."""
    return text.sub(
        r"(?m)\(%o[0-9]+\)|^\(([A-Z]\w{0,12})\)(?=\s++[-\[0-9m])",
        lambda found: f"{found[1] or 'ans'} =",
    )


def _plain_characters(text: Text) -> Text:
    text = text.sub(r"(?<=[0-9])[\u2009\u202f](?=[0-9]{3}(?![0-9]))", "")  # SI digit groups
    text = text.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", lambda found: f"^({found[0].translate(_SUPERSCRIPTS)})")
    text = text.sub(r"(?<![0-9.])([0-9]*+)([¼-¾⅐-⅞])", _mixed_number)
    text = text.sub(r"[₀-₉]+", lambda found: "_" + unicodedata.normalize("NFKC", found[0]))
    return text.sub(r"[^\x00-\x7f]", lambda found: _plain_character(found[0]))


def _mixed_number(found: re.Match[str]) -> str:
    return f"({found[1] or 0}+{unicodedata.normalize('NFKC', found[2])})"


def _plain_character(char: str) -> str:
    if char in _LOOK_ALIKES:
        return _LOOK_ALIKES[char]
    if char.isspace():
        return " "
    # Only these styles: normalising everything would turn ① or º into digits and letters.
    if unicodedata.decomposition(char).startswith(("<wide>", "<font>")):
        return unicodedata.normalize("NFKC", char)
    return char


def _narrow_gaps(text: Text) -> Text:
    return text.sub(r"\s{2,}|\t", lambda found: "\n" if "\n" in found[0] else "  ").strip()


def _unquoted(text: Text) -> Text:
    """Without the quotes of a copied cell, or the ' and = that spreadsheets put in front."""
    chars = text.chars
    if len(chars) > 1 and chars[0] == chars[-1] and chars[0] in "\"'":
        # '[1 2; 3 4]' may be quoted, or guarded by a spreadsheet and transposed.
        if chars[0] == "'" and re.search(r"[0-9][ ,]+[-0-9.].*[;\n]|\],? ?\[", chars[:400]):
            raise NotationError(
                Message("The last ' could be a quote or a transpose. Remove the first one."),
                text.origin(0),
            )
        return text[1:-1].strip()
    return text[1:].strip() if chars.startswith(("'", "=")) else text


def _plain_list(text: Text) -> Text:
    """A list as it is written in a message: with bullets, after "a)", or as "-2 y -4"."""
    chars = text.chars
    if "•" in chars or chars[1:2] == ")":
        text = text.sub(r"(?m)^• {0,2}|\A[a-z]\) +", "")
    if (" y " in chars or " and " in chars) and "column" not in chars.lower():  # Columns 1 and 2
        text = text.sub(r"(?<=[0-9ij]),? (?:y|and) (?=[-+]?[0-9])", ", ")
    return text


def _uncommented(text: Text, notes: list[Message]) -> Text:
    code = text.sub(_COMMENT, "")
    if code is not text:
        notes.append(Message("Comments were left out."))
    return code
