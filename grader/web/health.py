"""`/healthz`, for a load balancer or a monitor."""

from flask import Blueprint, Response

from grader.web.shared.context import database

blueprint = Blueprint("health", __name__)


@blueprint.get("/healthz")
def healthz() -> Response:
    healthy = database().answers()
    return Response(
        "ok\n" if healthy else "database unavailable\n",
        200 if healthy else 503,
        {"Cache-Control": "no-store"},
        mimetype="text/plain",
    )
