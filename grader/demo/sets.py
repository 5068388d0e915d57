"""The sample course's sets: between them every kind, feedback mode and stage of a set's life."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from grader.bank import SetFile, load_recipe, ready_course
from grader.course.sets.rules import Rules, with_preset
from grader.language import Message
from grader.storage.models.sets import Feedback, Scoring

_DESIGN = [
    *("observability-matrix", "observable", "wanted-polynomial", "error-polynomial"),
    {"step": "observer-gain", "points": 2},
]
_LOOP = ["controller-gain", "observer-gain", "compensator", "closed-loop-poles"]
_EXPLAINED = ["observer-gain", "written"]


@dataclass(frozen=True, slots=True)
class Sample:
    file: SetFile
    rules: Rules | None  # None for a draft
    turnout: float  # the share of the class that has answered so far
    on_paper: int = 0  # how many students' answers come in a file


def samples(now: datetime, language: str) -> dict[str, Sample]:
    tonight = now.replace(hour=23, minute=59, second=0, microsecond=0)

    def day(offset: int) -> datetime:
        return tonight + timedelta(days=offset)

    def late(due: int) -> dict[str, Any]:
        return {"due_at": day(due), "late_until": day(due + 2), "late_credit": 0.5}

    def file(slug: str, title: Message, *tables: dict[str, Any]) -> SetFile:
        points = [float(table.pop("points", 10)) for table in tables]
        recipes = tuple(zip(map(load_recipe, tables), points, strict=True))
        return SetFile(slug, title.render(language), recipes)

    listed = [
        Sample(
            file(
                "homework-1",
                Message("Homework 1: first observers"),
                {"kind": "observability", "points": 2},
                {"kind": "full", "plant": "mass-spring-damper", "poles": "complex", "points": 4},
                {"kind": "reduced", "plant": "dc-servo", "points": 4},
            ),
            Rules(day(-28), **late(-21), max_attempts=4, solutions_at=day(-18)),
            1.0,
        ),
        Sample(
            file(
                "lab-1",
                Message("Lab 1: sampled plants"),
                {"kind": "full", "plant": "coupled-tanks", "domain": "discrete", "points": 5},
                {"kind": "per-output", "order": 2, "points": 5},
            ),
            Rules(day(-14), day(-7), max_attempts=3, feedback=Feedback.VERDICT),
            0.95,
            on_paper=4,
        ),
        Sample(
            file(
                "homework-2",
                Message("Homework 2: observers at work"),
                {"kind": "full", "plant": "dc-servo", "poles": "complex", "points": 3},
                {"kind": "reduced", "poles": "repeated", "points": 3},
                {"kind": "mimo", "points": 3},
                {"kind": "realization", "points": 4},
                {"kind": "compensator", "order": 2, "points": 4},
                {"kind": "design", "specification": ["settling_time"], "points": 3},
            ),
            Rules(day(-6), **late(9), max_attempts=5),
            0.85,
        ),
        Sample(
            file(
                "homework-3",
                Message("Homework 3: step by step"),
                {"kind": "steps", "plant": "mass-spring-damper", "ask": _DESIGN, "points": 6},
                {"kind": "steps", "order": 2, "ask": _LOOP, "points": 4},
                {"kind": "steps", "plant": "coupled-tanks", "ask": _EXPLAINED, "points": 2},
            ),
            Rules(day(-4), day(10), max_attempts=3),
            0.9,
            on_paper=2,
        ),
        Sample(
            file(
                "quiz",
                Message("Quiz: verdicts after it closes"),
                {"kind": "observability", "points": 2},
                {"kind": "full", "order": 2, "points": 3},
            ),
            Rules(day(-3), day(12), max_attempts=2, scoring=Scoring.LAST, feedback=Feedback.NONE),
            0.5,
        ),
        # With no deadline, so that there is something to answer however old the demo is.
        Sample(
            file(
                "warm-up", Message("Warm-up"), {"kind": "full", "plant": "free-mass", "points": 1}
            ),
            Rules(day(-28)),
            0.6,
        ),
        Sample(
            file(
                "lab-2",
                Message("Lab 2: the pendulum"),
                {"kind": "full", "plant": "inverted-pendulum"},
            ),
            Rules(day(14), day(21)),
            0.0,
        ),
        Sample(
            file(
                "mock-exam",
                Message("Mock exam: 45 minutes"),
                {"kind": "steps", "plant": "rlc-circuit", "ask": _DESIGN},
            ),
            with_preset(Rules(day(-1), day(20), time_limit=45), "exam"),
            0.0,
        ),
        Sample(
            file(
                "exam",
                Message("Final exam"),
                {"kind": "full", "plant": "rlc-circuit", "points": 4},
                {"kind": "realization", "poles": "repeated", "points": 6},
            ),
            None,
            0.0,
        ),
    ]
    homework = with_preset(Rules(day(-1)), "homework")
    listed += [Sample(unit, homework, 0.0) for unit in ready_course(language)]
    return {sample.file.slug: sample for sample in listed}
