"""Which statements of a text are the answer. Where that is in doubt, the student is asked."""

import re
from collections.abc import Callable

from grader.language import Message
from grader.reading.errors import NotationError
from grader.reading.pastes.pieces import are_pieces
from grader.reading.pastes.surroundings import TRANSPOSED
from grader.reading.pastes.transcript import Statement
from grader.reading.text import Text

_GAIN_NAMES = {"L": r"l|K_?e|L_?(?:o|obs|e)", "K": "k"}
# The plant, its poles and the other gain, which may have the shape of the gain asked for.
_BESIDE_A_GAIN = (
    r"[ABCDKL]|(?i:[pez]|p_?[cdo]\w*|pol[eo]s?\w*|eig\w*|ev|lambda|autoval\w*|ra[ií]ces|roots"
    r"|check|comprobaci[oó]n|a_?(?:cl|lc|obs|e|o))"
)


def chosen(
    found: list[Statement], name: str, fits: Callable[[Statement], bool], notes: list[Message]
) -> list[Statement]:
    """From the first that has the name asked for, without those that cannot be the answer."""
    names = [statement.name for statement in found]
    if len(found) == 1 or are_pieces(found):
        return found
    own = [each for each in names if re.fullmatch(_GAIN_NAMES.get(name, "(?!)"), each)]
    called = name if name in names or not own else own[-1]

    def beside(statement: Statement) -> bool:
        known = name in _GAIN_NAMES and re.fullmatch(_BESIDE_A_GAIN, statement.name)
        return statement.name != called and bool(known)

    if called not in names:
        pieces = [statement for statement in found if not beside(statement)]
        return pieces if len(pieces) > 1 and are_pieces(pieces) else found
    start = names.index(called)
    if start and names[0]:
        notes.append(Message("What comes before {name} was left out.", name=called))
        found, start = found[start:], 0
    kept = found[: start + 1] + [
        later
        for later in found[start + 1 :]
        if later.name.startswith(called) or (not beside(later) and fits(later))
    ]
    if len(kept) < len(found):
        notes.append(Message("What comes after {name} was left out.", name=called))
    return kept


def refuse_named_transpose(text: Text, last: Statement, name: str) -> None:
    """Only a square matrix has no shape to show that "L transposed = …" is not L."""
    question = Message(
        "Is this {name} or its transpose? Give {name} itself, as {name} = ….", name=name
    )
    for word in re.finditer(TRANSPOSED, text.chars):
        heads = re.match(r"[^=:\[0-9\n]{0,40}[=:](?![^=]*=)", text.chars[word.end() :])
        if heads or last.name != name or text.origin(word.start()) > last.at:
            raise NotationError(question, text.origin(0))
    heading = rf"[^\[0-9>]{{0,80}}?\b(?:{re.escape(name)}|Ke?)(?:'|\^\(?[Tt]|[ _]?[Tt]r?\b)"
    titled = last.name in ("", "T", "t") and re.match(heading, text.chars)
    if titled or re.search(r"(?i)(?:por|by|as|como) column|\bcolumna?s:", text.chars):
        raise NotationError(question, text.origin(0))
    suffixed = rf"(?i)(?:{re.escape(name)}|[a-z]e?)(?:_?(?:t|tr|prim[ae]))|\w*tra[ns]s?(?:p\w*)?"
    if last.name != name and re.fullmatch(suffixed, last.name):
        raise NotationError(question, last.at)
