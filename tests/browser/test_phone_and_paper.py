"""The exported site at 390 pixels, and printed."""

import re

import pytest

from .site import A4_TEXT, CUT_OFF, LESSONS, PHONE, UNFOLD


def test_a_phone_that_is_turned_keeps_its_game(site):
    with site.visit("index.html", PHONE) as tab:
        (player,) = tab.players()
        assert player.locator(".panels > div").count() == 2
        player.get_by_role("button", name="Survey Ridge").tap()
        tab.page.set_viewport_size({"width": 800, "height": 390})
        tab.page.wait_for_function("document.querySelectorAll('.panels > div').length === 1")
        player.locator("text", has_text="adds 10").wait_for()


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
        button = tab.page.get_by_role("button", name="Print the whole course")
        button.wait_for()
        tab.page.wait_for_function("'printWhenSet' in window")  # its script, but not its formulas
        button.click()
        found = tab.page.wait_for_function("window.printed").json_value()
        assert found == {"lessons": len(LESSONS), "unset": 0, "undrawn": 0}
        assert (
            tab.page.locator(".lesson a[href*='.html']:not([href^=http], [href*='/'])").all() == []
        )
        tab.page.emulate_media(media="print")
        tab.page.evaluate(UNFOLD)
        assert tab.page.evaluate(CUT_OFF) == [] and not tab.errors
