"""The two ranks, and whether an observer can be designed."""

from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar

from grader.control.exact import rank
from grader.exercises.answers.choices import RankField, YesNoField
from grader.exercises.mistakes import MISTAKES
from grader.exercises.quantities.plant import Wc, Wo, controlled_order, observed_order
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.result import Result, Verdict, wrong
from grader.exercises.steps.plant.hidden_modes import worked_hidden
from grader.exercises.steps.plant.rank_matrices import (
    controllability_lines,
    observability_lines,
    worked_controllability,
    worked_observability,
)
from grader.exercises.steps.scripts import Printed, printed_yes_or_no
from grader.exercises.steps.step import Marks, Step
from grader.exercises.worked.ranks import rank_steps
from grader.exercises.worked.software import Line
from grader.language import Math, Message, join
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol

_RANK_OF = r"(?:(?:rank|rango|rg)[ _(]{{0,2}})?(?:W_?{letter}|M_?{letter}|{words})\)?"


@Quantity
def observable_rank(w: Working) -> int:
    return rank(Wo(w))


@Quantity
def controllable_rank(w: Working) -> int:
    return rank(Wc(w))


@Quantity
def is_observable(w: Working) -> bool:
    return rank(Wo(w)) == observed_order(w)


class _OfRanks(Step):
    exact = True

    def explain(self, w: Working, typed: Any, result: Result) -> Result:
        return result

    def in_context(self, result: Result, marks: Marks) -> Result:
        """Two ranks that are swapped are one mistake, which all these steps share."""
        typed = [marks.of(step) for step in ("controllable", "observable")]
        if None in typed or typed[0] == typed[1]:
            return result
        if typed != [observable_rank(self.key), controllable_rank(self.key)]:
            return result
        advice = MISTAKES["swapped-ranks"].advice
        assert advice
        return self.named(wrong(advice), "swapped-ranks", advice)


class _Rank(_OfRanks):
    letter: ClassVar[str]
    words: ClassVar[str]

    @cached_property
    def field(self) -> RankField:
        name = Math(rf"\operatorname{{rank}} W_{self.letter}", f"rank W{self.letter}")
        return RankField(
            self.box,
            name,
            self.label,
            aliases=_RANK_OF.format(letter=self.letter, words=self.words),
        )

    def rule(self) -> Message:
        return Message("A rank must be exact.")

    def script_note(self) -> Message:
        return Message(
            "Software decides a rank with a tolerance, so on a large or badly scaled plant it can "
            "count too few. The elimination above is exact."
        )

    def _printed(self) -> Line:
        W = f"W{self.letter}"
        return Printed(
            f"fprintf('rank {W} = %d\\n', rank({W}));",
            f'print("rank {W} =", np.linalg.matrix_rank({W}))',
        )


class ObservableRank(_Rank):
    label = Message("Rank of the observability matrix")
    yields = observable_rank
    letter, words = "o", "O|r_?o|obsv|observability|observabilidad"

    def question(self) -> Document:
        return (
            Paragraph(
                Message("Find the rank of the observability matrix {name}.", name=symbol("W_o"))
            ),
        )

    def choices(self, typed: Any) -> int:
        return max(observed_order(self.key), 2)

    def hint(self) -> Message:
        return Message("Stack C, CA, CA², … with one block for each state, and count again.")

    def worked(self) -> Document:
        shown = () if self.given.asks("observability-matrix") else worked_observability(self.key)
        return *shown, *rank_steps("W_o", Wo(self.key))

    def script(self) -> list[Line]:
        return [*observability_lines(self.key), self._printed()]


class ControllableRank(_Rank):
    label = Message("Rank of the controllability matrix")
    yields = controllable_rank
    letter, words = "c", "Co?|r_?c|ctrb|controllability|controlabilidad"

    def question(self) -> Document:
        return (
            Paragraph(
                Message("Find the rank of the controllability matrix {name}.", name=symbol("W_c"))
            ),
        )

    def choices(self, typed: Any) -> int:
        return max(controlled_order(self.key), 2)

    def hint(self) -> Message:
        return Message("Line up B, AB, A²B, … with one block for each state, and count again.")

    def worked(self) -> Document:
        shown = (
            () if self.given.asks("controllability-matrix") else worked_controllability(self.key)
        )
        return *shown, *rank_steps("W_c", Wc(self.key))

    def script(self) -> list[Line]:
        return [*controllability_lines(self.key), self._printed()]


class ObserverPossible(_OfRanks):
    """The yes or no of the `observability` kind."""

    label = Message("An observer can be designed")
    yields = is_observable

    @cached_property
    def field(self) -> YesNoField:
        return YesNoField(self.box, symbol(r"\hat{x}"), self.label, aliases="observador|observable")

    def question(self) -> Document:
        return (
            Paragraph(Message("Can an observer be designed with all its poles chosen freely?")),
        )

    def rule(self) -> Message:
        return Message("The conclusion earns credit together with the rank it rests on.")

    def choices(self, typed: Any) -> int:
        return 2

    def hint(self) -> Message:
        return Message("It depends only on whether the observability matrix has full rank.")

    def in_context(self, result: Result, marks: Marks) -> Result:
        # A yes or no by itself is a coin toss.
        if result.score and marks.results["Wo"].verdict is not Verdict.CORRECT:
            reason = Message("It earns nothing without the right rank of the observability matrix.")
            result = replace(result, score=0.0, feedback=join([result.feedback, reason]))
        return super().in_context(result, marks)

    def mistaken(self) -> dict[str, Any]:
        return {}

    def worked(self) -> Document:
        n = self.given.order
        aside = Message("Controllability plays no part in this: it matters for state feedback.")
        if self.expected(self.key):
            yes = Message(
                "Yes. The observability matrix has full rank, {n}, so the poles of an observer can "
                "be put anywhere.",
                n=n,
            )
            return (Paragraph(join([yes, aside])),)
        no = Message(
            "No. The observability matrix has rank {rank}, less than the {n} states.",
            rank=observable_rank(self.key),
            n=n,
        )
        return Paragraph(no), *worked_hidden(self.key), Paragraph(aside)

    def script(self) -> list[Line]:
        full = Line("rank(Wo) == size(A, 1)", "np.linalg.matrix_rank(Wo) == len(A)")
        return printed_yes_or_no("observer", full)
