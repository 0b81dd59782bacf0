"""Pictures a second while the mouse keeps moving: along a slider, or with a handle in hand."""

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

# A hand moves at every refresh of the screen. Playwright's mouse waits for an answer to each move,
# and so cannot. It presses and lets go, and in between the page plays the moves.
HAND = """(handle, [points, seconds]) => new Promise(finish => {
    const start = performance.now();
    let k = camera.shots.length = 0;
    (function move() {
        if (performance.now() - start > 1000 * seconds) return finish([start, [...camera.shots]]);
        const [clientX, clientY] = points[k++ % points.length];
        const facts = {clientX, clientY, buttons: 1, bubbles: true, composed: true};
        handle.dispatchEvent(new PointerEvent('pointermove', facts));
        handle.dispatchEvent(new MouseEvent('mousemove', facts));
        requestAnimationFrame(move);
    })();
})"""


def along(handle):
    """To and fro along a slider, one position further at each move."""
    track = handle.locator("xpath=ancestor::*[contains(@class, 'noUi-base')]").bounding_box()
    start, last = handle.evaluate("e => [+e.ariaValueNow, +e.ariaValueMax]")
    places = [*range(start + 1, last + 1), *range(last - 1, -1, -1), *range(1, start + 1)]
    y = middle(handle)[1]
    return [(track["x"] + track["width"] * place / last, y) for place in places]


def around(handle):
    """All over a handle's reach, in long strides, so that a new position is always waiting."""
    box = handle.evaluate("e => e.parentNode.getBoundingClientRect().toJSON()")
    (left, right), (top, bottom) = handle.evaluate("e => e.spot.reach")
    return [
        (
            box["x"] + box["width"] * (left + (right - left) * (0.3820 * k % 1)),
            box["y"] + box["height"] * (top + (bottom - top) * (0.2929 * k % 1)),
        )
        for k in range(1, 200)
    ]


def pictures_a_second(tab, handle, path):
    """The pictures of positions not yet visited, over the time spent waiting for them.

    None if it drew, but another control had already visited all of its positions.
    """
    page, points, home = tab.page, path(handle), middle(handle)
    page.mouse.move(*home)
    page.mouse.down()
    page.wait_for_timeout(300)  # JupyterLab makes the cell active
    start, shots = handle.evaluate(HAND, [points, SECONDS])
    page.mouse.move(*home)
    page.mouse.up()
    tab.settle()
    if not shots:
        return 0.0
    before = [start, *(moment for moment, _ in shots)]
    waits = [moment - since for (moment, new), since in zip(shots, before) if new]
    return 1000 * len(waits) / sum(waits) if waits else None


def sweep_explorer(tab, explorer):
    """Pictures a second for the first handle that can be dragged, and for each slider."""
    explorer.scroll_into_view_if_needed()
    explorer.locator("img, .stocan-canvas[data-frames]").wait_for(state="attached")
    tab.page.wait_for_timeout(300)
    explorer.evaluate(CAMERA)
    rates = {}
    if (handles := explorer.locator("button.drags")).count():
        rates["drag"] = pictures_a_second(tab, handles.first, around)
    for slider in explorer.locator(".widget-slider").all():
        label = slider.locator("label").text_content()
        rates[label] = pictures_a_second(tab, slider.locator(".noUi-handle"), along)
    tab.page.evaluate("window.camera = null")
    return {label: rate for label, rate in rates.items() if rate is not None}
