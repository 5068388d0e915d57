"""The blueprint that this package's pages share, and the way from one page to another."""

from typing import Any

from flask import Blueprint, redirect, url_for
from flask.typing import ResponseReturnValue

from grader.course.sets.summaries import phase_of
from grader.course.sets.terms import terms_for
from grader.exercises import KINDS, MISTAKES
from grader.storage.models.people import Member

blueprint = Blueprint("sets", __name__, url_prefix="/c/<code>/teach")
blueprint.add_app_template_global(phase_of)
blueprint.add_app_template_global(terms_for)
blueprint.add_app_template_global(lambda kind: KINDS[kind].label, "kind_label")
blueprint.add_app_template_global(
    lambda code: MISTAKES[code].label if code in MISTAKES else code, "mistake_label"
)


def go(endpoint: str, member: Member, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(endpoint, code=member.course.code, **values), 303)
