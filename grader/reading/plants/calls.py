"""The few functions with which scripts write a plant down. Any other is refused."""

from collections.abc import Callable
from functools import reduce

from grader.reading.plants import terms
from grader.reading.plants.terms import ONE, ZERO, Matrix, Term, Value, as_matrix, matrix, scalar

Arguments = list[Value]


def whole(value: Value) -> int:
    """A size or an index. ValueError if it is not written as a number, or is past any matrix."""
    number = int(scalar(value).text)
    if abs(number) > terms.LONGEST:
        raise ValueError
    return number


def reshaped(value: Value, sizes: Arguments) -> Matrix:
    """Row by row, as NumPy does it."""
    entries = as_matrix(value).entries
    rows, columns = (whole(size) for each in sizes for size in as_matrix(each).entries)
    columns = columns if columns > 0 else len(entries) // max(rows, 1)
    return matrix([entries[start : start + columns] for start in range(0, len(entries), columns)])


def _filled(entry: Callable[[int, int], Term]) -> Callable[[Arguments], Value]:
    def build(arguments: Arguments) -> Value:
        sizes = [whole(size) for each in arguments for size in as_matrix(each).entries]
        rows, columns = sizes * 2 if len(sizes) == 1 else sizes
        return matrix([[entry(i, j) for j in range(columns)] for i in range(rows)])

    return build


def _same(arguments: Arguments) -> Value:
    [value] = arguments
    return value


def _diagonal(arguments: Arguments) -> Value:
    entries = _vector(_same(arguments))
    places = range(len(entries))
    return matrix([[entries[i] if i == j else ZERO for j in places] for i in places])


def _vector(value: Value) -> list[Term]:
    if 1 not in as_matrix(value).shape:
        raise ValueError
    return as_matrix(value).entries


def _convolved(arguments: Arguments) -> Value:
    first, second = map(_vector, arguments)
    found = [ZERO] * (len(first) + len(second) - 1)
    for i, x in enumerate(first):
        for j, y in enumerate(second):
            found[i + j] = terms.plus(found[i + j], terms.times(x, y))
    return matrix([found])


def transfer(arguments: Arguments, variable: Term) -> Term:
    above, below = (terms.polynomial(_vector(each), variable) for each in arguments)
    return terms.over(above, below)


def from_roots(arguments: list[Value | None], variable: Term) -> Term:
    """None stands for an empty list."""
    zeros, poles, gain = arguments

    def factors(roots: Value | None, first: Term) -> Term:
        each = (terms.plus(variable, terms.negative(x)) for x in (_vector(roots) if roots else ()))
        return reduce(terms.times, each, first)

    return terms.over(factors(zeros, scalar(gain or ZERO)), factors(poles, ONE))


# Each raises ValueError for arguments that it does not take.
FUNCTIONS: dict[str, Callable[[Arguments], Value]] = {
    **dict.fromkeys(("array", "asarray", "matrix", "mat", "Matrix", "float", "double"), _same),
    **dict.fromkeys(("eye", "identity"), _filled(lambda i, j: ONE if i == j else ZERO)),
    **dict.fromkeys(("conv", "convolve", "polymul"), _convolved),
    "zeros": _filled(lambda i, j: ZERO),
    "ones": _filled(lambda i, j: ONE),
    "diag": _diagonal,
    "transpose": lambda arguments: as_matrix(_same(arguments)).transposed(),
    "sqrt": lambda arguments: terms.root(scalar(_same(arguments))),
}
