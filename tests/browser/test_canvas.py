"""The picture widget in JupyterLab: pointer, keys, Play, themes and clean-up."""

import io
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from stocan_nb import explorers

from ..lessons.touring import NASTY
from .lab import PANEL, middle, spots

IMPORTS = "import comm, time, stocan_nb as sn\nfrom stocan_nb import explorers"
SAME_LAYERS = """(canvas, svg) => {
    const wanted = Object.assign(document.createElement('div'), {innerHTML: svg});
    const layers = box => [...box.querySelectorAll('svg > g')].map(g => g.outerHTML).join();
    return layers(canvas.shadowRoot) === layers(wanted);
}"""


def notebook(lab, request, *cells):
    return lab.open(lab.write(re.sub(r"\W", "_", request.node.name) + ".ipynb", IMPORTS, *cells))


def frames(explorer):
    return int(explorer.locator(".stocan-canvas").get_attribute("data-frames"))


def test_a_drag_ends_in_the_cell_under_the_pointer_and_the_keys_go_on(lab, request):
    with notebook(lab, request, "explorers.two_gains()") as tab:
        explorer = tab.run_all(1)[0]
        u = explorer.get_by_role("button", name="u = ")
        (x, y), (to_x, to_y) = middle(u), middle(explorer.locator("text", has_text="1.41").last)
        tab.drag(u, to_x - x, y - to_y)
        expect(explorer).to_contain_text("u = (2, 0)")
        for key in "ArrowUp", "ArrowUp", "ArrowLeft":
            tab.page.keyboard.press(key)
        expect(explorer).to_contain_text("u = (1, 2)")
        expect(u).to_be_focused()


def test_the_game_by_the_keys_alone(lab, request):
    with notebook(lab, request, "explorers.survey()") as tab:
        explorer, keys = tab.run_all(1)[0], tab.page.keyboard
        explorer.get_by_role("button", name="Survey Ridge").focus()
        keys.press("Enter")
        # The buttons are enabled one by one, and the caption comes after them all.
        expect(explorer.get_by_role("status")).to_contain_text("Accept or reject?")
        expect(explorer.get_by_role("button", name="Accept")).to_be_enabled()
        for key in "Shift+Tab", "Shift+Tab", "Space":
            keys.press(key)
        expect(explorer.get_by_role("status")).to_contain_text("You have 5 left")
        expect(explorer.locator("#rise")).to_have_css("animation-name", "rise")


def test_a_list_takes_the_arrow_keys(lab, request):
    with notebook(lab, request, "explorers.greedy_fails()") as tab:
        explorer = tab.run_all(1)[0]
        explorer.locator("select").press("ArrowDown")
        expect(explorer.get_by_role("status")).to_contain_text("gain per cost")


@pytest.mark.parametrize("handle", [".noUi-handle", "button.drags"])
def test_a_drag_leaves_no_backlog(lab, request, handle):
    slow = "e = explorers.surface()\nquick = e.picture.plot\n"
    slow += "e.picture.plot = lambda *ax, **kw: (time.sleep(0.25), quick(*ax, **kw))[1]\ne"
    with notebook(lab, request, slow) as tab:
        explorer = tab.run_all(1)[0]
        tab.drag(explorer.locator(handle), *((300, 0) if "noUi" in handle else (-400, 0)), steps=1)
        tab.settle()
        end = explorer.get_by_role("status").inner_text()
        (x, y), mouse = middle(explorer.locator(handle)), tab.page.mouse
        mouse.move(x, y)
        mouse.down()
        for point in (x - 90, y - 90), (x + 150, y - 60), (x + 150, y + 60), (x - 300, y):
            mouse.move(*point, steps=10)
        mouse.move(x + 200 * ("noUi" in handle), y)
        mouse.up()
        at_release = frames(explorer)
        tab.page.wait_for_timeout(1500)
        expect(explorer.get_by_role("status")).to_have_text(end)
        # The picture in progress, and then the last position: those in between are dropped.
        assert frames(explorer) - at_release <= 2


def test_a_held_handle_follows_the_pointer_while_python_is_busy(lab, request):
    slow = "e = explorers.corner()\nquick = e.picture.plot\n"
    slow += "e.picture.plot = lambda *ax, **kw: (time.sleep(2), quick(*ax, **kw))[1]\ne"
    with notebook(lab, request, slow) as tab:
        explorer, mouse = tab.run_all(1)[0], tab.page.mouse
        handle = explorer.locator("button.drags")
        (x, y), before = middle(handle), frames(explorer)
        mouse.move(x, y)
        mouse.down()
        mouse.move(x - 93, y + 61)
        assert middle(handle) == pytest.approx((x - 93, y + 61), abs=1.5)
        assert frames(explorer) == before
        mouse.move(x + 500, y + 61)
        assert middle(handle)[0] < x + 40  # it stays within its panel
        mouse.up()
        expect(explorer).to_contain_text("weights (10, 6)")
        tab.settle()
        assert middle(handle)[0] == pytest.approx(x, abs=1.5)


def test_a_slider_draws_while_it_is_held_and_python_learns_where_it_is_let_go(lab, request):
    ask = "print('budget is', e.controls['budget'].value, e.result.instance.budget)"
    with notebook(lab, request, "e = explorers.greedy_path()\ne", ask) as tab:
        explorer, mouse = tab.run_all(1)[0], tab.page.mouse
        x, y = middle(explorer.locator(".noUi-handle").nth(1))
        for last, optimum in (x, "10.25"), (x + 400, "14.25"):  # first back to where it began
            mouse.move(x, y)
            mouse.down()
            mouse.move(x - 300, y, steps=10)
            expect(explorer).to_contain_text("OPT is 0.00")
            mouse.move(last, y, steps=10)
            mouse.up()
            tab.settle()
            expect(explorer).to_contain_text(f"OPT is {optimum}")
        tab.page.evaluate(f"{PANEL}.content.activeCellIndex = 2")
        tab.command("notebook:run-cell")
        expect(tab.page.locator(".jp-OutputArea").get_by_text("budget is 20 20.0")).to_be_attached()


def test_a_key_straight_after_a_slow_drag_has_the_last_word(lab, request):
    slow = "e = explorers.optima()\nquick = e.picture.plot\n"
    slow += "e.picture.plot = lambda *ax, **kw: (time.sleep(1), quick(*ax, **kw))[1]\ne"
    with notebook(lab, request, slow) as tab:
        explorer = tab.run_all(1)[0]
        handle = explorer.locator(".noUi-handle")
        tab.drag(handle, 200, 0)
        handle.press("ArrowLeft")
        expect(explorer).to_contain_text("at budget 19")
        tab.settle()
        tab.page.wait_for_timeout(1500)
        expect(explorer).to_contain_text("at budget 19")


def test_the_browser_shows_just_the_layers_that_python_sent(lab, request):
    with notebook(lab, request, "explorers.greedy_path()") as tab:
        explorer, twin = tab.run_all(1)[0], explorers.greedy_path()
        slider = explorer.locator(".noUi-handle").nth(1)
        for key, budget in ("Home", 1), ("ArrowRight", 2), ("End", 20), ("Home", 1):
            tab.redraw(explorer, lambda key=key: slider.press(key))
            twin.set(budget=budget)
            assert explorer.locator(".stocan-canvas").evaluate(SAME_LAYERS, twin.picture.svg)


def test_clicks_work_again_after_an_answer_is_lost(lab, request):
    deaf = """e = explorers.valley_map()
e.canvas.room = 1
wire, send = e.canvas.comm, e.canvas.comm.send
wire.send = lambda **_: setattr(wire, "send", send)
e"""
    with notebook(lab, request, deaf) as tab:
        explorer = tab.run_all(1)[0]
        tab.click(spots(explorer)[0])  # Python goes to (2, 1, 0), and the browser hears nothing
        for selection in "(0, 1, 0)", "(1, 1, 0)":
            tab.click(spots(explorer)[0])
            expect(explorer.get_by_role("status")).to_contain_text(selection)


def test_play_pauses_and_finishes(lab, request):
    with notebook(lab, request, "explorers.greedy_path()") as tab:
        explorer = tab.run_all(1)[0]
        button = explorer.locator(".widget-button")
        tab.redraw(explorer, lambda: tab.click(button))
        expect(button).to_contain_text("Pause")
        tab.click(button)
        expect(button).to_contain_text("Play")
        paused = frames(explorer)
        tab.page.wait_for_timeout(600)
        assert frames(explorer) == paused
        tab.click(button)
        expect(explorer).to_contain_text("After 36 of 36 steps")
        expect(button).to_contain_text("Play")


def test_pictures_follow_the_theme_and_names_stay_text(lab, request):
    game = "v = sn.valley()\n"
    game += f"explorers.game(sn.Instance(v.probs, v.costs, 10, v.utility, names={NASTY}))"
    with notebook(lab, request, game) as tab:
        explorer = tab.run_all(1)[0]
        title = explorer.locator("svg text", has_text=NASTY[0])
        try:
            for theme, ink in ("Dark", "rgb(232, 232, 232)"), ("Light", "rgb(0, 0, 0)"):
                tab.command("apputils:change-theme", theme=f"JupyterLab {theme}")
                expect(title).to_have_css("fill", ink)
                expect(explorer.locator("defs path[id^=m]").first).to_have_css("stroke", ink)
        finally:
            tab.command("apputils:change-theme", theme="JupyterLab Light")
        assert not explorer.locator("img").count() and not tab.errors


def test_a_saved_picture_is_no_white_slab_in_the_dark_theme(lab):
    with lab.open("05_policy_simulation.ipynb") as tab:
        picture = tab.page.locator(".jp-OutputArea img").first
        try:
            for theme, ground in ("Dark", 17), ("Light", 255):
                tab.command("apputils:change-theme", theme=f"JupyterLab {theme}")
                expect(tab.page.locator("body")).to_have_attribute(
                    "data-jp-theme-name", f"JupyterLab {theme}"
                )
                expect(tab.page.locator("#jupyterlab-splash")).to_have_count(0)
                shot = Image.open(io.BytesIO(picture.screenshot())).convert("L")
                assert shot.getpixel((3, 3)) == pytest.approx(ground, abs=3)
        finally:
            tab.command("apputils:change-theme", theme="JupyterLab Light")


def test_no_formula_in_a_sentence_is_broken_across_lines(lab):
    broken = "formulas => formulas.filter(each => each.getClientRects().length > 1).length"
    with lab.open("00_the_problem.ipynb") as tab:
        tab.scroll_through()
        formulas = tab.page.locator("mjx-container:not([display]) > mjx-math")
        expect(formulas.nth(30)).to_be_attached()
        for width in range(700, 1300, 50):
            tab.page.set_viewport_size({"width": width, "height": 900})
            tab.page.wait_for_timeout(200)
            assert not formulas.evaluate_all(broken), width


def test_running_a_cell_again_frees_its_explorer(lab, request):
    count = "print('widgets:', len(comm.get_comm_manager().comms))"
    with notebook(lab, request, "explorers.hunt()", count) as tab:
        tab.run_all(1)
        first = tab.page.locator(".jp-OutputArea").get_by_text("widgets:").inner_text()
        tab.page.evaluate(f"{PANEL}.content.activeCellIndex = 1")
        tab.command("notebook:run-all-below")
        tab.settle()
        expect(tab.page.locator(".jp-OutputArea").get_by_text("widgets:")).to_have_text(first)
        explorer = tab.page.locator(".stocan-explorer")
        tab.redraw(explorer, lambda: tab.drag(spots(explorer)[0], 80, 0))
