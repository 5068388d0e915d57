"""The matrices that run the observer."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from grader.control.exact import floats
from grader.control.system import product
from grader.exercises.answers.field import Margin, places_missed
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.given import needed
from grader.exercises.quantities.gains import error_pair, observer_gain, observer_loop, placed_L
from grader.exercises.quantities.observer import Ahat, Bu, By
from grader.exercises.quantities.partition import blocks
from grader.exercises.quantities.plant import (
    discrete,
    observed,
    observed_names,
    plant,
    state_law,
)
from grader.exercises.quantities.working import Takings, Working
from grader.exercises.result import Result, Verdict
from grader.exercises.steps import gain_scripts
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.several import Member, Piece, Several, names
from grader.exercises.steps.step import Entry, Marks, Slip, Way
from grader.exercises.worked.formulas import PLUS, equation, formula, signed
from grader.exercises.worked.software import Line
from grader.exercises.worked.task import advanced, law, timed
from grader.language import Math, Message, join
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import symbol

_HAT = r"(?:{0}[_ ]?(?:hat|gorro)|{0}\u0302|{0}\^|\\hat ?\{{?{0}\}}?)"
_LATEX = {"Ahat": r"\hat{A}", "By": r"\hat{B}_y", "Bu": r"\hat{B}_u"}


def hatted(letter: str) -> str:
    """A pattern of the ways to type it."""
    return _HAT.format(letter)


class ObserverModel(Several):
    label = Message("The observer's matrices")

    def __init__(self, key: Working, entry: Entry) -> None:
        needed(key.given.model.B, "B")
        super().__init__(key, entry)

    def members(self) -> Sequence[Member]:
        return _members(self.key)

    def question(self) -> Document:
        return Paragraph(_task(self.key)), Paragraph(names(self.field))

    def worked(self) -> Document:
        return worked_model(self.key)

    def script(self) -> list[Line]:
        return [*gain_scripts.observer_matrices(self.key), *self.printing()]


class RealizationMatrix(Piece):
    """The `realization` kind asks for each matrix in a box of its own, and only marks it."""

    for_work_only = False

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry, next(m for m in _members(key) if m.name == entry.name))
        self.label = {
            "Ahat": Message("State matrix"),
            "By": Message("Matrix of the output"),
            "Bu": Message("Matrix of the input"),
        }[self.name]

    @cached_property
    def field(self) -> MatrixField:
        (q, m), (name, latex) = error_pair(self.key).H.shape, self.member[:2]
        columns = {"Ahat": m, "By": q, "Bu": needed(self.given.model.B, "B").shape[1]}[name]
        return MatrixField(
            name, symbol(latex), self.label, (m, columns), self.member.aliases, exact_key=True
        )

    def question(self) -> Document:
        return (Paragraph(_task(self.key)),) if self.name == "Ahat" else ()

    def rule(self) -> Message:
        return Message("The other matrices are judged from your own gain, to the same margin.")

    def admits(self, taken: Takings) -> bool:
        return placed_L in taken or not (placed_L.is_choice(self.key) or Ahat in taken)

    def follows(self, w: Working, typed: Any, way: Way, margin: Margin) -> bool:
        """With a bound on how far each matrix moves if it was worked out before L was rounded."""
        drift = np.zeros(self.field.shape)
        if gain := w.taken.get(placed_L):
            slack, parts = self.field.slack(gain.typed, margin), blocks(w)
            L, S = (
                floats(gain.value),
                np.reshape([*map(slack, np.ndindex(gain.value.shape))], gain.value.shape),
            )
            assert parts.Ba is not None
            Aaa, Aab, Ba = (np.abs(floats(M)) for M in (parts.Aaa, parts.Aab, parts.Ba))
            closed = np.abs(floats(parts.Abb) - L @ floats(parts.Aab))
            drift = {
                "Ahat": S @ Aab,
                "By": S @ Aab @ np.abs(L) + closed @ S + S @ Aaa,
                "Bu": S @ Ba,
            }[self.name]
        given, right = self.field.entries(typed.entries), self.field.entries(way(w))
        return not places_missed(
            given,
            right,
            margin.tolerance,
            self.field.slack(typed, margin),
            dict(np.ndenumerate(drift)),
        )

    def explain(self, w: Working, typed: Any, result: Result) -> Result:
        return result

    def mistaken(self) -> dict[str, Any]:
        return {}

    def in_context(self, result: Result, marks: Marks) -> Result:
        gain = marks.typed["L"]
        if (
            not result.score
            or marks.results["L"].verdict is Verdict.CORRECT
            or (gain and any(gain.numerators))
        ):
            return result
        reason = Message("It earns nothing without a gain, or with a gain of zeros.")
        return replace(result, score=0.0, feedback=join([result.feedback, reason]))

    def worked(self) -> Document:
        return (
            *_derivation(self.key) * (self.name == "Ahat"),
            _worked_matrices(self.key)[self.name],
        )

    def script(self) -> list[Line]:
        return [*gain_scripts.observer_matrices(self.key), *printed(self.name, self.name)]


def _formulas(w: Working) -> dict[str, str]:
    (_, B, C), L, direct = observed_names(w), w.given.L.latex, w.given.model.D is not None
    closed = observer_loop(w).matrix.latex.replace(f"{L} A", f"{L}A")
    if w.given.reduced:
        from_u = f"B_b - {L}B_a" + r" - \hat{B}_y D" * direct
        return {"Ahat": closed, "By": rf"\hat{{A}}{L} + A_{{ba}} - {L}A_{{aa}}", "Bu": from_u}
    correction = f" - {L}{C}{B}" if w.given.observer == "current" else f" - {L}D" * direct
    return {"Ahat": closed, "By": L, "Bu": B + correction}


def _members(w: Working) -> list[Member]:
    def hint(name: str) -> Message:
        return Message("Use {formula}.", formula=symbol(f"{_LATEX[name]} = {_formulas(w)[name]}"))

    hat_B = f"(?:{hatted('B')}|B)"
    return [
        Member("Ahat", _LATEX["Ahat"], Ahat, hint("Ahat"), _state_slips, f"Â|{hatted('A')}"),
        Member("By", _LATEX["By"], By, hint("By"), _output_slips, rf"{hat_B}_?\{{?y\}}?(?:_?hat)?"),
        Member(
            "Bu", _LATEX["Bu"], Bu, hint("Bu"), _input_slips, rf"{hat_B}_?\{{?u\}}?(?:_?hat)?", True
        ),
    ]


def _state_slips(w: Working) -> Iterable[Slip]:
    (F, H), loop = error_pair(w), observer_loop(w)
    advice = Message(
        "This is for {flipped}, but the error follows {loop}.",
        flipped=loop.flipped,
        loop=loop.matrix,
    )
    return [Slip("sign", advice, lambda: F + observer_gain(w) @ H)]


def _output_slips(w: Working) -> Iterator[Slip]:
    if w.given.reduced:
        advice = Message("A term is missing. Replacing the estimate by η + Ly brings y in twice.")
        yield Slip("term-missing", advice, lambda: By(w) - Ahat(w) @ observer_gain(w))
        yield Slip("term-missing", advice, lambda: Ahat(w) @ observer_gain(w))


def _input_slips(w: Working) -> Iterator[Slip]:
    advice = Message("The output holds Du, which the observer must take away again.")
    yield Slip(
        "feedthrough-ignored", advice, lambda: Bu(w.supposing(plant, plant(w)._replace(D=None)))
    )
    whole = Message("The input also reaches the output's own equation, which the gain corrects.")
    if w.given.observer != "full":
        yield Slip(
            "term-missing", whole, lambda: blocks(w).Bb if w.given.reduced else observed(w).B
        )


def measured(w: Working, when: str = "@") -> str:
    """In LaTeX, the output without what the input sends straight through."""
    return f"y{when}" if w.given.model.D is None else f"(y{when} - Du{when})"


def _runs(w: Working) -> Math:
    state = r"\eta" if w.given.reduced else r"\hat{x}"
    y = measured(w, "[k+1]") if w.given.observer == "current" else "y@"
    return symbol(state_law(w, state, rf"\hat{{A}}{state}@ + \hat{{B}}_y {y} + \hat{{B}}_u u@"))


def change_of_state(w: Working) -> Math:
    return symbol(rf"\eta = \hat{{x}}_b - {w.given.L.latex}{measured(w, '')}")


def _task(w: Working) -> Message:
    if not w.given.reduced:
        return Message(
            "Find the three matrices of the observer written as {equation}.", equation=_runs(w)
        )
    return Message(
        "With {change}, find the three matrices of its realization {equation}.",
        change=change_of_state(w),
        equation=_runs(w),
    )


def worked_model(w: Working) -> Document:
    return *_derivation(w), *_worked_matrices(w).values()


def _derivation(w: Working) -> Document:
    if not w.given.reduced:
        sentence = Message(
            "Gather the terms of the observer's equation by the signal that each multiplies:"
        )
        return Paragraph(sentence), _runs(w)
    L, is_discrete = w.given.L.latex, discrete(w)
    if is_discrete:
        reason = Message(
            "As it stands the observer needs the next sample of the output. Taking {change} as "
            "its state removes that:",
            change=change_of_state(w),
        )
    else:
        reason = Message(
            "As it stands the observer needs the derivative of the output, which would amplify "
            "noise. Taking {change} as its state removes that:",
            change=change_of_state(w),
        )
    y = "y" if w.given.model.D is None else "x_a"
    copy = law(r"\hat{x}_b", rf"A_{{bb}}\hat{{x}}_b@ + A_{{ba}}{y}@ + B_b u@", is_discrete)
    residual = advanced(y, is_discrete) + rf" - A_{{aa}}{y}@ - B_a u@ - A_{{ab}}\hat{{x}}_b@"
    return (
        Paragraph(Message("Copy the unmeasured part's equation, and correct it through the gain:")),
        formula(copy, PLUS, timed(f"{L}({residual})", is_discrete)),
        Paragraph(reason),
        Equations((_runs(w), symbol(rf"\hat{{x}}_b = \eta + {L}{measured(w, '')}"))),
    )


def _worked_matrices(w: Working) -> dict[str, Math]:
    L, (F, H), written = observer_gain(w), error_pair(w), _formulas(w)
    sums: dict[str, list[Math]] = {"Ahat": [formula(F, "-", signed(product(L, H)))]}
    if w.given.reduced:
        parts = blocks(w)
        sums["By"] = [
            formula(product(Ahat(w), L), "+", signed(parts.Aba), "-", signed(L @ parts.Aaa))
        ]
        if parts.Ba is not None and parts.Bb is not None and plant(w).D is None:
            sums["Bu"] = [formula(parts.Bb, "-", signed(L @ parts.Ba))]
    values = {"Ahat": Ahat(w), "By": By(w), "Bu": Bu(w)}
    return {
        name: equation(_LATEX[name], written[name], *sums.get(name, []), *([M] if M.size else []))
        for name, M in values.items()
    }
