"""One observer for each output, each with its own poles. Column i is judged on A - Li·Ci."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from grader.control.exact import Exact
from grader.control.placement import is_observable, place
from grader.control.polynomial import characteristic
from grader.control.system import product
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.gains.judging import Trial, advice
from grader.exercises.gains.mistaken import mistaken_gains
from grader.exercises.gains.target import Target
from grader.exercises.quantities.gains import aim, observer_loop
from grader.exercises.quantities.plant import observed, variable
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.result import Result, Verdict, as_part, combined, labelled
from grader.exercises.source import ProblemError, check_poles
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.scripts import assigned, printed
from grader.exercises.worked.formulas import equation, grid, polynomial
from grader.exercises.worked.methods import by_hand
from grader.exercises.worked.one_output import ackermann
from grader.exercises.worked.polynomials import confirmation, wanted_polynomial
from grader.exercises.worked.ranks import observability_check
from grader.exercises.worked.software import Line, explanation, placing
from grader.exercises.worked.task import Task
from grader.language import Message
from grader.reading import Reading
from grader.typesetting.document import Block, Bullets, Document, Heading, Paragraph
from grader.typesetting.writing import poles_math, symbol

_OUTPUTS_IN_FULL = 3  # with more, only the first is solved by every method


@Quantity
def output_targets(w: Working) -> tuple[Target, ...]:
    A, B, C = observed(w)
    pole_sets, targets = w.given.source.pole_sets("poles", len(A)), []
    if len(pole_sets) != len(C):
        raise ProblemError(
            Message(
                "'poles' needs a row of poles for each of the {outputs} outputs, but the "
                "number of rows is {rows}. Write it like [[-1, -2], [-3, -4]].",
                outputs=len(C),
                rows=len(pole_sets),
            )
        )
    for number, (row, poles) in enumerate(zip(C, pole_sets, strict=True), start=1):
        check_poles("poles", poles, len(A))
        if not is_observable(A, row[None]):
            raise ProblemError(
                Message(
                    "The plant is unobservable from output {number} alone, so that output "
                    "cannot have its own observer. Change C, or use the kind 'mimo'.",
                    number=number,
                )
            )
        targets.append(aim(w, A, row[None], poles, observer_loop(w), A=A, B=B))
    return tuple(targets)


@Quantity
def output_gains(w: Working) -> Exact:
    return np.hstack([target.gain for target in output_targets(w)])


class OutputGains(PlacedGain):
    label = Message("Observer gains")
    needs = (output_targets,)
    yields = output_gains

    def target(self, w: Working) -> Target:
        return output_targets(w)[0]

    @cached_property
    def targets(self) -> Sequence[Target]:
        return output_targets(self.key)

    @cached_property
    def field(self) -> MatrixField:
        return MatrixField(
            self.box, symbol("L"), self.label, observed(self.key).C.T.shape, exact_key=True
        )

    def question(self) -> Document:
        n, q = self.field.shape
        task = Message(
            "Design a separate full-order observer for each output, not one observer for all of "
            "them. Observer {index} uses only the row {row} of {matrix}, and its gain {gain} "
            "must give {loop} these poles:",
            index=symbol("i"),
            row=symbol("C_i"),
            matrix=symbol("C"),
            gain=symbol("L_i"),
            loop=symbol("A - L_i C_i"),
        )
        wanted = tuple(
            labelled(_output(i), poles_math(each.poles)) for i, each in enumerate(self.targets)
        )
        columns = r"\; ".join(f"L_{{{number}}}" for number in range(1, q + 1))
        layout = Message(
            "Give the gains side by side, as the {rows}×{columns} matrix {gain}.",
            rows=n,
            columns=q,
            gain=symbol(f"L = [{columns}]"),
        )
        return Paragraph(task), Bullets(wanted), Paragraph(layout)

    def trials(self, w: Working, typed: Reading) -> list[Trial]:
        """Each column, then the whole as one joint gain, then each row taken for a column."""
        (n, q), gain = typed.shape, typed.gain
        columns = [(each, gain.part(slice(i, None, q))) for i, each in enumerate(self.targets)]
        rows = [(each, gain.part(slice(i * n, i * n + n))) for i, each in enumerate(self.targets)]
        return [*columns, *((joint, gain) for joint in self._joint), *rows]

    @cached_property
    def _joint(self) -> list[Target]:
        A, _, C = observed(self.key)
        return [aim(self.key, A, C, each.poles, each.loop, A=A) for each in self.targets]

    def judge(self, w: Working, typed: Reading, judged: Sequence[Result]) -> Result:
        q = len(self.targets)
        columns, joint, rows = judged[:q], judged[q : 2 * q], judged[2 * q :]
        for i, one in enumerate(columns):
            if one.verdict is Verdict.INVALID:
                return replace(one, feedback=labelled(_output(i), one.feedback))
        result = replace(
            combined(
                [as_part(one, _output(i), f"output-{i + 1}") for i, one in enumerate(columns)]
            ),
            poles=tuple(pole for one in columns for pole in one.poles),
            wanted=tuple(pole for one in columns for pole in one.wanted),
            gain=tuple(tuple(map(float, row)) for row in typed.entries),
        )
        if result.verdict is Verdict.INCORRECT:
            if all(one.verdict is Verdict.CORRECT for one in rows):
                return self._as_a_whole(result, "transposed")
            if not result.score and any(one.verdict is Verdict.CORRECT for one in joint):
                return self._as_a_whole(result, "joint-gain")
        return result

    def _as_a_whole(self, result: Result, mistake: str) -> Result:
        """The mistake is in no one column, so the columns' own marks give way to it."""
        named = self.named(result, mistake, advice(mistake, self.targets[0].loop))
        return replace(named, score=max(result.score, named.score), parts=())

    def mistaken(self) -> dict[str, Any]:
        each = [
            {code: L.matrix(1) for code, L in mistaken_gains(target).items()}
            for target in self.targets
        ]
        gains = {
            code: np.hstack([gains[code] for gains in each])
            for code in each[0]
            if all(code in gains for gains in each)
        }
        if len(each) > 1:
            A, _, C = observed(self.key)
            gains["joint-gain"] = place(A, C, self.targets[0].poles)
        return gains

    @cached_property
    def _tasks(self) -> list[Task]:
        return [
            Task(each.F, each.H, each.poles, each.discrete, h=f"C_{{{i}}}", l=f"L_{{{i}}}")
            for i, each in enumerate(self.targets, start=1)
        ]

    def worked(self) -> Document:
        plan = Message(
            "Each output has its own observer, so this is one single-output design for each row of "
            "{C}.",
            C=symbol("C"),
        )
        each = (
            block for output in range(len(self.targets)) for block in self._one_observer(output)
        )
        return Paragraph(plan), *each, *self._side_by_side()

    def _one_observer(self, output: int) -> Iterator[Block]:
        task, label = self._tasks[output], _output(output)
        yield from (
            Heading(label),
            equation(task.h, task.H),
            *observability_check(task),
            *wanted_polynomial(task),
        )
        if output and len(self.targets) > _OUTPUTS_IN_FULL:
            yield from (*ackermann(task)[0], *confirmation(task, self.targets[output].gain))
            return
        for block in (
            *by_hand(task),
            Heading(Message("Checking the gain")),
            *confirmation(task, self.targets[output].gain),
        ):
            if isinstance(block, Heading):
                yield replace(
                    block, text=Message("{output}. {section}", output=label, section=block.text)
                )
            else:
                yield block

    def _side_by_side(self) -> Document:
        s, (A, _, C), L = variable(self.key), observed(self.key), self.expected(self.key)
        together = (
            Heading(Message("The gains side by side")),
            equation("L", grid([[task.l for task in self._tasks]]), L),
        )
        joint = characteristic(A - product(L, C))
        if any(joint == task.wanted for task in self._tasks):  # as when the other gains are zero
            return together
        warning = Message(
            "This matrix only lists the gains. Used as the gain of one observer fed by all the "
            "outputs, it would give a polynomial that nobody chose:"
        )
        return (
            *together,
            Paragraph(warning),
            equation(rf"\det({s}I - A + LC)", polynomial(joint, s)),
        )

    def script(self) -> list[Line]:
        lines = []
        for i, task in enumerate(self._tasks, start=1):
            lines += [
                Line(f"C{i} = C({i}, :);", f"C{i} = C[[{i - 1}]]"),
                assigned(f"p{i}", task.poles),
            ]
            lines += placing(task, f"p{i}")
        columns = ", ".join(symbol(task.l).plain for task in self._tasks)
        return [
            *lines,
            Line(f"L = [{columns}];", f"L = np.hstack([{columns}])"),
            *printed("L", "L"),
        ]

    def script_note(self) -> Message:
        return explanation(self._tasks[0])


def _output(index: int) -> Message:
    return Message("Output {number}", number=index + 1)
