"""The README's animation: the course's story in four scenes, drawn by its own explorers."""

from collections.abc import Iterator
from pathlib import Path

from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont, ImageOps

from stocan_nb import explorers, valley
from stocan_nb.common.style import FAINT, INK, YOU
from stocan_nb.widgets.explorer import Explorer

SIZE, TOP = (960, 540), 96  # pixels: the whole, and the band for a scene's title and slider
TRACK = 380, 640, 74  # the slider's left end, right end and height
HOLD = 1300  # milliseconds on the last picture of a scene

Shot = tuple[Image.Image, int]  # and its milliseconds


def _shot(explorer: Explorer, title: str, slider: str = "") -> Image.Image:
    """The explorer's picture under a title, and under one of its sliders."""
    image = Image.new("RGB", SIZE, "white")
    room = SIZE[0], SIZE[1] - TOP
    image.paste(ImageOps.pad(explorer.picture.image(), room, color="white"), (0, TOP))
    pen, font = ImageDraw.Draw(image), ImageFont.truetype(str(findfont("DejaVu Sans")), 25)
    pen.text((SIZE[0] / 2, 30), title, INK, font, "mm")
    if slider:
        control, (left, right, y) = explorer.controls[slider], TRACK
        x = left + (right - left) * control.index / (len(control.options) - 1)
        small = font.font_variant(size=18)
        pen.line([(left, y), (right, y)], FAINT, 6)
        pen.ellipse([(x - 10, y - 10), (x + 10, y + 10)], YOU)
        pen.text((left - 20, y), control.description, INK, small, "rm")
        pen.text((right + 20, y), control.label, INK, small, "lm")
    return image


def _game() -> Iterator[Shot]:
    """The first game of notebook 0."""
    game, title = explorers.survey(), "Probe a site, then take its offer or leave it"
    for site, answer in ("Ridge", "Accept"), ("Mill", "Reject"), ("Quarry", "Accept"):
        game.receive({"kind": "nudge", "name": site, "by": [0, 0]})
        yield _shot(game, title), 650
        game.buttons[answer].click()
        yield _shot(game, title), 400
    yield _shot(game, title), HOLD // 2


def _sweep(explorer: Explorer, slider: str, values: list[float], title: str) -> Iterator[Shot]:
    for value in values:
        explorer.set(**{slider: value})
        yield _shot(explorer, title, slider), HOLD if value == values[-1] else 110


def animate(target: Path) -> None:
    """Write it as WebP."""
    plan, ratio = explorers.greedy_path(valley()), explorers.ratio_by_budget(valley())
    terrain = explorers.watch_survey()
    shots = [
        *_game(),
        *_sweep(plan, "time", [k / 10 for k in range(1, 11)], "Continuous greedy grows a plan"),
        *_sweep(ratio, "budget", [*range(2, 21)], "Measure StoCan against the optimum"),
        *_sweep(terrain, "probes", [*range(1, 17)], "Then beat it, with masts on real terrain"),
    ]
    images, times = zip(*shots)
    images[0].save(
        target, save_all=True, append_images=images[1:], duration=times, loop=0, quality=70
    )
