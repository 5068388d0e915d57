"""Writes gallery.md and its pictures from the registry of steps: `python -m docs.gallery`."""

from contextlib import suppress

import grader
from docs.stage import DOCS, photograph, stage
from grader.bank.sets.tidy import toml_lines
from grader.exercises import STEPS
from tests.builders import make_set

HEAD = """# A gallery of the steps

Each step with the fewest lines that ask for it, and as a student sees it with a right answer
typed in. List several in `ask` to make [an exercise](steps.md).
`make manual` writes this page.
"""
PLANT = {"A": [[0, 1], [-2, -3]], "B": [[0], [4]], "C": [[1, 0]]}
# Each is dropped, from the last, if the step can do without it.
KEYS = {
    **PLANT,
    "period": 0.1,
    "poles": [-6, -8],
    "controller_poles": ["-2 ± 2j"],
    "observer_spec": {"settling_time": 0.5},
    "controller_spec": {"settling_time": 2, "overshoot": 10},
    "Q": [4, 1],
    "R": 1,
    "process_noise": 1,
    "measurement_noise": 0.1,
}
OPTIONS = {
    "canonical-form": {"form": "observable"},
    "transformation": {"form": "observable"},
    "unobservable-values": {"parameter": "a"},
    "observer-transfer": {"from": "y", "to": 2},
    "noise-gain": {"to": 2, "frequency": 100},
    "estimate": {"x0": [1, 0], "time": 0.2},
    "written": {"text": "Why should the observer be faster than the plant?"},
}
REDUCED = {"observer": "reduced", "poles": [-6]}
DIFFERENT = {
    "model": {"G": "4 / ((s + 1) (s + 2))", **dict.fromkeys(PLANT)},
    "hidden-modes": {"C": [[1, 1]]},
    "unobservable-values": {"C": [["a", 1]]},
    "partition": REDUCED,
    "observer-output": REDUCED,
}


def example(step):
    """The smallest problem file that asks for it."""
    entry = {"step": step, **OPTIONS[step]} if step in OPTIONS else step
    keys = {key: value for key, value in (KEYS | DIFFERENT.get(step, {})).items() if value}
    specified = step.startswith("wanted") and step.endswith("poles")
    unused = ("poles", "controller_poles") if specified else ("observer_spec", "controller_spec")
    file = {"kind": "steps", **{k: v for k, v in keys.items() if k not in unused}, "ask": [entry]}
    for key in reversed(keys):
        fewer = {name: value for name, value in file.items() if name != key}
        with suppress(grader.ProblemError):
            grader.load_problem(fewer)
            file = fewer
    return file


def text():
    parts = [HEAD]
    for step in STEPS:
        file = example(step)
        label = grader.load_problem(file).steps[0].label
        parts.append(
            f"## {label}\n\n```toml\n{''.join(toml_lines(file))}```\n\n"
            f"![The step {step} on a student's page](images/steps/{step}.png)\n"
        )
    return "\n".join(parts)


def take_pictures():
    with stage() as (db, staff, open_page):
        make_set(db, staff.course, problems=[example(step) for step in STEPS], publish=False)
        page = open_page(staff, viewport={"width": 1000, "height": 900})
        for number, step in enumerate(STEPS, 1):
            page.goto(f"/c/control/sets/lab/{number}")
            problem = grader.load_problem(example(step))
            (answer,) = problem.answers(4).values()
            if step == "written":
                answer = "So that $e = x - \\hat x$ has died out before the loop reacts."
            page.locator(".controls textarea, .controls input.short").first.fill(answer)
            page.locator(".controls .eyebrow").wait_for()
            photograph(page.locator(".workbench"), f"steps/{step}")


if __name__ == "__main__":
    (DOCS / "gallery.md").write_text(text(), encoding="utf-8")
    take_pictures()
