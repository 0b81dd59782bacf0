"""A player: an explorer's controls and first frame as HTML, and its other frames as files."""

import contextlib
import hashlib
import io
import warnings
from html import escape
from pathlib import Path
from typing import NamedTuple

from joblib import Parallel, cpu_count, delayed

from stocan_nb.common.progress import progress
from stocan_nb.widgets.canvas import DARK_VARIABLES, sheet
from stocan_nb.widgets.controls import ONCE, Control
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.play import PAUSE, PLAY

from . import frames
from .rebuild import Recipe
from .smaller import SMALLER, Smaller

HERE = Path(__file__).parent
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
    return (HERE / "player.css").read_text("utf-8") + dark


def make_all(recipes: list[Recipe]) -> dict[Recipe, Player]:
    """Draw on several cores, under a progress bar."""
    recipes = list(dict.fromkeys(recipes))
    workers = max(1, min(cpu_count(), MOST_WORKERS, len(recipes)))
    # A worker imports from the folder that it starts in, which must not be a reader's.
    with contextlib.chdir(HERE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "A worker stopped")  # joblib renews one that has grown
        run = Parallel(workers, return_as="generator_unordered", batch_size=1)
        done = run(map(delayed(_from_recipe), recipes))
        return dict(progress(done, len(recipes), "Drawing the pictures"))


def _from_recipe(recipe: Recipe) -> tuple[Recipe, Player]:
    smaller = SMALLER.get(recipe.name, Smaller())
    if recipe.on_slide == "live":
        smaller = smaller.on_slide()
    elif recipe.on_slide == "still":
        smaller = Smaller().on_slide()
    with contextlib.redirect_stderr(io.StringIO()):  # an explorer's own bars would garble ours
        made = [recipe.make()]
        if smaller.instead:
            made.append(smaller.instead(made[-1]))
        player = make(made[-1], smaller, recipe.name)
    for explorer in made:
        explorer.close()
    return recipe, player


def make(explorer: Explorer, smaller: Smaller, name: str) -> Player:
    """`name` is part of the addresses of its files."""
    recording = frames.record(explorer, smaller)
    first, moves = recording.frames[0], len(recording.frames) > 1
    files = _files(recording.frames, name) if moves else {}
    facts = {
        "files": list(files),
        "chunk": frames.CHUNK,
        "first": first,
        "rows": recording.rows,
        "texts": [[text for text, _ in c.entries] for c in recording.controls.values()],
    }
    parts = []
    if smaller.note:
        parts.append(f'<p class="differs">{escape(smaller.note)}</p>')
    parts.append(f'<div class="bar">{_bar(explorer, recording)}</div><div class="panels"></div>')
    parts.append(f'<script type="application/json">{frames.as_json(facts)}</script>')
    if moves:
        status = f'<p role="status">{escape(first["caption"])}</p>'
        parts.append(f'<figcaption>{status}<p class="tally"></p></figcaption>')
    kind = "player news-first" if smaller.news_first else "player"
    return Player(f'<figure class="{kind} tex2jax_ignore">{"".join(parts)}</figure>', files)


def _files(drawn: list[frames.Frame], name: str) -> dict[str, bytes]:
    """Named by their content, so that a browser never mixes them with an earlier export's."""
    digest = hashlib.sha256(frames.as_json(drawn).encode()).hexdigest()[:10]
    files = {}
    for number, start in enumerate(range(0, len(drawn), frames.CHUNK)):
        address = f"{FOLDER}/{digest}-{name}-{number}.js"
        files[address] = frames.pack(address, drawn[start : start + frames.CHUNK])
    return files


def _bar(explorer: Explorer, recording: frames.Recording) -> str:
    controls = recording.controls
    parts = list(map(_control, controls.values(), recording.frames[0]["positions"]))
    if play := explorer.play:
        slider = list(controls).index(play.name)
        steps = len(explorer.controls[play.name].options)
        pace = play.pace * steps // len(controls[play.name].entries)  # as long as in a notebook
        facts = f'data-slider="{slider}" data-pace="{pace}"'
        parts.append(f'<button class="play" {facts}>{PLAY}</button>')
    for label in explorer.actions:
        parts.append(f'<button class="move{" once" * (label in ONCE)}">{escape(label)}</button>')
    return "".join(parts)


def _control(control: Control, start: int) -> str:
    label = escape(control.label)
    texts = [escape(text) for text, _ in control.entries]
    if control.kind == "tick":
        return f'<label><input type="checkbox"><span>{label}</span></label>'
    if control.kind == "list":
        entries = "".join(f"<option>{text}</option>" for text in texts)
        return f'<label><span>{label}</span><select aria-label="{label}">{entries}</select></label>'
    return (
        f'<label class="slider"><span>{label}</span><input type="range" aria-label="{label}" '
        f'max="{len(texts) - 1}" value="{start}"><b>{texts[start]}</b></label>'
    )
