"""Carries a form that could not be accepted through a sign-in or an outage, in the page itself."""

from collections.abc import Callable
from dataclasses import astuple, dataclass

from flask import request
from itsdangerous import BadData
from werkzeug.datastructures import MultiDict

from grader.web.shared.context import seal
from grader.web.shared.guards import View, view_mark

Form = MultiDict[str, str]


@dataclass(frozen=True, slots=True)
class Unsent:
    action: str
    fields: list[tuple[str, str]]
    shown: str  # what was typed, for its author to read and copy

    def sealed(self) -> str:
        """Signed, so that another site cannot have us offer a form of its own making."""
        return seal("unsent form").dumps(astuple(self))


def keeps_typing(
    describe: Callable[[Form], str], during_outage: Callable[[Form], dict[str, str]] | None = None
) -> Callable[[View], View]:
    """After an expired session, a stale form, an outage or a fault, offers to send it again.

    `describe(form)` is what was typed, as text. `during_outage(form)` gives fields to add when
    the cause was ours. Neither may use the database. Another site can lead a visitor to
    the offer, so this is not for forms that grant or destroy anything.
    """

    def mark(view: View) -> View:
        view.keeps_typing = describe, during_outage  # type: ignore[attr-defined]
        return view

    return mark


def unsent_form(outage: bool = False) -> Unsent | None:
    """This request's own form if its view keeps typing, or the one a sign-in is carrying."""
    if request.method != "POST":
        return None
    if request.endpoint == "accounts.sign_in":
        try:
            return Unsent(*seal("unsent form").loads(request.form.get("unsent", "")))
        except BadData:
            return None
    if not (mark := view_mark("keeps_typing")):
        return None
    describe, during_outage = mark
    added = during_outage(request.form) if outage and during_outage else {}
    left_out = {"csrf_token", *added}
    fields = [pair for pair in request.form.items(multi=True) if pair[0] not in left_out]
    action = request.full_path.removesuffix("?")
    return Unsent(action, [*fields, *added.items()], describe(request.form))
