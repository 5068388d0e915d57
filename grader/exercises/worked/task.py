"""One pole placement, with the letters that the exercise uses for it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from grader.control.exact import Exact, Pole
from grader.control.placement import observability_matrix
from grader.control.polynomial import from_poles
from grader.typesetting.document import Math
from grader.typesetting.writing import symbol

HAND_ORDER = 4  # past it, nobody follows a determinant or a matrix power entry by entry


@dataclass(frozen=True, eq=False)
class Task:
    """Give F - LH the poles."""

    F: Exact
    H: Exact
    poles: tuple[Pole, ...]
    discrete: bool
    f: str = "A"  # the names of F, H and L, in LaTeX
    h: str = "C"
    l: str = "L"

    @property
    def variable(self) -> str:
        return variable(self.discrete)

    @property
    def unknowns(self) -> list[str]:
        return [f"{self.l[0].lower()}_{{{i + 1}}}" for i in range(max(self.H.shape))]

    @property
    def error_matrix(self) -> Math:
        return symbol(f"{self.f} - {self.l}{self.h}")

    @property
    def determinant(self) -> Math:
        return symbol(rf"\det({self.variable}I - {self.f} + {self.l}{self.h})")

    @cached_property
    def wanted(self) -> list[Fraction]:
        return from_poles(self.poles)

    @cached_property
    def Wo(self) -> Exact:
        return observability_matrix(self.F, self.H)


def variable(discrete: bool) -> str:
    return "z" if discrete else "s"


def law(state: str, right: str, discrete: bool) -> Math:
    """x' = right, or x[k+1] = right, where `right` has @ after each signal."""
    return symbol(f"{advanced(state, discrete)} = {timed(right, discrete)}")


def timed(signals: str, discrete: bool) -> str:
    return signals.replace("@", "[k]" if discrete else "")


def advanced(signal: str, discrete: bool) -> str:
    """Its derivative, or its next sample."""
    letter, underscore, index = signal.partition("_")
    return f"{signal}[k+1]" if discrete else rf"\dot{{{letter}}}{underscore}{index}"
