"""A problem's statement: the plant, then each step after whatever it is the first to need."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from grader.control.exact import Pole
from grader.exercises.answers.field import Copied, signature
from grader.exercises.given import Given
from grader.exercises.plants import parameter_latex
from grader.exercises.quantities.gains import control_law, observer_form
from grader.exercises.quantities.partition import coordinates, split
from grader.exercises.quantities.plant import controlled, observed
from grader.exercises.quantities.working import Quantity
from grader.exercises.steps.step import Step
from grader.exercises.worked.formulas import equation, grid, written_ratio
from grader.language import Math, Message, join
from grader.typesetting.document import Block, Bullets, Document, Equations, Heading, Paragraph
from grader.typesetting.drawings import drawing_of
from grader.typesetting.writing import matrix_equation, number_text, symbol

# The name in code of each key whose numbers a statement shows.
_DATA = {
    "poles": "p",
    "controller_poles": "pc",
    "Q": "Q",
    "R": "R",
    "process_noise": "Qw",
    "measurement_noise": "Rv",
    "noise_input": "Bw",
}


def introduction(given: Given) -> Document:
    blocks: list[Block] = [Paragraph(given.story)] if given.story else []
    if drawing := drawing_of(given.story):
        blocks.append(drawing)
    if given.states:
        names = (symbol(f"x_{{{number}}}") for number in range(1, given.order + 1))
        pairs = zip(names, given.states, strict=True)
        blocks.append(Bullets(tuple(Message("{label}: {text}", label=x, text=t) for x, t in pairs)))
    if given.plant.G and (given.plant_is_hidden or not given.asks("transfer-function")):
        s = "z" if given.discrete else "s"
        transfer = equation(f"G({s})", written_ratio(given.plant.G, s))
        blocks += [Paragraph(Message("The plant has the transfer function")), transfer]
    if not given.plant_is_hidden:
        return (*blocks, Paragraph(_model(given)), Equations(tuple(_matrices(given))))
    if given.discrete and given.period:
        period = number_text(given.period)
        blocks.append(Paragraph(Message("It is sampled every {period} s.", period=period)))
    return tuple(blocks)


def _matrices(given: Given) -> Iterator[Math]:
    _, _, parameter, lettered = given.plant
    if parameter and lettered:
        letter = parameter_latex(parameter)
        for name, M in lettered.items():
            yield equation(name, grid([[written_ratio(each, letter) for each in row] for row in M]))
    else:
        yield from (matrix_equation(symbol(name), M) for name, M in given.model.named().items())


def _model(given: Given) -> Message:
    direct = given.model.D is not None
    if given.discrete:
        state, output = (
            symbol("x[k+1] = Ax[k] + Bu[k]"),
            symbol("y[k] = Cx[k]" + " + Du[k]" * direct),
        )
    else:
        state, output = symbol(r"\dot{x} = Ax + Bu"), symbol("y = Cx" + " + Du" * direct)
    if given.model.C is None and not (given.discrete and given.period):
        return Message("The plant is {state}, with", state=state)
    if not given.discrete or given.period is None:
        return Message("The plant is {state}, {output}, with", state=state, output=output)
    return Message(
        "The plant, sampled every {period} s, is {state}, {output}, with",
        period=number_text(given.period),
        state=state,
        output=output,
    )


def questions(steps: Sequence[Step]) -> Iterator[Document]:
    said: list[Document] = []
    asked: set[Quantity[Any]] = set()
    for step in steps:
        asked |= {piece.yields for piece in step.pieces}
        blocks: list[Block] = []
        for quantity in _rests_on(step):
            found = [quantity.stated(step.key)] if quantity.stated else []
            if quantity.chosen and quantity not in asked and quantity.is_choice(step.key):
                found.append(quantity.chosen(step.key))
            for document in (each for each in found if each not in said):
                said.append(document)
                blocks += document
        own = (Paragraph(step.entry.text),) if step.entry.text else step.question()
        yield tuple(_run_together([*blocks, *own]))


def _rests_on(step: Step) -> list[Quantity[Any]]:
    w = step.key.traced()
    for quantity in step.needs:
        quantity(w)
    if step.given.lists_steps:
        step.expected(w)
    read = [quantity for quantity in w.reads or () if quantity in w.valued]
    # A sentence about the added states, or the partition, comes before one that uses its letters.
    first: dict[Quantity[Any], list[Quantity[Any]]] = {
        observer_form: [observed, split] if split in read else [observed],
        control_law: [controlled],
    }
    return [each for quantity in read for each in (*first.get(quantity, ()), quantity)]


def _run_together(blocks: Iterable[Block]) -> list[Block]:
    """Sentences that follow each other make one paragraph."""
    found: list[Block] = []
    for block in blocks:
        match found[-1:], block:
            case [Paragraph(Message() as first)], Paragraph(Message() as second):
                found[-1] = Paragraph(join([first, second]))
            case _:
                found.append(block)
    return found


def in_order(headings: Sequence[Message | None], each: Sequence[Document]) -> list[Block]:
    blocks: list[Block] = []
    for heading, question in zip(headings, each, strict=True):
        blocks += [Heading(heading), *question] if heading else question
    return _run_together(blocks)


def data(given: Given, steps: Sequence[Step]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if given.plant.G and given.plant_is_hidden:
        found |= {"num": given.plant.G[0], "den": given.plant.G[1]}
    elif not given.plant_is_hidden and not given.plant.parameter:
        found |= given.model.named()
    if given.asks("sampled-model") or (given.lists_steps and given.discrete):
        found["Ts"] = given.period
    if "T" in given.read_by_steps:
        found["T"] = coordinates(steps[-1].key)
    for key, name in _DATA.items():
        if key in given.read_by_steps:
            found[name] = given.source.values[key]
    for step in steps:
        found |= step.data()
    return {name: value for name, value in found.items() if value is not None}


def file_data(given: Given, steps: Sequence[Step]) -> dict[str, Any]:
    """The same numbers under the keys of a problem file."""
    keys = {name: key for key, name in _DATA.items()} | {"Ts": "period"}
    found = {keys.get(name, name): value for name, value in data(given, steps).items()}
    if "num" in found:
        found["G"] = {"num": found.pop("num"), "den": found.pop("den")}
    if given.period and given.discrete:
        found["period"] = given.period
    for key in given.read_by_steps & {
        "observer_spec",
        "controller_spec",
        "settling_time",
        "damping",
        "speed",
    }:
        found[key] = given.source.values[key]
    return found


def signatures(numbers: Mapping[str, Any]) -> Copied:
    def flat(value: Any) -> Iterator[Fraction]:
        if isinstance(value, Pole):
            yield from value if value.imag >= 0 else ()
        elif isinstance(value, np.ndarray | list | tuple):
            yield from (x for each in value for x in flat(each))
        else:
            yield value

    return {signature(flat(value)) for value in numbers.values()}
