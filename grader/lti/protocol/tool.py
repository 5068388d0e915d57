"""What a platform has to be told about us."""

import json
from urllib.parse import urlsplit

from grader.language import Message
from grader.lti.protocol.services import COLUMNS, RESULTS, ROSTER, SCORES

NAME, _DESCRIPTION = "Observer Grader", "State-observer design exercises"
LOGIN, LAUNCH, KEYS = "/lti/login", "/lti/launch", "/lti/jwks"
REGISTER = "/lti/register"
CONFIGURATION = "https://purl.imsglobal.org/spec/lti-tool-configuration"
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


def metadata(site: str) -> dict[str, object]:
    """What a registration by one address posts."""
    picker = {"type": "LtiDeepLinkingRequest", "target_link_uri": f"{site}{LAUNCH}?{PICKING}"}
    return {
        "application_type": "web",
        "client_name": NAME,
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "initiate_login_uri": site + LOGIN,
        "redirect_uris": [site + LAUNCH],
        "jwks_uri": site + KEYS,
        "token_endpoint_auth_method": "private_key_jwt",
        "scope": " ".join([SCORES, COLUMNS, RESULTS, ROSTER]),
        CONFIGURATION: {
            # Moodle drops www. from the address that it compares this with.
            "domain": urlsplit(site).netloc.removeprefix("www."),
            "description": _DESCRIPTION,
            "target_link_uri": site + LAUNCH,
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [picker],
        },
    }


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
        "description": _DESCRIPTION,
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
