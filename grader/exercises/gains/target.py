"""A design together with what is needed to explain a wrong gain for it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import combinations, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Exact, Floats, floats
from grader.control.rule.design import Design
from grader.language import Math
from grader.typesetting.writing import symbol

Matrix = NDArray[Any]  # of Fractions or of floats

_MOST_PARTITIONS = 12  # of up to 924; the first few and the last are the ones people pick


@dataclass(frozen=True, eq=False)
class Loop:
    """What a gain closes, in the problem's own letters. `of` makes each only once."""

    kind: str  # one of the observers, or "controller"
    gain: Math
    matrix: Math  # whose poles the gain places
    flipped: Math  # that matrix with the wrong sign

    @staticmethod
    @cache
    def of(kind: str, gain: str, plant: str, fed_back: str) -> "Loop":
        """From LaTeX: the gain, and the two terms of plant - fed_back."""
        A, product = symbol(plant).plain, symbol(fed_back).plain.replace(" ", "·")
        return Loop(
            kind,
            symbol(gain),
            Math(f"{plant} - {fed_back}", f"{A} − {product}"),
            Math(f"{plant} + {fed_back}", f"{A} + {product}"),
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Target(Design):
    loop: Loop
    A: Exact  # the whole plant, of which F may be a block
    B: Exact | None = None  # the input matrix of F's states
    credit: Mapping[str, float] = field(default_factory=dict)
    conventions: tuple[tuple[str, Exact, Exact], ...] = ()  # other books' pairs, as in `rivals`

    def rivals(self, approximate: bool = False) -> Iterator[tuple[str, Matrix, Matrix]]:
        """Each pair that a student might design for instead of (F, H), with its mistake."""
        F, H, A, B = (
            floats(M) if approximate and M is not None else M
            for M in (self.F, self.H, self.A, self.B)
        )
        assert F is not None and H is not None and A is not None
        for code, other_F, other_H in self.conventions:
            yield (
                (code, floats(other_F), floats(other_H))
                if approximate
                else (code, other_F, other_H)
            )
        if self.loop.kind == "reduced":
            yield from (("wrong-partition", *pair) for pair in _other_partitions(A, F, H))
        yield "transposed", F.T, H
        if B is not None and B.T.shape == H.shape:
            yield "controller-gain", F, B.T
            yield "controller-gain", F.T, B.T
        if self.loop.kind == "full":
            yield from (("wrong-sensor", F, sensor) for sensor in _other_sensors(H))
            if self.discrete:
                yield "current-estimator", F, H @ F

    @cached_property
    def float_rivals(self) -> tuple[NDArray[np.str_], Floats]:
        """The rivals' codes, and each one's F on top of its H."""
        codes, F, H = zip(*self.rivals(approximate=True), strict=True)
        return np.array(codes), np.concatenate([np.array(F), np.array(H)], axis=1)


def _other_sensors(C: Matrix) -> Iterator[Matrix]:
    q, n = C.shape
    for output in range(q):
        for state in np.eye(n, dtype=C.dtype):
            sensor = C.copy()
            sensor[output] = state
            yield sensor
    yield C[::-1] if q > 1 else C[:, ::-1]


def _other_partitions(A: Matrix, Abb: Matrix, Aab: Matrix) -> Iterator[tuple[Matrix, Matrix]]:
    q, n = len(Aab), len(A)
    if len(Abb) == 1:  # one number fits too many stories, so only the likeliest is tried
        yield A[q:, q:], A[:q, q:]
        return
    for measured in [*islice(combinations(range(n), q), _MOST_PARTITIONS), range(n - q, n)]:
        rest = [state for state in range(n) if state not in measured]
        columns = A[:, rest]
        yield columns[rest], columns[list(measured)]
        yield columns[rest], A[rest][:, list(measured)].T  # Aba for Aab
    yield A[: n - q, : n - q], Aab  # the top left corner for Abb
    if q > 1:
        yield Abb, Aab[::-1]
