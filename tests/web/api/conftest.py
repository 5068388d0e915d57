import pytest

from grader.accounts.api_tokens import make_token
from tests.builders import user_of


@pytest.fixture
def token_for(app):
    db = app.extensions["database"]
    return lambda member: make_token(db, user_of(db, member), "tests")


@pytest.fixture
def api(app, token_for):
    """`api(member)(method, path, body)` is the status and the JSON of a request under /api/v1."""

    def caller(member):
        headers = {"Authorization": f"Bearer {token_for(member)}"}

        def call(method, path, body=None):
            reply = app.test_client().open(
                f"/api/v1{path}", method=method, json=body, headers=headers
            )
            return reply.status_code, reply.json

        return call

    return caller
