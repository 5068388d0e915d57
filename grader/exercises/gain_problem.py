"""A problem whose answer is, or begins with, an observer gain."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar

from grader.control.design import Gain
from grader.control.exact import Exact, Pole, rank
from grader.control.placement import observable_rank
from grader.exercises.fields import Field
from grader.exercises.gains import Trial
from grader.exercises.mistaken import mistaken_gains
from grader.exercises.problem import Answer, Problem
from grader.exercises.result import Result
from grader.exercises.source import ProblemError
from grader.exercises.target import Loop, Target
from grader.language import Message, join
from grader.limits import MAX_MAGNITUDE_DIGITS
from grader.reading import Reading
from grader.typesetting.document import Equations, Math
from grader.typesetting.symbols import BREAK
from grader.typesetting.writing import matrix_text, poles_math, symbol


class GainProblem(Problem):
    """Subclasses set `target`, the design that L is judged on."""

    own_keys: ClassVar[tuple[str, ...]] = ("poles",)
    target: Target

    @property
    def F(self) -> Exact:
        return self.target.F

    @property
    def H(self) -> Exact:
        return self.target.H

    @property
    def poles(self) -> tuple[Pole, ...]:
        return self.target.poles

    @property
    def gain(self) -> Exact:
        """An exact answer."""
        return self.target.gain

    @property
    def unique(self) -> bool:
        return len(self.H) == 1

    def aim(
        self, F: Exact, H: Exact, poles: tuple[Pole, ...], loop: Loop, B: Exact | None = None
    ) -> Target:
        rule = (self.discrete, self.tolerance, self.digits)
        target = Target(F, H, poles, *rule, loop=loop, A=self.A, B=B, credit=self.credit)
        _require_typeable_gain(target)
        return target

    def aim_full_order(self, poles: tuple[Pole, ...]) -> Target:
        require_observable(self.A, self.C)
        return self.aim(self.A, self.C, poles, Loop.FULL, self.B)

    @cached_property
    def gain_field(self) -> Field:
        q, n = self.H.shape
        return Field("L", symbol("L"), Message("Observer gain"), shape=(n, q), aliases="K_?e|G|H")

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return (self.gain_field,)

    def data(self) -> dict[str, Any]:
        return {**super().data(), "p": self.poles}

    def rule_sentence(self) -> Message:
        percent = f"{100 * self.tolerance:g}"
        if self.digits is None:
            return Message(
                "A gain is right if it puts every pole within {percent}% of the wanted one.",
                percent=percent,
            )
        return Message(
            "A gain is right if it puts every pole within {percent}% of the wanted one, or if it "
            "is an exact gain rounded to {digits} significant digits.",
            percent=percent,
            digits=self.digits,
        )

    def trials(self, answer: Answer) -> list[Trial]:
        return [(self.target, typed_gain(answer["L"]))]

    def conclude(self, answer: Answer, judged: Sequence[Result]) -> Result:
        return with_notes(judged[0], answer["L"])

    def answer(self, digits: int | None = None) -> str:
        return self.answer_from(self.gain, digits)

    def answer_from(self, L: Exact, digits: int | None = None) -> str:
        """The whole answer of someone who found this gain."""
        return matrix_text(L, digits)

    def mistaken_answers(self) -> dict[str, str]:
        return {code: self.answer_from(L) for code, L in mistaken_gains(self.target).items()}

    def observer_equation(self) -> Math:
        if self.discrete:
            model = symbol(r"\hat{x}[k+1] = A\hat{x}[k] + Bu[k]")
            correction = symbol(r"L(y[k] - C\hat{x}[k])")
            return Math(
                f"{model.latex}{BREAK}{{}}+ {correction.latex}",
                f"{model.plain} + {correction.plain}",
            )
        return symbol(r"\dot{\hat{x}} = A\hat{x} + Bu + L(y - C\hat{x})")

    def show_poles(self, poles: tuple[Pole, ...]) -> Equations:
        variable, listed = "z" if self.discrete else "s", poles_math(poles)
        return Equations((Math(f"{variable} = {listed.latex}", f"{variable} = {listed.plain}"),))

    def shape_sentence(self) -> Message:
        q, n = self.H.shape
        size = Message("{gain} is {rows}×{columns}.", gain=symbol("L"), rows=n, columns=q)
        if self.unique:
            return size
        return join([size, Message("Many gains are right, and any of them is accepted.")])


def typed_gain(reading: Reading) -> Gain:
    return reading.gain


def with_notes(result: Result, reading: Reading) -> Result:
    """Adds how the text was read, where that involved a choice."""
    if not reading.notes:
        return result
    return replace(result, feedback=join([result.feedback, *reading.notes]))


def _require_typeable_gain(target: Target) -> None:
    pair, wanted, d = target.whole
    # Solving is spared where the numbers are too short for any gain to come near the limit.
    longest = len(str(max(d, abs(pair).max(), *map(abs, wanted[:2]))))
    if longest * len(wanted) ** 2 <= MAX_MAGNITUDE_DIGITS:
        return
    if abs(target.gain).max() >= 10**MAX_MAGNITUDE_DIGITS:
        raise ProblemError(
            Message(
                "The gain would pass 1e{digits}, which no student could enter. Rescale the "
                "plant's units, or choose poles nearer its own.",
                digits=MAX_MAGNITUDE_DIGITS,
            )
        )


def require_observable(A: Exact, C: Exact) -> None:
    if (found := observable_rank(A, C)) < len(A):
        raise ProblemError(
            Message(
                "The plant is unobservable: its observability matrix has rank {rank}, not {n}, "
                "so no gain can place every pole. Change A or C.",
                rank=found,
                n=len(A),
            )
        )


def require_independent_outputs(C: Exact) -> None:
    if rank(C) < len(C):
        raise ProblemError(Message("One row of C repeats what the others measure. Remove it."))
