"""From the requirements of a `design` problem to one choice of poles that meets them."""

import math
from fractions import Fraction
from typing import NamedTuple

from grader.control.exact import Pole
from grader.control.rule.region import SETTLING_CONSTANTS, Region
from grader.exercises.worked.formulas import equation, formula, quotient
from grader.language import Message, join
from grader.typesetting.document import Bullets, Document, Heading, Math, Paragraph
from grader.typesetting.writing import number_math, number_text, poles_math, symbol


class Requirements(NamedTuple):
    settling_time: Fraction | None
    damping: Fraction | None
    controller_rate: float | None
    speed: tuple[Fraction, Fraction]


def from_specification(asked: Requirements, region: Region, poles: tuple[Pole, ...]) -> Document:
    reading = Message(
        "Write {rate} for the decay rate of the observer's slowest pole.", rate=symbol(r"\sigma")
    )
    if region.period:
        mapped = Message("A pole in z counts as {pole}.", pole=symbol(r"s = \ln(z)/T_s"))
        reading = join([reading, mapped])
    return (
        Heading(Message("From the specification to poles")),
        Paragraph(reading),
        Bullets(tuple(_requirements(asked))),
        Paragraph(_choice(asked, region, poles)),
    )


def _requirements(asked: Requirements) -> list[Message]:
    found = []
    if time := asked.settling_time:
        ratio = quotient(formula(str(SETTLING_CONSTANTS)), formula(time))
        bound = equation(formula(r"\sigma \ge", ratio), SETTLING_CONSTANTS / time)
        found.append(
            Message("Settling within {time} s needs {bound}.", time=number_text(time), bound=bound)
        )
    if rate := asked.controller_rate:
        found.append(
            Message(
                "The controller's slowest pole decays at the rate {rate}, so {bounds}.",
                rate=number_text(rate, 4),
                bounds=_between(r"\sigma", *(float(times) * rate for times in asked.speed)),
            )
        )
    if asked.damping:
        found.append(
            Message(
                "A damping ratio of at least {damping} keeps every pole within {angle}° of the "
                "negative real axis of the s-plane. A pole on that axis has a ratio of 1.",
                damping=number_text(asked.damping),
                angle=number_text(math.degrees(math.acos(asked.damping)), 3),
            )
        )
    return found


def _choice(asked: Requirements, region: Region, poles: tuple[Pole, ...]) -> Message:
    sentences = []
    slowest = max(pole.real for pole in poles)
    if asked.settling_time and asked.controller_rate:
        bounds = _between(r"\sigma", region.low, region.high)
        sentences.append(Message("Together, {bounds}.", bounds=bounds))
    if region.period and region.low:
        nearest, furthest = (math.exp(-rate * region.period) for rate in (region.high, region.low))
        sentences.append(
            Message(
                "Since {mapping}, the largest pole needs {bounds}.",
                mapping=symbol(r"|z| = e^{-\sigma T_s}"),
                bounds=_between("|z|", nearest, furthest),
            )
        )
    sentences.append(
        Message(
            "A simple choice is distinct real poles, {poles}, for which {rate}. It is one choice "
            "of infinitely many: any gain that meets the specification is accepted.",
            poles=poles_math(poles),
            rate=formula(r"\sigma \approx", number_math(-math.log(slowest) / region.period, 4))
            if region.period
            else equation(r"\sigma", -slowest),
        )
    )
    return join(sentences)


def _between(name: str, low: float, high: float) -> Math:
    return formula(number_math(low, 4), rf"\le {name} \le", number_math(high, 4))
