"""No poles are given, only a specification. Any gain that meets it is right."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from grader.control.design import Stack
from grader.control.exact import Poles, floats
from grader.control.pairing import EDGE
from grader.control.polynomial import characteristic, is_stable
from grader.control.region import Region, least_damping, nearest_poles, slowest_rate, to_s_plane
from grader.control.roots import precise_roots
from grader.exercises.gain_problem import GainProblem, typed_gain, with_notes
from grader.exercises.gains import Trial, advice, judge_gains
from grader.exercises.problem import Answer, Problem
from grader.exercises.result import Result, Verdict
from grader.exercises.source import ProblemError, Source
from grader.language import Message, join
from grader.reading import Reading
from grader.typesetting.document import Bullets, Document, Paragraph
from grader.typesetting.writing import number_text, poles_math, symbol

SETTLING_CONSTANTS = 4  # to within 2%
_USUAL_SPEED = (3, 5)


class Design(GainProblem):
    kind = "design"
    label = Message("Observer from a specification")
    own_keys = ("settling_time", "damping", "controller_poles", "speed")

    def __init__(self, source: Source) -> None:
        super().__init__(source)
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
        self.target = self.aim_full_order(self.region.sample(len(self.A), free_rate))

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
    def unique(self) -> bool:
        return False

    def data(self) -> dict[str, Any]:
        given = {"pc": self.controller_poles} if self.controller_poles else {}
        return {**Problem.data(self), **given}

    def question(self) -> Document:
        task = Message(
            "Choose the poles of the full-order observer {observer} and find its gain {gain}, so "
            "that the estimation error dies out as follows.",
            observer=self.observer_equation(),
            gain=symbol("L"),
        )
        pole = symbol(r"s = -\sigma \pm j\omega")
        rate = Message(
            "A pole {pole} decays at the rate {rate}.", pole=pole, rate=symbol(r"\sigma")
        )
        if self.discrete:
            mapped = Message("A pole in z counts as {pole}.", pole=symbol(r"s = \ln(z)/T_s"))
            rate = join([rate, mapped])
        closing = Paragraph(join([rate, self.shape_sentence()]))
        return Paragraph(task), Bullets(tuple(self._requirements())), closing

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

    def rule_sentence(self) -> Message:
        percent = f"{100 * self.tolerance:g}"
        if self.digits is None:
            return Message(
                "A gain is right if it meets each requirement to within {percent}%.",
                percent=percent,
            )
        return Message(
            "A gain is right if it meets each requirement to within {percent}%, or if it is such "
            "a gain rounded to {digits} significant digits.",
            percent=percent,
            digits=self.digits,
        )

    def trials(self, answer: Answer) -> list[Trial]:
        gain = typed_gain(answer["L"])
        negated = gain._replace(numerators=[-entry for entry in gain.numerators])
        return [(self.target, gain), (self.target, negated)]

    def conclude(self, answer: Answer, judged: Sequence[Result]) -> Result:
        reading, (own, negated) = answer["L"], judged
        if own.verdict is Verdict.INVALID:
            return own
        poles = self._achieved(reading, own)
        right = own.verdict is Verdict.CORRECT or self._meets(poles)
        if not right and (rounded := self._as_rounding(reading, poles)):
            if rounded.verdict is Verdict.INVALID:
                return rounded
            right = True
        feedback, mistake = Message("Correct: the observer meets the specification."), None
        if not right and negated.poles and self._meets(np.array(negated.poles)):
            feedback, mistake = advice("sign"), "sign"
        elif not right:
            feedback = self._shortfall(poles)
        # So many gains meet a specification that a lucky sign earns nothing unless asked for.
        score = 1.0 if right else self.credit.get(mistake or "", 0.0)
        verdict = Verdict.CORRECT if right else Verdict.INCORRECT
        shown = tuple(sorted(poles.tolist(), key=lambda pole: (-pole.real, -pole.imag)))
        return with_notes(Result(verdict, score, feedback, mistake, shown, (), own.gain), reading)

    def _meets(self, poles: Poles, tolerance: float | None = None) -> bool:
        return self.region.holds(poles, tolerance or self.tolerance * EDGE)

    def _achieved(self, reading: Reading, judged: Result) -> Poles:
        """The stack's poles are precise only near the sample poles, so refine near an edge."""
        poles = np.array(judged.poles)
        blur = 1e-15 ** (1 / len(poles)) * 10
        if self._meets(poles, self.tolerance + blur) == self._meets(poles, self.tolerance - blur):
            return poles
        polynomial = characteristic(self.A - reading.entries @ self.C)
        return precise_roots(polynomial) if is_stable(polynomial, self.discrete) else poles

    def _as_rounding(self, reading: Reading, poles: Poles) -> Result | None:
        """The rule's ruling for poles inside the specification, if L rounds a gain for them."""
        # Rounding scatters repeated poles but hardly moves their centre.
        centre = self._in_s(poles.mean(keepdims=True))
        if self.digits is None or slowest_rate(centre) <= self.region.low / 2:
            return None
        gain = typed_gain(reading)
        stack = Stack([self.target], [gain])
        plant = floats(self.A), floats(self.C)
        too_sensitive = None
        with np.errstate(all="ignore"):
            for wanted in nearest_poles(self.region, *plant, stack.L[0], stack.slack[0], poles):
                # No tolerance here: the specification has had its own.
                target = replace(self.target, poles=wanted, tolerance=0)
                (result,) = judge_gains([(target, gain)], explain=False)
                if result.verdict is Verdict.CORRECT:
                    return result
                if result.verdict is Verdict.INVALID:
                    too_sensitive = result
        return too_sensitive

    def _shortfall(self, poles: Poles) -> Message:
        s = self._in_s(poles)
        rate, damping, margin = slowest_rate(s), least_damping(s), self.tolerance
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

    def mistaken_answers(self) -> dict[str, str]:
        return {"sign": self.answer_from(-self.gain)}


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
