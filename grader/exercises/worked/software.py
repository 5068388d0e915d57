"""The same design as a script, for MATLAB or Octave and for Python. It prints an answer."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from grader.control.exact import Exact, Pole, floats, rank
from grader.control.polynomial import powers_of
from grader.exercises.worked.many_outputs import Plan
from grader.exercises.worked.task import Task
from grader.language import Message
from grader.typesetting.document import Code, Document, Paragraph
from grader.typesetting.writing import as_code, number_text, symbol

_LOAD_CONTROL = "if exist('OCTAVE_VERSION', 'builtin'), pkg load control; end"
_IMPORTS = {"ct.": "control as ct", "scipy.": "scipy.linalg", "sp.": "sympy as sp"}
_APPLY = """def apply(F, poles, v):
    for pole in poles:
        v = F @ v - pole * v
    return v.real
"""
_WORST_CONDITION = 1e12  # past it python-control takes the plant for unobservable


class Line(NamedTuple):
    matlab: str
    python: str


def scripts(data: Mapping[str, Any], lines: Sequence[Line]) -> Document:
    matlab = "\n".join(line.matlab for line in lines)
    python = "\n".join(line.python for line in lines)
    imports = "".join(f"import {module}\n" for use, module in _IMPORTS.items() if use in python)
    helper = f"{_APPLY}\n" if "apply(" in python else ""
    return (
        Paragraph(Message("In MATLAB or Octave:")),
        Code("matlab", f"{_LOAD_CONTROL}\n{as_code(data, 'matlab')}\n\n{matlab}"),
        Paragraph(Message("In Python:")),
        Code("python", f"{imports}{as_code(data, 'python')}\n\n{helper}{python}"),
    )


def explanation(task: Task) -> Message:
    """Why the script finds the gain as it does."""
    if not _has_a_function(task):
        return Message(
            "The function acker takes only one output, and place may fail on repeated poles "
            "or eigenvalues, or on an output that adds nothing. So these scripts apply "
            "Ackermann's formula once per output."
        )
    if not _library_copes(task):
        return Message(
            "The observability matrix is so badly conditioned that acker and place may refuse "
            "this plant, so these scripts apply Ackermann's formula directly. They work with "
            "16 digits: compare their result with the exact one."
        )
    sentence = Message(
        "A matrix and its transpose have the same eigenvalues, so the functions that design state "
        "feedback also design observers: give them {F} and {H}, and transpose the result.",
        F=symbol(f"{task.f}^T"),
        H=symbol(f"{task.h}^T"),
    )
    if len(task.H) == 1:
        return sentence
    return Message(
        "{duality} The gain from place usually differs from the one above, and is just as right.",
        duality=sentence,
    )


def placing(task: Task, poles: str = "p") -> list[Line]:
    """Lines that compute the gain from variables named as the task names them."""
    F, H, L = (symbol(name).plain for name in (task.f, task.h, task.l))
    if not _library_copes(task):
        return _by_formula(task, F, H, L)
    if len(task.H) == 1:
        python = f"{L} = ct.acker({F}.T, {H}.T, {poles}).reshape(-1, 1)"
        return [Line(f"{L} = acker({F}', {H}', {poles})';", python)]
    return [Line(f"{L} = place({F}', {H}', {poles})';", f"{L} = ct.place({F}.T, {H}.T, {poles}).T")]


def feeding_back(dual: Task, poles: str, A: str, B: str, K: str) -> list[Line]:
    """Lines that compute K, given the observer task for the transposed plant."""
    if not _library_copes(dual):
        transposed = Line(f"At = {A}'; Bt = {B}';", f"At, Bt = {A}.T, {B}.T")
        back = Line(f"{K} = Kt';", f"{K} = Kt.T")
        return [transposed, *_by_formula(dual, "At", "Bt", "Kt"), back]
    call = f"{'acker' if len(dual.H) == 1 else 'place'}({A}, {B}, {poles})"
    return [Line(f"{K} = {call};", f"{K} = ct.{call}.reshape({len(dual.H)}, -1)")]


def _has_a_function(task: Task) -> bool:
    q, n = task.H.shape
    return q == 1 or (len(set(task.poles)) == n and rank(task.H) == q and _is_cyclic(task.F))


def _is_cyclic(F: Exact) -> bool:
    """Whether each eigenvalue has one eigenvector. If not, Octave's place may return nonsense."""
    return rank(np.array([power.ravel() for power in powers_of(F, len(F) - 1)])) == len(F)


def _library_copes(task: Task) -> bool:
    scaled = floats(task.Wo / np.abs(task.Wo).max())
    return _has_a_function(task) and bool(np.linalg.cond(scaled) < _WORST_CONDITION)


def _by_formula(task: Task, F: str, H: str, L: str) -> list[Line]:
    """As one Line, since a script drops any that it already has and these share variables."""
    lines = _formula_lines(task, F, H, L)
    return [Line(*("\n".join(each) for each in zip(*lines, strict=True)))]


def _formula_lines(task: Task, F: str, H: str, L: str) -> list[Line]:
    plan, (q, n) = Plan.of(task), task.H.shape
    used = list(plan.shares)
    stack = f"Wg = np.vstack([{H} @ np.linalg.matrix_power({F}, k) for k in range({n})])"
    kept = _rows([power * q + output for output, power in plan.rows]) if q > 1 else Line("Wg", "Wg")
    lines = [
        Line(f"Wg = obsv({F}, {H});", stack),
        Line(f"V = inv({kept.matlab});", f"V = np.linalg.inv({kept.python})"),
    ]
    for i, share in plan.shares.items():
        column, v = plan.last_row(i), f"v{i + 1}"
        lines.append(Line(f"{v} = V(:, {column + 1});", f"{v} = V[:, {column}]"))
        lines.append(_applied(f"{'w' if share.split else 'm'}{i + 1}", F, share.poles, v))
    lines += [_split(F, i, *share.split) for i, share in plan.shares.items() if share.split]
    if q == 1:
        return [*lines, Line(f"{L} = m1;", f"{L} = m1.reshape(-1, 1)")]

    gamma = [(_rows([(plan.index(i) - 1) * q + j for j in used]), i + 1) for i in used]
    matlab = ", ".join(f"{rows.matlab}*v{i}" for rows, i in gamma)
    python = ", ".join(f"{rows.python} @ v{i}" for rows, i in gamma)
    columns = ", ".join(f"m{i + 1}" for i in used)
    return [
        *lines,
        Line(f"Gamma = [{matlab}];", f"Gamma = np.column_stack([{python}])"),
        Line(f"{L} = zeros({n}, {q});", f"{L} = np.zeros(({n}, {q}))"),
        Line(
            f"{L}(:, {[i + 1 for i in used]}) = [{columns}] / Gamma;",
            f"{L}[:, {used}] = np.column_stack([{columns}]) @ np.linalg.inv(Gamma)",
        ),
    ]


def _rows(rows: list[int]) -> Line:
    return Line(f"Wg({[row + 1 for row in rows]}, :)", f"Wg[{rows}]")


def _applied(name: str, F: str, poles: Sequence[Pole], v: str) -> Line:
    """name = φ(F)·v."""
    if not poles:
        return Line(f"{name} = {v};", f"{name} = {v}")
    listed = ", ".join(map(number_text, poles))
    return Line(
        f"{name} = polyvalm(real(poly([{listed}])), {F}) * {v};",
        f"{name} = apply({F}, [{listed}], {v})",
    )


def _split(F: str, output: int, pole: Pole, partner: int) -> Line:
    i, j = output + 1, partner + 1
    terms = ((-pole.real, i), (pole.imag, j))
    rest = f"w{i}" + "".join(
        f" {'-' if factor < 0 else '+'} {number_text(abs(factor))} * w{k}" for factor, k in terms
    )
    return Line(f"m{i} = {F} * {rest};", f"m{i} = {F} @ {rest}")
