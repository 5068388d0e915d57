"""Opening the grader from a learning platform, and the pages that set this up."""

from grader.web.lti import course, launch, login, platforms
from grader.web.lti.area import blueprint

__all__ = ["blueprint", "course", "launch", "login", "platforms"]
