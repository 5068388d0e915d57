"""What an instructor chooses about a recipe, and the plant that a family draws for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from grader.bank.steps.needs import Needs
from grader.control.exact import Exact
from grader.language import Localised, Message

POLE_STYLES = {
    "distinct": Message("distinct real poles"),
    "repeated": Message("a repeated pole"),
    "complex": Message("complex poles"),
}
NUMBER_STYLES = {
    "hand": Message("hand-friendly numbers"),
    "computer": Message("computer-aided numbers"),
}
DOMAINS = {
    "continuous": Message("continuous time"),
    "discrete": Message("discrete time"),
}
SPECIFICATIONS = {
    "settling_time": Message("settling time"),
    "damping": Message("least damping"),
    "controller_poles": Message("3 to 5 times as fast as the controller"),
}

REDUCED_KINDS = ("reduced", "realization")
MANY_OUTPUT_KINDS = ("mimo", "per-output")


@dataclass(frozen=True, slots=True)
class Options:
    """The same for every student, which is most of what makes their problems equally hard."""

    kind: str
    order: int
    outputs: int
    poles: str
    domain: str
    numbers: str
    transform: bool
    specification: tuple[str, ...]
    period: Fraction | None
    controller_poles: str = ""  # a style, where it is not that of `poles`
    even_ranks: bool = False  # every rank is as likely as any other
    needs: Needs | None = None  # of a recipe that lists its steps

    @property
    def discrete(self) -> bool:
        return self.domain == "discrete"

    @property
    def by_hand(self) -> bool:
        return self.numbers == "hand"

    @property
    def reduced(self) -> bool:
        return self.needs.observer == "reduced" if self.needs else self.kind in REDUCED_KINDS

    @property
    def poles_in_z(self) -> bool:
        return self.discrete or bool(self.needs and self.needs.samples_first)

    @property
    def controller_style(self) -> str:
        return self.controller_poles or self.poles

    @property
    def may_lose_rank(self) -> bool:
        return self.needs.may_lose_rank if self.needs else self.kind == "observability"

    @property
    def has_controller(self) -> bool:
        return self.needs.K.used if self.needs else self.kind == "compensator"

    @property
    def asks_realization(self) -> bool:
        """Whether a reduced observer's own matrices are asked for."""
        if self.needs:
            return self.reduced and self.needs.asks("observer-model")
        return self.kind == "realization"

    @property
    def draws_poles(self) -> bool:
        """Whether a style of poles means anything."""
        if self.needs:
            return any(gain.placed and not gain.specified for gain in (self.needs.L, self.needs.K))
        return self.kind not in ("observability", "design")

    @property
    def pole_count(self) -> int:
        order = self.order + bool(self.needs and self.needs.disturbance)
        return order - self.outputs if self.reduced else order


@dataclass(frozen=True, slots=True, eq=False)
class Plant:
    A: Exact
    B: Exact | None
    C: Exact | None
    T: Exact | None = None
    story: Localised | None = None
    states: tuple[Localised, ...] = ()
    D: Exact | None = None
    values: Mapping[str, Fraction] = field(default_factory=dict)  # of the family's parameters
    lettered: Mapping[str, list[list[str]]] | None = None  # the matrices, with one letter left in
