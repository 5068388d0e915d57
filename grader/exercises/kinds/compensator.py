"""State feedback through an observer: K, L, the loop's poles, and the compensator's stability."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from grader.control.exact import Exact, Pole
from grader.control.pairing import EDGE, misses, pair_off
from grader.control.placement import is_observable
from grader.control.polynomial import characteristic, is_stable
from grader.exercises.fields import Field
from grader.exercises.gain_problem import GainProblem, with_notes
from grader.exercises.gains import Trial
from grader.exercises.parts import CARRIED, RIGHT, SKIPPED, Weighted, combine, wrong
from grader.exercises.problem import Answer
from grader.exercises.result import Result, Verdict
from grader.exercises.source import ProblemError, Source
from grader.exercises.target import Loop
from grader.language import Message, join
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import matrix_text, poles_text, symbol


class Compensator(GainProblem):
    kind = "compensator"
    label = Message("Observer-based compensator")
    own_keys = ("poles", "controller_poles")
    needs_input = True
    B: Exact

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.target = self.aim_full_order(source.poles("poles", len(self.A)))
        self.controller_poles = source.poles("controller_poles", len(self.A))
        if not is_observable(self.A.T, self.B.T):
            raise ProblemError(
                Message("The plant is uncontrollable, so no K can place every pole. Change A or B.")
            )
        # By duality Kᵀ is the observer gain of (Aᵀ, Bᵀ).
        self.controller = self.aim(self.A.T, self.B.T, self.controller_poles, Loop.CONTROLLER)

    @property
    def controller_gain(self) -> Exact:
        return self.controller.gain.T

    @cached_property
    def compensator_stable(self) -> bool:
        return self._is_stable(self.controller_gain, self.gain)

    def _is_stable(self, K: Exact, L: Exact) -> bool:
        return is_stable(characteristic(self.A - self.B @ K - L @ self.C), self.discrete)

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        n, inputs = self.B.shape
        return (
            Field("K", symbol("K"), Message("Controller gain"), shape=(inputs, n)),
            self.gain_field,
            Field(
                "poles",
                symbol("z" if self.discrete else "s"),
                Message("Poles of the closed loop"),
                "poles",
                (1, 2 * n),
                aliases="polos|p|s|z|eig",
            ),
            Field(
                "stable",
                symbol("A - BK - LC"),
                Message("The compensator is stable"),
                "yes-no",
                aliases="estable",
            ),
        )

    def data(self) -> dict[str, Any]:
        return {**super().data(), "pc": self.controller_poles}

    def question(self) -> Document:
        control = Message(
            "The control law is {law}. Find {gain} so that the poles of {loop} are",
            law=symbol(r"u = -K\hat{x}"),
            gain=symbol("K"),
            loop=symbol("A - BK"),
        )
        observer = Message(
            "Find the gain {gain} of the full-order observer {observer} that puts the poles of "
            "{loop} at",
            gain=symbol("L"),
            observer=self.observer_equation(),
            loop=symbol("A - LC"),
        )
        rest = Message(
            "Then list the {count} poles of the whole closed loop, and say whether the "
            "compensator by itself, from {output} to {input}, is stable.",
            count=2 * len(self.A),
            output=symbol("y"),
            input=symbol("u"),
        )
        return (
            Paragraph(control),
            self.show_poles(self.controller_poles),
            Paragraph(observer),
            self.show_poles(self.poles),
            Paragraph(rest),
        )

    def rule_sentence(self) -> Message:
        carried = Message("The poles and the stability are judged from your own gains.")
        return join([super().rule_sentence(), carried])

    def trials(self, answer: Answer) -> list[Trial]:
        K = answer["K"]
        controller = [(self.controller, K.gain.transposed(K.shape[1]))] if K else []
        return controller + (super().trials(answer) if answer["L"] else [])

    def conclude(self, answer: Answer, judged: Sequence[Result]) -> Result:
        results = iter(judged)
        K, L = (with_notes(next(results), answer[n]) if answer[n] else SKIPPED for n in "KL")
        poles = self._mark_poles(answer["poles"], K, L)
        stable = self._mark_stability(answer, K.verdict is L.verdict is Verdict.CORRECT)
        # The wanted poles can be copied from the statement, and a yes or no can be guessed.
        if not (K.score or L.score):
            worked_out = poles is CARRIED and all(
                answer[n] and any(answer[n].numerators) for n in "KL"
            )
            if not worked_out:
                poles, stable = replace(poles, score=0.0), replace(stable, score=0.0)
        labels = [field.label for field in self.fields]
        return combine(list(map(Weighted, labels, (2, 2, 1, 1), (K, L, poles, stable))), L)

    def _mark_poles(self, given: tuple[Pole, ...] | None, K: Result, L: Result) -> Result:
        if given is None:
            return SKIPPED
        listed = np.array([[complex(pole) for pole in given]]) - self.discrete
        for index, expected in enumerate(self._loop_poles(K, L)):
            miss = misses(listed, np.array([expected]) - self.discrete)
            partner = pair_off(miss, np.array([self.tolerance]))[0]
            if (miss[0, np.arange(len(given)), partner] <= self.tolerance * EDGE).all():
                own_are_right = K.verdict is L.verdict is Verdict.CORRECT
                return RIGHT if index == 0 or own_are_right else CARRIED
        return wrong(
            Message("By separation they are the poles of A − BK together with those of A − LC.")
        )

    def _loop_poles(self, K: Result, L: Result) -> Iterator[tuple[complex, ...]]:
        """The wanted poles first, then with either half as the student's own gain places it."""
        halves = [
            [target.wanted, result.poles] if result.poles else [target.wanted]
            for target, result in ((self.controller, K), (self.target, L))
        ]
        return (controller + observer for controller, observer in product(*halves))

    def _mark_stability(self, answer: Answer, gains_are_right: bool) -> Result:
        if answer["stable"] is None:
            return SKIPPED
        has_one_answer = self.unique and self.B.shape[1] == 1
        if has_one_answer and answer["stable"] == self.compensator_stable:
            return RIGHT
        K, L = answer["K"], answer["L"]
        if K and L and answer["stable"] == self._is_stable(K.entries, L.entries):
            return RIGHT if gains_are_right else CARRIED
        return wrong(
            Message(
                "The compensator's own poles are those of A − BK − LC, which separation says "
                "nothing about. Work them out."
            )
        )

    def answer_from(self, L: Exact, digits: int | None = None) -> str:
        K = self.controller_gain
        return self.compose(
            {
                "K": matrix_text(K, digits),
                "L": matrix_text(L, digits),
                "poles": poles_text(self.controller_poles + self.poles),
                "stable": "yes" if self._is_stable(K, L) else "no",
            }
        )
