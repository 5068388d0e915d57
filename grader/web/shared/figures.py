"""Plots as responses of their own, so that no page waits for one to be drawn."""

from collections.abc import Iterable

from flask import Response, request

from grader.errors import NotFound
from grader.exercises import Problem, Result
from grader.plots import Figure, feedback_figures, solution_figures
from grader.web.shared.context import language


def feedback_figure(problem: Problem, result: Result | None, name: str) -> Response:
    if result is None:
        raise NotFound
    return _drawn(feedback_figures(problem, result), name)


def solution_figure(problem: Problem, name: str) -> Response:
    return _drawn(solution_figures(problem), name)


def _drawn(figures: Iterable[Figure], name: str) -> Response:
    figure = next((each for each in figures if each.name == name), None)
    if figure is None:
        raise NotFound
    # A browser may keep the picture but must ask again, so that access is checked.
    response = Response(figure.svg(language()), mimetype="image/svg+xml")
    response.headers["Cache-Control"] = "private, no-cache"
    response.add_etag()
    response.make_conditional(request)
    return response
