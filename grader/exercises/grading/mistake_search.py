"""“Find my mistake”: the lines of a student's own method for a gain, checked until one is wrong.

Each line is a step of a problem derived from the same plant. The gain itself is never a line,
since that would judge it without an attempt.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from grader.control.exact import Exact
from grader.exercises.answers.field import Field
from grader.exercises.gains.target import Target
from grader.exercises.grading.checking import check
from grader.exercises.loading import load_problem
from grader.exercises.problem import Problem
from grader.exercises.quantities.partition import coordinates
from grader.exercises.quantities.plant import controlled_names, model, observed
from grader.exercises.quantities.working import UNWORKABLE, Taken, Working
from grader.exercises.result import Part, Result, Verdict
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.step import Step
from grader.language import Message
from grader.reading import NotationError
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import poles_text, symbol

_LONGEST_EXACT = 10**30  # a denominator; longer ones come from sampling, and are not exact anyway
_NEED_POLES = ("wanted-polynomial", "ackermann-matrix")
# These work on the pair that is placed, where the others know what sort of observer it is for.
_ON_THE_PAIR = ("canonical-form", "observability-matrix", "transformation")
_OBSERVER_LINES = {
    "coefficients": ("wanted-polynomial", "error-matrix", "error-polynomial"),
    "ackermann": ("wanted-polynomial", "ackermann-matrix", "observability-matrix"),
    "canonical": ("wanted-polynomial", *_ON_THE_PAIR),
}
_CONTROLLER_LINES = {
    "coefficients": ("wanted-polynomial", "error-polynomial"),
    "ackermann": ("wanted-polynomial", "ackermann-matrix", "controllability-matrix"),
    "canonical": (
        "wanted-polynomial",
        "canonical-form",
        "controllability-matrix",
        "transformation",
    ),
}
_NAMES = {
    "coefficients": Message("Matching coefficients"),
    "ackermann": Message("Ackermann's formula"),
    "canonical": Message("Canonical form"),
}
_WHAT_IS_LEFT = {
    "coefficients": Message(
        "What is left is to equate the two polynomials, power by power, and solve for the gain's "
        "entries. Put your gain back into those equations to see which one fails."
    ),
    "ackermann": Message(
        "What is left is the inverse and the last product. Multiply your inverse by its matrix, "
        "which must give the identity, and check the order of the factors."
    ),
    "canonical": Message(
        "What is left is to subtract the plant's coefficients from the wanted ones, in the order "
        "of your canonical states, and to take that gain back to the plant's own states."
    ),
}


class Line(NamedTuple):
    problem: Problem  # the derived one, whose statement is never shown
    step: Step
    field: Field
    question: Document


@dataclass(frozen=True)
class Method:
    name: Message
    lines: Sequence[Line]
    what_is_left: Message  # once every line is right

    def check(self, texts: Mapping[str, str]) -> dict[str, Part]:
        """By field, up to the first line that is wrong or unreadable. Blanks are passed over."""
        marked: dict[str, Part] = {}
        for _, group in groupby(self.lines, key=lambda line: id(line.problem)):
            so_far = {}
            for problem, step, _, _ in group:
                if texts.get(step.box, "").strip() in ("", "?"):
                    continue
                so_far[step.name] = texts[step.box]
                part = marked[step.box] = check(problem, so_far).parts[problem.steps.index(step)]
                if part.verdict is not Verdict.CORRECT:
                    return marked
        return marked


@dataclass(frozen=True)
class WrongGain:
    """`open_steps` are graded and not yet right: no line may check them, or rest on them."""

    step: PlacedGain
    label: Message
    working: Working  # in the student's own coordinates
    target: Target
    open_steps: Sequence[Step]

    @cached_property
    def methods(self) -> dict[str, Method]:
        found = {}
        for method, lines in (_CONTROLLER_LINES if self.step.dual else _OBSERVER_LINES).items():
            if method == "coefficients" or self.target.unique:
                with suppress(*UNWORKABLE):  # too large to work with letters, for one
                    if own := [line for line in self._lines(lines) if self._is_free(line.step)]:
                        found[method] = Method(_NAMES[method], own, _WHAT_IS_LEFT[method])
        return found

    def _is_free(self, line: Step) -> bool:
        graded = {piece.yields for step in self.open_steps for piece in step.pieces}
        return all(graded.isdisjoint([piece.yields, *piece.rests_on]) for piece in line.pieces)

    def _lines(self, names: Sequence[str]) -> Iterator[Line]:
        given, dual = self.step.given, self.step.dual
        if self.step.entry.step == "specified-gain":  # the poles are the student's to choose
            names = [name for name in names if name not in _NEED_POLES]
        if given.reduced and not dual:
            names = ["partition", *names]
        same = dual or given.observer == "full"
        for on_pair, group in groupby(names, key=lambda name: same or name in _ON_THE_PAIR):
            ask = list(group)
            plant = self._pair(ask) if on_pair else self._plant()
            problem = _derived(
                json.dumps({"kind": "steps", "ask": ask} | plant | self._conventions())
            )
            for step in problem.steps:
                field, question = self._wording(step)
                note = self._renaming() if on_pair and step is problem.steps[0] else ()
                yield Line(problem, step, field, (*note, *question))

    def _pair(self, ask: Sequence[str]) -> dict[str, Any]:
        F, H = self.target.F, self.target.H
        if not self.step.dual:
            return {"A": _listed(F), "C": _listed(H), "form": "observable"}
        if "error-polynomial" in ask:  # det(sI - A + BK) is that of the dual observer
            return {"A": _listed(F), "C": _listed(H)}
        unused = {"C": _listed(H)} if "ackermann-matrix" in ask else {}  # any C will do
        return {"A": _listed(F.T), "B": _listed(H.T), "form": "controllable", **unused}

    def _plant(self) -> dict[str, Any]:
        w, (A, _, C) = self.working, observed(self.working)
        change = {"T": _listed(coordinates(w))} if w.given.reduced else {}
        return {"A": _listed(A), "C": _listed(C), "observer": w.given.observer, **change}

    def _conventions(self) -> dict[str, Any]:
        given = self.step.given
        return {
            "poles": poles_text(self.target.poles),
            "domain": "discrete" if self.target.discrete else "continuous",
            "letters": {"observer": self.step.letter.name},
            "tolerance": given.tolerance,
            "digits": given.digits or False,
        }

    def _renaming(self) -> Document:
        """Where the lines' A, B or C is not the statement's."""
        given, outputs = self.step.given, len(self.step.targets)
        if self.step.dual:
            added = given.integral
        elif given.reduced:
            names = {"F": symbol("A_{bb}"), "H": symbol("A_{ab}")}
            return (Paragraph(Message("From here on, A stands for {F} and C for {H}.", **names)),)
        elif given.observer == "current":
            return (Paragraph(Message("From here on, C stands for the product CA.")),)
        elif outputs > 1:
            return (Paragraph(Message("Here C is the row of this output alone.")),)
        else:
            added = given.disturbance
        return (Paragraph(Message("Here the matrices include the added state.")),) * added

    def _wording(self, step: Step) -> tuple[Field, Document]:
        """A controller borrows the observer's steps, and words them as its own."""
        field = step.field
        if not self.step.dual or step.name not in (*_NEED_POLES, "error-polynomial"):
            return field, step.question()
        if step.name == "wanted-polynomial":
            task = Message(
                "Write the polynomial {name} whose roots are the controller's wanted poles.",
                name=field.symbol,
            )
        elif step.name == "ackermann-matrix":
            task = Message("Find {matrix}: that polynomial, evaluated at A.", matrix=field.symbol)
        else:
            (A, B), K = controlled_names(self.working), self.step.letter
            s = "z" if self.target.discrete else "s"
            name = symbol(rf"\det({s}I - {A} + {B}{K.latex})")
            field = replace(field, symbol=name, label=Message("Polynomial of the closed loop"))
            task = Message(
                "Write the polynomial {polynomial}, with the gain's entries as {first}, {second}…",
                polynomial=name,
                first=symbol(f"{K.name[0].lower()}_1"),
                second=symbol(f"{K.name[0].lower()}_2"),
            )
        return field, (Paragraph(task),)


@lru_cache(maxsize=256)
def _derived(written: str) -> Problem:
    return load_problem(json.loads(written))


def wrong_gains(
    problem: Problem, text: str, result: Result, *, graded: bool
) -> dict[str, WrongGain]:
    """Those of a judged answer whose working can be followed, each under a name for an address."""
    if result.verdict is not Verdict.INCORRECT:
        return {}
    parts = result.parts if len(problem.steps) > 1 else [None]
    right = [part is not None and part.verdict is Verdict.CORRECT for part in parts]
    if len(right) != len(problem.steps):
        return {}
    marked = list(zip(problem.steps, parts, right, strict=True))
    unsettled = [step for step, part, ok in marked if not ok or (part and part.carried)]
    found: dict[str, WrongGain] = {}
    for step, part, ok in marked:
        if not isinstance(step, PlacedGain) or ok or (part and not part.answered):
            continue
        with suppress(NotationError, *UNWORKABLE):
            w = _own_working(problem, text, step, unsettled)
            for name, label, target in _targets(problem, step, w, result):
                gain = WrongGain(step, label, w, target, unsettled if graded else ())
                found |= {name: gain} if gain.methods else {}
    return found


def _own_working(
    problem: Problem, text: str, gain: PlacedGain, unsettled: Sequence[Step]
) -> Working:
    """With the student's own model. While that is wrong, it is the mistake."""
    taken = {}
    for step in problem.steps[: problem.steps.index(gain)]:
        if any(piece.yields is model for piece in step.pieces):
            if step in unsettled:
                raise ArithmeticError
            if model.is_choice(step.key):
                typed = step.understood(step.field.read(problem.split(text)[step.box]))
                taken[model] = Taken(step.field.value(typed), choice=True)
    return gain.key.for_one_answer().taking(taken)


def _targets(
    problem: Problem, step: PlacedGain, w: Working, result: Result
) -> Iterator[tuple[str, Message, Target]]:
    if len(step.targets) == 1:
        yield step.box, problem.heading(step), step.target(w)
        return
    for number, target in enumerate(step.targets, 1):
        columns = result.parts if len(result.parts) == len(step.targets) else ()
        if columns and columns[number - 1].verdict is not Verdict.CORRECT:
            yield f"{step.box}{number}", columns[number - 1].label, target


def _listed(M: Exact) -> list[list[str | float]]:
    def entry(x: Fraction) -> str | float:
        return str(x) if x.denominator < _LONGEST_EXACT else float(x)

    return [[entry(Fraction(x)) for x in row] for row in M.tolist()]
