"""Every slide, in JupyterLab and on the site, and the ways to move through a deck."""

import re
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

from stocan_nb.publishing import course

from ..lessons.decks import DECKS, slides_of
from .lab import PANEL, PATIENCE, Tab, middle, spots
from .server import serve
from .site import LABELS, PHONE
from .test_every_page import TARGETS

MEASURE = Path(__file__).with_name("slide.js").read_text("utf-8")
PROJECTOR = {"viewport": {"width": 1280, "height": 720}}
SLIDERS = ".noUi-handle, input[type=range]"
every_deck = pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)


def shown(page):
    return page.locator(".stocan-deck section.now")


def expect_slide(page, number):
    expect(page.locator(".stocan-deck output")).to_have_text(re.compile(f"^{number} /"))


def wait_until_live(page):
    expect(page.locator(".stocan-deck h1")).to_be_attached()
    expect(page.locator(".stocan-deck nav [role=alert]")).to_be_empty(timeout=120_000)


def go_to(page, number):
    page.keyboard.type(f"{number}\n")
    expect_slide(page, number)


def press_present(tab):
    tab.click(tab.page.get_by_role("button", name="Present"))
    wait_until_live(tab.page)


@contextmanager
def in_lab(lab, path):
    """By the button in the deck's toolbar."""
    course.copy_decks(lab.folder)
    with lab.open(f"lectures/{path.name}", 1280, 720, every_cell=False) as tab:
        press_present(tab)
        yield tab


@contextmanager
def on_site(site, path):
    with site.visit(f"slides-{path.stem}.html", PROJECTOR) as tab:
        yield tab
        assert all(url.startswith((tab.address, "data:")) for url in tab.fetched)


@pytest.fixture(params=["lab", pytest.param("site", marks=pytest.mark.xdist_group("site"))])
def presenting(request, lab):
    if request.param == "lab":
        return lambda path: in_lab(lab, path)
    return lambda path: on_site(request.getfixturevalue("site"), path)


def assert_fits(page, title):
    found = page.evaluate(MEASURE)
    assert found["words"] >= 24 and found["labels"] >= 21.5 and not found["outside"], (title, found)
    assert found["room"] >= 12, title


def use_with_the_mouse(tab, slide):
    """Its first slider, list, tick box or handle, whichever it has, must change the picture."""
    picture = slide.locator("svg")
    before = picture.inner_html()
    handles = slide.locator("button[data-name]")
    if (sliders := slide.locator(SLIDERS)).count():
        box = slide.locator(".noUi-base, input[type=range]").first.bounding_box()
        place = sliders.first.evaluate(
            "e => (e.ariaValueNow ?? e.value) / (e.ariaValueMax ?? e.max)"
        )
        y, mouse = box["y"] + box["height"] / 2, tab.page.mouse
        mouse.move(box["x"] + box["width"] * min(max(place, 0.01), 0.99), y)
        mouse.down()
        mouse.move(box["x"] + box["width"] * (0.02 if place > 0.5 else 0.98), y, steps=4)
        mouse.up()
    elif slide.locator("select").count():
        slide.locator("select").select_option(index=1)
    elif "drags" in (handles.first.get_attribute("class") or "") if handles.count() else False:
        tab.drag(handles.first, 220, -120)
    else:
        tab.click(handles.first if handles.count() else slide.get_by_role("button").last)
    for _ in range(PATIENCE // 100):
        if picture.inner_html() != before:
            return
        tab.page.wait_for_timeout(100)
    pytest.fail(f"{slide.locator('h2').inner_text()} did not move")


@every_deck
def test_every_slide_fits_in_large_type_and_moves(presenting, path):
    with presenting(path) as tab:
        page = tab.page
        for number, slide in enumerate(slides_of(path), 1):
            expect_slide(page, number)
            now = shown(page)
            expect(now.locator("h1, h2")).to_have_text(slide.title)
            expect(now).not_to_contain_text("$")
            expect(now.locator("aside")).to_be_hidden()
            code = "".join(cell.source for cell in slide.code)
            expect(now.locator("[role=img] svg")).to_have_count(code.count("slides."))
            assert_fits(page, slide.title)
            if code.startswith("slides.live"):
                use_with_the_mouse(tab, now)
                assert_fits(page, slide.title)
            page.keyboard.press("PageDown" if number % 2 else "ArrowRight")
        assert not page.locator("mjx-merror").count() and not tab.errors


@every_deck
def test_no_frame_has_a_label_that_is_cut_or_hidden_or_a_caption_that_is_too_long(site, path):
    lines = """(figure, captions) => Math.max(...captions.map(caption => {
        const line = Object.assign(figure.querySelector("[role=status]"), { textContent: caption });
        return line.offsetHeight / parseFloat(getComputedStyle(line).lineHeight) }))"""
    with on_site(site, path) as tab:
        for player in tab.page.locator(".player:has([role=status])").all():
            found = player.evaluate(LABELS)
            assert found["count"] and not found["faults"], (found["file"], found["faults"])
            assert player.evaluate(lines, found["captions"]) <= 2, found["file"]


def test_the_keys(presenting):
    with presenting(DECKS[0]) as tab:
        page, keys = tab.page, tab.page.keyboard
        for key, number in ("PageUp", 1), ("Space", 2), ("End", 26), ("ArrowUp", 25), ("Home", 1):
            keys.press(key)
            expect_slide(page, number)
        go_to(page, 12)
        keys.press("Tab")  # from the keyboard, a slider has the arrows and the clicker still turns
        keys.press("ArrowRight")
        expect(shown(page)).to_contain_text("With a budget of 8")
        keys.press("PageDown")
        expect_slide(page, 13)
        keys.press(".")
        expect(page.locator(".stage:has(> nav)")).to_have_css("opacity", "0")
        keys.press("PageUp")
        expect(page.locator(".stage:has(> nav)")).to_have_css("opacity", "1")
        keys.press("F5")
        page.wait_for_function("document.fullscreenElement")
        expect_slide(page, 12)
        found = Axe().run(page, context=".stocan-deck").response["violations"]
        assert not [v["id"] for v in found if v["impact"] in ("serious", "critical")]


def test_the_notes_are_in_another_window_which_also_turns_the_slides(presenting):
    vote = slides_of(DECKS[0])[5]
    with presenting(DECKS[0]) as tab:
        with tab.page.expect_popup() as opened:
            tab.page.keyboard.press("n")
        notes = opened.value
        expect(notes.locator("header")).to_contain_text("Slide 1 of 26")
        for _ in range(5):
            notes.keyboard.press("PageDown")
        expect_slide(tab.page, 6)
        expect(notes.locator("main")).to_contain_text(vote.note("Likely wrong answer"))
        expect(notes.locator("header")).to_contain_text("planned for minute 10 of")
        assert "wrong" not in tab.page.locator(".stocan-deck").inner_text()
        with notes.expect_event("close"):
            tab.click(tab.page.get_by_role("button", name="Exit"))
        expect(tab.page.locator(".stocan-deck")).to_have_count(0)


def test_on_a_larger_screen_a_held_handle_stays_under_the_pointer(site):
    with on_site(site, DECKS[1]) as tab:
        tab.page.set_viewport_size({"width": 1920, "height": 1200})
        go_to(tab.page, 17)
        assert shown(tab.page).bounding_box()["width"] == 1920
        (x, y), mouse = middle(handle := shown(tab.page).locator("button.drags")), tab.page.mouse
        mouse.move(x, y)
        mouse.down()
        mouse.move(x - 200, y + 100, steps=4)
        assert middle(handle) == pytest.approx((x - 200, y + 100), abs=3)


@pytest.mark.parametrize("width, height", [(360, 740), (740, 360)])
def test_on_a_phone_every_control_fits_a_finger_and_covers_no_slide(site, width, height):
    covered = """() => [...document.querySelectorAll(".now figcaption")].some(part => {
        const { right, bottom } = part.getBoundingClientRect();
        return [...document.querySelectorAll("nav, .now .bar:not(:empty)")]
            .map(controls => controls.getBoundingClientRect())
            .some(({ left, top }) => left < right - 1 && top < bottom - 1) })"""
    with site.visit(device=PHONE | {"viewport": {"width": width, "height": height}}) as tab:
        for path in DECKS:
            tab.go(f"slides-{path.stem}.html")
            tab.page.get_by_role("button", name="Next slide").tap()
            expect_slide(tab.page, 2)
            for number, slide in enumerate(slides_of(path), 1):
                if any("slides.live" in cell.source for cell in slide.code):
                    go_to(tab.page, number)
                    assert tab.page.evaluate(TARGETS) == [], slide.title
                    assert not tab.page.evaluate(covered), slide.title


@every_deck
def test_on_paper_every_slide_has_all_its_notes_beside_it(site, path):
    with on_site(site, path) as tab:
        tab.page.emulate_media(media="print")
        for notes in tab.page.locator("aside").all():
            assert notes.is_visible()
            assert notes.evaluate(
                "e => e.scrollHeight + e.scrollWidth == e.clientHeight + e.clientWidth"
            )


def test_the_site_lists_the_decks_and_keeps_the_place(site):
    with site.visit("slides.html") as tab:
        tab.page.get_by_role("link", name="3. Continuous greedy", exact=True).click()
        expect_slide(tab.page, 1)
        go_to(tab.page, 7)
        tab.page.reload()
        expect_slide(tab.page, 7)
        tab.page.keyboard.press("Escape")
        expect(tab.page).to_have_url(f"{tab.address}slides.html")


def test_each_deck_keeps_its_place_in_jupyterlab(lab):
    with in_lab(lab, DECKS[0]) as tab:
        page = tab.page
        go_to(page, 12)
        page.reload()
        wait_until_live(page)
        expect_slide(page, 12)
        use_with_the_mouse(tab, shown(page))
        page.keyboard.press("Escape")
        page.reload()  # having left, one stays in the notebook
        tab.wait_until_idle()
        assert not page.locator(".stocan-deck").count()
        for path, number in (DECKS[2], 1), (DECKS[0], 12):
            tab.command("docmanager:open", path=f"lectures/{path.name}")
            press_present(tab)
            expect_slide(page, number)
            tab.click(page.get_by_role("button", name="Exit"))
        page.evaluate(f"{PANEL}.model.sharedModel.deleteCellRange(8, {PANEL}.model.cells.length)")
        press_present(tab)
        expect_slide(page, page.locator(".stocan-deck section").count())


def test_a_deck_comes_back_to_life_however_its_kernel_ends(lab):
    with in_lab(lab, DECKS[0]) as tab:
        page, session = tab.page, f"{PANEL}.sessionContext"
        kernel = f"{session}.session.kernel"

        def execute(code):
            page.evaluate(f"code => void {kernel}.requestExecute({{ code }})", code)

        def touch():
            tab.drag(shown(page).locator(SLIDERS), 60, 0)

        def by_another_client():
            lab.server.get(f"api/kernels/{page.evaluate(f'{kernel}.id')}/restart", method="POST")

        def as_advised():
            touch()
            advice = shown(page).locator(".advice:not([hidden])")
            assert "press R" in advice.evaluate("e => getComputedStyle(e, '::after').content")
            expect(advice).to_be_hidden()  # its own words, which point to the toolbar
            page.keyboard.press("r")

        go_to(page, 12)
        for steps in (
            [lambda: page.evaluate(f"{session}.restartKernel()")],
            [lambda: execute("import os; os._exit(1)")],
            [by_another_client],
            [lambda: execute("import time; time.sleep(600)"), as_advised],
            [lambda: page.evaluate(f"{session}.shutdown()"), as_advised],
        ):
            old = shown(page).locator(".stocan-canvas").element_handle()
            for step in steps:
                step()
            for _ in range(8):  # on a busy machine, a new kernel's first messages can be lost
                with suppress(PlaywrightTimeout):
                    page.wait_for_function("old => !old.isConnected", arg=old, timeout=8_000)
                    break
                execute("")  # it answers, as it would to any control
            assert not old.evaluate("old => old.isConnected"), steps
            wait_until_live(page)
            expect_slide(page, 12)
            use_with_the_mouse(tab, shown(page))
            assert_fits(page, "the tree")
            assert not page.locator(".jp-Dialog").count()


@contextmanager
def by_the_command(lab, home, *words):
    command = [sys.executable, "-m", "stocan_nb", "slides", "course", *words]
    with serve(command, home) as server, lab.browser.new_page(**PROJECTOR) as page:
        page.goto(f"{server.info['url']}?token={server.info['token']}")
        yield Tab(page), server


def test_the_command_presents_a_class_at_once_and_changes_no_cell(lab, tmp_path):
    with by_the_command(lab, tmp_path, "1") as (tab, server):
        page = tab.page
        expect(page.locator(".stocan-deck h1")).to_be_visible()
        for _ in range(2):  # before the kernel is ready
            page.keyboard.press("PageDown")
        expect(shown(page).locator("img, svg")).to_be_visible()
        wait_until_live(page)
        tab.redraw(shown(page), lambda: tab.click(spots(shown(page))[2]))
        page.keyboard.type("ddxa")  # in the notebook behind, these would cut and add cells
        page.keyboard.press("Escape")
        tab.command("docmanager:save")
        cells = nbformat.read(tmp_path / "course/lectures" / DECKS[0].name, 4).cells
        assert cells == nbformat.read(DECKS[0], 4).cells and not tab.errors
        page.reload()
        expect_slide(page, 3)
        page.goto(f"{server.info['url']}?token={server.info['token']}")  # as for the next class
        expect_slide(page, 1)
        page.goto(f"{server.info['url']}lab/tree/lectures/{DECKS[1].name}")  # a link runs nothing
        expect(page.get_by_role("heading", name="2. Fractions")).to_be_visible()
        page.wait_for_timeout(1000)
        assert not page.locator(".stocan-deck").count()


def test_the_command_lists_the_classes_and_a_broken_cell_leaves_the_saved_pictures(lab, tmp_path):
    book = nbformat.read(DECKS[1], 4)
    book.cells[0].source = "# <b>Mine</b>\n\n<img src=x onerror='window.ran = 1'>"
    book.cells[2].source = "1 / 0"
    course.write_whole(tmp_path / "course/lectures/10_mine.ipynb", nbformat.writes(book).encode())
    with by_the_command(lab, tmp_path) as (tab, _):
        page, classes = tab.page, tab.page.locator(".stocan-deck menu button")
        expect(classes).to_have_count(len(DECKS) + 1)
        expect(classes.last).to_have_text("<b>Mine</b>")
        classes.last.click()
        expect(page.locator(".stocan-deck nav")).to_contain_text("Still pictures")
        go_to(page, 4)
        expect(shown(page).locator("img")).to_be_visible()
        assert not page.evaluate("window.ran")
        page.keyboard.press("Escape")
        expect(classes.first).to_be_visible()
        page.keyboard.press("Escape")
        expect(page.locator(".stocan-deck")).to_have_count(0)
        page.get_by_role("button", name="Present").dblclick()
        expect_slide(page, 4)
        expect(page.locator(".stocan-deck")).to_have_count(1)
