"""A student's own sets and problems."""

from grader.web.student import by_hand, pages, sitting
from grader.web.student.area import blueprint

__all__ = ["blueprint", "by_hand", "pages", "sitting"]
