"""The poles that a specification asks for."""

from collections.abc import Iterator
from functools import cached_property, partial

from grader.control.exact import Pole
from grader.exercises.answers.lists import PolesField
from grader.exercises.given import needed
from grader.exercises.quantities.plant import discrete, model, variable
from grader.exercises.quantities.poles import (
    CONTROLLER,
    OBSERVER,
    Wish,
    wanted_controller_poles,
    wanted_poles,
)
from grader.exercises.quantities.specification import Formulas
from grader.exercises.quantities.working import Working
from grader.exercises.steps.scripts import assigned, printed_list
from grader.exercises.steps.step import Entry, Slip, Step
from grader.exercises.worked.formulas import DIGITS, formula
from grader.exercises.worked.software import Line
from grader.language import Math, Message, plural
from grader.typesetting.document import Block, Document, Equations, Paragraph
from grader.typesetting.writing import number_math, number_text, poles_math, symbol


class WantedPoles(Step):
    label = Message("Wanted poles of the observer")
    yields = wanted_poles
    regardless_of = (model,)
    wish: Wish = OBSERVER
    variable = "p"

    def __init__(self, key: Working, entry: Entry) -> None:
        needed(self.wish.is_specified(key) or None, self.wish.spec_key)
        super().__init__(key, entry)

    @cached_property
    def field(self) -> PolesField:
        shape = (1, self.wish.count(self.key))
        return PolesField(self.box, symbol(variable(self.key)), self.label, shape)

    def question(self) -> Document:
        task = plural(
            "Give that pole, in {plane}.",
            "List those {count} poles, in {plane}.",
            self.field.shape[1],
            plane=self.field.symbol,
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message("Use the statement's formulas, one figure at a time.")

    def slips(self, w: Working) -> Iterator[Slip]:
        under = partial(self.wish.poles, w)
        settling = Message("This is for another settling band. The statement takes 2%, with a 4.")
        for constants in (3, 4.6, 5, 3.912):
            yield Slip("settling-formula", settling, partial(under, Formulas(constants)))
        damped = Message("The imaginary part is the damped frequency, not the natural one.")
        yield Slip("damped-frequency", damped, partial(under, Formulas(damped=False)))
        if discrete(w):
            left = Message("These poles are in the s-plane. Map them to z.")
            yield Slip("wrong-domain", left, partial(under, Formulas(mapped="not")))
            euler = Message("1 + sT only approximates the map to z. Use the exponential.")
            yield Slip("euler", euler, partial(under, Formulas(mapped="euler")))

    def worked(self) -> Document:
        w, spec = self.key, self.wish.specification(self.key)
        blocks: list[Block] = []
        if spec.factor:
            blocks.append(
                Paragraph(
                    Message(
                        "Start from {whose}: {poles}.",
                        whose=self.wish.whose,
                        poles=poles_math(self.wish.reference(w), DIGITS),
                    )
                )
            )
        in_s = self.wish.poles(w, Formulas(mapped="not"))
        if not spec.only_scales:
            upper = complex(in_s[0])
            zeta = spec.ratio or -upper.real / abs(upper)
            found = {r"\zeta": zeta, r"\omega_n": -upper.real / zeta, r"\zeta\omega_n": -upper.real}
            figures = tuple(
                formula(name, r"\approx", number_math(x, DIGITS)) for name, x in found.items()
            )
            blocks += [Paragraph(Message("The statement's formulas give")), Equations(figures)]
        if discrete(w):
            first = in_s[: len(in_s) - self._listed_others()]
            blocks += [
                _listed("s", first),
                Paragraph(Message("Mapped by {pole}, the poles are", pole=symbol("z = e^{sT_s}"))),
            ]
        else:
            blocks.append(Paragraph(Message("So the poles are")))
        return *blocks, _listed(variable(w), self.expected(w))

    def _listed_others(self) -> int:
        others = self.wish.specification(self.key).others
        return sum(pole in others for pole in self.expected(self.key))

    def script(self) -> list[Line]:
        w, spec, p = self.key, self.wish.specification(self.key), self.variable
        poles = self.expected(w)
        if spec.factor or len(poles) == 1:
            return [assigned(p, poles), *printed_list("poles", p)]
        zeta = number_text(spec.damping or 1)
        if spec.overshoot:
            logarithm = f"log({number_text(spec.overshoot)}/100)"
            zeta = f"-{logarithm} / sqrt(pi^2 + {logarithm}^2)"
        time, frequency = (
            x and number_text(x) for x in (spec.settling_time, spec.natural_frequency)
        )
        if time and frequency:
            zeta = f"4 / (({time}) * ({frequency}))"
        pair = "-zeta*wn + [1j, -1j]*wn*sqrt(1 - zeta^2)"
        if discrete(w):
            pair = f"exp(({pair}) * {number_text(w.given.needed_period())})"
        matlab = [
            f"zeta = {zeta}",
            f"wn = {frequency or f'4 / (zeta * ({time}))'}",
            f"pair = {pair}",
        ]
        further = ", ".join(["", *map(number_text, poles[2:])])
        lines = [Line(line + ";", _in_python(line)) for line in matlab]
        joined = Line(f"{p} = [pair{further}];", f"{p} = [*pair{further}]")
        return [Line(*map("\n".join, zip(*lines, joined, strict=True))), *printed_list("poles", p)]


class WantedControllerPoles(WantedPoles):
    label = Message("Wanted poles of the controller")
    yields = wanted_controller_poles
    wish = CONTROLLER
    variable = "pc"


def _listed(letter: str, poles: tuple[Pole, ...]) -> Math:
    return formula(letter, r"\approx", poles_math(poles, DIGITS))


def _in_python(matlab: str) -> str:
    for name in ("log", "sqrt", "exp", "pi"):
        matlab = matlab.replace(name, f"np.{name}")
    return matlab.replace("^", "**").replace("[1j, -1j]", "np.array([1j, -1j])")
