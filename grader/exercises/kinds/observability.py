"""The ranks of the observability and controllability matrices, and what follows from them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from grader.control.placement import observable_rank
from grader.exercises.fields import Field
from grader.exercises.gains import advice
from grader.exercises.mistakes import MISTAKES
from grader.exercises.parts import RIGHT, SKIPPED, Weighted, combine, wrong
from grader.exercises.problem import Answer, Problem
from grader.exercises.result import Result
from grader.exercises.source import Source
from grader.language import Message
from grader.typesetting.document import Document, Math, Paragraph
from grader.typesetting.writing import symbol

_RANK_OF = r"(?:(?:rank|rango|rg)[ _(]{{0,2}})?(?:W_?{letter}|M_?{letter}|{words})\)?"


class Observability(Problem):
    kind = "observability"
    label = Message("Observability and controllability")
    needs_input = True

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        assert self.B is not None
        self.observable_rank = observable_rank(self.A, self.C)
        self.controllable_rank = observable_rank(self.A.T, self.B.T)
        self.observable = self.observable_rank == len(self.A)

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return (
            Field(
                "Wo",
                Math(r"\operatorname{rank} W_o", "rank Wo"),
                Message("Rank of the observability matrix"),
                "integer",
                aliases=_RANK_OF.format(
                    letter="o", words="O|r_?o|obsv|observability|observabilidad"
                ),
            ),
            Field(
                "Wc",
                Math(r"\operatorname{rank} W_c", "rank Wc"),
                Message("Rank of the controllability matrix"),
                "integer",
                aliases=_RANK_OF.format(
                    letter="c", words="Co?|r_?c|ctrb|controllability|controlabilidad"
                ),
            ),
            Field(
                "observer",
                symbol(r"\hat{x}"),
                Message("An observer can be designed"),
                "yes-no",
                aliases="observador|observable",
            ),
        )

    def question(self) -> Document:
        task = Message(
            "Find the ranks of the observability matrix {observability} and of the "
            "controllability matrix {controllability}. Can an observer be designed with all its "
            "poles chosen freely?",
            observability=symbol("W_o"),
            controllability=symbol("W_c"),
        )
        return (Paragraph(task),)

    def rule_sentence(self) -> Message:
        return Message(
            "Each rank must be exact, and the conclusion earns credit together with the rank it "
            "rests on."
        )

    def conclude(self, answer: Answer, judged: Sequence[Result]) -> Result:
        ranks = (self.observable_rank, self.controllable_rank)
        seen = _mark(
            answer["Wo"],
            self.observable_rank,
            Message("Stack C, CA, CA², … with one block for each state, and count again."),
        )
        reached = _mark(
            answer["Wc"],
            self.controllable_rank,
            Message("Line up B, AB, A²B, … with one block for each state, and count again."),
        )
        conclusion = _mark(
            answer["observer"],
            self.observable,
            Message("It depends only on whether the observability matrix has full rank."),
        )
        # A yes or no by itself is a coin toss.
        conclusion = replace(conclusion, score=conclusion.score * seen.score)
        labels = [field.label for field in self.fields]
        result = combine(list(map(Weighted, labels, (2, 2, 1), (seen, reached, conclusion))))
        if ranks[0] == ranks[1] or (answer["Wc"], answer["Wo"]) != ranks:
            return result
        code = "swapped-ranks"
        score = self.credit.get(code, MISTAKES[code].credit)
        return replace(result, score=score, mistake=code, feedback=advice(code))

    def answer(self, digits: int | None = None) -> str:
        return self._written(self.observable_rank, self.controllable_rank)

    def mistaken_answers(self) -> dict[str, str]:
        if self.observable_rank == self.controllable_rank:
            return {}
        return {"swapped-ranks": self._written(self.controllable_rank, self.observable_rank)}

    def _written(self, seen: int, reached: int) -> str:
        conclusion = "yes" if seen == len(self.A) else "no"
        return self.compose({"Wo": str(seen), "Wc": str(reached), "observer": conclusion})


def _mark(given: int | None, right: int, hint: Message) -> Result:
    if given is None:
        return SKIPPED
    return RIGHT if given == right else wrong(Message("Not right. {hint}", hint=hint))
