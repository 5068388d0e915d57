"""The plant of a problem's file: matrices, a transfer function, or matrices with a parameter."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from grader.control.exact import Exact, SingularError, exact, inverse
from grader.control.forms import companion, modal_part, to_modal
from grader.control.system import System
from grader.exercises.source import ProblemError, Source, quoted
from grader.language import Message
from grader.limits import MAX_LETTERED_ORDER, MAX_ORDER, MAX_PARAMETER_DEGREE, MAX_PLANT_DIGITS
from grader.reading import NotationError
from grader.typesetting.writing import number_text

Quotient = tuple[Sequence[Fraction], Sequence[Fraction]]

_SHOWN_DIGITS = 6


class Model(NamedTuple):
    A: Exact
    B: Exact | None
    C: Exact | None
    D: Exact | None

    def named(self) -> dict[str, Exact]:
        return {name: M for name, M in zip("ABCD", self, strict=True) if M is not None}

    def transformed(self, Q: Exact) -> "Model":
        """In z, where x = Qz."""
        back = inverse(Q)
        B, C = (None if self.B is None else back @ self.B), (None if self.C is None else self.C @ Q)
        return Model(back @ self.A @ Q, B, C, self.D)


class Plant(NamedTuple):
    model: Model  # with a parameter, the plant at some value of it, which gives the sizes
    G: Quotient | None = None
    parameter: str | None = None
    lettered: Mapping[str, Sequence[Sequence[Quotient]]] | None = None


def read_plant(
    source: Source, asked: Mapping[str, Mapping[str, Any]], discrete: bool, form: str | None
) -> Plant:
    if "G" in source:
        first = asked.get("model", asked.get("canonical-form", {}))
        return _from_transfer(source, discrete, first.get("form", form))
    if "unobservable-values" in asked:
        name = asked["unobservable-values"].get("parameter", source.mapping.get("parameter"))
        return _with_parameter(source, name)
    A = source.matrix("A")
    B = source.matrix("B", rows=len(A)) if "B" in source else None
    C = source.matrix("C", columns=len(A)) if "C" in source else None
    _require_sizes(A, B, C)
    return Plant(Model(A, B, C, _feedthrough(source, B, C)))


def _require_sizes(A: Exact, B: Exact | None, C: Exact | None) -> None:
    n = len(A)
    if A.shape != (n, n):
        raise ProblemError(
            Message("A must be square, but it is {rows}×{columns}.", rows=n, columns=A.shape[1])
        )
    if B is not None and len(B) != n:
        raise ProblemError(
            Message("B needs one row for each of the {n} states; it has {rows}.", n=n, rows=len(B))
        )
    if C is not None and C.shape[1] != n:
        raise ProblemError(
            Message(
                "C needs one column for each of the {n} states; it has {columns}.",
                n=n,
                columns=C.shape[1],
            )
        )


def _feedthrough(source: Source, B: Exact | None, C: Exact | None) -> Exact | None:
    """None where it is zero."""
    if "D" not in source:
        return None
    D = source.matrix("D", rows=None if C is None else len(C))
    if not D.any():
        return None
    if B is None or C is None or D.shape != (len(C), B.shape[1]):
        raise ProblemError(
            Message("D needs B and C, with a row for each output and a column for each input.")
        )
    return D


def _from_transfer(source: Source, discrete: bool, form: Any) -> Plant:
    if both := [key for key in "ABCD" if key in source]:
        raise ProblemError(
            Message("The plant is given both as G and as {key}. Keep one.", key=both[0])
        )
    text = source.values["G"] = source.raw("G")
    if not isinstance(text, str) or re.search(
        r"(?<![A-Za-z])" + "zs"[discrete] + r"(?![A-Za-z])", text
    ):
        raise ProblemError(
            Message(
                '\'G\' is a text in s, such as "4 / (s (s + 2))", or in z with domain = "discrete".'
            )
        )
    above, below = G = _ratio("G", text, "sz"[discrete])
    too_large = any(abs(c) >= 10**MAX_PLANT_DIGITS for c in (*above, *below))
    if (
        not any(above)
        or not len(above) <= len(below)
        or not 1 < len(below) <= MAX_ORDER + 1
        or too_large
    ):
        raise ProblemError(
            Message(
                "'G' needs from 1 to {limit} poles, no more zeros than poles, and coefficients "
                "below 1e{digits}.",
                limit=MAX_ORDER,
                digits=MAX_PLANT_DIGITS,
            )
        )
    return Plant(realized(companion(above, below), form), G)


def realized(controllable: System, form: Any) -> Model:
    A, B, C, D = controllable
    model = Model(A, B, C, D if D.any() else None)
    if form == "observable":
        return Model(A.T, C.T, B.T, model.D)
    return in_modal_form(model)[0] if form == "modal" else model


def in_modal_form(model: Model, digits: int = _SHOWN_DIGITS) -> tuple[Model, Exact]:
    """And its Q. Long numbers are rounded, so that the plant that is read is the one graded."""
    try:
        Q = to_modal(model.A)
        A, B, C, D = model.transformed(Q)
    except SingularError:
        raise ProblemError(
            Message(
                "The modal form of a plant with repeated poles is worked out only if all its "
                "poles are real and rational. Choose another 'form'."
            )
        ) from None

    def shortened(M: Exact) -> Exact:
        return exact(
            [x if x.denominator <= 1000 else number_text(x, digits) for x in row]
            for row in modal_part(M).tolist()
        )

    B, C = (None if M is None else shortened(M) for M in (B, C))
    return Model(shortened(A), B, C, D), Q


def parameter_latex(name: str) -> str:
    if name in ("alpha", "beta", "lambda", "mu", "omega", "sigma", "tau", "theta", "zeta"):
        return f"\\{name}"
    return name if len(name) == 1 else rf"\mathrm{{{name}}}"


def _with_parameter(source: Source, name: Any) -> Plant:
    if name is None:
        raise ProblemError(Message("The key '{key}' is missing. Add it.", key="parameter"))
    if not isinstance(name, str) or not re.fullmatch("[A-Za-z]{1,7}", name):
        raise ProblemError(Message("'parameter' is the letter that A or C holds, such as \"k\"."))
    lettered = {key: _lettered(source, key, name) for key in "ABC" if key != "B" or key in source}
    cells = [cell for M in lettered.values() for row in M for cell in row]
    at = next(Fraction(k) for k in count(1) if all(_at(below, k) for _, below in cells))
    numbers = {
        key: exact([_at(above, at) / _at(below, at) for above, below in row] for row in M)
        for key, M in lettered.items()
    }
    _require_sizes(numbers["A"], numbers.get("B"), numbers["C"])
    return Plant(Model(numbers["A"], numbers.get("B"), numbers["C"], None), None, name, lettered)


def _lettered(source: Source, key: str, name: str) -> list[list[Quotient]]:
    value = source.values[key] = source.raw(key)
    if isinstance(value, str):
        rows = re.split(r"[;\n]", value.strip("[] \n"))
        value = [row.split(",") if "," in row else row.split() for row in rows]
    if isinstance(value, list) and not any(isinstance(row, list) for row in value):
        value = [[cell] for cell in value] if key == "B" else [value]
    if not (
        isinstance(value, list)
        and 0 < len(value) <= MAX_LETTERED_ORDER
        and all(
            isinstance(row, list) and 0 < len(row) == len(value[0]) <= MAX_LETTERED_ORDER
            for row in value
        )
    ):
        raise ProblemError(
            Message(
                "With a parameter, '{key}' is written like [[0, 1], [\"-k\", -3]], up to order "
                "{limit}.",
                key=key,
                limit=MAX_LETTERED_ORDER,
            )
        )
    M = [[_ratio(key, str(cell), name) for cell in row] for row in value]
    for cell, ratio in zip(
        np.ravel(np.array(value, object)), (r for row in M for r in row), strict=True
    ):
        long = any(max(abs(c.numerator), c.denominator) > 10**6 for part in ratio for c in part)
        if long or max(map(len, ratio)) > MAX_PARAMETER_DEGREE + 1:
            raise ProblemError(
                Message(
                    "'{key}' holds {value}. With a parameter, an entry has degree {limit} at "
                    "most and numbers of up to six digits.",
                    key=key,
                    value=quoted(cell),
                    limit=MAX_PARAMETER_DEGREE,
                )
            )
    return M


def _at(coefficients: Sequence[Fraction], x: Fraction | int) -> Fraction:
    return sum((c * x**k for k, c in enumerate(coefficients[::-1])), Fraction(0))


def _ratio(key: str, text: str, variable: str) -> Quotient:
    from grader.reading.expressions import read_ratio

    try:
        return read_ratio(text, variable).value
    except NotationError as error:
        raise ProblemError(Message("In '{key}': {cause}", key=key, cause=error.message)) from None
