"""`grader serve` as a real process, under both WSGI servers."""

import re
import signal
import socket
import stat
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import httpx
import psutil
import pytest

from grader.settings import Settings
from tests.processes import wait_until

ON_WINDOWS = """
import concurrent.futures, os, sys, types, waitress, grader.storage
sys.modules.update(fcntl=None, gunicorn=None)
real, sys.platform = sys.platform, "win32"  # for our own modules only: libraries would believe it
import grader.storage.writer_queue
sys.platform = real
from grader.storage import sqlite_files as files
from grader.server import launch, listener
files.sys = launch.sys = listener.sys = types.SimpleNamespace(platform="win32")
del os.fork
"""
# /healthz is held in flight for as long as the file "hold" exists.
HOLDING = """
import os, pathlib, time
from grader.web import health
home, database = pathlib.Path(os.environ["GRADER_HOME"]), health.database
def held():
    (home / "arrived").touch()
    while (home / "hold").exists():
        time.sleep(0.01)
    return database()
health.database = held
"""
servers = pytest.mark.parametrize(
    ("name", "prelude"), [("gunicorn", ""), ("waitress", ON_WINDOWS)], ids=["gunicorn", "waitress"]
)


def get(url, **options):
    return httpx.get(url, timeout=60, trust_env=False, verify=False, **options)


@servers
def test_a_first_start_serves_on_loopback_and_keeps_its_secrets(serve, tmp_path, name, prelude):
    settings = Settings(tmp_path / "a home #1?")
    server = serve(settings, workers=2, prelude=prelude, trusted_proxies="127.0.0.1")
    url = server.url
    link = wait_until(lambda: re.search(rf"{url}/setup/(\w+)", server.output))

    page = get(link[0], headers={"X-Forwarded-For": "192.0.2.7", "X-Forwarded-Proto": "https"})
    assert page.status_code == 200
    assert page.headers["Server"].startswith(name)
    assert "Secure" in page.headers["Set-Cookie"]
    assert f"[{page.headers['X-Request-ID']}] 192.0.2.7 GET /setup/… 200" in server.log
    assert link[1] not in server.log

    health = get(f"{url}/healthz")
    assert (health.status_code, health.text, health.cookies) == (200, "ok\n", {})
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [own.laddr.ip for own in sockets if own.status == "LISTEN"] == ["127.0.0.1"]
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in settings.home.rglob("*")}
    assert {"secret-key", "grader.sqlite3", "grader.sqlite3-wal"} <= modes.keys()
    assert set(modes.values()) == {0o600, 0o700}


@servers
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT], ids=["stop", "ctrl-c"])
def test_shutdown_finishes_a_request_in_flight(serve, settings, name, prelude, number):
    (settings.home / "hold").touch()
    server = serve(settings, prelude=prelude + HOLDING)
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(get, f"{server.url}/healthz")
        wait_until((settings.home / "arrived").exists)
        server.signal_all(number)
        with pytest.raises(TimeoutError):
            answer.result(0.5)
        (settings.home / "hold").unlink()
        assert answer.result().text == "ok\n"
    assert server.wait() == 0
    assert "Traceback" not in server.log


def test_idle_connections_do_not_use_up_the_threads(serve, settings):
    server = serve(settings)
    assert get(f"{server.url}/healthz").status_code == 200
    idle = [socket.create_connection(("127.0.0.1", urlsplit(server.url).port)) for _ in range(20)]
    assert get(f"{server.url}/healthz").status_code == 200
    (worker,) = psutil.Process(server.process.pid).children()
    accepted = {own.raddr for own in worker.net_connections()}
    assert accepted.isdisjoint(connection.getsockname() for connection in idle)
    for connection in idle:
        connection.close()


def test_a_port_in_use_is_explained(launch, settings):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        server = launch(settings, "serve", "--port", port)
        assert server.wait() == 2
    assert server.output == ""
    assert server.log.startswith(f"Port {port} is already in use.")


def test_a_host_that_is_no_address_is_explained(launch, settings):
    server = launch(settings, "--lang", "es", "serve", "--host", "a..b", "--port", 0)
    assert server.wait() == 2
    assert server.log.startswith("No se puede escuchar en «a..b».")


def test_first_starts_together_create_the_schema_once(serve, blank):
    started = [serve(blank) for _ in range(3)]
    assert [get(f"{server.url}/healthz").status_code for server in started] == [200] * 3
    assert sum(server.log.count("Migrated") for server in started) == 1
