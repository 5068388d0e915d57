"""Publishing a set: its dates, its rules and its solutions."""

from collections.abc import Iterator

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader import clock
from grader.course.grades.class_grades import scores_lowered
from grader.course.local_time import wall_text
from grader.course.people.sections import section_sizes
from grader.course.sets import publishing
from grader.course.sets.rule_summary import audience, rule_sentences
from grader.course.sets.rules import PRESETS, Rules, with_preset
from grader.course.sets.summaries import set_view
from grader.course.sets.terms import last_instant
from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_SECTIONS
from grader.storage.models.people import Member, Role
from grader.storage.models.sets import SectionDates
from grader.web.sets.area import blueprint, go
from grader.web.shared import forms
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash
from grader.web.shared.templating import when

_TIMES = ("opens_at", "due_at", "late_until", "solutions_at")


@blueprint.route("/sets/<slug>/rules", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def rules(member: Member, slug: str) -> ResponseReturnValue:
    view, zone = set_view(database(), member.course, slug), member.course.time_zone
    current, error, lowered = Rules.of(view.problem_set), None, 0
    sizes = section_sizes(database(), member.course_id)
    dated = [each.section for each in current.sections]
    known = {name.casefold(): name for name in (*filter(None, sizes), *dated)}
    sections = list(known.values())[:MAX_SECTIONS]
    action, wanted, form = request.form.get("action", ""), current, _values(current, zone)
    if request.method == "POST":
        form = request.form.to_dict()
        try:
            wanted = _read(current, zone, sections)
            if action in PRESETS:
                wanted = with_preset(wanted, action)
                form |= _values(wanted, zone)
            else:
                lowered = scores_lowered(database(), member.course, slug, wanted)
                # By the count, so that agreeing to one loss does not agree to another.
                if action != "review" and lowered in (0, request.form.get("accepted", type=int)):
                    return _save(member, slug, wanted)
        except Refused as refusal:
            error, lowered = refusal, 0
    page = render_template(
        "sets/rules.html",
        member=member,
        view=view,
        form=form,
        error=error,
        lowered=lowered,
        sections={name: sizes.get(name, 0) for name in sections},
        presets={
            name: (each.label, with_preset(wanted, name) == wanted)
            for name, each in PRESETS.items()
        },
        summary=[audience(wanted, sizes), *rule_sentences(wanted, lambda time: when(time, zone))],
        reviewing=action == "review" and not error,
    )
    return page, 400 if error else 200


@blueprint.post("/sets/<slug>/unpublish")
@course_role(Role.INSTRUCTOR)
def unpublish(member: Member, slug: str) -> ResponseReturnValue:
    publishing.unpublish(database(), member.course, slug)
    flash(Message("The set is hidden from students. Their problems and attempts are kept."))
    return go(".rules", member, slug=slug)


@blueprint.post("/sets/<slug>/solutions")
@course_role(Role.INSTRUCTOR)
def solutions(member: Member, slug: str) -> ResponseReturnValue:
    released = bool(request.form.get("released"))
    publishing.release_solutions(database(), member.course, slug, released)
    if released:
        flash(Message("Solutions are released to each student who can no longer submit."))
    else:
        flash(Message("Solutions are hidden again."))
    return go(".rules", member, slug=slug)


def _save(member: Member, slug: str, wanted: Rules) -> ResponseReturnValue:
    if request.form.get("action") == "publish":
        publishing.publish(database(), member.course, slug, wanted)
        flash(Message("The set is published, and every student has their own problems."))
    else:
        publishing.set_rules(database(), member.course, slug, wanted)
        flash(Message("The dates and rules were saved."))
    due_at, solutions_at = last_instant(wanted.due_at), last_instant(wanted.solutions_at)
    if due_at and due_at < clock.now():
        flash(Message("Note that the due time has already passed."), "warn")
    elif solutions_at and solutions_at < clock.now() and not due_at:
        flash(Message("Note that the set is closed, because its solutions are out."), "warn")
    return go(".rules", member, slug=slug)


def _read(current: Rules, zone: str, sections: list[str]) -> Rules:
    times = {name: forms.instant(name, zone, getattr(current, name)) for name in _TIMES}
    if times["late_until"] and forms.is_blank("late_credit"):
        raise Refused(Message("Say how much of its score a late answer keeps."), "late_credit")
    return Rules(
        opens_at=times["opens_at"],
        due_at=times["due_at"],
        late_until=times["late_until"],
        solutions_at=times["solutions_at"],
        late_credit=0.0 if forms.is_blank("late_credit") else forms.share("late_credit"),
        max_attempts=forms.whole("max_attempts"),
        scoring=forms.choice("scoring", current.scoring),
        feedback=forms.choice("feedback", current.feedback),
        one_at_a_time=request.form.get("steps") == "one-at-a-time",
        search_cost=None if forms.is_blank("search_cost") else forms.share("search_cost"),
        time_limit=forms.whole("time_limit"),
        sections=tuple(_sections(current, zone, sections)),
        only_sections=request.form.get("audience") == "some",
    )


def _sections(current: Rules, zone: str, names: list[str]) -> Iterator[SectionDates]:
    """Those that are ticked, if the set is for some alone; else those with dates of their own."""
    stored = {each.section: each for each in current.sections}
    for name in names:
        was = stored.get(name, SectionDates(name))
        times = [forms.instant(f"{key}-{name}", zone, getattr(was, key)) for key in _TIMES[:2]]
        if f"for-{name}" in request.form if request.form.get("audience") == "some" else any(times):
            yield SectionDates(name, *times)


def _values(current: Rules, zone: str) -> dict[str, str]:
    values = {name: wall_text(getattr(current, name), zone) for name in _TIMES}
    for each in current.sections:
        values |= {
            f"{key}-{each.section}": wall_text(getattr(each, key), zone) for key in _TIMES[:2]
        }
        values[f"for-{each.section}"] = "1"
    return values | {
        "time_limit": forms.shown(current.time_limit),
        "audience": "some" if current.only_sections else "all",
        "late_credit": forms.shown(current.late_credit, 100) if current.late_until else "",
        "max_attempts": forms.shown(current.max_attempts),
        "scoring": current.scoring,
        "feedback": current.feedback,
        "steps": "one-at-a-time" if current.one_at_a_time else "together",
        "search_cost": "" if current.search_cost is None else forms.shown(current.search_cost, 100),
    }
