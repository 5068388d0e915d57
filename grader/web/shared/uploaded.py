"""Serving what someone uploaded, so that it can never run as one of our pages."""

from flask import Response, request

_POLICY = "default-src 'none'; base-uri 'none'; script-src 'none'; frame-ancestors 'none'; sandbox"


def serve_uploaded(data: bytes, media_type: str) -> Response:
    """The caller has checked who is asking, and gives a type of its own, never the sender's."""
    response = Response(data, mimetype=media_type)
    response.headers.update(
        {
            "Content-Security-Policy": _POLICY,
            "Content-Disposition": "inline" if media_type.startswith("image/") else "attachment",
            "Cross-Origin-Resource-Policy": "same-origin",
            "Cache-Control": "private, no-cache",  # kept, but access is checked each time
        }
    )
    response.add_etag()
    response.make_conditional(request)
    return response
