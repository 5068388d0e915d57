"""Keeps threads free for answers. A plot costs as much as twenty, and can be done without."""

from collections.abc import Iterable
from threading import BoundedSemaphore
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.exceptions import ServiceUnavailable


class RationedPictures:
    def __init__(self, app: WSGIApplication, at_once: int) -> None:
        self._app = app
        self._places = BoundedSemaphore(at_once)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ["PATH_INFO"]
        if not path.endswith(".svg") or path.startswith("/static/"):
            return self._app(environ, start_response)
        if not self._places.acquire(blocking=False):
            # The page still has the plot's caption, which says in words what it shows.
            return ServiceUnavailable(retry_after=5)(environ, start_response)
        try:
            return self._app(environ, start_response)
        finally:
            self._places.release()
