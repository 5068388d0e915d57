"""Chromium against the real application on loopback, and the checks that every page must pass."""

import threading
from contextlib import contextmanager
from functools import cache

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright
from werkzeug.serving import WSGIRequestHandler, make_server

from tests.client import login_cookie
from tests.programs import program
from tests.quick import skip_if_quick

expect.set_options(timeout=20_000)

PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1200, "height": 800}
_WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_STICKING_OUT = """() => {
    const width = document.documentElement.clientWidth;
    if (document.documentElement.scrollWidth <= width) return null;
    return [...document.body.querySelectorAll("*")]
        .filter((element) => element.getBoundingClientRect().right > width)
        .slice(0, 5).map((element) => element.outerHTML.slice(0, 100));
}"""
_SCROLLS_BY_MOUSE_ONLY = """async () => {
    const { violations } = await axe.run({ runOnly: ["scrollable-region-focusable"] });
    return violations.flatMap(({ nodes }) => nodes.map(({ html }) => html.slice(0, 150)));
}"""
_WATCH_FOCUS = """() => {
    const controls = document.querySelectorAll("a, button, input, select, textarea, summary");
    const skipped = (control) => control.disabled || control.tabIndex < 0
        || (control.type === "radio" && !control.checked);
    window.unreached = new Set([...controls].filter((c) => c.checkVisibility() && !skipped(c)));
    addEventListener("focusin", ({ target }) => {
        if (getComputedStyle(target).outlineStyle !== "none") unreached.delete(target);
    });
    document.activeElement.blur();
    // A date and time takes a press for each of its parts.
    const times = document.querySelectorAll("input[type=datetime-local]").length;
    return unreached.size + 7 * times + document.querySelectorAll("[tabindex='0']").length + 2;
}"""


@contextmanager
def launch():
    # The shell is the same engine without windows, and takes a third less time.
    path = program("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=_OFFLINE)
        yield chromium
        chromium.close()


class _Quiet(WSGIRequestHandler):
    def log(self, *_):
        pass


@contextmanager
def serving(app):
    """Yields the address at which any WSGI application is being served."""
    skip_if_quick("server")
    server = make_server("127.0.0.1", 0, app, threaded=True, request_handler=_Quiet)
    thread = threading.Thread(target=server.serve_forever, args=(0.02,))
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()
        thread.join()


def new_page(chromium, app, url, who=None, **options):
    """A browser of its own, signed in as a Member or User if one is given."""
    context = chromium.new_context(base_url=url, **{"viewport": DESKTOP} | options)
    context.set_default_timeout(20_000)
    if who is not None:
        name, value = login_cookie(app, who)
        context.add_cookies([{"name": name, "value": value, "url": url}])
    page = context.new_page()
    page.faults = []

    def note(message):
        # Chromium also logs a page's own status, and a refused form rightly answers 400.
        own_status = "Failed to load" in message.text and message.location["url"] in documents
        if message.type == "error" and not own_status:
            page.faults.append(f"{message.text} ({message.location['url']})")

    documents = set()
    page.on("request", lambda sent: sent.is_navigation_request() and documents.add(sent.url))
    page.on("console", note)
    page.on("pageerror", lambda error: page.faults.append(str(error)))
    return page


@cache
def _axe():
    return Axe()


def check_page(page):
    """Passes axe at WCAG 2.1 AA, fits 360 px, and has logged no script or policy error."""
    page.wait_for_load_state()
    page.evaluate("document.fonts.ready.then(() => null)")
    violations = [
        (violation["id"], [node["html"][:150] for node in violation["nodes"][:3]])
        for violation in _axe().run(page, options=_WCAG).response["violations"]
    ]
    assert not violations, f"{page.url}: {violations}"
    size = page.viewport_size
    page.set_viewport_size(PHONE)
    too_wide, mouse_only = page.evaluate(_STICKING_OUT), page.evaluate(_SCROLLS_BY_MOUSE_ONLY)
    page.set_viewport_size(size)
    assert too_wide is None, f"{page.url} is wider than a phone: {too_wide}"
    assert not mouse_only, f"{page.url} on a phone: {mouse_only}"
    assert not page.faults, f"{page.url}: {page.faults}"


def check_keyboard(page):
    """Tab reaches every control that can be seen, and the focus shows on each."""
    for _ in range(page.evaluate(_WATCH_FOCUS)):
        page.keyboard.press("Tab")
    missed = page.evaluate("[...unreached].map((element) => element.outerHTML.slice(0, 100))")
    assert not missed, f"{page.url}: {missed}"
