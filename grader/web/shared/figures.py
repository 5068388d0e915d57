"""Plots as responses of their own, so that no page waits for one to be drawn."""

from collections.abc import Iterable

from flask import Response, request

from grader.accounts.tokens import digest
from grader.errors import NotFound
from grader.exercises import Problem, Result
from grader.plots import Figure, feedback_figures, solution_figures
from grader.web.shared.context import language


def feedback_figure(problem: Problem, result: Result | None, name: str) -> Response:
    if result is None:
        raise NotFound
    return _drawn(feedback_figures(problem, result), name, [problem.to_mapping(), result.to_json()])


def solution_figure(problem: Problem, name: str) -> Response:
    return _drawn(solution_figures(problem), name, problem.to_mapping())


def _drawn(figures: Iterable[Figure], name: str, subject: object) -> Response:
    figure = next((each for each in figures if each.name == name), None)
    if figure is None:
        raise NotFound
    # A browser may keep the picture but must ask again, so access is checked and drawing spared.
    response = Response(mimetype="image/svg+xml", headers={"Cache-Control": "private, no-cache"})
    tag = digest(repr([subject, name, language()]))
    response.set_etag(tag)
    if request.if_none_match.contains_weak(tag):
        response.status_code = 304
    else:
        response.data = figure.svg(language())
    return response
