"""Registration by one address, against the Moodle double on loopback."""

import re

import pytest

from grader.accounts.administration import set_rights
from grader.lti.protocol import registration
from grader.storage.models.people import Rights
from tests.builders import make_user
from tests.client import words
from tests.lti.doubles import COLUMNS, RESULTS, ROSTER, SCORE, TOOL

MAKE = "/admin/platforms/address"


@pytest.fixture
def here(unlinked):
    registration.remove(unlinked.db, unlinked.platform.id)
    unlinked.admin = make_user(unlinked.db, is_admin=True)
    unlinked.desk = unlinked.app.test_client().sign_in(unlinked.admin)
    return unlinked


def address(here):
    return re.search(r"/lti/register/[\w-]+", here.desk.post(MAKE).text)[0]


def paste(here, url):
    return here.app.test_client().get(here.lms.opening(url))


def test_one_address_gives_a_platform_that_launches_and_is_spent(here):
    url = address(here)
    done = paste(here, url)
    assert "Press Activate" in words(done)
    assert here.lms.url in done.headers["Content-Security-Policy"]
    sent = here.lms.registered
    assert here.lms.granted == {SCORE, COLUMNS, RESULTS, ROSTER}
    assert (sent["initiate_login_uri"], sent["redirect_uris"], sent["jwks_uri"]) == (
        "http://localhost/lti/login",
        ["http://localhost/lti/launch"],
        "http://localhost/lti/jwks",
    )
    assert {"name", "email"} <= set(sent[TOOL]["claims"])
    assert [each["type"] for each in sent[TOOL]["messages"]] == ["LtiDeepLinkingRequest"]
    here.link()
    assert here.add_set().column

    requests = len(here.lms.paths)
    assert "has been used" in words(paste(here, url))
    assert len(here.lms.paths) == requests


@pytest.mark.parametrize("end", ["withdrawn", "replaced", "demoted", "expired"])
def test_an_address_that_has_ended_fetches_nothing(here, end):
    url = address(here)
    if end == "demoted":
        make_user(here.db, "other", is_admin=True)
        set_rights(here.db, here.admin.id, Rights.TEACHER)
    elif end == "expired":
        here.wait(days=8)
    else:
        here.desk.post(MAKE, data={"withdraw": "1"} if end == "withdrawn" else {})
    assert paste(here, url).status_code == 400
    assert (here.lms.paths, registration.all_platforms(here.db)) == ([], [])


@pytest.mark.parametrize(
    "name, value",
    [
        ("issuer", "https://moodle.example.edu"),
        ("issuer", None),
        ("jwks_uri", "file:///keys.json"),
        ("token_endpoint", ["x"]),
        ("authorization_endpoint", "http://moodle.example.edu/auth"),
        ("registration_endpoint", "https://moodle.example.edu/register"),
    ],
)
def test_a_doubtful_configuration_is_refused_and_leaves_the_address_alive(here, name, value):
    url, here.lms.described = address(here), {name: value}
    assert f"platform's {name} is missing" in words(paste(here, url))
    assert (here.lms.registered, registration.all_platforms(here.db)) == (None, [])
    here.lms.described = {}
    assert paste(here, url).status_code == 200


def test_opening_the_address_by_itself_says_where_it_goes_and_spends_nothing(here):
    url = address(here)
    assert "Add LTI Advantage" in words(here.app.test_client().get(url))
    unusable = here.app.test_client().get(f"{url}?openid_configuration=file:///x")
    assert "not an https address" in words(unusable)
    assert paste(here, url).status_code == 200


def test_the_platforms_refusal_is_passed_on(here):
    opened = here.lms.opening(address(here))
    here.lms.registration_tokens.clear()
    said = words(here.app.test_client().get(opened))
    assert "token_already_used" in said and "for a new one" in said


def test_registering_again_keeps_the_platform_and_a_deployment_may_come_later(here):
    here.lms.deployment = None
    assert "gave no deployment id" in words(paste(here, address(here)))
    (first,) = registration.all_platforms(here.db)
    here.lms.deployment = "4"
    paste(here, address(here))
    (again,) = registration.all_platforms(here.db)
    assert (first.deployments, again.id, again.deployments) == ([], first.id, ["4"])
