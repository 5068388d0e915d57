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
from operator import add, mul

import numpy as np

from grader.control.exact import (
    Exact,
    Pole,
    Rows,
    SingularError,
    eliminate,
    identity,
    in_rows,
    independent_rows,
    null_space,
    over,
    row_reduced,
    solve,
    solve_whole,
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
    n = len(A)
    rows = _observability_rows(*(in_rows(whole_entries(M)[0], n) for M in (A, C)))
    return len(eliminate(rows, n))


def _observability_rows(F: Rows, H: Rows) -> Rows:
    columns, rows = list(zip(*F, strict=True)), list(H)
    for earlier in range(len(H) * (len(F) - 1)):
        rows.append([sum(map(mul, rows[earlier], column)) for column in columns])
    return rows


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
    entries, d = place_whole(F, H, poles)
    return over(np.array(entries, dtype=object).reshape(-1, len(H)), d)


def place_whole(F: Exact, H: Exact, poles: Sequence[Pole]) -> tuple[list[int], int]:
    """As `place`, row after row over a denominator, which may be negative or not the least."""
    n, q = H.shape[1], len(H)
    # Scaling F and the poles by d, and H by e, makes every step a whole-number one.
    (plant, plant_d), (sensors, e) = whole_entries(F), whole_entries(H)
    d = lcm(plant_d, common_denominator(poles))
    scaled = in_rows([entry * (d // plant_d) for entry in plant], n)
    rows = _observability_rows(scaled, in_rows(sensors, n))
    if q == 1:
        v, divisor = solve_whole([[*row, int(k == n - 1)] for k, row in enumerate(rows)])
        column = _apply(scaled, [scaled_pole(pole, d) for pole in poles], [x for (x,) in v])
        return [entry * e for entry in column], divisor * d

    kept = eliminate([[*column] for column in zip(*rows, strict=True)], len(rows))
    if len(kept) < n:
        raise SingularError
    last_rows = {row % q: position for position, row in enumerate(kept)}
    indices = {output: kept[position] // q + 1 for output, position in last_rows.items()}
    units = [[int(position == last) for last in last_rows.values()] for position in range(n)]
    # The common denominator of the v's cancels against Γ.
    solved, _ = solve_whole([rows[row] + unit for row, unit in zip(kept, units, strict=True)])
    V = {output: [row[k] for row in solved] for k, output in enumerate(indices)}

    shares = share_poles(poles, indices)
    w = {i: _apply(scaled, [scaled_pole(p, d) for p in shares[i].poles], V[i]) for i in indices}
    columns = []
    for i, share in shares.items():
        if share.split:
            sigma, omega = scaled_pole(share.split[0], d)
            own = zip(_apply(scaled, [(sigma, 0)], w[i]), w[share.split[1]], strict=True)
            columns.append([entry + omega * other for entry, other in own])
        else:
            columns.append(w[i])
    gamma = [
        [sum(map(mul, rows[(index - 1) * q + output], V[i])) for output in indices]
        for i, index in indices.items()
    ]
    gains, divisor = solve_whole([*map(add, gamma, columns)])
    L = [0] * (n * q)
    for output, gain in zip(indices, gains, strict=True):
        L[output::q] = [entry * e for entry in gain]
    return L, divisor * d


def _apply(F: Rows, poles: list[tuple[int, int]], v: list[int]) -> list[int]:
    """φ(F)·v by Horner's rule."""
    result = v
    for coefficient in from_whole_poles(poles)[1:]:
        result = [sum(map(mul, row, result), coefficient * v[i]) for i, row in enumerate(F)]
    return result
