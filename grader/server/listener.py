"""The listening socket, opened here so that a failure is explained in our own words."""

import errno
import socket
import struct
import sys
import time

from grader.language import Message, UserError

_BACKLOG = 2048
_STALL_SECONDS = 60
# The workers of a server that was killed hold its port for a moment longer.
_BIND_TRIES, _BIND_PAUSE = 12, 0.25


def listen(host: str, port: int) -> socket.socket:
    try:
        return _tuned(_bind(host, port))
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            message = Message(
                "Port {port} is already in use. Stop the program that has it, "
                "or choose another with --port.",
                port=port,
            )
        elif isinstance(error, PermissionError):
            message = Message(
                "This account may not listen on port {port}. Choose one above 1023 with --port.",
                port=port,
            )
        else:
            message = Message(
                "Cannot listen on “{host}”. Give --host an address of this machine, "
                "such as 127.0.0.1, or 0.0.0.0 for all of them.",
                host=host,
            )
        raise UserError(message) from error


def address(listening: socket.socket) -> str:
    """Where a browser on this machine finds the socket."""
    host, port = listening.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _bind(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    place = socket.getaddrinfo(host.strip("[]"), port, family, socket.SOCK_STREAM)[0][4]
    tries_left = _BIND_TRIES
    while True:
        try:
            return socket.create_server(place, family=family, backlog=_BACKLOG)
        except OSError as error:
            tries_left -= 1
            if error.errno != errno.EADDRINUSE or not tries_left:
                raise
        time.sleep(_BIND_PAUSE)


def _tuned(listening: socket.socket) -> socket.socket:
    if sys.platform == "linux":
        # A worker's threads are limited. Neither a connection that a browser opens ahead of need,
        # nor a phone that loses its signal halfway through a request, may keep one.
        listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, _STALL_SECONDS)
        for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
            listening.setsockopt(socket.SOL_SOCKET, option, struct.pack("ll", _STALL_SECONDS, 0))
    return listening
