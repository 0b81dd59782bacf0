"""Drive JupyterLab in Chromium. The browser tests and the benchmark both use this."""

import json
import os
import re
import shutil
import sys
import uuid
from contextlib import contextmanager
from functools import partial

import nbformat
from playwright.sync_api import sync_playwright

from .server import serve

# The first is Chromium without its own windows, which take a second to make for every page.
BROWSERS = "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"
PANEL = "jupyterapp.shell.currentWidget"
# JupyterLab adds cells to the page when it has time, and a scroll to a cell waits until then.
ALL_CELLS_THERE = f"{PANEL}.content.widgets.every(cell => cell.node.isConnected)"
DRAWN = ".stocan-explorer:has(.stocan-canvas[data-frames], img)"  # or the benchmark's bare img
PATIENCE = 60_000  # milliseconds, for what should happen at once. Only a failing test spends them
PICTURE_CHANGED = "([canvas, old]) => canvas.dataset.frames !== old"


def find_browser():
    names = os.environ.get("STOCAN_NB_BROWSER"), *BROWSERS
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


class Lab:
    def __init__(self, server, browser, folder):
        self.server, self.browser, self.folder = server, browser, folder

    def write(self, name, *sources):
        """A notebook of these code cells."""
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), self.folder / name)
        return name

    @contextmanager
    def open(self, name, width=1280, height=1000, every_cell=True):
        """A notebook in a fresh workspace, with its kernel idle and every cell on the page.

        JupyterLab 4.4 puts only the cells in view there, so for it `every_cell` must be off.
        """
        page = self.browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(120_000)
        tab, info = Tab(page), self.server.info
        try:
            page.goto(
                f"{info['url']}lab/workspaces/w{uuid.uuid4().hex}/tree/{name}?token={info['token']}"
            )
            tab.wait_until_idle()
            page.evaluate("jupyterapp.shell.collapseLeft()")
            if every_cell:
                page.wait_for_function(ALL_CELLS_THERE)
            yield tab
        finally:
            page.close()
            for session in json.load(self.server.get("api/sessions")):
                self.server.get(f"api/sessions/{session['id']}", method="DELETE")


class Tab:
    def __init__(self, page):
        self.page, self.errors = page, []
        page.on("console", self._note)
        page.on("pageerror", lambda error: self.errors.append(str(error)))

    def _note(self, message):
        if message.type == "error":
            self.errors.append(f"{message.text} {message.location}")

    def command(self, name, **arguments):
        self.page.evaluate(
            "async ([n, a]) => { await jupyterapp.commands.execute(n, a) }", [name, arguments]
        )

    def wait_until_idle(self):
        kernel = f"window.{PANEL.replace('.', '?.')}?.sessionContext?.session?.kernel"
        self.page.wait_for_function(f"{kernel}?.status === 'idle'")

    def run_all(self, explorers):
        """Run the notebook, and wait until so many explorers have drawn their pictures."""
        self.command("notebook:run-all-cells")
        self.page.wait_for_function(f"document.querySelectorAll('{DRAWN}').length === {explorers}")
        self.wait_until_idle()
        return self.page.locator(".stocan-explorer").all()

    def scroll_through(self):
        """From the top to the bottom, as a reader does."""
        for cell in self.page.locator(".jp-Notebook .jp-Cell").all()[::4]:
            cell.evaluate("cell => cell.scrollIntoView({block: 'center'})")

    def redraw(self, explorer, act):
        """Do `act`, and wait for the explorer's next picture."""
        canvas = explorer.locator(".stocan-canvas[data-frames]").element_handle()
        old = canvas.get_attribute("data-frames")
        act()
        self.page.wait_for_function(PICTURE_CHANGED, arg=[canvas, old], timeout=PATIENCE)

    def click(self, target):
        """With the mouse, on the middle of `target`: whatever lies on top gets the click."""
        self.page.mouse.click(*middle(target))

    def drag(self, target, right, up, steps=8):
        """With the mouse, by so many pixels."""
        (x, y), mouse = middle(target), self.page.mouse
        mouse.move(x, y)
        mouse.down()
        mouse.move(x + right, y - up, steps=steps)
        mouse.up()

    def settle(self):
        """Wait until the kernel has stayed idle for a moment."""
        for _ in range(2):
            self.page.wait_for_timeout(150)
            self.wait_until_idle()


def middle(target):
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def live_outputs(path):
    """How many explorers and still pictures a notebook makes."""
    return len(re.findall("<explorer>|<picture>", path.read_text("utf-8")))


def spots(explorer):
    return explorer.locator(".stocan-canvas button").all()


def controls(explorer):
    """Each slider and list above the picture: its label, and moves that take it along its range.

    A slider moves by its arrow keys. In a list we pick entries.
    """
    bar = explorer.locator("> .widget-box").first
    for box in bar.locator(".widget-slider, .widget-dropdown").all():
        handle, is_list = box.locator(".noUi-handle, select"), box.locator("select").count()
        start, last = handle.evaluate(
            "e => e.options ? [e.selectedIndex, e.length - 1] : [+e.ariaValueNow, +e.ariaValueMax]"
        )
        if is_list:
            others = [index for index in range(last + 1) if index != start]
            moves = [partial(handle.select_option, index=index) for index in [*others, start]]
        else:
            keys = ("ArrowLeft", "ArrowRight") if 2 * start > last else ("ArrowRight", "ArrowLeft")
            reach = min(3, max(start, last - start))
            moves = [partial(handle.press, key) for key in keys for _ in range(reach)]
        yield box.locator("label").inner_text(), moves


@contextmanager
def launch(home):
    """A copy of the course in `home`, a server on it, and a browser."""
    flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with (
        serve([sys.executable, "-m", "stocan_nb", "lab", "course"], home) as server,
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=find_browser(), args=flags) as browser,
    ):
        yield Lab(server, browser, home / "course")
