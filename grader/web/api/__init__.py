"""The JSON interface, on the same use cases as the pages."""

from grader.web.api import checking, description, failures, grades, own_work, people, sets
from grader.web.api.area import blueprint

__all__ = [
    "blueprint",
    "checking",
    "description",
    "failures",
    "grades",
    "own_work",
    "people",
    "sets",
]
