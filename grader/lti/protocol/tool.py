"""What a platform has to be told about us."""

import json
from urllib.parse import urlsplit

from grader.language import Message
from grader.lti.protocol.services import COLUMNS, ROSTER, SCORES

NAME = "Observer Grader"
LOGIN, LAUNCH, KEYS = "/lti/login", "/lti/launch", "/lti/jwks"
PICKING = "pick=1"  # in the address of a request for content, so that its login can be told apart


def values(site: str) -> list[tuple[Message, str]]:
    """Under the names that Moodle's form gives them."""
    return [
        (Message("Tool URL"), site + LAUNCH),
        (Message("Public keyset"), site + KEYS),
        (Message("Initiate login URL"), site + LOGIN),
        (Message("Redirection URI"), site + LAUNCH),
        (Message("Content selection URL"), f"{site}{LAUNCH}?{PICKING}"),
    ]


def canvas_json(site: str) -> str:
    """For the "Paste JSON" method of a developer key."""
    picker = {
        "message_type": "LtiDeepLinkingRequest",
        "target_link_uri": f"{site}{LAUNCH}?{PICKING}",
        "selection_width": 800,
        "selection_height": 600,
    }
    placements = [{"placement": at, **picker} for at in ("assignment_selection", "link_selection")]
    configuration = {
        "title": NAME,
        "description": "State-observer design exercises",
        "oidc_initiation_url": site + LOGIN,
        "target_link_uri": site + LAUNCH,
        "public_jwk_url": site + KEYS,
        "scopes": [SCORES, COLUMNS, ROSTER],
        "extensions": [
            {
                "platform": "canvas.instructure.com",
                "domain": urlsplit(site).netloc,
                "privacy_level": "public",
                "settings": {"text": NAME, "placements": placements},
            }
        ],
    }
    return json.dumps(configuration, indent=2)
