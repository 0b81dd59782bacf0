"""The exported site as a book: what it fetches, its search, its anchors, and axe-core."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from .site import DESK, LESSONS, PHONE, UNFOLD


def test_the_site_is_small(site):
    assert sum(file.stat().st_size for file in site.folder.rglob("*") if file.is_file()) <= 60e6


@pytest.mark.parametrize("from_a_file", [True, False])
def test_a_page_fetches_nothing_from_elsewhere_and_no_frames(site, from_a_file):
    with site.served() as server, site.visit(address=None if from_a_file else server) as tab:
        for name in site.pages():
            tab.go(name)
            assert all(url.startswith((tab.address, "data:")) for url in tab.fetched), name
            assert not [url for url in tab.fetched if "stocan-frames" in url], name
            assert not tab.page.locator("mjx-merror, .math:not(:has(mjx-container))").count(), name
        tab.page.locator("#pst-primary-sidebar .search-button__button").click()
        tab.page.keyboard.type("Markov")
        tab.page.keyboard.press("Enter")
        found = tab.page.locator("ul.search a", has_text="5. From the plan to decisions").first
        found.click()
        expect(tab.page.locator("article h1").last).to_contain_text("5. From the plan")
        assert not tab.errors


def test_a_lesson_has_its_part_its_contents_and_its_notebook(site):
    with site.served() as server, site.visit(LESSONS[13], address=server) as tab:
        parts = tab.page.locator("#pst-primary-sidebar .caption-text").all_inner_texts()
        assert parts == [
            "Build it",
            "Prove it, and beat it",
            "Use it",
            "Keep it",
            "On paper",
            "In class",
            "Manual",
            "Reference",
        ]
        tab.page.locator("#pst-secondary-sidebar").get_by_role("link", name="Recap").click()
        expect(tab.page.locator("#recap")).to_be_in_viewport()
        for link, name in (
            ("download this notebook", "13_buying_houses.ipynb"),
            ("ames_sales.csv",) * 2,
        ):
            with tab.page.expect_download() as download:
                tab.page.get_by_role("article").get_by_role("link", name=link).first.click()
            assert download.value.suggested_filename == name


def test_no_lesson_speaks_of_a_toolbar_or_has_a_still_explorer(site):
    with site.visit() as tab:
        for name in "index.html", *LESSONS:
            tab.go(name)
            text = tab.page.get_by_role("article").text_content()
            assert not [word for word in ("toolbar", "▶▶", "kernel") if word in text], name
            assert not tab.page.locator("article img").count(), name


def test_whatever_a_lesson_says_to_press_is_on_its_page(site):
    pressed = """() => [...document.querySelectorAll("article p")]
        .filter(part => /\\bpress\\b/i.test(part.textContent))
        .flatMap(part => part.innerHTML.split(/\\bpress\\b/i).slice(1))
        .flatMap(rest => [...rest.split(". ")[0].matchAll(/<strong>(.*?)</g)])
        .map(bold => bold[1])"""
    count = 0
    with site.visit() as tab:
        for name in LESSONS:
            tab.go(name)
            buttons = tab.page.locator(".player .bar button").all_text_contents()
            for label in tab.page.evaluate(pressed):
                count += 1
                assert label.replace("’", "'") in {b.removeprefix("▶ ") for b in buttons}, name
    assert count > 10


def test_a_picture_follows_the_dark_theme(site):
    inks = []
    for scheme in "light", "dark":
        with site.visit("index.html", color_scheme=scheme) as tab:
            title = tab.page.locator(".player text", has_text="Game 1")
            inks.append(title.evaluate("text => getComputedStyle(text).fill"))
    assert inks == ["rgb(0, 0, 0)", "rgb(232, 232, 232)"]


@pytest.mark.parametrize(
    "device, scheme", [(DESK, "light"), (PHONE, "dark")], ids=["desk", "phone"]
)
def test_axe_finds_no_fault(site, device, scheme):
    faults, names = [], site.pages()
    if device is PHONE:
        names = names[::4]  # some of each kind: all take minutes
    with site.visit(device=device, color_scheme=scheme) as tab:
        for name in *names, "search.html?q=Harris":
            tab.go(name)
            tab.page.evaluate(UNFOLD)
            tab.page.wait_for_timeout(600)  # the theme then lets the keyboard reach what scrolls
            found = Axe().run(tab.page, options={"preload": False, "resultTypes": ["violations"]})
            faults += [(name, v["id"], v["nodes"][0]["html"]) for v in found.response["violations"]]
    assert not faults


@pytest.mark.parametrize(
    "address, heading",
    [
        ("04_continuous_greedy.html#Why-weights,-and-not-slopes?", "Why weights, and not"),
        ("08_the_proof.html#6.-%22It-fits%22-is-not-a-decreasing-event", "not a decreasing"),
        ("11_look_ahead.html#Which-policy-to-use", "Which policy to use"),
    ],
)
def test_jupyters_spelling_of_an_anchor_finds_its_heading(site, address, heading):
    with site.visit() as tab:
        tab.page.goto(tab.address + address)
        expect(tab.page.get_by_role("heading", name=heading)).to_be_in_viewport(timeout=15_000)
