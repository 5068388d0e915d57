"""A transfer function, or any other ratio of polynomials in one letter."""

import re
from itertools import pairwise

from grader.language import Message
from grader.reading.errors import Doubt
from grader.reading.expressions import coefficients, rows
from grader.reading.expressions.readings import Coefficients, Reader
from grader.reading.expressions.sides import Side, in_one_line
from grader.reading.expressions.values import Ratio, Read
from grader.reading.parsing.tokens import Token, could_part
from grader.reading.parsing.tree import ONE_EXPRESSION, Node, parse
from grader.reading.text import Text, joined

_NUMERATOR = r"(?i)num\w*|[nb](?:\([sz]\))?"
_DENOMINATOR = r"(?i)den\w*|[da](?:\([sz]\))?"
_OVER = "÷"  # between a named numerator and denominator: cleaning leaves none in a text
_U_OVER_Y = r"(?i)\bu(?:\(.\))?(?: ?/ ?|\)\()y\b"


def read_ratio(text: str, variable: str) -> Read[Ratio]:
    """`variable` is s, z or any other name."""
    return _RatioReader(variable, None).read(text)


class _RatioReader(Reader[Ratio]):
    def chosen(self, found: list[Side], notes: list[Message]) -> list[Side]:
        """With num = … and den = … as one side, and without the tf(num, den) that follows."""
        # Notes write U/Y both for D and for -D, and grading the better would give the sign away.
        if any(re.search(_U_OVER_Y, side.name) for side in found):
            raise Doubt(
                Message(
                    "U/Y is the negative of D, since u = −D·y. Which is this? Write the function "
                    "that is asked for, without that name."
                )
            )
        for index, pair in enumerate(pairwise(found)):
            above, below = sorted(pair, key=lambda side: not re.fullmatch(_NUMERATOR, side.name))
            if re.fullmatch(_NUMERATOR, above.name) and re.fullmatch(_DENOMINATOR, below.name):
                top, bottom = re.escape(above.name), re.escape(below.name)
                use = rf"(?:(?:\w+\.)?tf\({top}, ?{bottom}(?:, ?[\w.]+)?\)|{top} ?/ ?{bottom})\Z"
                whole = joined([above.text, above.text.made(_OVER, 0), below.text])
                rest = [side for side in found[index + 2 :] if not re.match(use, side.text.chars)]
                return [*found[:index], Side("", whole.sub(rf"[;,\s]++{use}", "")), *rest]
        return found

    def coefficients(self, value: Ratio) -> Coefficients:
        return {(part, i): x for part in (0, 1) for i, x in enumerate(reversed(value[part]))}

    def value(self, text: Text, notes: list[Message]) -> Ratio:
        at = text.origin(0)
        tree: Node | None
        if (over := text.chars.find(_OVER)) >= 0:
            above, below = self._part(text[:over], notes), self._part(text[over + 1 :], notes)
            tree = coefficients.quotient(above, below, at)
        else:
            tree = coefficients.called(text, notes)
        return self.expansion.ratio(tree or self._written_out(text, notes), at)

    def _part(self, text: Text, notes: list[Message]) -> Node:
        if self.letters.are_in(text):
            return self._written_out(text, notes)
        return coefficients.polynomial(coefficients.numbers(text, notes), text.origin(0))

    def _written_out(self, text: Text, notes: list[Message]) -> Node:
        tokens = self.letters.tokens(in_one_line(text), notes)
        tree = parse(tokens, notes)
        if self.letters.of_systems:
            parts = list(rows.outermost(tokens[:-2]))
            _refuse_lost_bar(parts)
            _refuse_lost_brackets(parts)
        return tree


def _refuse_lost_bar(parts: list[list[Token]]) -> None:
    """A wide gap may be all that is left between a numerator and its denominator."""
    if all(part[0].kind != "/" for part in parts):
        for before, part in pairwise(parts):
            if part[0].gap > 1 and could_part(before[-1], part[0]):
                raise Doubt(ONE_EXPRESSION, part[0].at)


def _refuse_lost_brackets(parts: list[list[Token]]) -> None:
    """s + 1/s + 2 is as often meant for (s + 1)/(s + 2) as for what it says."""
    kinds = [part[0].kind for part in parts]
    if kinds.count("/") != 1:
        return
    over = kinds.index("/")
    lettered = [any(token.kind == "letter" for token in part) for part in parts]
    signs = [i for i in range(1, len(parts)) if kinds[i] in "+-" and kinds[i - 1] not in "^*/+-"]
    start = max((i for i in signs if i < over), default=0)
    end = min((i for i in signs if i > over), default=len(parts))
    loose_above = start and (any(lettered[:start]) or "letter" in kinds[start:over])
    loose_below = end < len(parts) and (any(lettered[end:]) or kinds[over + 1] != "(")
    if (any(lettered[over:end]) and loose_above) or (any(lettered[over:]) and loose_below):
        raise Doubt(
            Message(
                "How far does this fraction reach? Put brackets round its numerator and its "
                "denominator, as in (s + 1)/(s + 2), or round the fraction, as in (1/s) + 2."
            ),
            parts[over][0].at,
        )
