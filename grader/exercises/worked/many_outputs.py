"""A gain by hand when there are several outputs: Ackermann's formula, once for each."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from grader.control.exact import Exact, identity, independent_rows, solve, whole
from grader.control.placement import Share, observability_matrix, share_poles
from grader.control.polynomial import from_poles
from grader.control.system import product, zeros
from grader.exercises.worked.formulas import combination, equation, grid, powers
from grader.exercises.worked.one_output import inverse_by_hand
from grader.exercises.worked.polynomials import multiplied_out
from grader.exercises.worked.task import Task
from grader.language import Message, plural
from grader.typesetting.document import Block, Document, Equations, Paragraph
from grader.typesetting.writing import poles_math, symbol


@dataclass(frozen=True)
class Plan:
    """Which rows of the observability matrix are kept, and which output places which poles."""

    rows: list[tuple[int, int]]  # (output, power of F)
    shares: dict[int, Share]

    @staticmethod
    def of(task: Task) -> "Plan":
        q = len(task.H)
        kept = independent_rows(observability_matrix(whole(task.F)[0], whole(task.H)[0]))
        rows = [(row % q, row // q) for row in kept]
        return Plan(rows, share_poles(task.poles, {i: power + 1 for i, power in rows}))

    def index(self, output: int) -> int:
        return sum(i == output for i, _ in self.rows)

    def last_row(self, output: int) -> int:
        return self.rows.index((output, self.index(output) - 1))


def not_unique(task: Task) -> Paragraph:
    q, n = task.H.shape
    return Paragraph(
        plural(
            "The answer is not unique: {L} has {entries} entries and the pole sets only one "
            "condition. Infinitely many gains are right, and any of them is accepted.",
            "The answer is not unique: {L} has {entries} entries and the poles set only {count} "
            "conditions. Infinitely many gains are right, and any of them is accepted.",
            n,
            L=symbol(task.l),
            entries=n * q,
        )
    )


def ackermann_per_output(task: Task) -> Document:
    plan, (q, n) = Plan.of(task), task.H.shape
    W = task.Wo[[power * q + output for output, power in plan.rows]]
    V = solve(W, identity(n)[:, [plan.last_row(i) for i in plan.shares]])
    v = {i: V[:, [column]] for column, i in enumerate(plan.shares)}
    placing, M = _columns(task, plan, v)
    return (*_kept_rows(task, plan, W, v), *placing, *_combined(task, plan, v, M))


def _kept_rows(task: Task, plan: Plan, W: Exact, v: dict[int, Exact]) -> Document:
    names = grid([[f"c_{{{i + 1}}}{_power(task.f, power)}"] for i, power in plan.rows])
    return (
        Paragraph(
            Message(
                "Call the rows of {H} {rows}. Go down the observability matrix of {pair} and keep "
                "each row that is not a combination of those above it:",
                H=symbol(task.h),
                pair=symbol(f"({task.f}, {task.h})"),
                rows=symbol(r"c_1, c_2, \dots" if len(task.H) > 2 else "c_1, c_2"),
            )
        ),
        equation("W", names, W),
        Paragraph(
            Message(
                "Output {i} keeps {index} rows, and will place that many poles. Take as {v} the "
                "column of {inverse} in the position of its last row:",
                i=symbol("i"),
                index=symbol(r"\mu_i"),
                v=symbol("v_i"),
                inverse=symbol("W^{-1}"),
            )
        ),
        Equations(tuple(symbol(rf"\mu_{{{i + 1}}} = {plan.index(i)}") for i in range(len(task.H)))),
        Equations(
            tuple(inverse_by_hand("W", W))
            + tuple(
                equation(f"v_{{{i + 1}}}", f"W^{{-1}} e_{{{plan.last_row(i) + 1}}}", column)
                for i, column in v.items()
            )
        ),
    )


def _columns(task: Task, plan: Plan, v: dict[int, Exact]) -> tuple[Document, Exact]:
    """Each output's column m = φ(F)·v, mixed with its partner's where they split a pair."""
    sentence = Message(
        "Share the poles out in any way that gives output {i} {index} of them, and apply each "
        "output's polynomial to its vector:",
        i=symbol("i"),
        index=symbol(r"\mu_i"),
    )
    steps: list[Block] = [Paragraph(sentence)]
    w = {}
    for i, share in plan.shares.items():
        w[i] = v[i]
        for coefficient in from_poles(share.poles)[1:]:
            w[i] = product(task.F, w[i]) + coefficient * v[i]
        name, phi = f"{'w' if share.split else 'm'}_{{{i + 1}}}", rf"\varphi_{{{i + 1}}}"
        if share.poles:
            applied = equation(name, rf"{phi}({task.f})\,v_{{{i + 1}}}", w[i])
            steps.append(Equations((multiplied_out(phi, share.poles, task.variable), applied)))
        else:
            steps.append(equation(name, f"v_{{{i + 1}}}"))
    columns = dict(w)
    for i in _in_pairs(plan):
        if split := plan.shares[i].split:
            pole, partner = split
            columns[i] = product(task.F, w[i]) - pole.real * w[i] + pole.imag * w[partner]
            if pole.imag > 0:
                sentence = Message(
                    "Outputs {first} and {second} have room for one more pole each, so they "
                    "place the pair {poles} together. For {pole} the two columns are {one} and "
                    "{other}:",
                    pole=symbol(r"a \pm bj"),
                    one=symbol(f"({task.f} - aI)w_{{{i + 1}}} + bw_{{{partner + 1}}}"),
                    other=symbol(f"({task.f} - aI)w_{{{partner + 1}}} - bw_{{{i + 1}}}"),
                    first=i + 1,
                    second=partner + 1,
                    poles=poles_math([pole, pole.conjugate()]),
                )
                steps.append(Paragraph(sentence))
            own, other = f"w_{{{i + 1}}}", f"w_{{{partner + 1}}}"
            terms = [(Fraction(1), f"{task.f} {own}"), (-pole.real, own), (pole.imag, other)]
            steps.append(equation(f"m_{{{i + 1}}}", combination(terms), columns[i]))
    return tuple(steps), np.hstack(list(columns.values()))


def _in_pairs(plan: Plan) -> Iterator[int]:
    """The outputs that split a pair, each with the upper pole just before its partner."""
    for i, share in plan.shares.items():
        if share.split and share.split[0].imag > 0:
            yield from (i, share.split[1])


def _combined(task: Task, plan: Plan, v: dict[int, Exact], M: Exact) -> Document:
    used, (q, n) = list(plan.shares), task.H.shape
    gamma = np.hstack(
        [product(task.Wo[[(plan.index(i) - 1) * q + j for j in used]], v[i]) for i in used]
    )
    entries = [
        [rf"c_{{{j + 1}}}{_power(task.f, plan.index(i) - 1)}v_{{{i + 1}}}" for i in used]
        for j in used
    ]
    L = zeros(n, q)
    L[:, used] = solve(gamma.T, M.T).T
    Gamma, unmixed = symbol(r"\Gamma"), symbol(r"M\,\Gamma^{-1}")
    steps: Document = (
        Paragraph(
            Message(
                "Put these columns side by side. One output also sees the vectors of the others; "
                "{Gamma} measures how much, and its inverse undoes it:",
                Gamma=Gamma,
            )
        ),
        Equations(
            (
                equation("M", grid([[f"m_{{{i + 1}}}" for i in used]]), M),
                equation(Gamma, grid(entries), gamma),
            )
        ),
    )
    if len(used) == q:
        return (*steps, equation(task.l, unmixed, L))
    sentence = Message("An output that kept no row is not needed, and its column can be zero:")
    return (*steps, equation(unmixed, L[:, used]), Paragraph(sentence), equation(task.l, L))


def _power(letter: str, power: int) -> str:
    return powers(letter, power)[0]
