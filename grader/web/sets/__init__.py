"""Staff pages for building, publishing and handing out sets."""

from grader.web.sets import catalogue, copying, downloads, grading, problems, rules
from grader.web.sets.area import blueprint

__all__ = ["blueprint", "catalogue", "copying", "downloads", "grading", "problems", "rules"]
