"""The exported site as a book: its front page, its contents and its anchors."""

from functools import partial
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from .site import DESK, LESSONS, PHONE, Halting
from .test_players import moved


def test_the_site_is_small(site):
    assert sum(file.stat().st_size for file in site.folder.rglob("*") if file.is_file()) <= 40e6


def test_a_lesson_has_its_part_its_contents_and_its_notebook(site):
    with site.served() as server, site.visit(LESSONS[13], address=server) as tab:
        parts = tab.page.locator("#pst-primary-sidebar .caption-text").all_inner_texts()
        assert parts == [
            "The short way",
            "Build it",
            "Prove it, and beat it",
            "Use it",
            "Keep it",
            "Optional",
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


@pytest.mark.parametrize("device", [DESK, PHONE], ids=["desk", "phone"])
def test_the_first_screen_has_three_ways_in(site, device):
    ways = {"The paper in an hour": "in an hour", "The course": "0. The", "Teach it": "Slides"}
    with site.visit(device=device) as tab:
        for way, title in ways.items():
            tab.go("index.html")
            expect(tab.page.get_by_text("It is for anyone who")).to_be_in_viewport(ratio=1)
            card = tab.page.locator(".ways li", has_text=way)
            expect(card).to_be_in_viewport(ratio=1)
            card.click()
            expect(tab.page.locator("article h1").last).to_contain_text(title)


def test_a_coding_exercise_leads_to_the_projects_download(site):
    with site.served() as server, site.visit(LESSONS[0], address=server) as tab:
        tab.page.get_by_role("link", name="on your own computer").first.click()
        with tab.page.expect_download() as download:
            tab.page.get_by_role("link", name="Download the whole project").click()
        assert "stocan-nb/run.py" in ZipFile(download.value.path()).namelist()


def test_the_front_page_leads_first_to_the_hour_whose_sliders_move(site):
    with site.served(Halting) as server, site.visit("index.html", address=server) as tab:
        tab.page.locator("article a.reference").first.click()
        expect(tab.page.locator("article h1").last).to_contain_text("The paper in an hour")
        player = tab.players()[-1]
        for name in "budget share", "costs":
            moved(player, partial(player.get_by_role("slider", name=name).press, "End"))
        expect(player.get_by_role("status")).to_contain_text("bimodal costs and the share 1.0")
        expect(player.get_by_role("status")).to_contain_text("posted_price")


def test_a_picture_follows_the_dark_theme(site):
    inks = []
    for scheme in "light", "dark":
        with site.visit("index.html", color_scheme=scheme) as tab:
            title = tab.page.locator(".player text", has_text="Game 1")
            inks.append(title.evaluate("text => getComputedStyle(text).fill"))
    assert inks == ["rgb(0, 0, 0)", "rgb(232, 232, 232)"]


@pytest.mark.parametrize(
    "address, heading",
    [
        ("04_continuous_greedy.html#The-loop,-with-CVXPY-inside", "The loop, with"),
        ("06_approximation_ratio.html#Why-so-little?", "Why so little"),
        ("further-8_testing_a_proof.html#6.-%22It-fits%22-is-not-decreasing", "is not decreasing"),
        ("11_look_ahead.html#When-items-overlap", "When items overlap"),
    ],
)
def test_jupyters_spelling_of_an_anchor_finds_its_heading(site, address, heading):
    with site.visit() as tab:
        tab.page.goto(tab.address + address)
        expect(tab.page.get_by_role("heading", name=heading)).to_be_in_viewport()
