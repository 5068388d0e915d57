"""Strict stand-ins for Moodle and Canvas, written from their source. They sign with PyJWT.

Each refuses what its original refuses, with the original's status. Moodle's roles, refusals and
enrolments are those seen on a running 4.3.
"""

import json
import re
import secrets
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from html import escape
from urllib.parse import urlencode

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa
from flask import Flask, abort, make_response, request

from grader import clock

CORE = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP = "https://purl.imsglobal.org/spec/lti-dl/claim/"
AGS = "https://purl.imsglobal.org/spec/lti-ags/"
NRPS = "https://purl.imsglobal.org/spec/lti-nrps/"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
LIS = "http://purl.imsglobal.org/vocab/lis/v2/"
LEARNER, TEACHER = [f"{LIS}membership#Learner"], [f"{LIS}membership#Instructor"]
SCORE, COLUMNS = f"{AGS}scope/score", f"{AGS}scope/lineitem.readonly"
RESULTS = f"{AGS}scope/result.readonly"
ROSTER = f"{NRPS}scope/contextmembership.readonly"
_PAGE = '<!doctype html><link rel="icon" href="data:,">'


@cache
def rsa_key(_name):
    return rsa.generate_private_key(65537, 2048)


def posting(url, fields):
    """A page that sends a form by itself."""
    inputs = "".join(f'<input name="{k}" value="{escape(v)}" hidden>' for k, v in fields.items())
    form = f'<form method="post" action="{url}">{inputs}</form>'
    return f"{_PAGE}{form}<script>document.forms[0].submit()</script>"


def framing(url):
    return f'{_PAGE}<iframe src="{escape(url)}" width="100%" height="700"></iframe>'


def refuse(status, words):
    abort(make_response({"errors": {"message": words}}, status))


@dataclass
class Activity:
    custom: dict
    column: dict | None
    grades: dict = field(default_factory=dict)  # by subject, on the column's own scale
    stamps: dict = field(default_factory=dict)
    typed: dict = field(default_factory=dict)  # by hand in Moodle's gradebook; None is a blank
    locked: bool = False

    @property
    def shown(self):
        return self.grades | self.typed


class Platform:
    client_id, deployment, context = "client-7", "deployment-3", "course-42"

    def __init__(self, tool_url, tool_keys):
        self.tool_url, self.tool_keys = tool_url, tool_keys
        self.url, self.addresses = None, {}  # the grader knows where Moodle and Canvas keep theirs
        self.key, self.kid = rsa_key("first"), "first"
        self.people, self.activities, self.granted = {}, [], {SCORE, COLUMNS, RESULTS, ROSTER}
        self.service_url = None  # where it differs from the address that people use
        self.scores, self.paths = [], []  # all that arrived, accepted or not
        self.interruptions = {}  # by view: a function that may answer in its place
        self._hints, self._tokens, self._assertions = {}, {}, set()
        self.app = Flask(type(self).__name__)
        self.app.before_request(self._arrive)
        shared = {"page": "/page", "start": "/start", "take_content": "/content"}
        for view, rule in (self.routes | shared).items():
            self.app.add_url_rule(rule, view, getattr(self, view), methods=["GET", "POST"])

    def enrol(self, subject, roles=LEARNER, **details):
        self.people[subject] = {"roles": roles, **details}
        return subject

    def revoke_tokens(self):
        self._tokens.clear()

    def login(self, subject, activity=None):
        """What the platform sends to begin a launch. With no activity, it asks for content."""
        hint = json.dumps({"launch": secrets.token_hex(4), "odd": "a b+c&d"})
        self._hints[hint] = subject, activity
        return {
            "iss": self.issuer,
            "client_id": self.client_id,
            self.deployment_parameter: self.deployment,
            "login_hint": subject,
            "lti_message_hint": hint,
            "target_link_uri": f"{self.tool_url}/lti/launch{'' if activity else '?pick=1'}",
        }

    def claims_for(self, query):
        """Checks the tool's authentication request."""
        subject, activity = self._hints[query["lti_message_hint"]]
        if self.single_use_hints:
            del self._hints[query["lti_message_hint"]]
        expected = {
            "scope": "openid",
            "response_type": "id_token",
            "response_mode": "form_post",
            "prompt": "none",
            "client_id": self.client_id,
            "redirect_uri": f"{self.tool_url}/lti/launch",
            "login_hint": subject,
        }
        assert expected.items() <= dict(query).items()
        person, now = self.people[subject], int(clock.now().timestamp())
        grades = {"scope": [SCORE, COLUMNS], "lineitems": self.address("list_columns")}
        claims = {
            **{name: person[name] for name in ("name", "email") if name in person},
            "iss": self.issuer,
            "aud": self.client_id,
            "sub": subject,
            "nonce": query["nonce"],
            "iat": now,
            "exp": now + 60,
            CORE + "version": "1.3.0",
            CORE + "deployment_id": self.deployment,
            CORE + "roles": person["roles"],
            CORE + "context": {"id": self.context, "title": "Control II, group A"},
            CORE + "lis": {"person_sourcedid": person.get("id", self.no_id)},
            CORE + "tool_platform": {"product_family_code": self.product},
            CORE + "launch_presentation": {"locale": person.get("locale", "en")},
            AGS + "claim/endpoint": grades,
            NRPS + "claim/namesroleservice": {"context_memberships_url": self.address("members")},
        }
        if activity is None:
            claims[CORE + "message_type"] = "LtiDeepLinkingRequest"
            claims[DEEP + "deep_linking_settings"] = {
                "deep_link_return_url": f"{self.url}/content?course=42",
                "accept_types": ["ltiResourceLink"],
                **self.picker,
            }
            return claims
        if activity.column:
            grades["lineitem"] = activity.column["id"]
        return claims | {
            CORE + "message_type": "LtiResourceLinkRequest",
            CORE + "resource_link": {"id": f"link-{self.activities.index(activity)}"},
            CORE + "custom": activity.custom,
        }

    def sign(self, claims, key=None):
        return jwt.encode(claims, key or self.key, "RS256", {"kid": self.kid})

    def accept_content(self, token):
        claims = self._from_tool(token, self.issuer)
        assert claims["iss"] == self.client_id and claims["nonce"]
        assert claims[CORE + "message_type"] == "LtiDeepLinkingResponse"
        assert claims[CORE + "version"] == "1.3.0"
        assert claims[CORE + "deployment_id"] == self.deployment
        assert claims.get(DEEP + "data") == self.picker.get("data")
        items = claims[DEEP + "content_items"]
        assert len(items) < 2 or self.picker["accept_multiple"]
        for item in items:
            assert item["type"] == "ltiResourceLink" and item["url"].startswith(self.tool_url)
        return [self.add_activity(item["custom"], item.get("lineItem")) for item in items]

    def add_activity(self, custom, column=None):
        if column:
            url = self.address("post_score", number=len(self.activities))
            column = column | {"id": url.replace("/scores", "")}
        self.activities.append(Activity(custom, column))
        return self.activities[-1]

    def address(self, view, **values):
        path = self.app.url_map.bind("").build(view, values)
        return f"{self.service_url or self.url}{path}{self.service_query}"

    def page(self):
        return framing(f"/start?{urlencode(request.args)}")

    def start(self):
        number = request.args.get("activity", type=int)
        activity = None if number is None else self.activities[number]
        return posting(f"{self.tool_url}/lti/login", self.login(request.args["as"], activity))

    def authorize(self):
        token = self.sign(self.claims_for(request.args))
        return posting(
            request.args["redirect_uri"], {"id_token": token, "state": request.args["state"]}
        )

    def take_content(self):
        return f"{_PAGE}<h1>Added {len(self.accept_content(request.form['JWT']))}</h1>"

    def keys(self):
        public = jwt.algorithms.RSAAlgorithm.to_jwk(self.key.public_key(), as_dict=True)
        return {"keys": [public | {"kid": self.kid, "alg": "RS256", "use": "sig"}]}

    def token(self):
        form = request.form
        assert form["grant_type"] == "client_credentials"
        assert form["client_assertion_type"].endswith(":oauth:client-assertion-type:jwt-bearer")
        claims = self._from_tool(form["client_assertion"], request.base_url)
        if {claims["iss"], claims["sub"]} != {self.client_id} or claims["jti"] in self._assertions:
            refuse(400, "invalid_client")
        self._assertions.add(claims["jti"])
        if not set(form["scope"].split()) <= self.granted:
            refuse(400, "invalid_scope")
        token = secrets.token_hex(8)
        self._tokens[token] = form["scope"].split(), clock.now().timestamp() + 3600, request.host
        return {"access_token": token, "token_type": "Bearer", "expires_in": 3600}

    def list_columns(self):
        self._require(COLUMNS, "Accept", "lis.v2.lineitemcontainer")
        columns, headers = self._paged([each.column for each in self.activities if each.column])
        return columns, headers

    def members(self):
        self._require(ROSTER, "Accept", "lti-nrps.v2.membershipcontainer")
        names = {"id": "lis_person_sourcedid", "username": "ext_user_username"}
        listed = [
            {"user_id": subject, "status": "Active"}
            | {names.get(name, name): value for name, value in person.items()}
            | {"roles": self.listed_roles(person)}
            for subject, person in list(self.people.items())
        ]
        members, headers = self._paged(listed)
        return {"context": {"id": self.context}, "members": members}, headers

    def post_score(self, number):
        self._require(SCORE, "Content-Type", "lis.v1.score")
        score, activity = request.get_json(), self.activities[number]
        self.scores.append(score)
        if not activity.column:
            refuse(404, "no such line item")
        assert {"userId", "activityProgress", "gradingProgress"} <= score.keys()
        assert re.fullmatch(r"[\d-]{10}T[\d:]{8}\.\d{3}(Z|[+-]\d\d:\d\d)", score["timestamp"])
        subject, stamp = score["userId"], datetime.fromisoformat(score["timestamp"])
        is_student = LEARNER[0] in self.people.get(subject, {"roles": []})["roles"]
        if not is_student or ("scoreGiven" in score and not score.get("scoreMaximum")):
            self.refuse_score()
        self.check_score(activity, score, stamp, activity.stamps.get(subject))
        activity.stamps[subject] = stamp
        activity.grades.pop(subject, None)
        if score["gradingProgress"] == "FullyGraded" and "scoreGiven" in score:
            share = score["scoreGiven"] / score["scoreMaximum"]
            activity.grades[subject] = round(share * activity.column["scoreMaximum"], 5)
        return "", 200

    def _arrive(self):
        self.paths.append(request.endpoint)
        return self.interruptions.get(request.endpoint, lambda: None)()

    def _from_tool(self, token, audience):
        keys = {key["kid"]: key for key in self.tool_keys()["keys"]}
        key = jwt.PyJWK(keys[jwt.get_unverified_header(token)["kid"]])
        own_clock = {"verify_exp": False, "verify_iat": False, "strict_aud": True}
        claims = jwt.decode(token, key, ["RS256"], own_clock, audience=audience)
        assert claims["iat"] <= clock.now().timestamp() < claims["exp"]
        return claims

    def _require(self, scope, header, media):
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        scopes, expiry, host = self._tokens.get(token, ((), 0, None))
        if (
            not {scope, scope.removesuffix(".readonly")} & set(scopes)
            or expiry < clock.now().timestamp()
            or host != request.host
        ):
            refuse(401, "invalid token")
        if self.service_query[1:] not in request.query_string.decode():
            refuse(403, "the address lost its query")
        if request.headers.get(header) != f"application/vnd.ims.{media}+json":
            refuse(400, "wrong media type")

    def _paged(self, entries):
        if self.page_size is None:
            return entries, {}
        page = int(request.args.get("page", "bookmark;0").removeprefix("bookmark;"))
        links = [f'<{request.base_url}?page=bookmark;0>; rel="first"']
        if (page + 1) * self.page_size < len(entries):
            links.append(f'<{request.base_url}?page=bookmark;{page + 1}>; rel="next"')
        return entries[page * self.page_size :][: self.page_size], {"Link": ",".join(links)}


class Moodle(Platform):
    kind, product, no_id, deployment_parameter = "moodle", "moodle", "", "lti_deployment_id"
    single_use_hints, page_size, service_query = True, None, "?type_id=3"

    def __init__(self, *tool):
        self.picker = {"accept_multiple": True}
        self.routes = {
            "authorize": "/mod/lti/auth.php",
            "token": "/mod/lti/token.php",
            "keys": "/mod/lti/certs.php",
            "configuration": "/mod/lti/openid-configuration.php",
            "registration": "/mod/lti/openid-registration.php",
            "manage_tools": "/mod/lti/toolconfigure.php",
            "members": "/mod/lti/services.php/CourseSection/42/bindings/3/memberships",
            "list_columns": "/mod/lti/services.php/42/lineitems",
            "post_score": "/mod/lti/services.php/42/lineitems/<int:number>/lineitem/scores",
            "results": "/mod/lti/services.php/42/lineitems/<int:number>/lineitem/results",
        }
        self.blocks_tool = False  # as it does a private address or an unusual port
        self.described, self.registered, self.registration_tokens = {}, None, set()
        super().__init__(*tool)

    @property
    def issuer(self):
        return self.url

    def opening(self, address):
        """What Moodle's frame opens when the address is pasted."""
        self.registration_tokens.add(token := secrets.token_hex(8))
        configuration = self.url + self.routes["configuration"]
        query = {"openid_configuration": configuration, "registration_token": token}
        return f"{address}?{urlencode(query)}"

    def manage_tools(self):
        closing = "onmessage = (event) => { document.title = event.data.subject; }"
        return f"{framing(self.opening(request.args['url']))}<script>{closing}</script>"

    def configuration(self):
        views = {
            "token_endpoint": "token",
            "jwks_uri": "keys",
            "authorization_endpoint": "authorize",
            "registration_endpoint": "registration",
        }
        endpoints = {name: self.url + self.routes[view] for name, view in views.items()}
        return {"issuer": self.url, **endpoints, **self.described}

    def registration(self):
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if token not in self.registration_tokens:
            abort(make_response("", "401 token_already_used"))
        sent, tool = request.json, request.json[TOOL]
        domain = re.match(r"https?://(?:www\.)?([^/]+)", tool["target_link_uri"])[1]
        assert "id_token" in sent["response_types"] and isinstance(sent["redirect_uris"], list)
        assert sent["token_endpoint_auth_method"] == "private_key_jwt" and tool["domain"] == domain
        assert sent["client_name"] and sent["application_type"] == "web"
        self.registration_tokens.remove(token)
        self.registered, self.granted = sent, set(sent["scope"].split())
        deployed = {"deployment_id": self.deployment} if self.deployment else {}
        return {**sent, "client_id": self.client_id, TOOL: tool | deployed}

    def enrol_non_editing_teacher(self, subject, **details):
        return self.enrol(subject, TEACHER, listed_as=LEARNER, **details)

    def unenrol(self, subject):
        for activity in self.activities:
            for held in (activity.grades, activity.stamps, activity.typed):
                held.pop(subject, None)
        return self.people.pop(subject)

    def claims_for(self, query):
        claims = super().claims_for(query)
        if DEEP + "deep_linking_settings" in claims:
            del claims[NRPS + "claim/namesroleservice"]
        return claims

    def token(self):
        return ("", 404) if self.blocks_tool else super().token()

    def results(self, number):
        self._require(RESULTS, "Accept", "lis.v2.resultcontainer")
        return [
            {"userId": subject} | ({} if grade is None else {"resultScore": grade})
            for subject, grade in self.activities[number].shown.items()
        ]

    def listed_roles(self, person):
        return [role.rpartition("#")[2] for role in person.get("listed_as", person["roles"])]

    def refuse_score(self):
        reason = f"Incorrect score received{request.get_data(as_text=True)}"
        abort(make_response({"status": 400, "reason": reason}, f"400 {reason}"))

    def check_score(self, activity, score, stamp, last):
        if last and int(stamp.timestamp()) <= int(last.timestamp()):
            abort(make_response("", "409 Refusing score with an earlier timestamp"))
        if activity.locked:
            abort(make_response("", 500))


class Canvas(Platform):
    kind, product, no_id = "own-canvas", "canvas", "$Person.sourcedId"
    deployment_parameter, concluded = "deployment_id", False
    single_use_hints, page_size, service_query = False, 50, ""
    issuer = "https://canvas.instructure.com"

    def __init__(self, *tool):
        self.picker = {"accept_multiple": False, "data": "opaque"}
        self.routes = {
            "authorize": "/api/lti/authorize_redirect",
            "token": "/login/oauth2/token",
            "keys": "/api/lti/security/jwks",
            "members": "/api/lti/courses/42/names_and_roles",
            "list_columns": "/api/lti/courses/42/line_items",
            "post_score": "/api/lti/courses/42/line_items/<int:number>/scores",
        }
        super().__init__(*tool)

    def _require(self, *needed):
        super()._require(*needed)
        if self.concluded:
            refuse(404, "The specified resource does not exist.")

    def listed_roles(self, person):
        return person["roles"]

    def refuse_score(self):
        refuse(422, "User not found in course or is not a student")

    def check_score(self, activity, score, stamp, last):
        if last and stamp < last:
            refuse(400, f"Provided timestamp of {stamp} before last updated timestamp of {last}")
        submission = score.get("https://canvas.instructure.com/lti/submission", {})
        if last and submission.get("new_submission", True):  # the assignment allows one attempt
            refuse(422, "The maximum number of allowed attempts has been reached")
