"""Staff pages for building, publishing and handing out sets."""

from grader.web.sets import builder, catalogue, copying, downloads, grading, plants, problems, rules
from grader.web.sets.area import blueprint

__all__ = [
    "blueprint",
    "builder",
    "catalogue",
    "copying",
    "downloads",
    "grading",
    "plants",
    "problems",
    "rules",
]
