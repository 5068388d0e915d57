"""Reads a solution's LaTeX back with SymPy, as a reader with a pencil would."""

import re

import sympy
from sympy import Matrix, Rational, Symbol

from grader.typesetting.document import Equations, Heading, Math

_TOKEN = re.compile(
    r"""\d+\.?\d*
    | (?:\\(?:hat|bar)\{\w\} | \\varphi | \\Gamma | \\mu | [A-Za-z]) (?:_\{\w+\}|_\w)?
    | \\(?:begin|end)\{bmatrix\} | \\\\ | \\[a-z]+ | \S""",
    re.VERBOSE,
)
_IGNORED = r"\\allowbreak|\{\}|\\left(?=\()|\\right(?=\))|(?<!\\)\\[,;]"
_CLOSERS = {"+", "-", ")", "}", "&", r"\\", r"\end{bmatrix}", None}
IDENTITY = Symbol("I")  # of whatever size its sum needs


def displayed(document):
    """(English heading, formula) for each formula on a line of its own."""
    heading = ""
    for block in document:
        if isinstance(block, Heading):
            heading = block.text.render()
        elif isinstance(block, Math | Equations):
            yield from ((heading, each) for each in getattr(block, "formulas", [block]))


def sides(formula):
    latex = re.sub(_IGNORED, " ", formula.latex)
    return [side.strip() for side in re.split(r"=|\\approx", latex)]


def name_of(latex):
    """Aab for A_{ab}, Ahat for \\hat{A}; None unless it is just a name."""
    if not re.match(r"[A-Za-z]|\\(hat|bar|varphi|Gamma|mu)", latex) or not _TOKEN.fullmatch(latex):
        return None
    return re.sub(r"[\\_{}]", "", re.sub(r"\\(hat|bar)\{(\w)\}", r"\2\1", latex))


def value(latex, known):
    """A matrix, 1×1 for a number. Names that are not known stay as symbols."""
    reader = _Reader(_TOKEN.findall(latex), known)
    result = reader.sum()
    assert reader.next is None, f"{latex} was read only up to {reader.next}"
    return result


def exactly(M):
    return Matrix([[Rational(x.numerator, x.denominator) for x in row] for row in M])


class _Reader:
    def __init__(self, tokens, known):
        self.tokens, self.known = tokens[::-1], known

    @property
    def next(self):
        return self.tokens[-1] if self.tokens else None

    def take(self, *wanted):
        return self.tokens.pop() if self.next in wanted else None

    def sum(self):
        terms = []
        while (sign := self.take("+", "-")) or not terms:
            terms.append(-self.product() if sign == "-" else self.product())
        size = max(term.rows for term in terms)
        terms = [t[0].subs(IDENTITY, 1) * sympy.eye(size) if t.has(IDENTITY) else t for t in terms]
        return sum(terms[1:], terms[0]) if len(terms) > 1 or size > 1 else terms[0]

    def product(self):
        result = self.power()
        while self.next not in _CLOSERS:
            self.take(r"\times")
            factor = self.power()
            if result.cols == factor.rows:
                result *= factor
            else:
                result = result[0] * factor if len(result) == 1 else result * factor[0]
        return result

    def power(self):
        base = self.atom()
        if not self.take("^"):
            return base
        return base.T if self.take("T") else base ** self.atom()[0]

    def atom(self):
        token = self.tokens.pop()
        if token in "({":
            inner = self.sum()
            assert self.take(")", "}")
            return inner
        if token[0].isdigit():
            return Matrix([Rational(token)])
        if token == r"\frac":
            return self.atom() / self.atom()[0]
        if token == r"\det":
            return _det(self.atom())
        if token == r"\begin{bmatrix}":
            return self.blocks()
        name = name_of(token)
        assert name, f"{token} is not understood"
        if name.startswith("varphi"):
            return self.applied(self.known[name], self.atom())
        return self.known.get(name, Matrix([Symbol(name)]))

    def blocks(self):
        rows = [[self.sum()]]
        while mark := self.take("&", r"\\"):
            if mark != "&":
                rows.append([])
            rows[-1].append(self.sum())
        assert self.take(r"\end{bmatrix}")
        return Matrix.vstack(*(Matrix.hstack(*row) for row in rows))

    @staticmethod
    def applied(polynomial, M):
        result = sympy.zeros(M.rows)
        for coefficient in sympy.Poly(polynomial[0]).all_coeffs():
            result = result * M + coefficient * sympy.eye(M.rows)
        return result


def _det(M):
    over_polynomials = M.to_DM()
    constant = over_polynomials.domain.to_sympy(over_polynomials.charpoly()[-1])
    return Matrix([constant * (-1) ** M.rows])
