"""Practice: choose a topic, answer a fresh variant with full feedback, read its solution."""

from typing import Any

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from itsdangerous import BadData

from grader.bank import DOMAINS, POLE_STYLES, families
from grader.course.attempts import practice
from grader.course.attempts.disclosure import without_giveaways
from grader.course.attempts.submitting import answer_text
from grader.errors import NotFound, Refused
from grader.exercises import KINDS, Problem, check, solve
from grader.exercises.grading.mistake_search import wrong_gains
from grader.storage.models.people import Member
from grader.web.shared import figures
from grader.web.shared.access import course_role
from grader.web.shared.context import database, language, seal
from grader.web.shared.unsent import keeps_typing
from grader.web.student import answer_form
from grader.web.student.search import search_page

blueprint = Blueprint("practice", __name__, url_prefix="/c/<code>/practice")

_LONGEST_PACKED_ANSWER = 3000  # servers refuse an address much longer


@blueprint.get("")
@course_role()
def choose(member: Member) -> str:
    return _choices(member, None)


@blueprint.get("/new")
@course_role()
def new(member: Member) -> ResponseReturnValue:
    try:
        seed = practice.fresh_seed(database(), member, _topic())
    except Refused as refusal:
        return _choices(member, refusal), 400
    return redirect(url_for(".problem", **_address(member, seed)), 303)


@blueprint.get("/<int:seed>")
@course_role()
def problem(member: Member, seed: int) -> str:
    asked = _variant(member, seed)
    values = answer_form.filled_with(asked, _unpacked() or "")
    return _page("problem", member, seed, asked, values=values)


@blueprint.post("/<int:seed>")
@keeps_typing(answer_form.posted_text)
@course_role()
def answer(member: Member, seed: int) -> ResponseReturnValue:
    asked, form = _variant(member, seed), request.form
    answer_form.remember_entry(form)
    if "preview" in form:
        previews = answer_form.previews(asked.fields, form, asked)
        return _page("problem", member, seed, asked, values=form, previews=previews)
    try:
        text = answer_text(answer_form.posted_answer(form), lambda: asked)
    except Refused as refusal:
        return _page("problem", member, seed, asked, values=form, error=refusal), 400
    result = check(asked, text)
    return _page(
        "problem",
        member,
        seed,
        asked,
        values=form,
        typed=text,
        result=without_giveaways(asked, result),
        gains=wrong_gains(asked, text, result, graded=False),
        packed=_packed(text),
    )


@blueprint.post("/<int:seed>/preview")
@course_role()
def preview(member: Member, seed: int) -> str:
    asked = _variant(member, seed)
    previews = answer_form.previews(asked.fields, request.form, asked)
    return render_template("student/preview.html", previews=previews)


@blueprint.route("/<int:seed>/mistake", methods=["GET", "POST"])
@keeps_typing(answer_form.posted_text)
@course_role()
def search(member: Member, seed: int) -> str:
    asked, text = _variant(member, seed), _unpacked() or ""
    gains = wrong_gains(asked, text, check(asked, text), graded=False)
    address: dict[str, Any] = _address(member, seed) | {"answer": request.args.get("answer")}
    return search_page(asked, gains, address=address, back=url_for(".problem", **address))


@blueprint.get("/<int:seed>/feedback/<name>.svg")
@course_role()
def feedback_figure(member: Member, seed: int, name: str) -> Response:
    asked = _variant(member, seed)
    if (text := _unpacked()) is None:
        raise NotFound
    return figures.feedback_figure(asked, without_giveaways(asked, check(asked, text)), name)


@blueprint.get("/<int:seed>/solution")
@course_role()
def solution(member: Member, seed: int) -> str:
    asked = _variant(member, seed)
    return _page("solution", member, seed, asked, solution=solve(asked))


@blueprint.get("/<int:seed>/solution/<name>.svg")
@course_role()
def solution_figure(member: Member, seed: int, name: str) -> Response:
    return figures.solution_figure(_variant(member, seed), name)


def _packed(text: str) -> str | None:
    """Nothing is stored, so addresses carry the answer."""
    packed = seal("practice answer").dumps(text)
    return packed if len(packed) <= _LONGEST_PACKED_ANSWER else None


def _unpacked() -> str | None:
    try:
        return str(seal("practice answer").loads(request.args.get("answer", "")))
    except BadData:
        return None


def _topic() -> practice.Topic:
    asked = request.args
    return practice.Topic(
        kind=asked.get("kind", "full"),
        plant=asked.get("plant", ""),
        order=asked.get("order", type=int),
        poles=asked.get("poles", ""),
        domain=asked.get("domain", ""),
        exercise=asked.get("exercise", ""),
    )


def _variant(member: Member, seed: int) -> Problem:
    return practice.variant(database(), member, _topic(), seed)


def _address(member: Member, seed: int) -> dict[str, Any]:
    return {"code": member.course.code, "seed": seed, **_topic().options}


def _page(name: str, member: Member, seed: int, asked: Problem, **context: object) -> str:
    another = url_for(".new", code=member.course.code, **_topic().options)  # type: ignore[arg-type]
    return render_template(
        f"practice/{name}.html",
        problem=asked,
        here=_address(member, seed),
        another=another,
        **context,
    )


def _choices(member: Member, refusal: Refused | None) -> str:
    return render_template(
        "practice/choose.html",
        course=member.course,
        topic=_topic(),
        error=refusal,
        kinds=KINDS,
        exercises=practice.exercises(language()),
        plants={name: family.title for name, family in families().items()},
        orders={order: order for order in practice.ORDERS},
        pole_styles=POLE_STYLES,
        domains=DOMAINS,
    )
