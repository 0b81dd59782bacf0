"""What must hold of every page of the site. Pages are slow to set, so a device opens each once."""

from functools import partial
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from .site import A4_TEXT, CUT_OFF, DESK, LABELS, LESSONS, NOTEBOOKS, PAGES, PHONE, UNFOLD
from .test_players import moved, spots

SMALLEST_TYPE = 9.9  # pixels, for any label in any frame of a picture
SMALLEST_AT_360 = 9.1
TARGETS = Path(__file__).with_name("targets.js").read_text("utf-8")

LONG_FORMULAS = """() => [...document.querySelectorAll("mjx-container > mjx-math")].filter(math => {
    const box = math.closest("div.math") ?? math.closest("article");
    if (math.closest("table")) return false;  // a table scrolls as a whole
    return math.getBoundingClientRect().right > box.getBoundingClientRect().right + 1;
}).map(math => math.parentNode.textContent)"""
# In each row of each picture: the labels that its edges cut, and the size of the smallest.
ROWS = """() => [...document.querySelectorAll(".panels > div")].map(row => {
    const {left, right} = row.getBoundingClientRect(), svg = row.shadowRoot.querySelector("svg");
    const shown = [...svg.querySelectorAll("text")].filter(text => {
        const box = text.getBoundingClientRect();
        return box.width && box.right > left && box.left < right;
    });
    const cut = shown.filter(text => {
        const box = text.getBoundingClientRect();
        return box.left < left - 2 || box.right > right + 2;
    });
    const points = Math.min(...shown.map(text => parseFloat(getComputedStyle(text).fontSize)));
    return {cut: cut.map(text => text.textContent), right, type: points * svg.getScreenCTM().a};
})"""
SAID_TO_PRESS = """() => [...document.querySelectorAll("article p")]
    .filter(part => /\\bpress\\b/i.test(part.textContent))
    .flatMap(part => part.innerHTML.split(/\\bpress\\b/i).slice(1))
    .flatMap(rest => [...rest.split(". ")[0].matchAll(/<strong>(.*?)</g)])
    .map(bold => bold[1])"""


def assert_it_loads_alone(tab):
    """With its formulas set, nothing from elsewhere, and no frames."""
    assert all(url.startswith((tab.address, "data:")) for url in tab.fetched)
    assert not [url for url in tab.fetched if "stocan-frames" in url]
    assert not tab.page.locator("mjx-merror, .math:not(:has(mjx-container))").count()


def assert_it_needs_no_kernel(page):
    text = page.get_by_role("article").text_content()
    assert not [word for word in ("toolbar", "▶▶", "kernel") if word in text]
    assert not page.locator("article img").count()


def assert_what_it_says_to_press_is_there(page, notebook):
    said = {label.replace("’", "'") for label in page.evaluate(SAID_TO_PRESS)}
    buttons = page.locator(".player .bar button").all_text_contents()
    assert said <= {button.removeprefix("▶ ") for button in buttons}
    assert "Play" in said or "ress **Play**" not in notebook


def assert_accessible(page):
    # The theme's timer lets the keyboard reach what scrolls. On the page's clock, ours follows it.
    page.evaluate("new Promise(done => setTimeout(done, 600))")
    found = Axe().run(page, options={"preload": False, "resultTypes": ["violations"]})
    assert not [(v["id"], v["nodes"][0]["html"]) for v in found.response["violations"]]


def use_by_the_keys(player):
    """The first spot, each control, and the first button that can be pressed."""
    for spot in spots(player).all()[:1]:
        before = player.get_attribute("data-state")
        for key in ["ArrowRight", "ArrowDown"] if spot.get_attribute("class") else ["Enter"]:
            spot.press(key)
        expect(player).not_to_have_attribute("data-state", before)
    for control in player.locator("input, select").all():
        at_first = control.evaluate("control => !Number(control.selectedIndex ?? control.value)")
        key = "End" if at_first else "Home"
        moved(
            player,
            partial(control.press, "Space" if control.get_attribute("type") == "checkbox" else key),
        )
    for button in player.locator("button.move[aria-disabled=false]").all()[:1]:
        moved(player, partial(button.press, "Enter"))


def test_the_lessons_often_say_what_to_press(site):
    """Or the check of their buttons would have nothing to check."""
    with site.visit() as tab:
        tab.page.goto(f"{tab.address}whole-course.html", timeout=120_000)  # some 200 pages of it
        assert len(tab.page.evaluate(SAID_TO_PRESS)) > 10


def test_no_page_is_left_out(site):
    pages = {path.relative_to(site.folder).as_posix() for path in site.folder.rglob("*.html")}
    others = {name for name in pages - set(PAGES) if not name.startswith("slides-")}
    assert others == {"search.html", "whole-course.html"}


@pytest.mark.parametrize("name", PAGES)
def test_from_a_file_at_a_desk_and_on_paper(site, name):
    with site.visit(name) as tab:
        page = tab.page
        assert_it_loads_alone(tab)
        page.evaluate(UNFOLD)
        assert_accessible(page)

        page.set_viewport_size(A4_TEXT["viewport"])
        page.emulate_media(media="print")
        assert page.evaluate(CUT_OFF) == []
        page.emulate_media(media="screen")
        page.set_viewport_size(DESK["viewport"])

        if name in ("index.html", *LESSONS):
            assert_it_needs_no_kernel(page)
        if name in LESSONS:
            notebook = NOTEBOOKS[name].read_text("utf-8")
            assert_what_it_says_to_press_is_there(page, notebook)
            assert len(tab.players()) == notebook.count('"<explorer>"')
            for player in tab.players():
                use_by_the_keys(player)
        assert not tab.errors


@pytest.mark.parametrize("name", PAGES)
def test_from_a_server_on_a_phone_in_the_dark(site, name):
    with site.served() as server, site.visit(name, PHONE, server, color_scheme="dark") as tab:
        page = tab.page
        assert_it_loads_alone(tab)
        page.evaluate(UNFOLD)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        assert page.evaluate(LONG_FORMULAS) == []
        for row in page.evaluate(ROWS):
            assert row["right"] <= 390 and not row["cut"] and row["type"] >= SMALLEST_TYPE, row
        if name in PAGES[::4]:  # some of each kind: all take minutes
            assert_accessible(page)
        assert page.evaluate(TARGETS) == []

        page.set_viewport_size({"width": 360, "height": 740})
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        for row in page.evaluate(ROWS):
            assert row["right"] <= 360 and row["type"] >= SMALLEST_AT_360, row
        page.set_viewport_size(PHONE["viewport"])

        for player in page.locator(".player").all() if name in LESSONS else ():
            found = player.evaluate(LABELS)  # in any frame, those that are cut or hidden
            assert found["count"] and not found["faults"], (found["file"], found["faults"])
            assert found["type"] >= SMALLEST_TYPE, found["file"]
        assert not tab.errors


@pytest.mark.parametrize(
    "device, scheme", [(DESK, "light"), (PHONE, "dark")], ids=["desk", "phone"]
)
def test_a_searchs_results_are_accessible(site, device, scheme):
    with site.visit("search.html?q=Harris", device, color_scheme=scheme) as tab:
        expect(tab.page.get_by_text("Search finished")).to_be_visible()
        assert_accessible(tab.page)
