"""The gains that the standard mistakes produce, so that a drawn problem can be tried on them."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from grader.control.exact import Exact, Pole, SingularError
from grader.control.placement import place
from grader.control.polynomial import characteristic, from_poles
from grader.exercises.gains.target import Target


def mistaken_gains(target: Target) -> dict[str, Exact]:
    """One gain for each mistake that changes the gain."""
    right = target.gain.tolist()
    gains = {code: L for code, L in _slips(target) if L.tolist() != right}
    own_pair = (target.F.tolist(), target.H.tolist())
    for code, F, H in target.rivals():
        if code not in gains and (F.tolist(), H.tolist()) != own_pair:
            with suppress(SingularError):
                if (L := place(F, H, target.poles)).tolist() != right:
                    gains[code] = L
    return gains


def _slips(target: Target) -> Iterator[tuple[str, Exact]]:
    F, H, poles, L = target.F, target.H, target.poles, target.gain
    yield "sign", -L
    if not target.hidden:
        yield "mirrored-poles", place(F, H, [Pole(-real, -imag) for real, imag in poles])
    yield "reversed-order", L[::-1]
    yield "missing-scale", L / 1000
    if len(H) == 1:
        wanted = np.array(from_poles(poles)[1:], dtype=object)[:, None]
        yield "plant-ignored", wanted
        yield "canonical-coordinates", (wanted - np.array(characteristic(F)[1:])[:, None])[::-1]
    else:
        with suppress(SingularError):
            yield "stacked-outputs", np.hstack([place(F, h[None], poles) for h in H])
