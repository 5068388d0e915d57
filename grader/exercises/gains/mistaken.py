"""The gains that the standard mistakes produce, so that a drawn problem can be tried on them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from grader.control.exact import Exact, Pole, SingularError
from grader.control.placement import place, place_whole
from grader.control.polynomial import characteristic, from_poles
from grader.control.rule.design import Gain
from grader.exercises.gains.target import Target


def mistaken_gains(target: Target) -> dict[str, Gain]:
    """One gain for each mistake that changes the gain."""
    right = Gain.of(target.gain)
    gains = {code: L for code, L in _slips(target, right) if right != L}
    own_pair = (target.F.tolist(), target.H.tolist())
    for code, F, H in target.rivals():
        if code not in gains and (F.tolist(), H.tolist()) != own_pair:
            with suppress(SingularError):
                if (L := _placed(F, H, target.poles)) != right:
                    gains[code] = L
    return gains


def _placed(F: Exact, H: Exact, poles: Sequence[Pole]) -> Gain:
    return Gain.in_lowest_terms(*place_whole(F, H, poles))


def _slips(target: Target, right: Gain) -> Iterator[tuple[str, Gain]]:
    F, H, poles, (entries, d, *_) = target.F, target.H, target.poles, right
    yield "sign", Gain([-entry for entry in entries], d)
    if not target.hidden:
        yield "mirrored-poles", _placed(F, H, [Pole(-real, imag) for real, imag in poles])
    yield "reversed-order", Gain.of(target.gain[::-1])
    yield "missing-scale", Gain.in_lowest_terms(entries, d * 1000)
    if len(H) == 1:
        wanted = np.array(from_poles(poles)[1:], dtype=object)
        yield "plant-ignored", Gain.of(wanted)
        yield "canonical-coordinates", Gain.of((wanted - characteristic(F)[1:])[::-1])
    else:
        with suppress(SingularError):
            yield "stacked-outputs", Gain.of(np.hstack([place(F, h[None], poles) for h in H]))
