"""The bullets and numbers of a written list, which must never be taken for arithmetic."""

import re

from grader.language import Message
from grader.reading.errors import NotationError
from grader.reading.text import Text

LEFT_OUT = Message("The marks of the list were left out.")
DASH = Message("A dash starts the line: is it a bullet or a minus? Write -2 or 2, with no gap.")

# Where line breaks were lost, a wide gap is all that is left of them.
_LINE = r"(?:\A|(?<=\n)|(?<=  ))"
_NAMED = r"[^\W\d][\w ()\[\],]{0,40}?[=:]"
_BULLET = (
    rf"{_LINE}(?:[◦▪▫‣●○►➢\uf0b7⇒∴]|->|R//?(?= )|(?:[0-9]{{1,2}} ?)?-(?= {{1,2}}{_NAMED})) {{0,2}}"
    r"|• {0,2}| ?[✓✔✅😀-🙏👍]| :\)\Z"
)
_COUNT = r"(?P<number>[0-9]{1,2})(?P<section>\.[0-9]{1,2}(?=\)|\.[-) ]| [A-Z]\w* ?=))?"
_MARK = (
    rf"(?<![^\s,;])(?:{_COUNT}(?:"
    rf"\.?[a-z]?\)|\.? ?[º°ª][.)]?-?(?=\s)| ?\.-(?=\s|[^\W\d])|(?(section)(?= )|(?!))"
    rf"|:(?= {_NAMED})"
    r"|\.(?= {1,2}(?:[^\n\[{]{0,40}[\[{]|\([^()]*[,; ]|(?![ijIx]\b|sqrt|exp|pi\b|frac)[^\W\d])))"
    r"|\(?(?:[a-h]|i{1,3}|iv)(?:\)|\.-?(?=\s))|(?:[A-D]|I{1,3}|IV)(?:\)|\.-?(?=\s))"
    rf"|\([0-9]{{1,2}}\)(?= {{1,2}}{_NAMED})"
    r") {0,2}(?=\s?\S)"
    r"|(?P<open>[(\[{])|(?P<close>[)\]}])"
)
_SIZE = r" ?\([0-9]{1,2} ?[x×] ?[0-9]{1,2}\)(?= ?[=:]|\Z)"
_ENTRY = r"[lLkK]e?(?:_?[0-9]{1,2}|\([0-9, ]{1,5}\))"
_SCILAB = r"[0-9]\.(?![0-9])|[0-9]D[-+]|-->|\w  ="


def unlisted(text: Text, notes: list[Message]) -> Text:
    text = text.rewritten([(_BULLET, ""), (_SIZE, "")]).strip()
    if re.match(r"(?:[^\n]*[^\W\d][:=]?\n)?\* [^ *]", text.chars):
        text = text.sub(rf"{_LINE}\* (?! )", "")
    refuse_dashes(text)
    bare = _unnumbered(text)
    if bare is not text:
        notes.append(LEFT_OUT)
    bare.forbid(rf"{_LINE}[0-9]{{1,2}}\.(?:-| - )(?! ?[0-9.e+-]*[ij])", _number_or_sign())
    bare.forbid(
        r"\A(?:(?!10\b)[1-9][0-9]?(?:\.[0-9]?)?|\([0-9]{1,2}\)) ?\[",
        Message("Is the first number a label or a factor? Leave it out, or follow it with *."),
    )
    bare.forbid(r"\A- (?:[0-9.,/]++\Z|\[)", DASH)
    return _assigned(_joined_labels(bare))


def refuse_dashes(text: Text) -> None:
    """A dash before every entry may be a bullet, and after a count it may be a label's."""
    heading = re.match(r"(?:[^\n]*[^\W\d] ?[:=]?\s++(?=- |1 ?[-.]))?", text.chars)
    body = text[heading.end() if heading else 0 :]
    lines = [line for line in re.split(r"\n|  ", body.chars) if re.search("[0-9]", line)]
    if len(lines) < 2:
        return
    dashed = all(line.startswith("- ") for line in lines)
    if dashed and not re.search(rf"{_SCILAB}|[0-9][ij]\b", text.chars):
        raise NotationError(DASH, body.origin(0))
    if all(re.match(rf"{n}(?:- ?| - )", line) for n, line in enumerate(lines, start=1)):
        raise NotationError(_number_or_sign(), body.origin(0))


def _number_or_sign() -> Message:
    return Message("Is the dash after a list's number a minus? Leave the list's numbers out.")


def _unnumbered(text: Text) -> Text:
    depth, numbers = 0, []

    def without(found: re.Match[str]) -> str | Text:
        nonlocal depth
        if depth or found["open"] or found["close"] or _is_value(found):
            depth = max(0, depth + sum((c in "([{") - (c in ")]}") for c in found[0]))
            return text.group(found)
        numbers.append(int((found["section"] or "").lstrip(".") or found["number"] or 0))
        return "\n" if found.start() and text.chars[found.start() - 1] != "\n" else ""

    counted = re.findall(rf"{_LINE}\(([0-9])\) ", text.chars)
    if len(counted) > 1 and counted == list("123456789"[: len(counted)]):
        return text.sub(rf"{_LINE}\([0-9]\) {{1,2}}", "")
    bare = text.sub(_MARK, without)
    given = [number for number in numbers if number]
    if given != sorted(set(given)):
        raise NotationError(Message("The list's numbers are out of order. Leave them out."))
    return bare.sub(r" *\n\s*", "\n").strip() if numbers else text


def _is_value(found: re.Match[str]) -> bool:
    """In "l1 = 3. l2 = 4." the points end sentences; only a line's first word is a label."""
    before = found.string[max(0, found.start() - 3) : found.start()]
    starts_line = re.search(r"(?:\A|\n|(?<!=)  )\Z", before)
    return found[0].rstrip().endswith((".", ":")) and not starts_line


def _assigned(text: Text) -> Text:
    """l1 is 3, and a table's row of l1 and 3, say l1 = 3."""
    said = rf"\b({_ENTRY})(?: (?:is|es|vale)(?= )|[ ,;] ?(?=-?[0-9][0-9.,/e+-]*+(?:\n|\Z)))"
    if len(re.findall(said, text.chars)) != len(re.findall(rf"\b{_ENTRY}", text.chars)):
        return text
    return text.sub(said, lambda found: f"{found[1]} =")


def _joined_labels(text: Text) -> Text:
    """Ganancia 1: and Ganancia 2: name entries, as l1 and l2 do."""
    label = rf"(?i)(?:{_LINE}|(?<=[,;:y] ))(?!column)([^\W\d]{{1,20}}+) ([0-9]{{1,2}})(?= ?[:=])"
    stems = [stem.lower() for stem, _ in re.findall(label, text.chars)]
    return text.sub(
        label, lambda found: found[1] + found[2] if stems.count(found[1].lower()) > 1 else found[0]
    )
