"""An instructor's choice of sets, as the platform wants it back."""

from collections.abc import Collection
from urllib.parse import quote, unquote

from grader.accounts.tokens import new_token
from grader.course.sets.summaries import SetSummary
from grader.errors import Refused
from grader.language import Message
from grader.lti.protocol import signing
from grader.lti.protocol.claims import CORE, DEEP_LINKING, VERSION, Launch
from grader.storage.database import Database
from grader.storage.models.base import Json

_RESOURCE = "set:"
_MOODLE_MOST_POINTS = 100


def takes_several(launch: Launch) -> bool:
    return launch.picker.get("accept_multiple") in (True, "true")


def chosen(launch: Launch, offered: list[SetSummary], slugs: Collection[str]) -> list[SetSummary]:
    if "ltiResourceLink" not in str(launch.picker.get("accept_types")):
        raise Refused(Message("The platform takes no activity here. Add the set as an assignment."))
    picked = [offer for offer in reversed(offered) if offer.problem_set.slug in slugs]
    if not picked or (len(picked) > 1 and not takes_several(launch)):
        raise Refused(Message("Choose a set."))
    return picked


def response(db: Database, launch: Launch, picked: list[SetSummary], launch_url: str) -> str:
    """The signed token to post back. With nothing picked it cancels."""
    claims = {
        "iss": launch.platform.client_id,
        "aud": launch.platform.issuer,
        "nonce": new_token(),
        CORE + "message_type": "LtiDeepLinkingResponse",
        CORE + "version": VERSION,
        CORE + "deployment_id": launch.deployment,
        DEEP_LINKING + "content_items": [_item(launch, offer, launch_url) for offer in picked],
    }
    if "data" in launch.picker:
        claims[DEEP_LINKING + "data"] = launch.picker["data"]
    return signing.signed(db, claims)


def slug_of_column(column: Json) -> str | None:
    """The set that a listed line item was made for, by `response`."""
    for mark in (column.get("resourceId"), column.get("tag")):
        if isinstance(mark, str) and mark.startswith(_RESOURCE):
            return unquote(mark.removeprefix(_RESOURCE))
    return None


def _item(launch: Launch, offer: SetSummary, launch_url: str) -> Json:
    # By slug and not by id, so that a copied course finds the next year's set of that name.
    slug = quote(offer.problem_set.slug, safe="")
    item: Json = {
        "type": "ltiResourceLink",
        "title": offer.problem_set.title,
        "url": launch_url,
        "custom": {"set": slug},
    }
    if (offer.points or not offer.problems) and launch.picker.get("accept_lineitem") is not False:
        item["lineItem"] = {
            "label": offer.problem_set.title,
            "scoreMaximum": _column_points(launch, round(offer.points, 6)),
            "resourceId": _RESOURCE + slug,
            "tag": _RESOURCE + slug,
        }
    return item


def _column_points(launch: Launch, points: float) -> float:
    """Platforms scale each score to their column, so its maximum need not be ours."""
    whole = points == int(points)
    # Moodle's form takes only whole points, and by default no more than 100.
    if not points or (launch.product == "moodle" and not (whole and points <= _MOODLE_MOST_POINTS)):
        return _MOODLE_MOST_POINTS
    return int(points) if whole else points
