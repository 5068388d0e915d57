"""Reads a form to its end and dates it. Gives every body a length, so that none is taken for whole
when it is not.

Told that the server marks the body's end, Werkzeug no longer compares it with Content-Length, and
it cuts a chunked form at the size limit without a word. Half an answer would then be graded.
"""

from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from tempfile import SpooledTemporaryFile
from wsgiref.types import InputStream, StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.exceptions import BadRequest
from werkzeug.wsgi import ClosingIterator, get_content_length

from grader.limits import MAX_REQUEST_BYTES, MAX_UPLOAD_BYTES
from grader.server.arrival import last_heard
from grader.web.student.arrival import ARRIVED_AT

_BLOCK = 65_536
_MOST_DISCARDED = 10 * MAX_UPLOAD_BYTES


class WholeBodies:
    def __init__(self, app: WSGIApplication) -> None:
        self._app = app

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ.pop("wsgi.input_terminated", None)
        discard_rest = partial(_discard, environ["wsgi.input"])
        chunked = bool(environ.pop("HTTP_TRANSFER_ENCODING", None))
        length = get_content_length(environ) or 0
        if chunked or 0 < length <= MAX_REQUEST_BYTES:
            return ClosingIterator(self._read_first(environ, start_response, chunked), discard_rest)
        if length:  # an upload, or too large: it may be refused before it is sent
            return ClosingIterator(self._app(environ, start_response), discard_rest)
        return self._app(environ, start_response)

    def _read_first(
        self, environ: WSGIEnvironment, start_response: StartResponse, chunked: bool
    ) -> Iterable[bytes]:
        with SpooledTemporaryFile(MAX_REQUEST_BYTES) as body:
            try:
                while body.tell() <= MAX_UPLOAD_BYTES:
                    if not body.write(environ["wsgi.input"].read(_BLOCK)):
                        break
            except OSError:  # the sender has gone, or its chunks are malformed
                return BadRequest()(environ, start_response)
            if connection := environ.get("gunicorn.socket"):  # waitress has dated it already
                environ[ARRIVED_AT] = last_heard(connection)
            if chunked:
                environ["CONTENT_LENGTH"] = str(body.tell())
            environ["wsgi.input"] = body
            body.seek(0)
            return self._app(environ, start_response)


def _discard(stream: InputStream) -> None:
    """After a refusal. A browser cut off while it is still sending never shows the page."""
    with suppress(OSError):
        for _ in range(_MOST_DISCARDED // _BLOCK):
            if not stream.read(_BLOCK):
                break
