"""Names the mistake behind each wrong gain of a stack."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Floats
from grader.control.polynomial import characteristics, from_roots
from grader.control.rule.design import Stack
from grader.control.rule.linearisation import fits, residual_and_slopes
from grader.control.rule.ruling import Flags
from grader.exercises.gains.target import Target


class Suspects:
    """The wrong gains of a stack, as floats."""

    def __init__(self, stack: Stack[Target], rows: NDArray[np.intp]) -> None:
        self.n, self.q = stack.n, stack.q
        self.targets = [stack.designs[row] for row in rows]
        self.L, self.slack, self.digits = stack.L[rows], stack.slack[rows], stack.digits[rows]
        discrete = stack.discrete[rows, None, None]
        F, H = stack.plant
        self.F, self.H = F[rows] + discrete * np.eye(self.n), H[rows]
        self.wanted = from_roots(stack.wanted[rows])
        self.none = np.zeros(len(rows), dtype=bool)

    def fit(self, L: Floats, slack: Floats) -> Flags:
        return fits(self.F, self.H, L, slack, self.wanted)

    def fit_rearranged(self, rearrange: Callable[[Floats], Floats]) -> Flags:
        L = rearrange(self.L)
        moved = (np.abs(L - self.L) > self.slack).any(axis=(1, 2))
        return np.logical_and(moved, self.fit(L, rearrange(self.slack)))

    def equal(self, column: Floats) -> Flags:
        """Whether L is this column, from top to bottom or from bottom to top."""
        if self.q > 1:
            return self.none
        L, slack = self.L[:, :, 0], self.slack[:, :, 0]
        down, up = ((np.abs(L - c) <= slack).all(axis=1) for c in (column, column[:, ::-1]))
        return np.logical_or(down, up)

    def fit_rival(self, code: str) -> Flags:
        rows, codes = self._rivals_that_fit
        found = self.none.copy()
        found[rows[codes == code]] = True
        return found

    @cached_property
    def _rivals_that_fit(self) -> tuple[NDArray[np.intp], NDArray[np.str_]]:
        codes, pairs = zip(*(target.float_rivals for target in self.targets), strict=True)
        rows = np.repeat(np.arange(len(codes)), [len(each) for each in codes])
        stacked = np.concatenate(pairs)
        F, H = stacked[:, : self.n], stacked[:, self.n :]
        found = np.flatnonzero(fits(F, H, self.L[rows], self.slack[rows], self.wanted[rows]))
        rows, own = rows[found], np.concatenate([self.F, self.H], axis=1)
        differs = (np.abs(stacked[found] - own[rows]) > 1e-12).any(axis=(1, 2))
        return rows[differs], np.concatenate(codes)[found[differs]]


def sign(wrong: Suspects) -> Flags:
    return wrong.fit(-wrong.L, wrong.slack)


def mirrored_poles(wrong: Suspects) -> Flags:
    mirrored = wrong.wanted * (-1) ** np.arange(wrong.n + 1)
    return fits(wrong.F, wrong.H, wrong.L, wrong.slack, mirrored)


def transposed(wrong: Suspects) -> Flags:
    found = wrong.fit_rival("transposed")
    if wrong.q > 1:  # Lᵀ typed for L, or its entries poured into L's shape
        found |= wrong.fit_rearranged(lambda L: L.reshape(-1, wrong.q, wrong.n).swapaxes(1, 2))
    return found


def reversed_order(wrong: Suspects) -> Flags:
    return wrong.fit_rearranged(lambda L: L[:, ::-1])


def missing_scale(wrong: Suspects) -> Flags:
    if wrong.q == 1:
        exact = np.array([target.float_gain for target in wrong.targets])
        ratio = np.abs(exact).max(axis=(1, 2)) / np.abs(wrong.L).max(axis=(1, 2))
    else:
        needed = wrong.wanted[:, 1] + np.einsum("kii->k", wrong.F)
        ratio = needed / np.einsum("kij,kji->k", wrong.L, wrong.H)
    power = np.round(np.log10(ratio))
    factor = 10 ** power[:, None, None]
    # A single number is ten times another too often by chance.
    scaled = np.isfinite(power) & (np.abs(power) >= (1 if wrong.n > 1 else 2))
    return np.asarray(scaled & wrong.fit(wrong.L * factor, wrong.slack * factor))


def plant_ignored(wrong: Suspects) -> Flags:
    return wrong.equal(wrong.wanted[:, 1:])


def canonical_coordinates(wrong: Suspects) -> Flags:
    return wrong.equal((wrong.wanted - characteristics(wrong.F))[:, 1:])


def stacked_outputs(wrong: Suspects) -> Flags:
    if wrong.q == 1:
        return wrong.none
    alone = [
        fits(wrong.F, wrong.H[:, [i]], wrong.L[:, :, [i]], wrong.slack[:, :, [i]], wrong.wanted)
        for i in range(wrong.q)
    ]
    return np.array(np.all(alone, axis=0))


def rounding(wrong: Suspects) -> Flags:
    """Rounded or cut off, to few significant digits or to few decimals."""
    size = np.abs(wrong.L)
    leading = 10 ** np.floor(np.log10(np.where(size > 0, size, 1e-300)))
    unit = np.zeros_like(size)
    for digits in range(int(wrong.digits.max()) - 1, 1, -1):
        place = leading / 10 ** (digits - 1)
        fewer = (digits < wrong.digits)[:, None, None]
        unit = np.where(fewer & _multiples(size, place), place, unit)
    for decimals in (3, 2, 1, 0):
        # Cutting 1.4 to 1 leaves nothing to tell the method by.
        coarse = 10.0**-decimals > size.max(axis=(1, 2), keepdims=True) / 10
        typed = _multiples(size, np.array(10.0**-decimals)) & ~coarse
        unit = np.maximum(unit, typed * 10.0**-decimals)
    half = np.maximum(unit / 2, wrong.slack)
    rounded = wrong.fit(wrong.L, half * (1 + 1e-9))
    cut = wrong.fit(
        wrong.L + np.sign(wrong.L) * unit * 0.495, np.maximum(unit * 0.499, wrong.slack)
    )
    return np.logical_and(unit.any(axis=(1, 2)), rounded | cut)


def _multiples(size: Floats, unit: Floats) -> Flags:
    steps = size / unit
    return np.array((np.abs(steps - np.round(steps)) < 1e-6).all(axis=(1, 2), keepdims=True))


def one_entry(wrong: Suspects) -> Flags:
    if wrong.n == 1:  # with one pole, any gain is one entry away
        return wrong.none
    count = len(wrong.L)
    if wrong.q == 1:
        exact = np.array([target.float_gain for target in wrong.targets])
        return np.array((np.abs(wrong.L - exact) > wrong.slack).sum(axis=(1, 2)) == 1)
    # The coefficients are affine in any one entry, so each has a best repair; try the best of all.
    residual, J = residual_and_slopes(wrong.F, wrong.H, wrong.L, wrong.wanted)
    weight = np.abs(J) @ wrong.slack.reshape(count, -1, 1) + 1e-300
    r, J = residual[:, :, None] / weight, J / weight
    repair = np.nan_to_num((J * r).sum(axis=1) / (J * J).sum(axis=1))
    entry = np.abs(r - J * repair[:, None, :]).max(axis=1).argmin(axis=1)
    L = wrong.L.reshape(count, -1).copy()
    L[range(count), entry] += repair[range(count), entry]
    return wrong.fit(L.reshape(wrong.L.shape), wrong.slack / 2)


def _rival(code: str) -> Callable[[Suspects], Flags]:
    return lambda wrong: wrong.fit_rival(code)


# Where two explanations fit, the earlier one is named.
DETECTORS: dict[str, Callable[[Suspects], Flags]] = {
    "sign": sign,
    "integrator-sign": _rival("integrator-sign"),
    "integrator-timing": _rival("integrator-timing"),
    "predictor": _rival("predictor"),
    "mirrored-poles": mirrored_poles,
    "reversed-order": reversed_order,
    "plant-ignored": plant_ignored,
    "missing-scale": missing_scale,
    "stacked-outputs": stacked_outputs,
    "canonical-coordinates": canonical_coordinates,
    "transposed": transposed,
    "controller-gain": _rival("controller-gain"),
    "wrong-partition": _rival("wrong-partition"),
    "wrong-sensor": _rival("wrong-sensor"),
    "current-estimator": _rival("current-estimator"),
    "rounding": rounding,
    "one-entry": one_entry,
}


def diagnose(stack: Stack[Target], wrong: Flags) -> list[str | None]:
    """A mistake's code, or None, for every gain of the stack."""
    codes = np.full(len(wrong), None)
    rows = np.flatnonzero(wrong & stack.L.any(axis=(1, 2)))  # L = 0 shows no method
    if rows.size:
        with np.errstate(all="ignore"):
            suspects, unnamed = Suspects(stack, rows), np.ones(rows.size, dtype=bool)
            for code, detect in DETECTORS.items():
                found = detect(suspects) & unnamed
                codes[rows[found]] = code
                unnamed &= ~found
                if not unnamed.any():
                    break
    return list(codes)
