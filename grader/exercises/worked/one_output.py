"""The three ways to find the gain by hand when there is one output. Each does its own sums."""

from fractions import Fraction

import numpy as np

from grader.control.exact import Exact, identity, inverse, solve
from grader.control.forms import hankel
from grader.control.polynomial import at_matrix, characteristic, powers_of
from grader.control.system import System, numerators, product, zeros
from grader.exercises.worked.elimination import substitution
from grader.exercises.worked.formulas import (
    PLUS,
    bracketed,
    combination,
    equation,
    formula,
    grid,
    polynomial,
    powers,
    signed,
)
from grader.exercises.worked.task import HAND_ORDER, Task
from grader.language import Message
from grader.typesetting.document import Block, Document, Equations, Math, Paragraph
from grader.typesetting.writing import symbol


def matching_coefficients(task: Task) -> Document:
    n, s = len(task.F), task.variable
    # det(sI - F + LH) = det(sI - F) + H·adj(sI - F)·L, which is linear in L.
    plant = characteristic(task.F)
    weights = numerators(System(task.F, identity(n), task.H, zeros(1, n)), plant).T[1:]
    differences = np.array([task.wanted[1:]]).T - np.array([plant[1:]]).T
    unknowns = task.unknowns
    column = grid([[unknown] for unknown in unknowns])
    if n > HAND_ORDER:
        sentence = Message(
            "Each coefficient of {determinant} is linear in the entries of {L}. Setting it equal "
            "to the wanted one gives a row of this system, highest power first:",
            determinant=task.determinant,
            L=symbol(task.l),
        )
        system = equation(formula(weights, column), differences)
        answer = equation(task.l, solve(weights, differences))
        return Paragraph(sentence), system, Paragraph(Message("Solving gives")), answer

    coefficients = [
        combination([*zip(row, unknowns, strict=True), (constant, "")])
        for row, constant in zip(weights, plant[1:], strict=True)
    ]
    solving, L = substitution(weights, differences, unknowns)
    return (
        Paragraph(Message("Leave the entries of the gain unknown and expand the determinant.")),
        Equations((equation(task.l, column), _with_unknowns(task, unknowns))),
        equation(task.determinant, _expanded(coefficients, s)),
        Paragraph(Message("Set each coefficient equal to the wanted one:")),
        Equations(tuple(map(equation, coefficients, task.wanted[1:]))),
        Paragraph(Message("Solve for one unknown at a time:")),
        *solving,
        equation(task.l, L),
    )


def ackermann(task: Task) -> tuple[Document, Exact]:
    """The steps, and the gain they reach."""
    n = len(task.F)
    v = solve(task.Wo, identity(n)[:, -1:])
    evaluation, phi = polynomial_of_matrix(r"\varphi", task.wanted, task.f, task.F)
    last_column, L = f"W_o^{{-1}} e_{{{n}}}", product(phi, v)
    sentence = Message(
        "The formula is {formula}: the wanted polynomial evaluated at {F}, times the last "
        "column of the inverse of the observability matrix.",
        formula=symbol(rf"{task.l} = \varphi({task.f})\,{last_column}"),
        F=symbol(task.f),
    )
    return (
        Paragraph(sentence),
        *evaluation,
        Equations((*inverse_by_hand("W_o", task.Wo), equation(last_column, v))),
        equation(task.l, rf"\varphi({task.f})\,{last_column}", L),
    ), L


def inverse_by_hand(name: str, M: Exact) -> list[Math]:
    return [equation(f"{name}^{{-1}}", inverse(M))] if 1 < len(M) <= HAND_ORDER else []


def polynomial_of_matrix(
    name: str, coefficients: list[Fraction], letter: str, M: Exact
) -> tuple[Document, Exact]:
    """The steps to φ(M), and its value."""
    n = len(M)
    raised, value = powers_of(M, len(coefficients) - 1), at_matrix(coefficients, M)
    names = [power or "I" for power in powers(letter, len(coefficients) - 1)]
    steps: list[Block] = []
    if 1 < n <= HAND_ORDER and len(raised) > 2:
        steps.append(Equations(tuple(map(equation, names[-3::-1], raised[2:]))))
    written = combination(zip(coefficients, names, strict=True))
    steps.append(equation(f"{name}({letter})", written, value))
    return tuple(steps), value


def canonical_form(task: Task) -> Document:
    n, s = len(task.F), task.variable
    plant = characteristic(task.F)
    W = hankel(plant)
    WWo = product(W, task.Wo)
    Q = inverse(WWo)
    wanted, own = (np.array([coefficients[:0:-1]]).T for coefficients in (task.wanted, plant))
    return (
        Paragraph(Message("Start from the characteristic polynomial of {F}:", F=symbol(task.f))),
        equation(rf"\det({s}I - {task.f})", polynomial(plant, s)),
        Paragraph(
            Message(
                "In observable canonical form the gain is the wanted coefficients minus these, "
                "constant term first:"
            )
        ),
        equation(rf"\bar{{{task.l[0]}}}", formula(wanted, "-", signed(own)), wanted - own),
        Paragraph(
            Message(
                "Write {a} for the coefficient of {power} in that determinant. These fill the "
                "triangular matrix {W}, which gives the change of coordinates {Q} that leads back "
                "from the canonical form:",
                a=symbol("a_k"),
                power=symbol(f"{s}^k"),
                W=symbol("W"),
                Q=symbol("Q"),
            )
        ),
        Equations((equation("W", *hankel_pattern(n), W), equation(r"W\,W_o", WWo))),
        equation("Q", r"(W\,W_o)^{-1}", Q),
        equation(task.l, rf"Q\bar{{{task.l[0]}}}", product(Q, wanted - own)),
    )


def hankel_pattern(n: int) -> list[Math]:
    names = [*(f"a_{{{k}}}" for k in range(1, n)), "1", *"0" * n]
    return [grid([names[i : i + n] for i in range(n)])] if 1 < n <= HAND_ORDER else []


def _with_unknowns(task: Task, unknowns: list[str]) -> Math:
    s, n = task.variable, len(task.F)
    entries = [
        [
            combination([(int(i == j), s), (task.H[0, j], unknowns[i]), (-task.F[i, j], "")])
            for j in range(n)
        ]
        for i in range(n)
    ]
    return equation(f"{s}I - {task.f} + {task.l}{task.h}", grid(entries))


def _expanded(coefficients: list[Math], variable: str) -> Math:
    highest, *others = powers(variable, len(coefficients))
    terms = [
        bracketed(each, power) if {"+", "-"} & set(each.plain) else formula(each, power)
        for each, power in zip(coefficients, others, strict=True)
    ]
    return formula(highest, *[part for term in terms for part in (PLUS, term)])
