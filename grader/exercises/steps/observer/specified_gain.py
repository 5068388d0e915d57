"""No poles are given, only a specification. Any gain that meets it is right."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from grader.control.exact import Poles, floats
from grader.control.placement import is_observable
from grader.control.polynomial import characteristic, is_stable
from grader.control.roots import precise_roots
from grader.control.rule.design import Stack
from grader.control.rule.pairing import EDGE
from grader.control.rule.region import (
    SETTLING_CONSTANTS,
    Region,
    least_damping,
    nearest_poles,
    slowest_rate,
    to_s_plane,
)
from grader.exercises.gains.judging import Trial, advice, judge_gains
from grader.exercises.gains.target import Target
from grader.exercises.quantities.gains import aim, observer_equation, observer_loop, unobservable
from grader.exercises.quantities.plant import observed
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.result import Result, Verdict
from grader.exercises.source import ProblemError, Source
from grader.exercises.steps.observer.gain import ObserverGain
from grader.exercises.steps.step import Entry
from grader.exercises.worked.specification import Requirements, from_specification
from grader.language import Message, join
from grader.reading import Reading
from grader.typesetting.document import Bullets, Document, Paragraph
from grader.typesetting.writing import number_text, poles_math, symbol

_USUAL_SPEED = (3, 5)


class SpecifiedGain(ObserverGain):
    needs = ()

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        source, self.discrete, self.period = key.given.source, key.given.discrete, key.given.period
        self.A, B, self.C = observed(key)
        if self.discrete and self.period is None:
            raise ProblemError(
                Message("A discrete specification is in seconds, so it needs 'period'. Add it.")
            )
        self.settling_time = source.number("settling_time", above=1e-9)
        self.damping = source.number("damping", up_to=1)
        given = "controller_poles" in source or "speed" in source
        self.controller_poles = source.poles("controller_poles") if given else ()
        self.speed = _speed(source)
        self._period = float(self.period or 1) if self.discrete else None
        self.region = self._region()
        plant_rates = np.abs(self._in_s(np.linalg.eigvals(floats(self.A)).astype(complex)))
        free_rate = 1 / self._period if self._period else 2 * max(plant_rates.max(), 1)
        if not is_observable(self.A, self.C):
            raise ProblemError(unobservable(self.A, self.C))
        poles = self.region.sample(len(self.A), free_rate)
        self._sample = aim(key, self.A, self.C, poles, observer_loop(key), A=self.A, B=B)
        self.yields = Quantity(lambda w: self._sample.gain)

    def target(self, w: Working) -> Target:
        """One choice of poles within the specification."""
        return self._sample

    def _in_s(self, poles: Poles) -> Poles:
        return to_s_plane(poles, self._period)

    @property
    def controller_rate(self) -> float:
        """The decay rate of the controller's slowest pole."""
        return slowest_rate(self._in_s(np.array([complex(p) for p in self.controller_poles])))

    def _region(self) -> Region:
        if not (self.settling_time or self.damping or self.controller_poles):
            raise ProblemError(
                Message("Give a specification: 'settling_time', 'damping' or 'controller_poles'.")
            )
        low = SETTLING_CONSTANTS / float(self.settling_time) if self.settling_time else 0.0
        high = math.inf
        if self.controller_poles:
            if self.controller_rate <= 0:
                raise ProblemError(Message("'controller_poles' must all be stable. Correct them."))
            least, high = (float(times) * self.controller_rate for times in self.speed)
            low = max(low, least)
        if low > high * EDGE:
            raise ProblemError(
                Message(
                    "No observer can settle that quickly and stay within 'speed' times the "
                    "controller. Lengthen 'settling_time' or raise 'speed'."
                )
            )
        return Region(min(low, high), high, float(self.damping or 0), self._period)

    @property
    def is_unique(self) -> bool:
        return False

    def question(self) -> Document:
        task = Message(
            "Choose the poles of the full-order observer {observer} so "
            "that the estimation error dies out as follows.",
            observer=observer_equation(self.key),
        )
        pole = symbol(r"s = -\sigma \pm j\omega")
        rate = Message(
            "A pole {pole} decays at the rate {rate}.", pole=pole, rate=symbol(r"\sigma")
        )
        if self.discrete:
            mapped = Message("A pole in z counts as {pole}.", pole=symbol(r"s = \ln(z)/T_s"))
            rate = join([rate, mapped])
        return (
            Paragraph(task),
            Bullets(tuple(self._requirements())),
            Paragraph(rate),
            *super().question(),
        )

    def _requirements(self) -> list[Message]:
        requirements = []
        if self.settling_time:
            requirements.append(
                Message(
                    "It settles within {time} s, taking the 2% settling time as {formula} for "
                    "the slowest pole.",
                    time=number_text(self.settling_time),
                    formula=symbol(r"4/\sigma"),
                )
            )
        if self.damping:
            requirements.append(
                Message(
                    "Every pole has a damping ratio of at least {damping}.",
                    damping=number_text(self.damping),
                )
            )
        if self.controller_poles:
            requirements.append(
                Message(
                    "Its slowest pole decays {least} to {most} times as fast as the slowest of "
                    "the controller's poles, which are {poles}.",
                    least=number_text(self.speed[0]),
                    most=number_text(self.speed[1]),
                    poles=poles_math(self.controller_poles),
                )
            )
        return requirements

    def rule(self) -> Message:
        percent = f"{100 * self.given.tolerance:g}"
        if self.given.digits is None:
            return Message(
                "A gain is right if it meets each requirement to within {percent}%.",
                percent=percent,
            )
        return Message(
            "A gain is right if it meets each requirement to within {percent}%, or if it is such "
            "a gain rounded to {digits} significant digits.",
            percent=percent,
            digits=self.given.digits,
        )

    def trials(self, w: Working, typed: Reading) -> list[Trial]:
        gain = typed.gain
        negated = gain._replace(numerators=[-entry for entry in gain.numerators])
        return [(self._sample, gain), (self._sample, negated)]

    def judge(self, w: Working, typed: Reading, judged: Sequence[Result]) -> Result:
        own, negated = judged
        if own.verdict is Verdict.INVALID:
            return own
        poles = self._achieved(typed, own)
        right = own.verdict is Verdict.CORRECT or self._meets(poles)
        if not right and (rounded := self._as_rounding(typed, poles)):
            if rounded.verdict is Verdict.INVALID:
                return rounded
            right = True
        feedback, mistake = Message("Correct: the observer meets the specification."), None
        if not right and negated.poles and self._meets(np.array(negated.poles)):
            feedback, mistake = advice("sign", self._sample.loop), "sign"
        elif not right:
            feedback = self._shortfall(poles)
        # So many gains meet a specification that a lucky sign earns nothing unless asked for.
        score = 1.0 if right else self.given.credit.get(mistake or "", 0.0)
        verdict = Verdict.CORRECT if right else Verdict.INCORRECT
        shown = tuple(sorted(poles.tolist(), key=lambda pole: (-pole.real, -pole.imag)))
        return Result(verdict, score, feedback, mistake, shown, (), own.gain)

    def _meets(self, poles: Poles, tolerance: float | None = None) -> bool:
        return self.region.holds(poles, tolerance or self.given.tolerance * EDGE)

    def _achieved(self, reading: Reading, judged: Result) -> Poles:
        """The stack's poles are precise only near the sample poles, so refine near an edge."""
        poles = np.array(judged.poles)
        blur = 1e-15 ** (1 / len(poles)) * 10
        if self._meets(poles, self.given.tolerance + blur) == self._meets(
            poles, self.given.tolerance - blur
        ):
            return poles
        polynomial = characteristic(self.A - reading.entries @ self.C)
        return precise_roots(polynomial) if is_stable(polynomial, self.discrete) else poles

    def _as_rounding(self, reading: Reading, poles: Poles) -> Result | None:
        """The rule's ruling for poles inside the specification, if L rounds a gain for them."""
        # Rounding scatters repeated poles but hardly moves their centre.
        centre = self._in_s(poles.mean(keepdims=True))
        if self.given.digits is None or slowest_rate(centre) <= self.region.low / 2:
            return None
        gain = reading.gain
        stack = Stack([self._sample], [gain])
        plant = floats(self.A), floats(self.C)
        too_sensitive = None
        with np.errstate(all="ignore"):
            for wanted in nearest_poles(self.region, *plant, stack.L[0], stack.slack[0], poles):
                # No tolerance here: the specification has had its own.
                target = replace(self._sample, poles=wanted, tolerance=0)
                (result,) = judge_gains([(target, gain)], explain=False)
                if result.verdict is Verdict.CORRECT:
                    return result
                if result.verdict is Verdict.INVALID:
                    too_sensitive = result
        return too_sensitive

    def _shortfall(self, poles: Poles) -> Message:
        s = self._in_s(poles)
        rate, damping, margin = slowest_rate(s), least_damping(s), self.given.tolerance
        if rate <= 0:
            return Message("This observer is unstable: its error never dies out.")
        found = []
        if self.settling_time and SETTLING_CONSTANTS * (1 - margin) / rate > self.settling_time:
            time = f"{SETTLING_CONSTANTS / rate:.4g}"
            found.append(Message("It takes {time} s to settle, which is too long.", time=time))
        if self.damping and damping < float(self.damping) * (1 - margin):
            ratio = f"{damping:.3g}"
            found.append(Message("One pole's damping ratio is only {ratio}.", ratio=ratio))
        if self.controller_poles:
            times = rate / self.controller_rate
            if (
                not float(self.speed[0]) * (1 - margin)
                <= times
                <= float(self.speed[1]) * (1 + margin)
            ):
                found.append(
                    Message(
                        "Its slowest pole is {times} times as fast as the controller's, which is "
                        "outside the range asked for.",
                        times=f"{times:.3g}",
                    )
                )
        return join([Message("This observer does not meet the specification."), *found])

    def mistaken(self) -> dict[str, Any]:
        return {"sign": -self._sample.gain}

    def worked(self) -> Document:
        rate = self.controller_rate if self.controller_poles else None
        asked = Requirements(self.settling_time, self.damping, rate, self.speed)
        return *from_specification(asked, self.region, self._sample.poles), *super().worked()


def _speed(source: Source) -> tuple[Fraction, Fraction]:
    if "speed" not in source:
        return Fraction(_USUAL_SPEED[0]), Fraction(_USUAL_SPEED[1])
    bounds = source.matrix("speed").ravel().tolist()
    if len(bounds) != 2 or not 0 < bounds[0] <= bounds[1]:
        raise ProblemError(
            Message("'speed' is the least and the most times as fast as the controller: [3, 5].")
        )
    source.values["speed"] = bounds
    return bounds[0], bounds[1]
