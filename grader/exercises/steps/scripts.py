"""Lines of MATLAB and Python that find what several steps build on.

Each function gives all that its variables need; a script keeps a line only the first time.
"""

from typing import Any

from grader.exercises.given import Given
from grader.exercises.quantities.gains import error_pair
from grader.exercises.quantities.partition import split
from grader.exercises.quantities.plant import (
    controlled_names,
    discrete,
    inputs,
    observed_names,
    outputs,
)
from grader.exercises.quantities.working import Working
from grader.exercises.worked.software import Line
from grader.typesetting.writing import as_code, symbol


class Printed(Line):
    """A line that prints a part of the answer."""


def plant_data(given: Given) -> dict[str, Any]:
    return {} if given.plant.parameter else given.model.named()


def assigned(name: str, value: Any) -> Line:
    return Line(
        as_code({name: value}, "matlab"), as_code({name: value}, "python").split("\n", 2)[2]
    )


def printed(label: str, variable: str) -> list[Line]:
    """A matrix with all its digits, in a form that can be submitted."""
    return [
        Printed(
            f"fprintf('{label} = %s\\n', mat2str({variable}, 15));",
            f'print("{label} =", np.asarray({variable}).tolist())',
        )
    ]


def printed_list(label: str, variable: str) -> list[Line]:
    return [
        Printed(
            f"fprintf('{label} = %s\\n', mat2str({variable}(:).', 15));",
            f'print("{label} =", np.ravel({variable}).tolist())',
        )
    ]


def printed_yes_or_no(label: str, condition: Line) -> list[Line]:
    return [
        Printed(
            f"if {condition.matlab}, disp('{label} = yes'); else, disp('{label} = no'); end",
            f'print("{label} =", "yes" if {condition.python} else "no")',
        )
    ]


def transfer(system: Line) -> list[Line]:
    """Prints the transfer function of `a, b, c, d`, which the given line defines."""
    return [
        Printed(
            f"{system.matlab}\nden = poly(a); num = poly(a - b*c) + (d - 1)*den;\n"
            "fprintf('tf(%s, %s)\\n', mat2str(real(num), 15), mat2str(real(den), 15));",
            f"{system.python}\nden = np.poly(a)\nnum = np.poly(a - b @ c) + (d.item() - 1) * den\n"
            'print(f"tf({num.real.tolist()}, {den.real.tolist()})")',
        )
    ]


def _names(latex: tuple[str, ...]) -> list[str]:
    return [symbol(name).plain for name in latex]


def feedthrough(w: Working) -> list[Line]:
    if w.given.model.D is not None:
        return []
    size = f"{outputs(w)}, {inputs(w)}"
    return [Line(f"D = zeros({size});", f"D = np.zeros(({size}))")]


def observed(w: Working) -> tuple[list[Line], list[str]]:
    """And the names of its A, B and C."""
    names = _names(observed_names(w))
    if not w.given.disturbance:
        return [], names
    n, m, corner = w.given.order, inputs(w), "eye" if discrete(w) else "zeros"
    square = f"np.eye({m})" if discrete(w) else f"np.zeros(({m}, {m}))"
    extended = Line(
        f"Ae = [A B; zeros({m}, {n}) {corner}({m})]; Be = [B; zeros({m})]; Ce = [C D];",
        f"Ae = np.block([[A, B], [np.zeros(({m}, {n})), {square}]])\n"
        f"Be, Ce = np.vstack([B, np.zeros(({m}, {m}))]), np.hstack([C, D])",
    )
    return [*feedthrough(w), extended], names


def controlled(w: Working) -> tuple[list[Line], list[str]]:
    """And the names of its A and B."""
    names = _names(controlled_names(w))
    if not w.given.integral:
        return [], names
    n, q, corner = w.given.order, outputs(w), "eye" if discrete(w) else "zeros"
    square = f"np.eye({q})" if discrete(w) else f"np.zeros(({q}, {q}))"
    extended = Line(
        f"Ai = [A zeros({n}, {q}); -C {corner}({q})]; Bi = [B; -D];",
        f"Ai = np.block([[A, np.zeros(({n}, {q}))], [-C, {square}]])\nBi = np.vstack([B, -D])",
    )
    return [*feedthrough(w), extended], names


def partitioned(w: Working) -> list[Line]:
    """Leaves the four blocks, and T."""
    (lines, (A, _, _)), q = observed(w), outputs(w)
    return [
        *lines,
        assigned("T", split(w).T),
        Line(f"Az = T * {A} / T;", f"Az = T @ {A} @ np.linalg.inv(T)"),
        Line(
            f"Aaa = Az(1:{q}, 1:{q}); Aab = Az(1:{q}, {q + 1}:end);\n"
            f"Aba = Az({q + 1}:end, 1:{q}); Abb = Az({q + 1}:end, {q + 1}:end);",
            f"Aaa, Aab, Aba, Abb = Az[:{q}, :{q}], Az[:{q}, {q}:], Az[{q}:, :{q}], Az[{q}:, {q}:]",
        ),
    ]


def pair_names(w: Working) -> tuple[str, str]:
    """Of F and H, in LaTeX."""
    A, _, C = observed_names(w)
    return {"full": (A, C), "reduced": ("A_{bb}", "A_{ab}"), "current": (A, "C_c")}[
        w.given.observer
    ]


def pair(w: Working) -> tuple[list[Line], list[str]]:
    """And the names of F and H."""
    error_pair(w)
    lines, (A, _, C) = observed(w)
    if w.given.reduced:
        lines = partitioned(w)
    elif w.given.observer == "current":
        lines = [*lines, Line(f"Cc = {C} * {A};", f"Cc = {C} @ {A}")]
    return lines, _names(pair_names(w))
