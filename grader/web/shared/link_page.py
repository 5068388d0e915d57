"""The page that shows a new invitation or reset link, once."""

from flask import render_template

from grader.accounts.links import LIFETIMES, link_url
from grader.storage.models.people import Purpose
from grader.web.shared.context import site_url


def link_page(purpose: Purpose, token: str, name: str, back: str) -> str:
    return render_template(
        "accounts/link.html",
        is_reset=purpose is Purpose.RESET,
        name=name,
        url=link_url(purpose, token, site_url()),
        days=LIFETIMES[purpose].days,
        back=back,
    )
