"""How a launch, or a request to a platform, goes wrong."""

from datetime import timedelta

from grader.language import Message, UserError


class BadLaunch(UserError):
    """It is not proven to come from a registered platform, now, through this browser."""


class PlatformError(UserError):
    """The platform refused, and would refuse the same request again."""


class Setback(PlatformError):
    """The same request may succeed later."""


class Outage(Setback):
    """No request to this platform would succeed just now."""

    def __init__(self, message: Message, wait: timedelta = timedelta()) -> None:
        super().__init__(message)
        self.wait = wait  # as long as the platform asked for
