"""The course added to what Binder's base image has. There, callbacks run on a second thread."""

import sys

from playwright.sync_api import expect

from tools.environment import ROOT, interpreter

from ..lessons.decks import DECKS
from ..publishing.test_setup import call
from ..publishing.test_versions import UV
from .lab import PANEL, Lab
from .server import serve
from .test_decks import assert_fits, go_to, in_lab, shown, use_with_the_mouse

BASE_IMAGE = ["jupyterlab==4.4.9", "ipykernel==7.0.1"]
START = """import threading
from stocan_nb import explorers
explorer, threads = explorers.greedy_path(), set()
explorer.canvas.observe(lambda _: threads.add(threading.current_thread()), "frame")
explorer"""
BUSY = """for budget in range(21):
    explorers.knapsack().set(budget=budget)
print("second thread:", bool(threads - {threading.main_thread()}))"""


def test_play_finishes_while_a_cell_draws_and_a_deck_presents(lab, tmp_path):
    python = interpreter(tmp_path / "env")
    call(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env")
    for wanted in BASE_IMAGE, ["-e", ROOT]:
        call(*UV, "pip", "install", "--python", python, "--only-binary=:all:", *wanted)
    installed = call(*UV, "pip", "freeze", "--python", python).split()
    assert set(BASE_IMAGE) & set(installed) == {"jupyterlab==4.4.9"}
    with serve([python, "-m", "jupyterlab", "--allow-root", "--ip=127.0.0.1"], tmp_path) as server:
        older = Lab(server, lab.browser, tmp_path)
        with older.open(older.write("play.ipynb", START, BUSY)) as tab:
            tab.command("notebook:run-cell-and-select-next")
            explorer = tab.page.locator(".stocan-explorer")
            tab.redraw(explorer, lambda: tab.click(explorer.get_by_role("button", name="Play")))
            tab.page.evaluate(f"{PANEL}.content.activeCellIndex = 1")
            tab.command("notebook:run-cell")
            expect(tab.page.get_by_text("second thread: True")).to_be_attached(timeout=120_000)
            expect(explorer).to_contain_text("After 36 of 36 steps")
            expect(explorer.get_by_role("button", name="Play")).to_be_attached()
            tab.redraw(explorer, lambda: tab.drag(explorer.locator(".noUi-handle").first, -80, 0))
            assert not explorer.get_by_role("alert").count()
        with in_lab(older, DECKS[0]) as tab:
            go_to(tab.page, 12)
            use_with_the_mouse(tab, shown(tab.page))
            assert_fits(tab.page, "the tree")
