"""Assembles the application from its areas."""

from flask import Flask

from grader.settings import Settings
from grader.storage.database import Database, open_database
from grader.storage.shared_secrets import secret_key
from grader.web import (
    accounts,
    api,
    courses,
    demo,
    health,
    imports,
    lti,
    people,
    sets,
    student,
    words,
)
from grader.web.gradebook import by_hand, class_page, scores
from grader.web.shared import assets, context, cookies, errors, guards, headers, templating
from grader.web.student import notation, practice

_AREAS = (
    health,
    accounts,
    courses,
    people,
    student,
    practice,
    notation,
    sets,
    words,
    scores,
    class_page,
    by_hand,
    imports,
    lti,
    api,
)


def create_app(settings: Settings, db: Database | None = None) -> Flask:
    """Opens the settings' database, unless the caller already holds it open."""
    app = Flask(__name__)
    db = db or open_database(settings)
    app.secret_key = secret_key(db)
    context.install(app, settings, db)
    for part in (cookies, guards, headers, templating, assets, errors):
        part.install(app)
    for area in _AREAS:
        app.register_blueprint(area.blueprint)
    if settings.demo:
        app.register_blueprint(demo.blueprint)
    return app
