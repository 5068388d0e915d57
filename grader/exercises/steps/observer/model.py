"""The matrices that run the observer."""

from collections.abc import Iterable, Iterator, Sequence

from grader.exercises.given import needed
from grader.exercises.quantities.gains import observer_gain
from grader.exercises.quantities.observer import Ahat, Bu, By
from grader.exercises.quantities.partition import blocks
from grader.exercises.quantities.plant import (
    observed,
    plant,
)
from grader.exercises.quantities.working import Working
from grader.exercises.steps import gain_scripts, slips
from grader.exercises.steps.observer.equations import (
    LATEX,
    formulas,
    task,
    worked_model,
)
from grader.exercises.steps.several import Member, Several, names
from grader.exercises.steps.step import Entry, Slip
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol

_HAT = r"(?:{0}[_ ]?(?:hat|gorro)|{0}\u0302|{0}\^|\\hat ?\{{?{0}\}}?)"


def hatted(letter: str) -> str:
    """A pattern of the ways to type it."""
    return _HAT.format(letter)


class ObserverModel(Several):
    label = Message("The observer's matrices")

    def __init__(self, key: Working, entry: Entry) -> None:
        needed(key.given.model.B, "B")
        super().__init__(key, entry)

    def members(self) -> Sequence[Member]:
        return members(self.key)

    def question(self) -> Document:
        return Paragraph(task(self.key)), Paragraph(names(self.field))

    def worked(self) -> Document:
        return worked_model(self.key)

    def script(self) -> list[Line]:
        return [*gain_scripts.observer_matrices(self.key), *self.printing()]


def members(w: Working) -> list[Member]:
    def hint(name: str) -> Message:
        return Message("Use {formula}.", formula=symbol(f"{LATEX[name]} = {formulas(w)[name]}"))

    hat_B = f"(?:{hatted('B')}|B)"
    return [
        Member("Ahat", LATEX["Ahat"], Ahat, hint("Ahat"), _state_slips, f"Â|{hatted('A')}"),
        Member("By", LATEX["By"], By, hint("By"), _output_slips, rf"{hat_B}_?\{{?y\}}?(?:_?hat)?"),
        Member(
            "Bu", LATEX["Bu"], Bu, hint("Bu"), _input_slips, rf"{hat_B}_?\{{?u\}}?(?:_?hat)?", True
        ),
    ]


def _state_slips(w: Working) -> Iterable[Slip]:
    return [slip.then(Ahat) for slip in slips.other_error_matrices(w)]


def _output_slips(w: Working) -> Iterator[Slip]:
    if w.given.reduced:
        advice = Message(
            "A term is missing. Replacing the estimate by {sum} brings y in twice.",
            sum=symbol(rf"\eta + {w.given.L.latex}y"),
        )
        yield Slip("term-missing", advice, lambda: By(w) - Ahat(w) @ observer_gain(w))
        yield Slip("term-missing", advice, lambda: Ahat(w) @ observer_gain(w))


def _input_slips(w: Working) -> Iterator[Slip]:
    yield from slips.other_input_matrix(w)
    yield Slip(
        "feedthrough-ignored",
        slips.DU_KEPT,
        lambda: Bu(w.supposing(plant, plant(w)._replace(D=None))),
    )
    whole = Message("The input also reaches the output's own equation, which the gain corrects.")
    if w.given.observer != "full":
        yield Slip(
            "term-missing", whole, lambda: blocks(w).Bb if w.given.reduced else observed(w).B
        )
