"""Turn the explorers that a notebook shows into players: controls over frames drawn ahead."""

import contextlib
import hashlib
import io
import json
import re
from html import escape
from pathlib import Path
from typing import Any

import nbformat

from stocan_nb import explorers
from stocan_nb.display.explorer import PLAY, PLAY_TIME, Explorer
from stocan_nb.legacy.old_names import RELEASED_CODE

from . import course, frames

FOLDER = "stocan-frames"
CALL = re.compile(r"(?:\A|\n)(?P<whole>explorers\.(?P<name>\w+)\((?P<arguments>.*)\))\s*\Z")


def rebuild(name: str, cells: list[Any]) -> Explorer | None:
    """The explorer in the last of `cells`, which begin the notebook `name`, if it can be made.

    Exporting never runs a reader's code. An explorer that takes arguments is made only when the
    code up to it is, word for word, the course's own, of today or of an earlier release.
    """
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    call = CALL.search(code[-1])
    if not call or call["name"] not in explorers.__all__:
        return None
    if not call["arguments"]:
        return getattr(explorers, call["name"])()
    if code != _todays_code(name)[: len(code)] and digest(code) not in RELEASED_CODE:
        return None
    scope: dict[str, Any] = {"display": lambda *_: None}
    with contextlib.chdir(course.source()), contextlib.redirect_stdout(io.StringIO()):
        exec("\n".join([*code[:-1], code[-1][: call.start()]]), scope)
        return eval(call["whole"], scope)


def _todays_code(name: str) -> list[str]:
    path = course.source() / name
    if not path.exists():
        return []
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def digest(code: list[str]) -> str:
    """What stands for these code cells, word for word."""
    return hashlib.sha256("\0".join(code).encode(errors="replace")).hexdigest()


def record(explorer: Explorer, name: str, folder: Path) -> str | None:
    """Write the frames into `folder`, and return the player's HTML. None if it needs a kernel."""
    controls = frames.controls_of(explorer)
    if not controls:
        return None
    picture = explorer.picture
    states, note = frames.plan(controls, explorer.play)
    (folder / f"{name}.svg").write_text(picture.svg, "utf-8")
    caption, cuts = escape(picture.caption), picture.cuts()
    lost = ["clicking or dragging in the picture"] if picture.spots else []
    lost += [f"the button “{label}”" for label in explorer.buttons if label != PLAY]
    if lost:
        note += f" Needs a kernel, so open the notebook for it: {'; '.join(lost)}."
    for number, first in enumerate(range(0, len(states), frames.CHUNK)):
        drawn = [frames.draw(explorer, controls, s) for s in states[first : first + frames.CHUNK]]
        (folder / f"{name}-{number}.js").write_bytes(
            frames.pack(f"{FOLDER}/{name}-{number}.js", drawn)
        )
    names = [control.name for control in controls]
    facts = {
        "stem": f"{FOLDER}/{name}",
        "chunk": frames.CHUNK,
        "states": [".".join(map(str, state)) for state in states],
        "starts": [control.start for control in controls],
        "texts": [control.texts for control in controls],
        "play": names.index(explorer.play) if explorer.play else None,
        "duration": PLAY_TIME,
    }
    bar = "".join(map(_control, controls))
    if explorer.play:
        bar += f"<button>{PLAY}</button>"
    width, height = picture.figure.get_size_inches()
    panels = "".join(
        f'<div style="--from:{low:.3f};--share:{high - low:.3f}"><img loading="lazy" '
        f'src="{FOLDER}/{name}.svg" alt="{"" if low else caption}" '
        f'style="aspect-ratio:{width}/{height}"></div>'
        for low, high in zip([0, *cuts], [*cuts, 1])
    )
    return (
        f'<figure class="player" data-facts="{escape(json.dumps(facts, separators=(",", ":")))}">'
        f'<div class="bar">{bar}</div><div class="panels" tabindex="0">{panels}</div>'
        f'<figcaption><p role="status">{caption}</p><p class="note">{escape(note)}</p>'
        "</figcaption></figure>"
    )


def _control(control: frames.Control) -> str:
    label = f"<span>{escape(control.label)}</span>"
    texts = [escape(text) for text in control.texts]
    if control.kind == "tick":
        return f'<label><input type="checkbox"{" checked" if control.start else ""}>{label}</label>'
    if control.kind == "list":
        entries = "".join(
            f"<option{' selected' if k == control.start else ''}>{text}</option>"
            for k, text in enumerate(texts)
        )
        return (
            f'<label>{label}<select aria-label="{escape(control.label)}">{entries}</select></label>'
        )
    return (
        f'<label class="slider">{label}<input type="range" aria-label="{escape(control.label)}" '
        f'max="{len(texts) - 1}" value="{control.start}"><b>{texts[control.start]}</b></label>'
    )
