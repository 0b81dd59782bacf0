"""What happens in a class: running as advised, saving, and a lost kernel."""

import sys
from importlib.util import find_spec

import nbformat
import pytest
from playwright.sync_api import expect

from stocan_nb.publishing import course

from .lab import PANEL, Lab, Tab, live_outputs, spots
from .server import serve

START = "import stocan_nb as sn\nfrom stocan_nb import explorers"


@pytest.fixture(params=["our command", "plain JupyterLab, as on Binder"])
def either(request, lab, tmp_path):
    if request.param == "our command":
        yield lab
        return
    command = [sys.executable, "-m", "jupyterlab", "--allow-root", "--ip=127.0.0.1"]
    with serve(command, tmp_path) as server:
        yield Lab(server, lab.browser, tmp_path)


def test_a_notebook_that_was_run_and_saved_reopens_with_its_pictures(either):
    name = either.write("saved.ipynb", START, "explorers.optima()", "explorers.valley_map()")
    with either.open(name) as tab:
        tab.run_all(2)
        tab.command("docmanager:save")
        expect(tab.page.locator(".stocan-explorer")).to_have_count(2)
    with either.open(name) as tab:
        expect(tab.page.locator(".jp-OutputArea img[src^='data:image/png']")).to_have_count(2)
        expect(tab.page.get_by_text("model not found")).to_have_count(0)


def test_the_first_start_shows_no_pop_up(either):
    with either.open(either.write("first.ipynb", START, "explorers.optima()")) as tab:
        tab.run_all(1)
        tab.page.wait_for_timeout(2000)
        assert not tab.page.locator(".Toastify__toast, .jp-Dialog").count()


def test_after_a_restart_a_slider_says_what_to_do(lab):
    with lab.open(lab.write("restart.ipynb", START, "explorers.optima()")) as tab:
        (explorer,) = tab.run_all(1)
        tab.page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
        tab.wait_until_idle()
        tab.drag(explorer.locator(".noUi-handle").first, 60, 0)
        expect(explorer.get_by_role("alert")).to_contain_text("press ▶▶")


def test_a_prediction_takes_the_mouse_and_the_keys_and_leaves_the_next_one_alone(lab):
    ask = "predict('Up', '<b>$a$</b>', 'Down')"
    name = lab.write("choices.ipynb", "from stocan_nb.exercises import predict", ask, ask)
    with lab.open(name) as tab:
        tab.run_all(0)
        groups = tab.page.get_by_role("group", name="Choose before you try it")
        expect(groups).to_have_count(2)
        first, second = groups.all()
        tab.click(first.get_by_text("<b>$a$</b>"))
        tab.click(second.get_by_text("Up"))
        for _ in range(2):
            tab.page.keyboard.press("ArrowDown")
        expect(first.get_by_role("radio", name="<b>$a$</b>")).to_be_checked()
        expect(second.get_by_role("radio", name="Down")).to_be_checked()


def test_running_as_advised_leaves_the_reader_at_the_start(lab):
    path = course.notebooks(lab.folder)[0]
    assert "▶▶" in nbformat.read(path, 4).cells[1].source
    with lab.open(path.name, 1280, 720) as tab:
        tab.click(tab.page.locator('[data-command="notebook:restart-run-all"]'))
        tab.page.locator(".jp-Dialog .jp-mod-accept").click()
        expect(tab.page.locator(".stocan-explorer")).to_have_count(live_outputs(path))
        tab.settle()
        expect(tab.page.get_by_role("heading", name="0. The problem")).to_be_in_viewport()


@pytest.mark.skipif(not find_spec("notebook"), reason="needs Jupyter Notebook 7")
def test_notebook_7_has_live_sliders_and_clicks_and_saves_pictures(lab):
    name = lab.write("seven.ipynb", START, "explorers.optima()", "explorers.valley_map()")
    with lab.browser.new_page(viewport={"width": 1280, "height": 1400}) as page:
        tab, info = Tab(page), lab.server.info
        page.goto(f"{info['url']}notebooks/{name}?token={info['token']}")
        tab.wait_until_idle()  # the page's own indicator says "idle" before there is a kernel
        tab.click(page.locator('[data-command="notebook:restart-run-all"]'))
        page.locator(".jp-Dialog .jp-mod-accept").click()
        expect(page.locator(".stocan-canvas[data-frames]")).to_have_count(2)
        optima, valley = page.locator(".stocan-explorer").all()
        tab.redraw(optima, lambda: tab.drag(optima.locator(".noUi-handle").first, 60, 0))
        tab.redraw(valley, lambda: tab.click(spots(valley)[0]))
        with page.expect_response(lambda r: r.request.method == "PUT" and name in r.url):
            page.keyboard.press("Control+s")
    saved = (lab.folder / name).read_text("utf-8")
    assert saved.count('"alt"') == 2 and "widget-view" not in saved
