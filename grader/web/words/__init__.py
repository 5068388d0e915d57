"""An author's words in the browser: the Markdown box, pictures, and a set's instructions."""

from grader.web.words.pages import blueprint

__all__ = ["blueprint"]
