"""A course's sets, for staff."""

from dataclasses import replace
from typing import Any, Literal

from msgspec import Struct, field

from grader.bank import SetFile, dump_set, parse_set
from grader.course.grades.class_grades import refuse_lowering
from grader.course.sets import building, files, publishing
from grader.course.sets.correcting import Choice
from grader.course.sets.creating import create_set
from grader.course.sets.rule_table import read_rules, rule_table
from grader.course.sets.rules import Rules
from grader.course.sets.summaries import course_view, phase_of, set_view
from grader.course.sets.terms import Phase
from grader.storage.models.people import STAFF, Member, Role
from grader.storage.models.sets import ProblemSet, Remedy
from grader.web.api.area import Body, asked_language, route
from grader.web.shared.context import database, settings

SET = "/courses/<code>/sets/<slug>"


class Listed(Struct):
    """`rules` has the keys of a set file's [rules]."""

    slug: str
    title: str
    phase: Phase
    problems: int
    points: float
    rules: dict[str, Any]


class WholeSet(Listed):
    file: str


class NewSet(Body):
    """`file` is the text of a set file."""

    slug: str
    file: str


class Update(Body):
    """`remedy` is needed if the file changes numbers that students have."""

    file: str
    remedy: Literal["reissue", "grant", "withdraw"] | None = None
    note: str = ""


class Changes(Body):
    """`rules` has any keys of a set file's [rules]. A null clears one."""

    rules: dict[str, Any] = field(default_factory=dict)
    published: bool | None = None


class Deleted(Struct):
    slug: str


@route("GET", "/courses/<code>/sets", *STAFF)
def sets(member: Member) -> list[Listed]:
    """Every set, drafts too, the newest first."""
    view = course_view(database(), member.course_id)
    return [
        Listed(*_facts(member, each.problem_set, each.problems, each.points)) for each in view.sets
    ]


@route("POST", "/courses/<code>/sets", Role.INSTRUCTOR)
def create(member: Member, body: NewSet) -> WholeSet:
    """Store a set as a draft."""
    create_set(database(), member.course, _parsed(body.file, body.slug), publish=False)
    return whole_set(member, body.slug)


@route("GET", SET, *STAFF)
def whole_set(member: Member, slug: str) -> WholeSet:
    """One set, with its file."""
    view = set_view(database(), member.course, slug)
    file = dump_set(files.as_file(database(), member.course, slug))
    return WholeSet(*_facts(member, view.problem_set, len(view.items), view.points), file)


@route("PUT", SET, Role.INSTRUCTOR)
def update(member: Member, slug: str, body: Update) -> WholeSet:
    """Make a set match a file. Problems are matched by number."""
    db, set_file = database(), _parsed(body.file, slug)
    refuse_lowering(db, member.course, slug, files.rules_under(db, member.course, set_file))
    choice = Choice(Remedy(body.remedy), member.label, body.note) if body.remedy else None
    files.update_set(db, member.course, set_file, choice=choice)
    return whole_set(member, slug)


@route("PATCH", SET, Role.INSTRUCTOR)
def change(member: Member, slug: str, body: Changes) -> WholeSet:
    """Change its rules, publish it or hide it. Rules that would lower a score are refused."""
    db, course = database(), member.course
    current = Rules.of(set_view(db, course, slug).problem_set)
    rules = read_rules(body.rules, course.time_zone, current)
    refuse_lowering(db, course, slug, rules)
    (publishing.publish if body.published else publishing.set_rules)(db, course, slug, rules)
    if body.published is False:
        publishing.unpublish(db, course, slug)
    return whole_set(member, slug)


@route("DELETE", SET, Role.INSTRUCTOR)
def delete(member: Member, slug: str) -> Deleted:
    """Delete a set that nobody has answered."""
    building.delete_set(database(), member.course, slug)
    return Deleted(slug)


def _parsed(text: str, slug: str) -> SetFile:
    data = text.encode(errors="replace")
    found = parse_set(data, "set.toml", settings().problem_folders, asked_language())
    return replace(found, slug=slug, title=slug if found.title == found.slug else found.title)


def _facts(
    member: Member, problem_set: ProblemSet, problems: int, points: float
) -> tuple[str, str, Phase, int, float, dict[str, Any]]:
    rules = rule_table(Rules.of(problem_set), member.course.time_zone)
    return problem_set.slug, problem_set.title, phase_of(problem_set), problems, points, rules
