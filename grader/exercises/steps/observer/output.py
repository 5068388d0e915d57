"""How a reduced-order observer's state and the output make up the whole estimate."""

from collections.abc import Iterable, Sequence

import numpy as np

from grader.control.exact import identity, inverse
from grader.exercises.quantities.gains import observer_gain
from grader.exercises.quantities.observer import Chat, Dy
from grader.exercises.quantities.partition import split
from grader.exercises.quantities.plant import observed_state, outputs
from grader.exercises.quantities.working import Working
from grader.exercises.steps import gain_scripts
from grader.exercises.steps.observer.equations import change_of_state, measured
from grader.exercises.steps.observer.model import hatted
from grader.exercises.steps.observer.partition import require_reduced
from grader.exercises.steps.several import Member, Several, names
from grader.exercises.steps.step import Entry, Slip
from grader.exercises.worked.formulas import equation, formula, grid
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class ObserverOutput(Several):
    label = Message("The whole estimate")

    def __init__(self, key: Working, entry: Entry) -> None:
        require_reduced(key)
        super().__init__(key, entry)

    def members(self) -> Sequence[Member]:
        hint = Message(
            "The measured states are the output itself, and the others are the observer's state "
            "plus the gain times the output."
        )
        from_y = rf"(?:{hatted('D')}|D)(?:_?\{{?y\}}?(?:_?hat)?)?"
        return [
            Member("Chat", r"\hat{C}", Chat, hint, _state_slips, f"Ĉ|{hatted('C')}|C"),
            Member("Dy", r"\hat{D}_y", Dy, hint, _output_slips, from_y),
        ]

    def question(self) -> Document:
        estimate = observed_state(self.key, r"\hat")
        task = Message(
            "With {change}, find the two matrices of {equation}, in the plant's own states.",
            change=change_of_state(self.key),
            equation=symbol(rf"{estimate} = \hat{{C}}\eta + \hat{{D}}_y {measured(self.key, '')}"),
        )
        return Paragraph(task), Paragraph(names(self.field))

    def worked(self) -> Document:
        w, back = self.key, "T^{-1}"
        sentence = Message(
            "Stack the measured part on the estimated one, and go back to the plant's states with "
            "{back}:",
            back=equation(back, inverse(split(w).T)),
        )
        return (
            Paragraph(sentence),
            equation(r"\hat{C}", formula(back, grid([["0"], ["I"]])), Chat(w)),
            equation(r"\hat{D}_y", formula(back, grid([["I"], [w.given.L.latex]])), Dy(w)),
        )

    def script(self) -> list[Line]:
        return [*gain_scripts.observer_output(self.key), *self.printing()]


_UNMAPPED = Message(
    "This gives the measured part on top of the rest. Go back to the plant's own states."
)


def _state_slips(w: Working) -> Iterable[Slip]:
    return [Slip("other-coordinates", _UNMAPPED, lambda: split(w).T @ Chat(w))]


def _output_slips(w: Working) -> Iterable[Slip]:
    back, top, L = inverse(split(w).T), identity(outputs(w)), observer_gain(w)
    missing = Message("The output also enters the estimated part, through the gain.")
    sign = Message("The gain's term is taken away in η, so it is added back in the estimate.")
    return [
        Slip("other-coordinates", _UNMAPPED, lambda: np.vstack([top, L])),
        Slip("term-missing", missing, lambda: back @ np.vstack([top, 0 * L])),
        Slip("sign", sign, lambda: back @ np.vstack([top, -L])),
    ]
