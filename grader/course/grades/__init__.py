"""The one definition of a grade, the gradebook, overrides and the class page."""
