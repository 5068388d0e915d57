"""A pasted session as statements: prompts, echoed commands and `name = value`."""

import re
from typing import NamedTuple

from grader.language import Message
from grader.reading.errors import NotationError, quotable
from grader.reading.pastes.session import NAME, printed
from grader.reading.text import Text

_TRANSPOSED = r"\.?'|\^[Tt]|\^[({][Tt][)}]|\.T"
_ASSIGNMENT = (
    rf"(?<![^\s,;])(?P<name>{NAME})(?P<transposed>{_TRANSPOSED})?\s{{0,2}}(?::?=|<-|->|:(?!:))"
    r"|(?P<open>[(\[{])|(?P<close>[)\]}])|="
)
_WORDS = r"(?:[^\W\d]+[\s,:.]*)++"
# "The gain is [1; 2]", unless the words could change what the numbers mean.
LEAD_IN = (
    r"(?i)(?![^\n]{0,80}(?:tran?sp|trasp|minus|menos|invers))"
    r"[^\W\d](?:[^\W\d]|[ ,()]){0,80}?(?: (?:is|are|es|son|vale|sería|queda):?|\):)\s"
)
# The start of a label of several words, such as "Polos del observador:".
_OF_POLES = (
    r"(?i)\n(?:l[oa]s |the |observer )?(?:pol[eo]s|autoval|eigenval|valores propios)"
    r"[^\n0-9]{0,60}\Z"
)
_MAX_STATEMENTS = 300


class Statement(NamedTuple):
    """`name = value = value`; the name may be empty, and there is at least one value."""

    name: str
    transposed: bool
    values: list[Text]
    at: int


def statements(text: Text, wanted: str, notes: list[Message]) -> list[Statement]:
    """At least one statement, unless the text holds nothing."""
    text = printed(text, wanted, notes)
    if lead_in := re.match(LEAD_IN, text.chars):
        notes.append(left_out(text[: lead_in.end() - 1]))
        text = text[lead_in.end() :].strip()
    if ":" not in text.chars and "=" not in text.chars and not re.search("<-|->", text.chars):
        value = _trimmed(text)
        return [Statement("", False, [value], value.origin(0))] if value else []
    found = _split(_unbraced(text), wanted)
    if len(found) > 1 and not found[0].name:
        opening = found[0].values
        if len(opening) == 1 and re.fullmatch(_WORDS, opening[0].chars):  # "The gain is L = …"
            notes.append(left_out(opening[0]))
            return found[1:]
    return found


def left_out(text: Text) -> Message:
    return Message("“{text}” was left out.", text=quotable(text.chars))


def _unbraced(text: Text) -> Text:
    """{l1: 6, l2: 8} and {{l1 -> 6, l2 -> 8}}, as equation solvers print them."""
    if maple := re.fullmatch(
        r"(?s)(?:\w+ ?:?= ?)?\w+(?:\[\w+\])?\([0-9, ]+\{(\(.*)\}\);?", text.chars
    ):
        return text.group(maple, 1).sub(r"(?=\([0-9, ]+\) ?=)", "L")
    keyed = text.sub(r"""(['"])(\w{1,30}+)\1(?= ?:)""", lambda found: text.group(found, 2))
    found = re.fullmatch(
        rf"(?s)(?:\w+ ?= {{0,2}})?([\[{{(]{{1,2}})\s?({NAME} ?(?:[=:]|->).*)", keyed.chars
    )
    if found and re.fullmatch(r"[\]})]+", keyed.chars[-len(found[1]) :]):
        return keyed.group(found, 2)[: -len(found[1])]
    return keyed


def _split(text: Text, wanted: str) -> list[Statement]:
    found = [Statement("", False, [], text.origin(0))]
    depth = done = 0
    for mark in re.finditer(_ASSIGNMENT, text.chars):
        depth += bool(mark["open"]) - bool(mark["close"])
        if depth > 0 or mark["open"] or mark["close"]:
            continue
        before = text.chars[done : mark.start()].rstrip(" ")
        # Neither the C of "A - L * C =" nor Julia's "with eltype Float64:" names a value.
        named = bool(mark["name"]) and not before.endswith(("eltype", *"-+*/×^"))
        if not named and not mark[0].endswith("="):
            continue
        if len(found) + len(found[-1].values) > _MAX_STATEMENTS:
            raise several_results(text.origin(mark.start()))
        end = mark.start() if named else mark.end() - 1
        poles = re.search(_OF_POLES, text.chars[done:end]) if named else None
        value = _trimmed(text[done : done + poles.start() if poles else end])
        if not named and not found[-1].name and not found[-1].values:
            _check_left_side(value)
        if value:
            found[-1].values.append(value)
        if named:
            chained = not found[-1].values and text.chars.endswith("=", 0, done)
            opened = _opened(mark, text, found.pop() if chained else None, wanted)
            of_poles = poles and opened.name != wanted
            found.append(opened._replace(name="poles") if of_poles else opened)
        done = mark.end()
    if value := _trimmed(text[done:]):
        found[-1].values.append(value)
    elif found[-1].name or found[-1].values:
        raise NotationError(Message("A number is missing."), text.origin(done - 1))
    return [statement for statement in found if statement.values]


def _opened(mark: re.Match[str], text: Text, equal: Statement | None, wanted: str) -> Statement:
    name = mark["name"].removesuffix(".T")
    transposed = bool(mark["transposed"]) or name != mark["name"]
    # In "L = K' = [1 2]" the value is L's, whatever else it equals.
    if equal and (transposed or equal.transposed) and name != wanted:
        return equal
    return Statement(name, transposed, [], text.origin(mark.start()))


def _check_left_side(left: Text) -> None:
    """[l1; l2] = … names the answer, and 19/7 = … is a value, but 2L = … is neither."""
    names = rf"[\[(](?:\s?{NAME}\s?[,;]?)++\s?[\])](?:{_TRANSPOSED})?"
    if re.search(r"[^\W\deij]", left.chars) and not re.fullmatch(names, left.chars):
        raise NotationError(
            Message("Only a name may stand before “=”, as in L = [1; 2]."), left.origin(0)
        )


def several_results(at: int) -> NotationError:
    return NotationError(Message("There is more than one result here. Give only the answer."), at)


def _trimmed(value: Text) -> Text:
    """Without the punctuation that ends a statement or a sentence."""
    end = len(value.chars.rstrip(" \n,;"))
    if closing := re.search(
        r"(?:(?<=[\])}'T])|(?<=\.[0-9])|(?<=\.[0-9]{2})|(?<=\.[0-9]{3})|(?<=\.[0-9]{4}))\.\Z"
        r"|[\s,;]{1,3}(?:and|y)\Z",
        value.chars[:end],
    ):
        end = closing.start()
    value = value[:end].strip()
    quoted = re.fullmatch(r"""(['"])([^'"]++)\1""", value.chars)  # as mat2str prints it
    return value.group(quoted, 2) if quoted else value
