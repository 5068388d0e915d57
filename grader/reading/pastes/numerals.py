"""Numbers as calculators and handwriting give them, before their signs become plain ones."""

import re

from grader.language import Message
from grader.reading.text import Text

_START = r"(?<![0-9.])([0-9]{1,20}+)(?:[.,']|\{,\})"
# Each has the whole part, the decimals before the period, and the period.
_RECURRING = [
    rf"{_START}()\(([0-9]{{1,20}})\)",
    rf"{_START}([0-9]{{0,20}}+) ?\\(?:overline|bar|widehat|hat|dot|overset\{{\\frown\}}) ?"
    r"\{ ?([0-9]{1,20}) ?\}",
    rf"{_START}([0-9]{{0,20}}?)((?:[0-9][\u0302\u0304\u0305\u0307\u0311]){{1,20}}+)(?![0-9])",
    rf"{_START}([0-9]{{0,20}}?)([0-9])\3{{2,20}}+(?:\.\.\.|…)",
    rf"{_START}()([36])\3?(?:\.\.\.|…)",
    rf"{_START}()([0-9]) (?:peri[oó]dico|recurring|repeating)\b",
]
_CALCULATORS = [
    (r"⁻(?![⁰¹²³⁴-⁹])|¯(?=[0-9.])|\(-\)(?=[0-9.])", "-"),
    (r"(?<=[0-9.])(?:[ᴇ⏨\uf000]|[×xₓ]₁₀)", "e"),
    (r"(?<=[0-9])[⌟┘](?=[0-9])", "/"),
    (r" ?[▶►](?:Frac|Dec)\b", ""),
]
_DOUBTS = [
    (
        r"(?<![0-9.,/^])[0-9]++[·⋅∙](?!10\b(?![\s;,\]]|$)|10[⁰¹²³⁴-⁹])[0-9]++(?![.^⁰¹²³⁴-⁹])",
        Message("Is the raised dot a decimal point or a product? Write 1.5 or 1*5."),
    ),
    (
        r"[0-9][.,][0-9]++\([0-9]++\)",
        Message("Do the digits in parentheses recur, or multiply? Write a fraction, or use *."),
    ),
]


def from_machines(text: Text) -> Text:
    if "`" in text.chars:  # Mathematica marks a number's precision: 2.5`16.
        marked = text
        text = marked.sub(r"(\.[0-9]*+)`{1,2}+[0-9.]*+", lambda found: marked.group(found, 1))
    if "[" in text.chars:
        text = text.sub(r"Subscript\[(\w+), ?([0-9]+)\]", lambda found: found[1] + found[2])
        text = text.rewritten([(r"\\\[Rule\]", "->"), (r"\A\[[A-J]\]\s", "")])
    if text.chars.isascii() and "(-)" not in text.chars:
        return text
    mixed = r"(?<![0-9])([0-9]++)[⌟┘]([0-9]++)[⌟┘]([0-9]++)"
    return text.sub(mixed, lambda found: "({}+{}/{})".format(*found.groups())).rewritten(
        _CALCULATORS
    )


def from_handwriting(text: Text, notes: list[Message]) -> Text:
    """Recurring decimals as fractions. Asks about what might be a decimal or a product."""
    if text.chars.isascii() and not re.search(r"[0-9.,'}]\([0-9]|\\|\.\.\.|[0-9] [pr]", text.chars):
        return text
    written = text
    for pattern in _RECURRING:
        text = text.sub(pattern, _fraction)
    if text is not written:
        notes.append(Message("A recurring decimal was read as a fraction."))
    for pattern, question in _DOUBTS:
        text.forbid(pattern, question)
    cut = text  # 3.1415… has digits enough, and is no list cut short
    return cut.sub(r"([.,][0-9]{3,}+)(?:\.\.\.|…)(?!,? ?[-0-9])", lambda found: cut.group(found, 1))


def _fraction(found: re.Match[str]) -> str:
    whole, fixed, period = found[1], found[2], re.sub("[^0-9]", "", found[3])
    top = int(whole + fixed + period) - int(whole + fixed)
    return f"({top}/{'9' * len(period)}{'0' * len(fixed)})"
