"""The exported site at 390 pixels, and printed."""

from collections import Counter

import pytest
from playwright.sync_api import expect

from .paper import sheets
from .site import A4_TEXT, CUT_OFF, DESK, LESSONS, MANUAL, PHONE, UNFOLD
from .test_every_page import TARGETS

NARROW = {"viewport": {"width": 600, "height": 800}}
COUNT_PRINTS = "window.prints = 0; window.print = () => window.prints++"


def test_a_phone_that_is_turned_keeps_its_game(site):
    with site.visit("index.html", PHONE) as tab:
        (player,) = tab.players()
        assert player.locator(".panels > div").count() == 2
        player.get_by_role("button", name="Survey Ridge").tap()
        tab.page.set_viewport_size({"width": 800, "height": 390})
        tab.page.wait_for_function("document.querySelectorAll('.panels > div').length === 1")
        player.locator("text", has_text="adds 10").wait_for()


@pytest.mark.parametrize("side, outside", [("primary", 380), ("secondary", 10)])
def test_a_drawer_closes_on_a_tap_outside_it_or_on_a_link(site, side, outside):
    with site.visit(LESSONS[5], PHONE) as tab:
        page, drawer = tab.page, tab.page.locator(f"#pst-{side}-sidebar-modal")
        link = drawer.get_by_role("link", name="Recap" if side == "secondary" else "5. Randomised")
        for close in lambda: page.touchscreen.tap(outside, 400), link.tap:
            page.locator(f".{side}-toggle").tap()
            link.tap(trial=True)  # it has slid in
            assert page.evaluate(TARGETS) == []
            close()
            expect(drawer).to_be_hidden()
            expect(drawer).to_be_empty()  # the theme has taken its links back
        expect(
            page.locator("#recap h2" if side == "secondary" else "article h1")
        ).to_be_in_viewport()


@pytest.mark.parametrize(
    "name, device, scheme",
    [
        (LESSONS[10], DESK, "light"),
        (LESSONS[13], NARROW, "dark"),
        (LESSONS[0], PHONE, "light"),
        (LESSONS[12], PHONE, "dark"),
        (MANUAL[0], DESK, "dark"),
    ],
)
def test_the_button_prints_at_full_size_with_no_blank_sheet(site, name, device, scheme):
    with site.visit(name, device, color_scheme=scheme) as tab:
        page, button = tab.page, tab.page.get_by_role("button", name="Print this page")
        page.evaluate(f"() => {{ {COUNT_PRINTS} }}")
        rows = page.locator(".panels > div").count()
        button.hover()
        expect(page.get_by_role("tooltip")).to_be_visible()
        button.click()
        page.wait_for_function("prints")
        printed = sheets(page.pdf(format="A4"))
        assert all(sheet.total() > 10 for sheet in printed)  # more than its number
        letters = sum(printed, Counter())
        assert letters[10] > letters.total() / 4, letters  # the rest are code and tables
        expect(page.locator(".panels > div")).to_have_count(rows)


@pytest.mark.parametrize("name", [LESSONS[1], "whole-course.html"])
def test_clicks_before_our_script_has_come_print_once(site, name):
    with site.served() as server, site.visit(address=server) as tab:
        page, held = tab.page, []
        page.add_init_script(COUNT_PRINTS)
        page.route("**/tex-chtml-full.js", lambda route: route.fulfill(body=""))  # it is slow
        page.route("**/stocan.js*", lambda route: held.append(route))
        page.goto(server + name, wait_until="domcontentloaded")
        page.locator("button[onclick*=printWhenSet]").last.dblclick()
        held[0].continue_()
        page.wait_for_function("prints")
        tab.wait_until_set()
        assert page.evaluate("prints") == 1 and not tab.errors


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
        assert len(sheets(tab.page.pdf(format=paper))) == 2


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
