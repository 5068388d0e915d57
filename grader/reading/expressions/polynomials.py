"""A polynomial, written out or as the list of its coefficients."""

import re

from grader.language import Message
from grader.reading.errors import ShapeError
from grader.reading.expressions import coefficients, rows
from grader.reading.expressions.expansion import divides_by_letter
from grader.reading.expressions.readings import Coefficients, Reader
from grader.reading.expressions.sides import Side, in_one_line
from grader.reading.expressions.values import Read, Terms, Unknowns
from grader.reading.parsing.tree import Node, parse
from grader.reading.pastes.transcript import left_out
from grader.reading.text import Text


def read_polynomial(text: str, variable: str, unknowns: Unknowns | None = None) -> Read[Terms]:
    """As typed, and not made monic. A list of coefficients starts at the highest power."""
    return _PolynomialReader(variable, unknowns).read(text)


class _PolynomialReader(Reader[Terms]):
    def chosen(self, found: list[Side], notes: list[Message]) -> list[Side]:
        """Without "= 0", or the wanted polynomial that one with unknowns is set equal to."""
        found = [x for x in found if not re.fullmatch(r"0(?:\.0*)?", x.text.chars)] or found
        if self.letters.unknowns and len(found) > 1:
            unknown = rf"{self.letters.gain}_?[0-9]"
            lettered = [i for i, x in enumerate(found) if re.search(unknown, x.text.chars)]
            if lettered and not re.search(r"det|\||;", found[lettered[-1]].text.chars):
                notes += [left_out(side.text) for side in found[lettered[-1] + 1 :]]
                return found[: lettered[-1] + 1]
        return found

    def coefficients(self, value: Terms) -> Coefficients:
        return {(powers,): x for powers, x in value.items()}

    def value(self, text: Text, notes: list[Message]) -> Terms:
        at = text.origin(0)
        terms = self.expansion.terms(self._tree(text, notes), at)
        if (lowest := min((powers[0] for powers in terms), default=0)) >= 0:
            return terms
        if self.letters.variable != "z" or max(terms)[0] > 0:
            raise divides_by_letter(at)
        notes.append(Message("It was multiplied by z^{power}.", power=-lowest))
        return {(powers[0] - lowest, *powers[1:]): x for powers, x in terms.items()}

    def _tree(self, text: Text, notes: list[Message]) -> Node:
        if not self.letters.are_in(text):
            listed = coefficients.numbers(text, notes)
        else:
            tokens = self.letters.tokens(in_one_line(rows.unwrapped(text)), notes)
            if any(map(self.letters.is_variable, tokens)):
                return parse(tokens, notes, polynomial=True)
            lines = rows.rows(tokens[:-2], _separating_gap(text.chars))
            if not lines or (len(lines) > 1 and any(len(line) > 1 for line in lines)):
                raise ShapeError(coefficients.ONE_ROW, text.origin(0))
            listed = [rows.tree(entry, notes) for line in lines for entry in line]
        if len(listed) > 1:
            notes.append(Message("The list was read as coefficients, from the highest power."))
        return coefficients.polynomial(listed, text.origin(0))


def _separating_gap(chars: str) -> int:
    """No shape is known, so the plainest separator in the list is taken for the only one."""
    if re.search("[,;\n]", chars) or not re.match(r"\[|1 +[^-+*/ ]", chars):
        return rows.NO_GAP
    return rows.WIDE_GAP if "  " in chars.strip("[] ") else rows.ANY_GAP
