"""Exact pole placement for F - LH, with any multiplicity and any number of outputs.

This is Ackermann's formula, written once per output (Luenberger's canonical form):

1. Read the rows h1, …, hq, h1·F, …, hq·F, … and keep each one that is new. Output i keeps μi rows,
   its observability index. The n rows kept make W.
2. Let vi be the column of W⁻¹ that belongs to output i's last row, hi·F^(μi-1).
3. Share the poles out, μi to output i, with polynomial φi. Its column is φi(F)·vi.
   Where two outputs i, j of odd index must split a pair σ ± ωj, and ψ stands for the polynomial of
   an output's other poles, wi = ψi(F)·vi and the columns are (F - σI)wi + ω·wj, (F - σI)wj - ω·wi.
4. L = [columns]·Γ⁻¹, where column i of Γ is H·F^(μi-1)·vi. An output with μi = 0 adds nothing new:
   it is left out of H and gets a zero column of L.

With one output Γ = 1 and L = φ(F)·W⁻¹·eₙ.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm
from operator import mul

import numpy as np

from grader.control.exact import (
    Exact,
    Pole,
    SingularError,
    eliminate,
    identity,
    in_rows,
    independent_rows,
    null_space,
    row_reduced,
    solve,
    whole,
    whole_entries,
)
from grader.control.polynomial import (
    characteristic,
    common_denominator,
    from_whole_poles,
    scaled_pole,
)


@dataclass
class Share:
    """The poles that one output places."""

    poles: list[Pole] = field(default_factory=list)
    # Half of a pair, and the output that has the other half.
    split: tuple[Pole, int] | None = None


def observability_matrix(A: Exact, C: Exact) -> Exact:
    blocks = [C]
    for _ in range(len(A) - 1):
        blocks.append(blocks[-1] @ A)
    return np.vstack(blocks)


def controllability_matrix(A: Exact, B: Exact) -> Exact:
    return observability_matrix(A.T, B.T).T


def observable_rank(A: Exact, C: Exact) -> int:
    return len(independent_rows(observability_matrix(whole(A)[0], whole(C)[0])))


def is_observable(A: Exact, C: Exact) -> bool:
    return observable_rank(A, C) == len(A)


def hidden_polynomial(F: Exact, H: Exact, Wo: Exact | None = None) -> list[Fraction]:
    """The characteristic polynomial of the part of the state that H never shows."""
    N = null_space(observability_matrix(F, H) if Wo is None else Wo)
    if not N.size:
        return [Fraction(1)]
    rows = independent_rows(N)
    return characteristic(solve(N[rows], (F @ N)[rows]))


def observable_part(F: Exact, H: Exact) -> tuple[Exact, Exact, Exact]:
    """The pair that H does show, and E such that a gain L for it is EL for the whole."""
    W = row_reduced(observability_matrix(F, H))
    E = identity(len(F))[:, independent_rows(W.T)]
    return W @ F @ E, H @ E, E


def share_poles(poles: Sequence[Pole], indices: dict[int, int]) -> dict[int, Share]:
    """Deals the poles to the outputs in turn, so that repeated ones part and gains stay small."""
    shares = {output: Share() for output in indices}
    room = dict(indices)
    for pole in sorted((p for p in poles if p.imag >= 0), key=lambda p: (not p.imag, -p.real)):
        first, *others = sorted(room, key=lambda output: -room[output])
        if pole.imag and room[first] == 1:
            shares[first].split = (pole, others[0])
            shares[others[0]].split = (pole.conjugate(), first)
            room[first] = room[others[0]] = 0
        else:
            dealt = [pole, pole.conjugate()] if pole.imag else [pole]
            shares[first].poles += dealt
            room[first] -= len(dealt)
    return shares


def place(F: Exact, H: Exact, poles: Sequence[Pole]) -> Exact:
    """L (n×q) that gives F - LH the poles, for F n×n and H q×n. SingularError if unobservable."""
    n, q = H.shape[1], len(H)
    # Scaling F and the poles by d, and H by e, makes every step a whole-number one.
    (plant, plant_d), (sensors, e) = whole_entries(F), whole_entries(H)
    d = lcm(plant_d, common_denominator(poles))
    scaled = in_rows([entry * (d // plant_d) for entry in plant], n)
    if q == 1:
        column, divisor = _ackermann(scaled, sensors, [scaled_pole(p, d) for p in poles])
        return np.array([[Fraction(entry * e, divisor * d)] for entry in column], dtype=object)

    F, H = np.array(scaled, dtype=object), np.array(in_rows(sensors, n), dtype=object)
    rows = observability_matrix(F, H)
    kept = independent_rows(rows)
    if len(kept) < n:
        raise SingularError
    last_rows = {row % q: position for position, row in enumerate(kept)}
    indices = {output: kept[position] // q + 1 for output, position in last_rows.items()}
    outputs = list(indices)
    # The common denominator of the v's cancels against Γ.
    V, _ = whole(solve(rows[kept], np.eye(n, dtype=object)[:, list(last_rows.values())]))
    v = dict(zip(outputs, V.T, strict=True))

    shares = share_poles(poles, indices)
    w = {i: _apply(F, [scaled_pole(p, d) for p in shares[i].poles], v[i]) for i in outputs}
    columns = []
    for i, share in shares.items():
        if share.split:
            sigma, omega = scaled_pole(share.split[0], d)
            columns.append(F @ w[i] - sigma * w[i] + omega * w[share.split[1]])
        else:
            columns.append(w[i])
    gamma = [rows[[(indices[i] - 1) * q + output for output in outputs]] @ v[i] for i in outputs]

    L = np.full((n, q), Fraction(0), dtype=object)
    L[:, outputs] = solve(np.array(gamma) * d, np.array(columns) * e).T
    return L


def _ackermann(
    F: list[list[int]], h: list[int], poles: list[tuple[int, int]]
) -> tuple[list[int], int]:
    """The one-output case as numerators and a denominator, several times faster on plain lists."""
    n, columns, rows = len(F), list(zip(*F, strict=True)), [h]
    while len(rows) < n:
        rows.append([sum(map(mul, rows[-1], column)) for column in columns])
    system = [[*row, int(k == n - 1)] for k, row in enumerate(rows)]
    if len(eliminate(system, n)) < n:
        raise SingularError
    L = v = [row[n] for row in system]
    for coefficient in from_whole_poles(poles)[1:]:
        L = [sum(map(mul, row, L)) + coefficient * x for row, x in zip(F, v, strict=True)]
    return L, system[-1][n - 1]


def _apply(F: Exact, poles: list[tuple[int, int]], v: Exact) -> Exact:
    """φ(F)·v by Horner's rule."""
    result = v
    for coefficient in from_whole_poles(poles)[1:]:
        result = F @ result + coefficient * v
    return result
