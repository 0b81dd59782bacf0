"""Single moves and continuous sweeps in Chromium, beside a bare one-line matplotlib redraw."""

import re
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

import nbformat

from stocan_nb.publishing import course
from stocan_nb.publishing.saving import OURS

from ..browser.lab import controls, find_browser, launch, spots
from . import report
from .sweeps import sweep_explorer

BARE = """import io, ipywidgets as w
from matplotlib.figure import Figure
figure = Figure((8.2, 3.2), 110)
line, = figure.subplots().plot([0, 20], [0, 20])
slider, image = w.IntSlider(5, 0, 20, description="bare"), w.Image()
def redraw(_=None):
    line.set_ydata([0, slider.value])
    figure.savefig(file := io.BytesIO(), format="png")
    image.value = file.getvalue()
slider.observe(redraw, "value"), redraw()
w.VBox([w.Box([slider]), image]).add_class("stocan-explorer")"""

# Timed inside the page, from the last input event: to the bare image's load event, or until a
# canvas's new drawing has been laid out.
STOPWATCH = """explorer => {
    let start;
    for (const kind of ['keydown', 'click', 'change'])
        window.addEventListener(kind, () => { start = performance.now(); window.lap = null }, true);
    const stop = () => window.lap = performance.now() - start;
    const canvas = explorer.querySelector('.stocan-canvas');
    if (!canvas) return explorer.querySelector('img').addEventListener('load', stop);
    new MutationObserver(() => { canvas.shadowRoot.querySelector('svg').getBBox(); stop() })
        .observe(canvas, {attributeFilter: ['data-frames']});
}"""


def time_moves(tab, moves):
    """Milliseconds for each move that changes the picture."""
    laps = []
    for move in moves:
        move()
        tab.page.wait_for_timeout(400)  # asking the page meanwhile would slow it down
        tab.wait_until_idle()
        laps.append(tab.page.evaluate("window.lap"))
    return laps


def time_explorer(tab, explorer):
    """The times of the moves, by control. Only a control's first visit to a value counts."""
    explorer.scroll_into_view_if_needed()
    tab.page.wait_for_timeout(500)
    explorer.evaluate(STOPWATCH)
    if (box := explorer.locator("input[type=number]").first).count():  # the budget
        moves = [
            lambda text=text: (box.fill(text), box.press("Enter")) for text in ("30", "50", "60")
        ]
        return {"budget": time_moves(tab, moves)}
    laps = {}
    for label, moves in controls(explorer):
        # The way back may be cached.
        fresh = len(moves) - 1 if moves[0].keywords else len(moves) // 2
        laps[label] = time_moves(tab, moves)[:fresh]
    presses = [
        partial(spot.press, key)
        for spot in spots(explorer)[:3]
        for key in (("ArrowUp", "ArrowLeft") if spot.get_attribute("class") else ("Enter",))
    ]
    laps["spots"] = time_moves(tab, presses)
    others = explorer.locator(".widget-checkbox input, .widget-button:not(:has-text('Play'))").all()
    laps["buttons"] = time_moves(tab, [partial(b.click, force=True) for b in others * 2])
    return {label: drawn for label, times in laps.items() if (drawn := list(filter(None, times)))}


def named_explorers(tab, path):
    """Run all of a notebook, and return its explorers with their names, which may repeat."""
    cells = nbformat.read(path, as_version=4).cells
    live = [c.source for c in cells if any(mark in str(c.get("outputs")) for mark in OURS)]
    calls = [re.match(r"[\w.]+", source.splitlines()[-1])[0] for source in live]
    names = [f"{path.stem.split('_')[0]}_{call.removeprefix('explorers.')}" for call in calls]
    explorers = tab.run_all(len(live))
    tab.page.wait_for_timeout(3000)  # until the page has stopped growing and scrolling
    return list(zip(names, explorers))


def lessons(lab):
    """Every notebook that has an explorer, the optional ones too."""
    return [p for p in course.readings(lab.folder) if "<explorer>" in p.read_text("utf-8")]


def single_moves(lab):
    with lab.open(lab.write("bare.ipynb", BARE)) as tab:
        explorer = tab.run_all(1)[0]
        floor = median(lap for _ in range(5) for lap in time_explorer(tab, explorer)["bare"])
    report("the bare redraw, ms", floor)
    ratios = []
    for path in lessons(lab):
        with lab.open(path.relative_to(lab.folder).as_posix()) as tab:
            for name, explorer in named_explorers(tab, path):
                if not (laps := time_explorer(tab, explorer)):
                    continue  # a still picture
                slowest = max(laps, key=lambda label: median(laps[label]))
                ratios.append(median(laps[slowest]) / floor)
                worst = max(map(max, laps.values())) / floor
                note = f"slowest control: {slowest}; worst single move {worst:.1f}"
                report(f"{name}: time over the bare redraw's", ratios[-1], note=note)
    report(f"the median of {len(ratios)} explorers", median(ratios))
    report("the slowest explorer", max(ratios))


def sweeps(lab):
    speeds, ratios = [], []
    for path in lessons(lab):
        with lab.open(lab.write("bare.ipynb", BARE)) as tab:  # each time: a machine's speed drifts
            bare = tab.run_all(1)[0]
            tab.page.wait_for_timeout(1000)
            floor = median(sweep_explorer(tab, bare)["bare"] for _ in range(3))
        report("the bare sweep, pictures a second", floor)
        with lab.open(path.relative_to(lab.folder).as_posix()) as tab:
            for name, explorer in named_explorers(tab, path):
                if rates := sweep_explorer(tab, explorer):  # some have nothing to slide or drag
                    slowest = min(rates, key=rates.get)
                    speeds.append(rates[slowest])
                    ratios.append(rates[slowest] / floor)
                    note = f"slowest control: {slowest}, {speeds[-1]:.0f} a second"
                    report(
                        f"{name}: pictures a second over the bare sweep's", ratios[-1], note=note
                    )
    note = f"{median(speeds):.0f} a second"
    report(f"the median of {len(ratios)} explorers", median(ratios), note=note)
    report("the slowest explorer", min(ratios))


def main():
    if not find_browser():
        print("Skipped: this part needs Chromium.")
        return
    with tempfile.TemporaryDirectory() as home, launch(Path(home)) as lab:
        single_moves(lab)
        sweeps(lab)
