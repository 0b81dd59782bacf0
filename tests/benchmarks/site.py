"""The exported site: its build, its size, the wait for the first game, and each picture's moves."""

import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from stocan_nb.publishing import course
from stocan_nb.publishing.book.export import export_html

from ..browser.lab import find_browser
from ..browser.site import LESSONS, PHONE, Site
from . import report

# Lighthouse's "slow 4G" and its slow phone. Our server compresses nothing.
SLOW_LINE = {"offline": False, "latency": 150, "downloadThroughput": 2e5, "uploadThroughput": 9e4}
SLOW_PHONE = {"rate": 4}

# Makes a move just after a refresh, and counts the refreshes until the one after its picture is
# painted. An idle page gives 1. The first moves are not counted, since they load the frames.
MOVES = """async figure => {
    const refresh = () => new Promise(requestAnimationFrame);
    const period = 1000 / 60;
    const spots = () => [...figure.querySelectorAll(".panels > div")]
        .flatMap(row => [...row.shadowRoot.querySelectorAll("button")]);
    const move = turn => {
        const input = figure.querySelector("input[type=range], select");
        const button = figure.querySelector("button.move[aria-disabled=false]");
        const spot = spots()[0];
        if (input) {
            const count = input.options?.length ?? Number(input.max) + 1;
            input[input.options ? "selectedIndex" : "value"] = turn % count;
            input.dispatchEvent(new Event("input"));
        } else if (spot?.className === "drags") {
            const key = ["ArrowDown", "ArrowRight", "ArrowUp", "ArrowLeft"][turn % 4];
            spot.dispatchEvent(new KeyboardEvent("keydown", {key}));
        } else (button && (turn % 2 || !spot) ? button : spot).click();
    };
    move(1);
    await new Promise(done => setTimeout(done, 1500));
    const counts = [];
    for (let turn = 2; turn < 26; turn++) {
        await refresh();
        await refresh();
        const state = figure.dataset.state, start = await refresh();
        await new Promise(done => setTimeout(done));
        move(turn);
        await refresh();
        const painted = await refresh();
        if (figure.dataset.state !== state) counts.push(Math.round((painted - start) / period) - 1);
    }
    return counts;
}"""


def first_game(site):
    """Seconds from asking for the front page to seeing the first offer."""
    with site.served() as server, site.visit(device=PHONE, address=server) as tab:
        tools = tab.page.context.new_cdp_session(tab.page)
        tools.send("Network.enable")
        tools.send("Network.emulateNetworkConditions", SLOW_LINE)
        tools.send("Emulation.setCPUThrottlingRate", SLOW_PHONE)
        start = time.perf_counter()
        tab.page.goto(f"{server}index.html", wait_until="commit")
        tab.page.get_by_role("button", name="Survey Ridge").tap()
        tab.page.get_by_text("Accept or reject?").wait_for()
        return time.perf_counter() - start


def refreshes(site):
    """By page and player, the median refreshes that a move takes."""
    found = {}
    with site.visit() as tab:
        for name in LESSONS:
            tab.go(name)
            for number, player in enumerate(tab.players(), 1):
                player.scroll_into_view_if_needed()
                found[f"{name}, picture {number}"] = player.evaluate(MOVES)
    return found


def main():
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        folder, start = Path(scratch), time.perf_counter()
        export_html(course.source(), folder)
        report("the build, minutes", (time.perf_counter() - start) / 60)
        size = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())
        report("its size, MB", size / 1e6)
        site = Site(folder, playwright.chromium.launch(executable_path=find_browser()))
        report("the first offer on a slow phone and line, seconds", first_game(site))
        counts = refreshes(site)
        slowest = max(counts, key=lambda name: median(counts[name]))
        every = [count for some in counts.values() for count in some]
        report("refreshes for a move, median of all", median(every))
        report("the same, slowest picture", median(counts[slowest]), note=slowest)
        report("share of moves over two", sum(c > 2 for c in every) / len(every), note=len(every))
