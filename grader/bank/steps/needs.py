"""What a list of steps needs from a draw."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from grader.exercises.steps.step import Entry

_CLOSED_LOOP = {"compensator", "compensator-poles", "closed-loop-matrix", "closed-loop-poles"}
_PLACE_L = {"wanted-poles", "wanted-polynomial", "ackermann-matrix", "observer-gain"}
_PLACE_K = {"wanted-controller-poles", "controller-gain"}
_USE_L = {"observer-model", "observer-output", "observer-transfer", "noise-gain", "estimate"}
_USE_L |= _CLOSED_LOOP
_USE_K = {"reference-gain"} | _CLOSED_LOOP
_RANKS = {"observable", "controllable", "hidden-modes"}
_FORMS = {"canonical-form", "transformation"}


class Gain(NamedTuple):
    """How the observer's gain, or the controller's, comes about."""

    placed: bool
    specified: bool  # its poles come from a specification
    optimal: bool

    @property
    def used(self) -> bool:
        return self.placed or self.optimal


class Needs(NamedTuple):
    asked: tuple[str, ...]
    L: Gain
    K: Gain
    observer: str
    disturbance: bool
    integral: bool
    show: str  # the plant as "matrices", as "G", or by its "story" alone
    parameter: str | None  # the letter that `unobservable-values` leaves in the plant

    def asks(self, *steps: str) -> bool:
        return any(step in self.asked for step in steps)

    @property
    def samples_first(self) -> bool:
        """Whether the plant is given in s and the poles in z."""
        designs = _PLACE_L | _PLACE_K | _USE_L | _USE_K | {"sampled-model"}
        return next((step for step in self.asked if step in designs), "") == "sampled-model"

    @property
    def is_rational(self) -> bool:
        """Whether the answers can be short at all."""
        inexact = (self.L.specified, self.L.optimal, self.K.specified, self.K.optimal)
        return not (any(inexact) or self.asks("sampled-model"))

    @property
    def may_lose_rank(self) -> bool:
        """Whether a rank is asked, and no step needs it to be full."""
        if self.show == "G" or self.K.used or self.asks(*_FORMS):
            return False
        if not self.L.used:
            return self.asks(*_RANKS)
        plain = self.is_rational and self.observer == "full" and not self.disturbance
        return plain and self.asks("hidden-modes") and not self.asks("noise-gain")


def gains_of(ask: Sequence[Entry], given: Mapping[str, Any]) -> tuple[Gain, Gain]:
    """L and K. `given` holds what the recipe fixes, so no style of poles."""
    asked = {entry.step for entry in ask}

    def gain(
        places: bool, uses: bool, poles: str, spec: str, wanted: str, optimum: str, *weights: str
    ) -> Gain:
        fixed = poles in given or spec in given
        optimal = optimum in asked or (uses and not fixed and any(k in given for k in weights))
        placed = places or (uses and not optimal)
        return Gain(placed, placed and (spec in given or (wanted in asked and not fixed)), optimal)

    spec = given.get("observer_spec")
    scales_controller = isinstance(spec, Mapping) and "factor" in spec
    L = gain(
        *(bool(asked & _PLACE_L), bool(asked & _USE_L), "poles", "observer_spec"),
        *("wanted-poles", "kalman-gain", "process_noise", "measurement_noise"),
    )
    K = gain(
        *(bool(asked & _PLACE_K) or scales_controller, bool(asked & _USE_K)),
        *("controller_poles", "controller_spec", "wanted-controller-poles", "lqr-gain", "Q", "R"),
    )
    return L, K
