"""The steady-state gain of the Kalman filter."""

from collections.abc import Iterator
from functools import cached_property

from grader.control.exact import Exact, identity
from grader.control.riccati import regulator
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.quantities.gains import last_L, observer_form
from grader.exercises.quantities.optimal import (
    Noise,
    kalman,
    kalman_gain,
    noise,
    resized,
    swapped_weights,
)
from grader.exercises.quantities.plant import (
    discrete,
    observed,
    observed_names,
    observed_order,
    outputs,
)
from grader.exercises.quantities.working import Working
from grader.exercises.steps import gain_scripts, slips
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import PLUS, equation, formula
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol

STABILIZING = Paragraph(Message("Of its solutions, take the one that makes the loop stable:"))


class KalmanGain(Step):
    label = Message("Kalman gain")
    needs = (observer_form,)
    yields = kalman_gain
    settles = {last_L: kalman_gain}  # noqa: RUF012
    renews_script = True

    @cached_property
    def field(self) -> MatrixField:
        shape = observed_order(self.key), outputs(self.key)
        return MatrixField(self.box, self.given.L.math, self.label, shape, self.given.L.name)

    def question(self) -> Document:
        task = Message(
            "Find the steady-state gain {gain} of the Kalman filter, for the observer written as "
            "above.",
            gain=self.field.symbol,
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "It is the transpose of the optimal controller's gain for the transposed plant, with "
            "the covariances as weights."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        (Q, R, entry), (A, _, C) = noise(w), observed(w)

        def under(process: Exact, measurement: Exact, enters: Exact = entry) -> Exact:
            return kalman_gain(w.supposing(noise, Noise(process, measurement, enters)))

        if discrete(w):
            current = w.given.observer == "current"
            other = Message(
                "This is the gain of the other form. A predictor's gain is the state matrix times "
                "a current estimator's, and the statement says which is meant."
            )
            yield Slip(
                "predictor" if current else "current-estimator",
                other,
                lambda: (kalman(w).gain if current else kalman(w).before_step).T,
            )
        swapped = Message(
            "The two covariances are swapped: that of the process goes with the state."
        )
        yield Slip("swapped-weights", swapped, lambda: under(*swapped_weights(Q, R)))
        squared = Message("The statement gives covariances, which are squares already.")
        yield Slip("squared-noise", squared, lambda: under(Q @ Q, R @ R))
        direct = Message("The process noise enters through its own matrix, which this leaves out.")
        yield Slip("term-missing", direct, lambda: under(resized(Q, len(A)), R, identity(len(A))))
        yield Slip(
            "wrong-domain",
            slips.OTHER_RICCATI,
            lambda: regulator(A.T, C.T, entry @ Q @ entry.T, R, not discrete(w)).gain.T,
        )
        transposed = Message("By duality the state matrix is transposed too.")
        yield Slip(
            "transposed",
            transposed,
            lambda: kalman_gain(w.supposing(observed, observed(w)._replace(A=A.T))),
        )

    def worked(self) -> Document:
        w, (A, _, C) = self.key, observed_names(self.key)
        driven = "B_w Q_w B_w^T" if "noise_input" in self.given.source else "Q_w"
        if discrete(w):
            inverse = f"({C}P{C}^T + R_v)^{{-1}}"
            riccati = formula(f"P = {A}P{A}^T + {driven}", PLUS, f"(-{A}P{C}^T){inverse}{C}P{A}^T")
            gain = A * (w.given.observer == "full") + f"P{C}^T{inverse}"
        else:
            riccati = formula(f"0 = {A}P + P{A}^T + {driven}", PLUS, f"(-P{C}^T R_v^{{-1}}{C}P)")
            gain = f"P{C}^T R_v^{{-1}}"
        sentence = Message(
            "In the steady state, the covariance {P} of the error solves the Riccati equation",
            P=symbol("P"),
        )
        return (
            Paragraph(sentence),
            riccati,
            STABILIZING,
            equation("P", kalman(w).P),
            equation(self.field.symbol, gain, self.expected(w)),
        )

    def script(self) -> list[Line]:
        return [*gain_scripts.kalman(self.key), *printed(self.given.L.name, self.given.L.name)]
