"""Visit the exported site in Chromium. The browser tests and the benchmark both use this."""

import threading
import time
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from stocan_nb.common.course_folder import manual
from stocan_nb.publishing import course
from stocan_nb.publishing.book.contents import MODULES

from ..lessons.reader import FURTHER, HOUR
from .lab import PATIENCE, Tab

NOTEBOOKS = {f"{path.stem}.html": path for path in course.notebooks(course.source())}
NOTEBOOKS |= {f"further-{path.stem}.html": path for path in FURTHER}
NOTEBOOKS[f"{HOUR.stem}.html"] = HOUR
LESSONS = list(NOTEBOOKS)  # the numbered ones come first
MANUAL = [f"manual/{path.stem}.html" for path in sorted(manual().glob("*.md"))]
REFERENCE = [f"reference/{name}.html" for name in (*MODULES, "results")]
PAGES = ["index.html", *LESSONS, "slides.html", *MANUAL, *REFERENCE]
DESK = {"viewport": {"width": 1360, "height": 850}}
PHONE = {"viewport": {"width": 390, "height": 800}, "is_mobile": True, "has_touch": True}
A4_TEXT = {"viewport": {"width": 680, "height": 1000}}  # inside its margins
LABELS = Path(__file__).with_name("labels.js").read_text("utf-8")
UNFOLD = "document.querySelectorAll('article details').forEach(fold => fold.open = true)"
CUT_OFF = """() => [...document.querySelectorAll("article :is(pre, table, div.math, .player)")]
    .filter(part => part.scrollWidth > part.clientWidth + 1
        || part.getBoundingClientRect().right > 681)
    .map(part => part.textContent.slice(0, 60))"""


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Halting(Quiet):
    """As over a slow line, the end of a page comes well after its start."""

    def copyfile(self, source, outputfile):
        start, player, rest = source.read().rpartition(b'<figure class="player')
        outputfile.write(start)
        if player:
            time.sleep(2)
        outputfile.write(player + rest)


class Site:
    def __init__(self, folder, browser):
        self.folder, self.browser = folder, browser

    @contextmanager
    def served(self, kind=Quiet):
        """Its address on a server on this machine."""
        handler = partial(kind, directory=self.folder)
        with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            try:
                yield f"http://127.0.0.1:{server.server_port}/"
            finally:
                server.shutdown()

    @contextmanager
    def visit(self, name=None, device=DESK, address=None, **options):
        """A tab on the site, from its files unless an `address` is given."""
        with self.browser.new_page(**device, **options) as page:
            page.set_default_timeout(PATIENCE)
            tab = Visit(page, address or f"{self.folder.as_uri()}/")
            if name:
                tab.go(name)
            yield tab


class Visit(Tab):
    def __init__(self, page, address):
        super().__init__(page)
        self.address, self.fetched = address, []
        page.on("request", lambda request: self.fetched.append(request.url))

    def go(self, name):
        self.fetched.clear()
        self.page.goto(self.address + name)
        self.wait_until_set()

    def wait_until_set(self):
        """For the whole page, its formulas and its pictures. Its heading shows long before."""
        self.page.wait_for_load_state()
        self.page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        self.page.evaluate("async () => { await document.fonts.ready }")
        self.page.wait_for_function("!document.querySelector('.player:not([data-state])')")

    def players(self):
        """Those that move."""
        self.wait_until_set()
        return self.page.locator(".player:has([role=status])").all()

    def player(self, explorer):
        """By its explorer's name."""
        file = f"-{explorer}-0.js"
        return next(p for p in self.players() if file in p.locator("script").text_content())
