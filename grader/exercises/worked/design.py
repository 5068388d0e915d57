"""The worked solution of a specification: from the requirements to poles, then to the gain."""

import math

from grader.exercises.kinds.design import SETTLING_CONSTANTS, Design
from grader.exercises.worked.closing import answer_section, with_rounding_note
from grader.exercises.worked.comparison import comparison_section
from grader.exercises.worked.formulas import equation, formula, quotient
from grader.exercises.worked.full import full_order_task, opening
from grader.exercises.worked.methods import by_hand, by_software, checked
from grader.exercises.worked.software import placing, printing
from grader.language import Message, join
from grader.typesetting.document import Bullets, Document, Heading, Math, Paragraph
from grader.typesetting.writing import number_math, number_text, poles_math, symbol


def steps(problem: Design) -> Document:
    task = full_order_task(problem)
    data = {"A": problem.A, "C": problem.C, "p": problem.poles}
    reading = Message(
        "Write {rate} for the decay rate of the observer's slowest pole.", rate=symbol(r"\sigma")
    )
    if problem.discrete:
        mapped = Message("A pole in z counts as {pole}.", pole=symbol(r"s = \ln(z)/T_s"))
        reading = join([reading, mapped])
    return with_rounding_note(
        Heading(Message("From the specification to poles")),
        Paragraph(reading),
        Bullets(tuple(_requirements(problem))),
        Paragraph(_choice(problem)),
        *opening(task),
        *by_hand(task),
        *by_software(task, data, [*placing(task), *printing("L")]),
        *checked(task, problem.gain),
        *answer_section(problem),
        *comparison_section(problem),
    )


def _requirements(problem: Design) -> list[Message]:
    found = []
    if time := problem.settling_time:
        ratio = quotient(formula(str(SETTLING_CONSTANTS)), formula(time))
        bound = equation(formula(r"\sigma \ge", ratio), SETTLING_CONSTANTS / time)
        found.append(
            Message("Settling within {time} s needs {bound}.", time=number_text(time), bound=bound)
        )
    if problem.controller_poles:
        rate = problem.controller_rate
        found.append(
            Message(
                "The controller's slowest pole decays at the rate {rate}, so {bounds}.",
                rate=number_text(rate, 4),
                bounds=_between(r"\sigma", *(float(times) * rate for times in problem.speed)),
            )
        )
    if problem.damping:
        found.append(
            Message(
                "A damping ratio of at least {damping} keeps every pole within {angle}° of the "
                "negative real axis of the s-plane. A pole on that axis has a ratio of 1.",
                damping=number_text(problem.damping),
                angle=number_text(math.degrees(math.acos(problem.damping)), 3),
            )
        )
    return found


def _choice(problem: Design) -> Message:
    region, sentences = problem.region, []
    slowest = max(pole.real for pole in problem.poles)
    if problem.settling_time and problem.controller_poles:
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
            poles=poles_math(problem.poles),
            rate=formula(r"\sigma \approx", number_math(-math.log(slowest) / region.period, 4))
            if region.period
            else equation(r"\sigma", -slowest),
        )
    )
    return join(sentences)


def _between(name: str, low: float, high: float) -> Math:
    return formula(number_math(low, 4), rf"\le {name} \le", number_math(high, 4))
