"""The exported site at 390 pixels, and printed."""

import re
from pathlib import Path

import pytest

from .site import LESSONS, PHONE, UNFOLD

A4_TEXT = {"viewport": {"width": 680, "height": 1000}}  # inside its margins
SMALLEST_TYPE = 6.4  # pixels, for a picture's labels of 9 points; a phone has three dots to each

LONG_FORMULAS = """() => [...document.querySelectorAll("mjx-container > mjx-math")].filter(math => {
    const box = math.closest("div.math") ?? math.closest("article");
    if (math.closest("table")) return false;  // a table scrolls as a whole
    return math.getBoundingClientRect().right > box.getBoundingClientRect().right + 1;
}).map(math => math.parentNode.textContent)"""
# In each row of each picture: the labels that its edges cut, and how large 9 points come out.
ROWS = """() => [...document.querySelectorAll(".panels > div")].map(row => {
    const {left, right} = row.getBoundingClientRect(), svg = row.shadowRoot.querySelector("svg");
    const cut = [...svg.querySelectorAll("text")].filter(text => {
        const box = text.getBoundingClientRect();
        const shown = box.width && box.right > left && box.left < right;
        return shown && (box.left < left - 2 || box.right > right + 2);
    });
    return {cut: cut.map(text => text.textContent), right, type: 9 * svg.getScreenCTM().a};
})"""
CUT_OFF = """() => [...document.querySelectorAll("article :is(pre, table, div.math, .player)")]
    .filter(part => part.scrollWidth > part.clientWidth + 1
        || part.getBoundingClientRect().right > 681)
    .map(part => part.textContent.slice(0, 60))"""


def test_a_phone_shows_the_whole_of_every_page_formula_and_picture(site):
    with site.visit(device=PHONE) as tab:
        for name in site.pages():
            tab.go(name)
            tab.page.evaluate(UNFOLD)
            assert tab.page.evaluate("document.documentElement.scrollWidth") <= 390, name
            assert tab.page.evaluate(LONG_FORMULAS) == [], name
            for row in tab.page.evaluate(ROWS):
                assert row["right"] <= 390 and not row["cut"], (name, row)
                assert row["type"] >= SMALLEST_TYPE, (name, row)


def test_on_a_phone_no_frame_has_a_label_that_is_cut_or_hidden(site):
    script = Path(__file__).with_name("labels.js").read_text("utf-8")
    with site.visit(device=PHONE) as tab:
        for name in LESSONS:
            tab.go(name)
            for player in tab.players():
                found = player.evaluate(script)
                assert found["count"] and not found["faults"], (found["file"], found["faults"])


def test_a_phone_that_is_turned_keeps_its_game(site):
    with site.visit("index.html", PHONE) as tab:
        (player,) = tab.players()
        assert player.locator(".panels > div").count() == 2
        player.get_by_role("button", name="Survey Ridge").tap()
        tab.page.set_viewport_size({"width": 800, "height": 390})
        tab.page.wait_for_function("document.querySelectorAll('.panels > div').length === 1")
        player.locator("text", has_text="adds 10").wait_for()


def test_on_paper_nothing_is_cut_off(site):
    with site.visit(device=A4_TEXT) as tab:
        tab.page.emulate_media(media="print")
        for name in site.pages():
            tab.go(name)
            tab.page.evaluate(UNFOLD)
            assert tab.page.evaluate(CUT_OFF) == [], name


def test_answers_are_open_and_the_ink_is_dark_only_while_it_prints(site):
    look = """() => [document.querySelectorAll("article details:not([open])").length,
        document.documentElement.dataset.theme]"""
    with site.visit(LESSONS[3], color_scheme="dark") as tab:
        before = tab.page.evaluate(look)
        tab.page.evaluate(f"addEventListener('beforeprint', () => window.printed = ({look})())")
        tab.page.pdf()
        assert tab.page.evaluate("printed") == [0, "light"]
        assert tab.page.evaluate(look) == before and before[0] > 0 and before[1] == "dark"


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_summary_prints_on_two_pages(site, paper):
    with site.visit(LESSONS[16]) as tab:
        tab.page.locator("#the-sources").evaluate(
            "part => { while (part.nextSibling) part.nextSibling.remove(); part.remove() }"
        )
        assert len(re.findall(rb"/Type /Page\b", tab.page.pdf(format=paper))) == 2


def test_one_button_prints_every_lesson_with_its_formulas_set(site):
    printed = """() => window.print = () => window.printed = {
        lessons: document.querySelectorAll(".lesson h1").length,
        unset: document.querySelectorAll(".math:not(:has(mjx-container))").length,
        undrawn: document.querySelectorAll(".player:not([data-state])").length,
    }"""
    with site.visit("index.html", A4_TEXT) as tab:
        tab.page.set_default_timeout(180_000)
        tab.page.add_init_script(f"({printed})()")
        tab.page.get_by_role("link", name="print the whole course").click()
        tab.page.get_by_role("button", name="Print the whole course").click()
        found = tab.page.wait_for_function("window.printed").json_value()
        assert found == {"lessons": len(LESSONS), "unset": 0, "undrawn": 0}
        assert (
            tab.page.locator(".lesson a[href*='.html']:not([href^=http], [href*='/'])").all() == []
        )
        tab.page.emulate_media(media="print")
        tab.page.evaluate(UNFOLD)
        assert tab.page.evaluate(CUT_OFF) == [] and not tab.errors
