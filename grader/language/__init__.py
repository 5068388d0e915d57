"""Sentences that wait for their reader: built anywhere, put into a language at the edge."""

from grader.language.catalogue import LANGUAGES
from grader.language.message import Localised, Math, Message, UserError, join, plural

__all__ = ["LANGUAGES", "Localised", "Math", "Message", "UserError", "join", "plural"]
