"""What a platform's messages say. Reading is lenient: all but the essentials may be absent."""

import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from grader.limits import MAX_NAME_CHARS
from grader.lti.protocol import addresses
from grader.storage.models.base import Json
from grader.storage.models.people import Role
from grader.storage.models.platforms import Platform

CORE = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
VERSION = "1.3.0"
OPEN, PICK = "LtiResourceLinkRequest", "LtiDeepLinkingRequest"

_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
_TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
# Only roles in the course count: a student here may be an instructor of the institution.
_COURSE_ROLE = re.compile(
    r"(?:http://purl\.imsglobal\.org/vocab/lis/v2/membership[#/]|urn:lti:role:ims/lis/)?"
    r"(\w+)(?:[#/](\w+))?"
)


@dataclass(frozen=True, slots=True)
class Person:
    subject: str
    role: Role | None  # None for a guest, an observer or a designer
    name: str = ""
    email: str = ""
    student_id: str = ""
    username: str = ""
    is_test: bool = False

    @property
    def staff(self) -> bool:
        return self.role is not Role.STUDENT


@dataclass(frozen=True, slots=True)
class Launch:
    """A launch whose signature has been checked."""

    platform: Platform
    claims: Json

    @property
    def picking(self) -> bool:
        return self.claims.get(CORE + "message_type") == PICK

    @property
    def deployment(self) -> str:
        return identifier(self.claims.get(CORE + "deployment_id"))

    @property
    def context(self) -> str:
        return identifier(self._part(CORE + "context").get("id"))

    @property
    def title(self) -> str:
        context = self._part(CORE + "context")
        return _line(context.get("title")) or _line(context.get("label")) or _line(self.context)

    @property
    def resource_link(self) -> str:
        return identifier(self._part(CORE + "resource_link").get("id"))

    @property
    def person(self) -> Person:
        return _person(
            self.claims,
            self.claims.get("sub"),
            self.claims.get(CORE + "roles"),
            self._part(CORE + "lis").get("person_sourcedid"),
            self._part(CORE + "ext").get("user_username"),
        )

    @property
    def slug(self) -> str:
        """The set that the activity was made for, if any."""
        return unquote(identifier(self._part(CORE + "custom").get("set")))

    @property
    def language(self) -> str:
        locale = self._part(CORE + "launch_presentation").get("locale") or self.claims.get("locale")
        return _line(locale)[:2].lower()

    @property
    def product(self) -> str:
        return _line(self._part(CORE + "tool_platform").get("product_family_code"))

    @property
    def picker(self) -> Json:
        return self._part(DEEP_LINKING + "deep_linking_settings")

    @property
    def return_url(self) -> str | None:
        return self._address(self.picker.get("deep_link_return_url"))

    @property
    def column_url(self) -> str | None:
        return self._address(self._part(_GRADES).get("lineitem"))

    @property
    def columns_url(self) -> str | None:
        grades = self._part(_GRADES)
        may_list = "/scope/lineitem" in str(grades.get("scope"))
        return self._address(grades.get("lineitems")) if may_list else None

    @property
    def members_url(self) -> str | None:
        return self._address(self._part(_ROSTER).get("context_memberships_url"))

    def _part(self, name: str) -> Json:
        part = self.claims.get(name)
        return part if isinstance(part, dict) else {}

    def _address(self, url: Any) -> str | None:
        if not addresses.is_usable(url):
            return None
        # A platform elsewhere has no business with this machine's own services.
        reaching_in = addresses.is_local(url) and not addresses.is_local(self.platform.token_url)
        return None if reaching_in else str(url)


def listed_person(entry: Json) -> Person:
    """One of a roster's `members`."""
    return _person(
        entry,
        entry.get("user_id"),
        entry.get("roles") if entry.get("status") in (None, "Active") else (),
        entry.get("lis_person_sourcedid"),
        entry.get("ext_user_username"),
    )


def identifier(value: object) -> str:
    """Exactly as given, or empty. Some platforms send numbers."""
    text = str(value) if type(value) in (str, int) else ""
    return text if len(text) <= 255 and text.isprintable() else ""


def _person(
    details: Json, subject: object, roles: object, student_id: object, username: object
) -> Person:
    held = [role for role in roles if isinstance(role, str)] if isinstance(roles, list) else []
    parts = " ".join(_line(details.get(part)) for part in ("given_name", "family_name"))
    return Person(
        subject=identifier(subject),
        role=_role(held),
        name=_line(details.get("name")) or _line(parts),
        email=_line(details.get("email")),
        # Canvas leaves a variable that it cannot fill as it was.
        student_id="" if _line(student_id).startswith("$") else _line(student_id),
        username=_line(username),
        is_test=_TEST_USER in held,
    )


def _role(held: list[str]) -> Role | None:
    matches = filter(None, map(_COURSE_ROLE.fullmatch, held))
    names = {(found[1], found[2] or "") for found in matches}
    # An assistant is sent as an instructor too.
    if any("TeachingAssistant" in main + sub or sub == "Grader" for main, sub in names):
        return Role.ASSISTANT
    if any(main == "Instructor" for main, _ in names):
        return Role.INSTRUCTOR
    return Role.STUDENT if any(main == "Learner" for main, _ in names) else None


def _line(value: object) -> str:
    text = str(value) if type(value) in (str, int) else ""
    return " ".join("".join(c if c.isprintable() else " " for c in text[:MAX_NAME_CHARS]).split())
