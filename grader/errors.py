"""The three ways in which a use case says no."""

from grader.language import Message, UserError


class NotFound(UserError):
    """It does not exist, or the person asking may not know that it does."""

    def __init__(self, message: Message | None = None) -> None:
        super().__init__(message or Message("There is nothing here. Check the address."))


class Forbidden(UserError):
    """It exists, but this person's role does not allow it."""

    def __init__(self, message: Message | None = None) -> None:
        super().__init__(message or Message("Your role does not allow this. Ask an instructor."))


class Refused(UserError):
    """The request breaks a rule. `field` names the input at fault, for a form to mark."""

    def __init__(self, message: Message, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field
