"""Files of answers coming in, and grades going out."""

from grader.web.imports import answers, grades
from grader.web.imports.area import blueprint

__all__ = ["answers", "blueprint", "grades"]
