"""The plants and fixed problems that the builder offers, by the names that its form sends."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from grader.bank import DrawnRecipe, Family, Recipe, families, fixed_problems
from grader.bank.library import load_family
from grader.bank.plants.physical import PhysicalFamily
from grader.course.sets.plants import plants_of
from grader.exercises import ProblemError
from grader.language import Message
from grader.storage.models.people import Course
from grader.web.shared.context import database, settings

# No file's name has a colon.
COURSE, FIXED, STORED = "course:", "fixed:", "stored:"


class Offer:
    def __init__(self, course: Course, stored: Recipe | None) -> None:
        self.folders = settings().problem_folders
        self._library = families(self.folders)
        self._course: dict[str, Family] = {}
        for plant in plants_of(database(), course):
            with suppress(ProblemError):
                self._course[f"{COURSE}{plant.id}"] = load_family(plant.family)
        # A problem keeps its own copy, though the file that it came from has changed or gone.
        if isinstance(stored, DrawnRecipe) and not self.can_adapt(stored.family):
            self.families = self._library | self._course
            if not self.name_of(stored.family.source):
                self._course[STORED] = stored.family
        self.families = self._library | self._course

    def name_of(self, source: Mapping[str, Any]) -> str:
        """Empty for a plant that is edited in place."""
        listed = (
            name
            for name, family in self.families.items()
            if (name in self._library or not self.can_adapt(family))
            and json.loads(json.dumps(family.source, default=str)) == source
        )
        return next(listed, "")

    @staticmethod
    def can_adapt(family: Family) -> bool:
        return isinstance(family, PhysicalFamily)

    def groups(self) -> list[tuple[Message, list[tuple[str, object]]]]:
        fixed = fixed_problems(self.folders)
        found: list[tuple[Message, list[tuple[str, object]]]] = [
            (Message("This course's plants"), _labelled(self._course)),
            (Message("Ready plants"), _labelled(self._library)),
            (
                Message("Whole problems, the same for everyone"),
                [(FIXED + name, problem.title or name) for name, problem in fixed.items()],
            ),
        ]
        return [(title, options) for title, options in found if options]


def _labelled(plants: Mapping[str, Family]) -> list[tuple[str, object]]:
    return [(name, plant_label(family)) for name, family in plants.items()]


def plant_label(family: Family) -> Message:
    least, most = family.orders[0], family.orders[-1]
    if least == most:
        return Message("{plant}, order {order}", plant=family.title, order=least)
    return Message("{plant}, order {least} to {most}", plant=family.title, least=least, most=most)
