"""Pictures a second while the mouse keeps moving: along a slider, or with a handle in hand."""

import math
import time
from itertools import count, cycle

from ..browser.lab import middle

SECONDS = 2

# At each refresh of the screen, note whether it shows another picture, and whether that one has
# been seen before. The bare redraw remembers nothing, so each of its pictures is new.
CAMERA = """explorer => {
    const canvas = explorer.querySelector('.stocan-canvas'), seen = new Set();
    let loads = 0;
    explorer.querySelector('img')?.addEventListener('load', () => loads++);
    const picture = () => canvas?.shadowRoot.querySelector('[role=img]');
    const number = () => canvas ? canvas.dataset.frames : loads;
    const content = () => canvas ? picture().innerHTML + picture().ariaLabel : loads;
    let last = number();
    seen.add(content());
    const camera = window.camera = {shots: []};
    (function look() {
        if (number() !== last) {
            const now = content();
            camera.shots.push([performance.now(), !seen.has(now)]);
            seen.add(now);
            last = number();
        }
        if (window.camera === camera) requestAnimationFrame(look);
    })();
}"""


def along(handle):
    """To and fro along a slider, one position further at each move of the mouse."""
    track = handle.locator("xpath=ancestor::*[contains(@class, 'noUi-base')]").bounding_box()
    start, last = handle.evaluate("e => [+e.ariaValueNow, +e.ariaValueMax]")
    places = [*range(start + 1, last + 1), *range(last - 1, -1, -1), *range(1, start + 1)]
    y = middle(handle)[1]
    return ((track["x"] + track["width"] * place / last, y) for place in cycle(places))


def around(handle):
    """Quick loops about a handle's place, which never repeat themselves."""
    x, y = middle(handle)
    return ((x + 170 * math.sin(0.43 * k), y + 60 * math.sin(0.67 * k)) for k in count(1))


def pictures_a_second(tab, handle, path):
    """The pictures of positions not yet visited, over the time spent waiting for them."""
    page, points, home = tab.page, path(handle), middle(handle)
    page.mouse.move(*home)
    page.mouse.down()
    page.wait_for_timeout(300)  # JupyterLab makes the cell active
    start = page.evaluate("camera.shots.length = 0, performance.now()")
    end = time.monotonic() + SECONDS
    while time.monotonic() < end:
        page.mouse.move(*next(points))
    shots = page.evaluate("camera.shots")
    page.mouse.move(*home)
    page.mouse.up()
    tab.settle()
    before = [start, *(moment for moment, _ in shots)]
    waits = [moment - since for (moment, new), since in zip(shots, before) if new]
    return 1000 * len(waits) / sum(waits) if waits else 0.0


def sweep_explorer(tab, explorer):
    """Pictures a second for each slider, and for the first handle that can be dragged."""
    explorer.scroll_into_view_if_needed()
    explorer.locator("img, .stocan-canvas[data-frames]").wait_for(state="attached")
    tab.page.wait_for_timeout(300)
    explorer.evaluate(CAMERA)
    rates = {}
    for slider in explorer.locator(".widget-slider").all():
        label = slider.locator("label").inner_text()
        rates[label] = pictures_a_second(tab, slider.locator(".noUi-handle"), along)
    for handle in explorer.locator("button.drags").all()[:1]:
        rates["drag"] = pictures_a_second(tab, handle, around)
    tab.page.evaluate("window.camera = null")
    return rates
