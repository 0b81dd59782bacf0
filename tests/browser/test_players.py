"""The site's pictures answer to the pointer, a finger and the keyboard."""

import re

from playwright.sync_api import expect

from stocan_nb import explorers
from stocan_nb.lessons.n13_buying_houses.market import market
from stocan_nb.publishing import course
from stocan_nb.publishing.book.lesson import Lesson
from stocan_nb.publishing.book.smaller import OPENING, SMALLER

from ..publishing.test_states import unpack
from .lab import middle
from .site import LESSONS, PHONE

# Where an explorer is cut down: what its prediction, or the answer, asks the reader to try.
WANTED = {
    "two_gains": [{"name": "u₀ · u₁"}],
    "half_masts": [{"chances": (1.0, 0.5, 0.0)}, {"chances": (1.0, 1.0, 0.0)}],
    "weight_and_slope": [{"a": 1, "b": 0.5}],
    "greedy_path": [{"time": 0.65}, {"time": 1, "weights": "10 samples"}],
    "exact_ratios": [{"costs": "bimodal"}, {"budget_share": 0.05, "utility": "linear"}],
    "many_runs": [{"budget_share": 1.2, "policy": "π_large"}],
    "hunt": [{"items": ((0.55, 2),) * 4 + ((1, 6.5),)}],
    "certified_ratios": [{"items": 100}, {"items": 100, "utility": "linear"}],
    "harris": [{"rising": False}],
    "waterfall": [{"budget_share": 0.15, "spread": 1}],
    "opponent": [{"order": (0, 4, 3, 5)}, {"order": (4, 5, 3, 0)}],
    "ceiling": [{"accepts": ("A4", "B1", "B4", "C4", "D3")}, {"accepts": ()}],
    "price": [{"t": 0}, {"t": 1}],
    "drop": [{"left": 7}, {"name": "Bench"}],
    "watch_survey": [{"name": "StoCan", "probes": 64, "draw": draw} for draw in range(1, 11)],
    "few_records": [{"records": 1}],
    "drift": [{"drift": 30}, {"drift": 60}],
    "workbench": [{"budget": 120}],
}


def moved(player, act):
    """Do `act`, and wait for another state."""
    before = player.get_attribute("data-state")
    act()
    expect(player).not_to_have_attribute("data-state", before)


def spots(player):
    return player.locator(".panels button")


def test_what_a_prediction_asks_for_is_drawn(site):
    lessons = [Lesson(course.source(), path, False) for path in course.readings(course.source())]
    recipes = {r.name: r for lesson in lessons for r in lesson.recipes()}
    assert {name for name in recipes if name in SMALLER and SMALLER[name].options} - set(
        WANTED
    ) == {
        "join_and_meet"  # it has no prediction
    }
    for name, settings in WANTED.items():
        files = site.folder.glob(f"stocan-frames/*-{name}-*.js")
        captions = {frame["caption"] for file in files for frame in unpack(file.read_bytes())}
        explorer = recipes[name].make()
        start = {
            key: value for key, value in explorer.values.items() if key in set().union(*settings)
        }
        for values in settings:
            explorer.set(**start | values)
            assert explorer.picture.caption in captions, (name, values)


def test_each_game_can_end_in_more_than_one_of_its_predictions_answers(site):
    def endings(name, pattern):
        files = site.folder.glob(f"stocan-frames/*-{name}-*.js")
        captions = " ".join(
            frame["caption"] for file in files for frame in unpack(file.read_bytes())
        )
        return re.findall(pattern, captions)

    covered = list(map(int, endings("field_survey", r"is over: you (\d+)")))
    assert min(covered) < 400 and max(covered) > 700
    seasons = endings("bidding", r"you (\d+), look-ahead (\d+)")
    assert len({theirs for mine, theirs in seasons if int(mine) > int(theirs)}) >= 3


def test_eight_games_of_the_valley_by_touch_on_the_front_page(site):
    with site.served() as server, site.visit("index.html", PHONE, server) as tab:
        (player,), game = tab.players(), explorers.survey()
        tab.page.get_by_role("heading", name="Try the problem").evaluate("h => h.scrollIntoView()")
        expect(spots(player).first).to_be_in_viewport()
        expect(player.get_by_role("status")).to_be_in_viewport(ratio=1)
        for number in range(8):
            if number:
                moved(player, player.get_by_role("button", name="Next game").tap)
                game.buttons["Next game"].click()
            for name in "Quarry", "Ridge", "Mill":
                moved(player, player.get_by_role("button", name=f"Survey {name}").tap)
                game.receive({"kind": "nudge", "name": name, "by": [0, 0]})
                expect(player.get_by_role("status")).to_have_text(game.picture.caption)
                answer = "Reject" if game.buttons["Accept"].disabled else "Accept"
                moved(player, player.get_by_role("button", name=answer).tap)
                game.buttons[answer].click()
        averages = game.picture.caption.partition("Averages so far: ")[2]
        expect(player.locator(".tally")).to_have_text(f"Averages of 8 games: {averages}")
        assert averages.endswith("9.25, adaptive optimum 10.25, prophet 10.75.") and not tab.errors


def test_the_valley_is_built_with_the_mouse(site):
    with site.visit(LESSONS[0]) as tab:
        player = tab.player("valley_map")
        for name in "Ridge", "Mill", "Mill", "Quarry":
            tab.click(player.get_by_role("button", name=name))  # faster than the frames arrive
        expect(player.get_by_role("status")).to_contain_text("(2, 0, 1) serves Ash, Birch, Dale")


def test_a_double_click_passes_on_one_house(site):
    with site.visit(LESSONS[13]) as tab:
        player = tab.player("bidding")
        moved(player, player.get_by_role("button", name="Pass", exact=True).dblclick)
        tab.page.wait_for_timeout(300)
        expect(player.get_by_role("status")).to_contain_text(market().names[OPENING + 1])


def test_a_handle_follows_the_mouse_on_a_coarser_grid(site):
    with site.visit(LESSONS[6]) as tab:
        player = tab.player("hunt")
        tab.drag(player.get_by_role("button", name="Item 4"), 0, -300)
        tab.drag(player.get_by_role("button", name="Item 5"), 200, 0)
        expect(player.get_by_role("status")).to_contain_text("StoCan earns 8.6% of it")


def test_a_handle_follows_a_finger_in_a_stacked_panel(site):
    with site.visit(LESSONS[2], PHONE) as tab:
        player, screen = tab.player("surface"), tab.page.context.new_cdp_session(tab.page)
        x, y = middle(spots(player))
        scrolled = tab.page.evaluate("scrollY")
        for kind, left in ("touchStart", 0), ("touchMove", 60), ("touchMove", 150):
            points = [{"x": x - left, "y": y}]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        expect(player.get_by_role("status")).to_contain_text("At 165°")
        expect(player.get_by_role("slider")).to_have_attribute("aria-valuetext", "165")
        assert tab.page.evaluate("scrollY") == scrolled


def test_play_runs_to_the_end_and_keeps_the_other_controls(site):
    with site.visit("further-4_weights_or_the_gradient.html") as tab:
        player, explorer = tab.player("two_site_path"), explorers.two_site_path()
        explorer.set(time=1, count=20)
        moved(player, lambda: player.get_by_role("slider", name="steps").press("End"))
        tab.click(player.get_by_role("button", name="Play"))
        expect(player.get_by_role("button")).to_contain_text("Pause")
        expect(player.get_by_role("button")).to_contain_text("Play")
        expect(player.get_by_role("status")).to_have_text(explorer.picture.caption)


def test_a_loaded_frame_is_on_the_page_before_the_next_refresh(site):
    with site.visit(LESSONS[0]) as tab:
        player = tab.player("optima")
        moved(player, lambda: player.get_by_role("slider").press("End"))
        caption = player.evaluate(
            """figure => new Promise(done => {
                const slider = figure.querySelector("input");
                slider.value = 7;
                slider.dispatchEvent(new Event("input"));
                const status = figure.querySelector("[role=status]");
                requestAnimationFrame(() => done(status.textContent));
            })"""
        )
        assert "at budget 7:" in caption


def test_frames_that_do_not_arrive_are_named_and_tried_again(site):
    with site.served() as server, site.visit(LESSONS[0], address=server) as tab:
        player = tab.player("optima")
        tab.page.route("**/*-optima-0.js", lambda route: route.abort())
        player.get_by_role("slider").press("End")
        expect(player.get_by_role("status")).to_contain_text("optima-0.js did not load")
        expect(player.get_by_role("slider")).to_have_value("10")
        tab.page.unroute("**/*-optima-0.js")
        player.get_by_role("slider").press("End")
        expect(player.get_by_role("status")).to_contain_text("at budget 20:")
