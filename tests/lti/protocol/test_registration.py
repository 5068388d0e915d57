import json
import subprocess

import pytest

from grader.lti.protocol import registration
from grader.lti.protocol.claims import Launch
from grader.storage.models.platforms import Platform
from tests.builders import RIGHT, import_one, make_course, make_staff, make_user
from tests.client import hidden_fields, make_app, words
from tests.lti.doubles import AGS, DEEP
from tests.processes import run_command
from tests.programs import python

FORM = {"kind": "moodle", "sites": "moodle.example.edu", "client_id": "abc", "deployments": "1"}


def test_an_administrator_registers_changes_and_removes_a_platform(sqlite_db):
    app, db = make_app(sqlite_db), sqlite_db
    admin = app.test_client().sign_in(make_user(db, is_admin=True))
    teacher = app.test_client().sign_in(make_staff(db, make_course(db)))
    page = words(admin.get("/admin/platforms"))
    assert "http://localhost/lti/login" in page and "http://localhost/lti/jwks" in page
    assert "Learning platform" not in words(teacher.get("/c/control/teach/sets"))
    assert db.settings.private_files().keys() == {"secret-key"}

    for changes, fault in [
        ({"sites": "http://moodle.example.edu"}, "starts with https://"),
        ({"sites": "https://*.example.edu"}, "cannot be used"),
        ({"sites": "https://a.edu;script-src"}, "cannot be used"),
        ({"sites": "https://[::"}, "cannot be used"),
        ({"jwks_url": "file:///keys.json"}, "cannot be used"),
        ({"token_url": "https://name:word@a.edu/token"}, "cannot be used"),
        ({"deployments": " , "}, "cannot be left empty"),
        ({"kind": "other"}, "cannot be left empty"),
    ]:
        refused = admin.post("/admin/platforms", data=FORM | changes)
        assert refused.status_code == 400 and fault in words(refused)
    assert teacher.post("/admin/platforms", data=FORM).status_code == 403
    assert admin.post("/admin/platforms", data=FORM).status_code == 303
    assert "already registered" in words(admin.post("/admin/platforms", data=FORM))
    assert "Learning platform" in words(teacher.get("/c/control/teach/sets"))

    (platform,) = registration.all_platforms(db)
    stored = registration.Details.of(platform)
    form = {name: getattr(stored, name) for name in stored.__slots__} | {"deployments": "1, 2"}
    admin.post(f"/admin/platforms/{platform.id}", data=form)
    assert registration.find_platform(db, platform.id).deployments == ["1", "2"]
    admin.post(f"/admin/platforms/{platform.id}/remove")
    assert admin.get(f"/admin/platforms/{platform.id}").status_code == 404


def test_the_usual_addresses_are_filled_in(sqlite_db):
    def addresses(kind, site):
        details = registration.Details(site, site, "1")
        made = registration.register(sqlite_db, registration.Kind(kind), details)
        return [made.issuer, made.auth_url, made.token_url, *made.sites]

    assert addresses("moodle", "https://x.edu/aula/course/view.php?id=2") == [
        "https://x.edu/aula",
        "https://x.edu/aula/mod/lti/auth.php",
        "https://x.edu/aula/mod/lti/token.php",
        "https://x.edu",
    ]
    assert addresses("moodle", "https://my/")[0] == "https://my"
    assert addresses("canvas", "x.instructure.com/courses/1 https://Canvas.X.edu:443") == [
        "https://canvas.instructure.com",
        "https://sso.canvaslms.com/api/lti/authorize_redirect",
        "https://x.instructure.com/login/oauth2/token",
        "https://x.instructure.com",
        "https://canvas.x.edu",
    ]
    assert addresses("canvas", "x.beta.instructure.com")[:2] == [
        "https://canvas.beta.instructure.com",
        "https://sso.beta.canvaslms.com/api/lti/authorize_redirect",
    ]


@pytest.mark.parametrize(
    ("url", "used"),
    [
        ("https://lms.example.edu/items/1?type_id=3", True),
        ("http://lms.example.edu/items/1", False),
        ("https://localhost/items/1", False),
        ("http://127.0.0.1:8000/items/1", False),
        ("javascript:alert(1)", False),
        (["https://lms.example.edu"], False),
    ],
)
def test_a_launch_may_name_only_secure_addresses_away_from_this_machine(url, used):
    platform = Platform(token_url="https://lms.example.edu/token")
    claims = {
        AGS + "claim/endpoint": {"lineitem": url},
        DEEP + "deep_linking_settings": {"deep_link_return_url": url},
    }
    launch = Launch(platform, claims)
    assert launch.column_url == launch.return_url == (url if used else None)


def test_a_choice_of_content_is_checked_and_made_once(canvas):
    canvas.add_set("one")
    canvas.add_set("two")
    page = canvas.launch(canvas.teacher)
    for choice in ([], ["one", "two"], ["another course's"]):
        assert "Choose a set." in words(canvas.fill(page, set=choice))
    assert canvas.lms.accept_content(hidden_fields(canvas.fill(page, cancel="1"))["JWT"]) == []
    assert "already been used" in words(canvas.fill(page, set="one"))


def test_the_commands(moodle, monkeypatch):
    monkeypatch.setenv("GRADER_HOME", str(moodle.db.settings.home))
    monkeypatch.setenv("GRADER_PUBLIC_URL", "https://grader.example.edu")
    new = ["lti", "register", "canvas", "--client-id", "10", "--deployment", "5:ab", "--site"]
    code, said = run_command(*new, "ftp://x.edu")
    assert code == 2 and said.startswith("--site: “ftp://x.edu” cannot be used")
    assert "registered as number 2" in run_command(*new, "x.instructure.com")[1]
    run_command(*new, "x.instructure.com", "--deployment", "6:cd", "--replace", 2)
    assert run_command("lti", "list")[1].endswith("https://canvas.instructure.com 10 5:ab 6:cd")
    assert "https://grader.example.edu/lti/login" in run_command("lti", "values")[1]
    for_canvas = json.loads(run_command("lti", "values", "--canvas")[1])
    assert for_canvas["public_jwk_url"] == "https://grader.example.edu/lti/jwks"
    assert run_command("lti", "remove", 2)[0] == 1  # nobody answers the question
    assert [run_command("lti", "remove", 2, "--yes")[0] for _ in range(2)] == [0, 2]

    lab = moodle.add_set()
    moodle.launch(moodle.lms.enrol("11", id="s11"), lab)
    import_one(moodle.db, moodle.students["s11"], RIGHT)
    assert run_command("lti", "new-key")[0] == run_command("lti", "send")[0] == 0
    assert lab.grades == {"11": 10}
    moodle.lms.interruptions["token"] = lambda: ("", 503)
    moodle.staff_browser().post(f"{moodle.page}/retry", data={"everything": "1"})
    assert run_command("lti", "send")[0] == 1


def test_a_site_with_no_platform_does_not_load_the_protocols_libraries():
    program = "import sys, grader.server; print({'httpx', 'joserfc'} & set(sys.modules))"
    assert subprocess.check_output([python(), "-c", program], text=True) == "set()\n"
