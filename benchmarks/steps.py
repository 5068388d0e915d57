"""An answer of six steps against a gain alone, and the dearest answers that were found.

Usage: python -m benchmarks.steps

Times are processor time in one process, after a first run has imported what it needs.
"""

import random
import re
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import grader
from grader.exercises.problem import Problem
from grader.limits import MAX_ANSWER_CHARS
from grader.reading import NotationError

SERVO = {"A": [[0, 1, 0], [0, -1, 1], [0, -1, -10]], "C": [[1, 0, 0]], "poles": [-15, -12, -9]}
LOOP = {"kind": "steps", "B": [0, 0, 10], "controller_poles": ["-2 ± 2j", -5]}
SIX = [
    *("observability-matrix", "wanted-polynomial", "error-polynomial"),
    *("observer-gain", "controller-gain", "compensator"),
]
LONG = [
    *("transfer-function", "plant-poles", "observability-matrix", "observable"),
    *("wanted-polynomial", "ackermann-matrix", "observer-gain", "observer-model"),
    *("controller-gain", "compensator", "compensator-poles", "closed-loop-poles"),
]
NUMBERS: dict[str, Callable[[random.Random], str]] = {
    "two decimals": lambda rng: f"{rng.uniform(1, 99):.2f}",
    "two readings": lambda rng: f"{rng.uniform(1, 99):.3f}",
    "1e-90 to 1e90": lambda rng: f"{rng.randint(1, 9)}e{rng.randint(-90, 90)}",
    "fractions": lambda rng: f"({rng.randint(1, 10**6)}/{rng.randint(1, 10**6)})",
    "200 digits": lambda rng: f"1.{rng.getrandbits(640)}",
}


def milliseconds(problem: Problem, answer: str | Mapping[str, Any], repeat: int = 30) -> float:
    times = []
    for _ in range(repeat + 1):
        start = time.process_time()
        grader.check(problem, answer)
        times.append(time.process_time() - start)
    return 1000 * min(times[1:])


def six_steps() -> None:
    alone = grader.load_problem({"kind": "full", **SERVO})
    six = grader.load_problem({**SERVO, **LOOP, "ask": SIX})
    slipped = {(3,): 1, (2,): 36, (1,): 432, (0,): 1620}  # 423 is wanted
    step = six.steps[SIX.index("wanted-polynomial")]
    carried = six.answer_from(step, step.field.value(step.field.read(str([*slipped.values()]))), 4)
    all_wrong = filled_in(six, NUMBERS["two decimals"])
    for label, gain, answer in (
        ("right", alone.answer(4), six.answer(4)),
        ("one slip, carried", "[25; 146; -36]", carried),
        ("every step wrong", "[25; 146; -36]", all_wrong),
    ):
        one, many = milliseconds(alone, gain), milliseconds(six, answer)
        score = grader.check(six, answer).score
        print(f"{label:18} gain {one:5.1f} ms, six steps {many:5.1f} ms (score {score:.2f})")
    print("  (under 5 times the gain, or 30 ms)")


def filled_in(problem: Problem, number: Callable[[random.Random], str]) -> dict[str, str]:
    """The key's layout with other numbers, in as many steps as can be read and fit."""
    draw, answers = partial(number, random.Random(1)), {}
    for field, key in zip(problem.fields, problem.answers(5).values(), strict=True):
        text = re.sub(r"(?<![\w^.])\d+(\.\d+)?(e[-+]?\d+)?", lambda _: draw(), key)
        with suppress(NotationError):
            field.read(text)
            answers[field.name] = text
    while len(problem.compose(answers)) > MAX_ANSWER_CHARS:
        del answers[max(answers, key=lambda name: len(answers[name]))]
    return answers


def dearest() -> None:
    rng = random.Random(1)
    for n in (3, 6, 12):
        plant = {
            "A": [[rng.randint(-3, 3) for _ in range(n)] for _ in range(n)],
            "B": [rng.randint(1, 3) for _ in range(n)],
            "C": [1] + [0] * (n - 1),
            "poles": [-2 - k for k in range(n)],
            "controller_poles": [-1 - k / 2 for k in range(n)],
        }
        problem = grader.load_problem({"kind": "steps", **plant, "ask": LONG})
        times = (
            f"{label} {milliseconds(problem, filled_in(problem, number), 1):.0f}"
            for label, number in NUMBERS.items()
        )
        print(f"{len(LONG)} wrong steps at order {n}, in ms:", ", ".join(times), flush=True)


if __name__ == "__main__":
    six_steps()
    dearest()
