"""A player: an explorer's controls and first frame as HTML, and its other frames as files."""

import contextlib
import io
import os
import warnings
from html import escape
from pathlib import Path
from typing import NamedTuple

from joblib import Parallel, cpu_count, delayed
from tqdm import tqdm

from stocan_nb.display.canvas import DARK_VARIABLES, sheet
from stocan_nb.display.explorer import PAUSE, PLAY, Explorer

from . import frames
from .rebuild import Recipe
from .smaller import SMALLER, Smaller
from .states import Control

FOLDER = "stocan-frames"
MOST_WORKERS = 4


class Player(NamedTuple):
    """What goes on the page, and by address the files that it loads when it is used."""

    html: str
    files: dict[str, bytes]


def script_constants() -> str:
    """What player.js shares with the notebooks' canvas."""
    constants = {"SHEET": sheet(), "PLAY": PLAY, "PAUSE": PAUSE}
    return "".join(f"const {name} = {frames.as_json(text)};" for name, text in constants.items())


def style() -> str:
    """The players' CSS, with the pictures' colours in the dark theme."""
    dark = f'html[data-theme="dark"] .player {{ {DARK_VARIABLES} }}'
    return Path(__file__).with_name("player.css").read_text("utf-8") + dark


def make_all(recipes: list[Recipe]) -> dict[Recipe, Player]:
    """Draw on several cores, under a progress bar."""
    recipes = list(dict.fromkeys(recipes))
    workers = max(1, min(cpu_count(), MOST_WORKERS, len(recipes)))
    jobs = (delayed(_make)(recipe, number) for number, recipe in enumerate(recipes))
    quiet = bool(os.getenv("STOCAN_NB_QUIET")) or not recipes
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "A worker stopped")  # joblib renews one that has grown
        done = Parallel(workers, return_as="generator_unordered", batch_size=1)(jobs)
        return dict(tqdm(done, "Drawing frames", len(recipes), unit="picture", disable=quiet))


def _make(recipe: Recipe, number: int) -> tuple[Recipe, Player]:
    smaller = SMALLER.get(recipe.name, Smaller())
    with contextlib.redirect_stderr(io.StringIO()):  # an explorer's own bars would garble ours
        explorer = recipe.make()
        shown = explorer
        if recipe.finished is not None:
            shown, smaller = explorer.frozen(), Smaller(phone_width=smaller.phone_width)
        elif smaller.instead:
            shown = smaller.instead(explorer)
        player = make(shown, smaller, f"{FOLDER}/{number}-{recipe.name}")
    shown.close()
    explorer.close()
    return recipe, player


def make(explorer: Explorer, smaller: Smaller, stem: str) -> Player:
    """`stem` begins the addresses of its files."""
    recording = frames.record(explorer, smaller)
    first, count = recording.frames[0], len(recording.frames)
    files = {}
    if count > 1:
        for number, start in enumerate(range(0, count, frames.CHUNK)):
            address = f"{stem}-{number}.js"
            files[address] = frames.pack(address, recording.frames[start : start + frames.CHUNK])
    facts = {
        "files": list(files),
        "chunk": frames.CHUNK,
        "first": first,
        "rows": recording.rows,
        "texts": [control.texts for control in recording.controls],
    }
    bar = [_control(*pair) for pair in zip(recording.controls, first["positions"])]
    if explorer.play:
        slider = [control.name for control in recording.controls].index(explorer.play)
        skipped = len(explorer.controls[explorer.play].options) / len(
            recording.controls[slider].texts
        )
        pace = round(explorer.pace * skipped)
        bar.append(
            f'<button class="play" data-slider="{slider}" data-pace="{pace}">{PLAY}</button>'
        )
    bar += [f'<button class="move">{escape(label)}</button>' for label in explorer.actions]
    caption = ""
    if count > 1:
        caption = (
            f'<figcaption><p role="status">{escape(first["caption"])}</p>'
            '<p class="tally"></p></figcaption>'
        )
    note = f'<p class="differs">{escape(smaller.note)}</p>' if smaller.note else ""
    html = (
        f'<figure class="player tex2jax_ignore">{note}<div class="bar">{"".join(bar)}</div>'
        f'<div class="panels"></div><script type="application/json">{frames.as_json(facts)}'
        f"</script>{caption}</figure>"
    )
    return Player(html, files)


def _control(control: Control, start: int) -> str:
    label = escape(control.label)
    texts = [escape(text) for text in control.texts]
    if control.kind == "tick":
        return f'<label><input type="checkbox"><span>{label}</span></label>'
    if control.kind == "list":
        entries = "".join(f"<option>{text}</option>" for text in texts)
        return f'<label><span>{label}</span><select aria-label="{label}">{entries}</select></label>'
    return (
        f'<label class="slider"><span>{label}</span><input type="range" aria-label="{label}" '
        f'max="{len(texts) - 1}" value="{start}"><b>{texts[start]}</b></label>'
    )
