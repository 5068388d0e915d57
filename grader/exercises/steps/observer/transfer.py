"""The transfer function from the output or the input to one estimate."""

import re
from collections.abc import Iterator
from functools import cache, cached_property, partial

import numpy as np

from grader.control.system import Ratio, System, ratio_of, zeros
from grader.exercises.answers.expressions import TransferField
from grader.exercises.given import needed
from grader.exercises.quantities.observer import Dy, observer_system
from grader.exercises.quantities.plant import (
    inputs,
    observed,
    observed_order,
    outputs,
    plant,
)
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import quoted, unknown
from grader.exercises.steps import gain_scripts, scripts, slips
from grader.exercises.steps.plant.transfer_function import transfer_field
from grader.exercises.steps.step import Entry, Slip, Step
from grader.exercises.worked.formulas import DIGITS, equation
from grader.exercises.worked.software import Line
from grader.language import Math, Message
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import symbol

Signal = tuple[str, int]  # "u", "y" or "x", and which one, from 0


def signal(w: Working, key: str, written: object, letters: str) -> Signal:
    """From "y", "u2" or a state's number."""
    counts = {
        "x": observed_order(w),
        "y": outputs(w),
        "u": 0 if w.given.model.B is None else inputs(w),
    }
    known = {
        f"{letter}{index + 1}".lstrip("x"): (letter, index)
        for letter in letters
        for index in range(counts[letter])
    }
    known |= {letter: (letter, 0) for letter in letters if letter != "x" and counts[letter] == 1}
    name = re.sub(r"^x|hat|[_ \u0302]|\.0$", "", str(needed(written, key)).lower())
    if name == "u" and not counts["u"]:
        needed(None, "B")
    if name not in known:
        raise unknown(
            Message("'{key}' cannot be {value}.", key=key, value=quoted(written)), name, known
        )
    return known[name]


def signal_name(w: Working, signal: Signal, hat: bool = False) -> Math:
    letter, index = signal
    alone = letter != "x" and (inputs(w) if letter == "u" else outputs(w)) == 1
    return symbol(
        (rf"\hat{{{letter}}}" if hat else letter) + ("" if alone else f"_{{{index + 1}}}")
    )


def one_path(w: Working, system: System, source: Signal, to: Signal) -> System:
    """Of an estimator whose inputs are [u; y] and whose outputs are the states."""
    A, B, C, D = system
    if to[0] == "y":
        seen, direct = observed(w).C, plant(w).D
        C, D = seen @ C, seen @ D
        if direct is not None:
            D = D + np.hstack([direct, zeros(len(seen), len(seen))])
    column = source[1] + (B.shape[1] - outputs(w)) * (source[0] == "y")
    return System(A, B[:, [column]], C[[to[1]]], D[np.ix_([to[1]], [column])])


@cache
def estimate_transfer(source: Signal, to: Signal) -> Quantity[Ratio]:
    return Quantity(lambda w: ratio_of(one_path(w, observer_system(w), source, to)))


def path_line(w: Working, source: Signal, to: Signal) -> Line:
    """Defines a, b, c and d after `gain_scripts.observer_system`."""
    (letter, j), i, C = source, to[1], scripts.observed(w)[1][2]
    seen = f"{C} * " if to[0] == "y" else ""
    through = " + D" if to[0] == "y" and letter == "u" else ""
    whole = f"c = {seen}Chat; d = {seen}D{letter}{through}"
    return Line(
        f"{whole};\n"
        f"a = Ahat; b = E{letter}(:, {j + 1}); c = c({i + 1}, :); d = d({i + 1}, {j + 1});",
        whole.replace("; ", "\n").replace("*", "@")
        + f"\na, b, c, d = Ahat, E{letter}[:, [{j}]], c[[{i}]], d[{i}, {j}]",
    )


class ObserverTransfer(Step):
    label = Message("The observer's transfer function")
    options = ("from", "to")

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        self.source = signal(key, "from", entry.options.get("from", "y"), "yu")
        self.to = signal(key, "to", entry.options.get("to"), "xy")
        self.yields = estimate_transfer(self.source, self.to)

    @cached_property
    def field(self) -> TransferField:
        above, below = signal_name(self.key, self.to, hat=True), signal_name(self.key, self.source)
        name = Math(rf"\frac{{{above.latex}}}{{{below.latex}}}", f"{above}/{below}")
        return transfer_field(self, name)

    def question(self) -> Document:
        task = Message(
            "Find the observer's transfer function from {source} to the estimate {to}.",
            source=signal_name(self.key, self.source),
            to=signal_name(self.key, self.to, hat=True),
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "Take the observer as a system with two inputs, u and y, and set the other to zero."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        other = Message(
            "This is one of the observer's transfer functions, but between other signals."
        )
        sources = [("y", index) for index in range(outputs(w))]
        sources += [] if plant(w).B is None else [("u", index) for index in range(inputs(w))]
        paths = [(source, self.to) for source in sources]
        paths += [(self.source, ("x", state)) for state in range(observed_order(w))]
        for path in paths:
            yield Slip("wrong-signal", other, partial(estimate_transfer(*path), w))
        for slip in (*slips.other_observer(w), *slips.other_error_matrices(w)):
            yield slip.then(self.yields)
        yield Slip(
            "term-missing", slips.NOT_DIRECT, lambda: self.yields(w.supposing(Dy, 0 * Dy(w)))
        )

    def worked(self) -> Document:
        w = self.key
        return worked_path(one_path(w, observer_system(w), self.source, self.to), self.field)

    def script(self) -> list[Line]:
        path = path_line(self.key, self.source, self.to)
        return [*gain_scripts.observer_system(self.key), *scripts.transfer(path)]


def worked_path(path: System, field: TransferField) -> Document:
    sentence = Message("Between these two signals the estimator is a system with the matrices")
    written = f"c({field.variable}I - a)^{{-1}}b + d"
    return (
        Paragraph(sentence),
        Equations(tuple(map(equation, "abcd", path))),
        equation(field.symbol, written, field.fraction(ratio_of(path), DIGITS)),
    )
