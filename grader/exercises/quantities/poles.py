"""The poles that the observer and the controller are to have."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from grader.control.exact import Pole
from grader.control.polynomial import from_poles
from grader.control.roots import exact_roots
from grader.exercises.quantities.plant import (
    controlled_order,
    discrete,
    observed_order,
    outputs,
    plant_poles,
    variable,
)
from grader.exercises.quantities.specification import (
    Formulas,
    Specification,
    read_specification,
    requirements,
    specified_poles,
)
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError
from grader.language import Math, Message
from grader.typesetting.document import Bullets, Document, Equations, Paragraph
from grader.typesetting.writing import poles_math, symbol

Poles = tuple[Pole, ...]


def observer_order(w: Working) -> int:
    order = observed_order(w) - (outputs(w) if w.given.reduced else 0)
    if order <= 0:
        raise ProblemError(
            Message(
                "C has as many rows as there are states, so a reduced-order observer has "
                "nothing to estimate. Measure fewer states."
            )
        )
    return order


@dataclass(frozen=True)
class Wish:
    """One set of poles, listed in the file under `key` or specified under `spec_key`."""

    key: str
    spec_key: str
    count: Callable[[Working], int]
    reference: Callable[[Working], Poles]  # what a specification's `factor` multiplies
    whose: Message

    def is_specified(self, w: Working) -> bool:
        return self.spec_key in w.given.source

    def specification(self, w: Working) -> Specification:
        if self.key in w.given.source:
            raise ProblemError(
                Message(
                    "'{one}' and '{other}' say the same. Keep one.",
                    one=self.key,
                    other=self.spec_key,
                )
            )
        return read_specification(w.given.source, self.spec_key)

    def poles(self, w: Working, formulas: Formulas = Formulas()) -> Poles:  # noqa: B008
        if not self.is_specified(w):
            return w.given.source.poles(self.key, self.count(w))
        spec, period = self.specification(w), None
        if discrete(w):
            timed = spec.settling_time or spec.natural_frequency or spec.others_in_s
            period = float(w.given.needed_period() if timed else w.given.period or 1)
        reference = self.reference(w) if spec.factor else ()
        return specified_poles(spec, self.count(w), reference, period, formulas)

    def stated(self, w: Working, opening: Message) -> Document:
        if not self.is_specified(w):
            listed, s = poles_math(self.poles(w)), variable(w)
            formula = Math(f"{s} = {listed.latex}", f"{s} = {listed.plain}")
            return Paragraph(opening), Equations((formula,))
        spec = self.specification(w)
        available = len(self.reference(w)) if spec.factor else 0
        found = requirements(spec, self.count(w), available, self.whose, variable(w))
        if discrete(w):
            sentence = Message(
                "All this is in the s-plane. A pole {s} there is the pole {z}, where {period} is "
                "the sampling period.",
                s=symbol("s"),
                z=symbol("z = e^{sT_s}"),
                period=symbol("T_s"),
            )
            found.append(sentence)
        return Paragraph(opening), Bullets(tuple(found))


def _controllers(w: Working) -> Poles:
    if CONTROLLER.is_specified(w):
        return wanted_controller_poles(w)
    return listed_controller_poles(w)


CONTROLLER = Wish(
    "controller_poles",
    "controller_spec",
    controlled_order,
    plant_poles,
    Message("the plant's poles"),
)
OBSERVER = Wish(
    "poles", "observer_spec", observer_order, _controllers, Message("the controller's poles")
)


@Quantity
def listed_controller_poles(w: Working) -> Poles:
    """However many they are: to scale an observer by them, the dominant ones are enough."""
    return w.given.source.poles("controller_poles")


@Quantity
def wanted_controller_poles(w: Working) -> Poles:
    return CONTROLLER.poles(w)


@listed_controller_poles.statement
def _listed(w: Working) -> Document:
    poles = poles_math(listed_controller_poles(w))
    return (Paragraph(Message("The controller's poles are {poles}.", poles=poles)),)


@wanted_controller_poles.statement
def _controller(w: Working) -> Document:
    return CONTROLLER.stated(w, Message("The controller must have these poles:"))


@Quantity
def wanted_poles(w: Working) -> Poles:
    return OBSERVER.poles(w)


@wanted_poles.statement
def _observer(w: Working) -> Document:
    return OBSERVER.stated(w, Message("The observer must have these poles:"))


@Quantity
def wanted_terms(w: Working) -> dict[tuple[int, ...], Fraction]:
    """The wanted polynomial, as its field holds it."""
    return {(power,): c for power, c in enumerate(from_poles(wanted_poles(w))[::-1]) if c}


def wanted_polynomial(w: Working) -> list[Fraction]:
    terms, n = wanted_terms(w), observer_order(w)
    if max(terms, default=()) != (n,):
        raise ArithmeticError
    return [terms.get((power,), Fraction(0)) for power in range(n, -1, -1)]


@Quantity
def placed_poles(w: Working) -> Poles:
    """Those of the student's own polynomial, if they wrote one."""
    if w.took(wanted_terms):
        return exact_roots(wanted_polynomial(w))[0]
    poles = wanted_poles(w)
    if w.took(wanted_poles) and sorted(poles) != sorted(pole.conjugate() for pole in poles):
        raise ArithmeticError
    return poles
