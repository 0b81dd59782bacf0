"""The frames of the live site, and the pages of notebooks that are not ours."""

import base64
import gzip
import json
import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from stocan_nb import explorers
from stocan_nb.cli import main
from stocan_nb.publishing import course, frames, players
from stocan_nb.publishing.saving import WIDGET_VIEW

PIXEL = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="
)


def sliders(*sizes):
    return [frames.Control(f"c{k}", "slider", "", [], range(n), 1) for k, n in enumerate(sizes)]


@pytest.mark.parametrize(
    "sizes, play, count, words",
    [
        ((20, 20), "", 400, "Every combination"),
        ((21, 20), "", 40, "One control at a time"),
        ((10, 12, 13), "c0", 240, "moves freely"),
        ((50, 12, 13), "c0", 73, "One control at a time"),
    ],
)
def test_the_plan_covers_every_single_move(sizes, play, count, words):
    states, note = frames.plan(sliders(*sizes), play)
    assert len(states) == len(set(states)) == count and words in note
    for k, size in enumerate(sizes):
        assert all((*[1] * k, v, *[1] * (len(sizes) - k - 1)) in states for v in range(size))


def test_packed_frames_are_the_explorers_own_whatever_was_drawn_before():
    explorer = explorers.ratio_by_budget()
    controls = frames.controls_of(explorer)
    states = frames.plan(controls)[0][::7]
    drawn = [frames.draw(explorer, controls, state) for state in states]
    script = frames.pack("a.js", drawn).decode()
    pieces, rows = json.loads(gzip.decompress(base64.b64decode(script.split('"')[3])))
    assert [("".join(pieces[k] for k in parts), caption) for caption, parts in rows] == drawn
    afresh = frames.draw(explorers.ratio_by_budget(), controls, states[-2])
    assert afresh[1] == drawn[-2][1] and afresh[0].count("<use") == drawn[-2][0].count("<use")


def test_a_readers_code_is_never_run(tmp_path):
    name = "09_online_arrivals.ipynb"
    cells = nbformat.read(course.source() / name, 4).cells
    cells = cells[: 1 + next(k for k, c in enumerate(cells) if "explorers.arrivals(" in c.source)]
    assert players.rebuild(name, cells).picture.spots
    cells.insert(0, new_code_cell(f"open({str(tmp_path / 'ran')!r}, 'w')"))
    assert players.rebuild(name, cells) is None and not list(tmp_path.iterdir())


def test_pasted_images_bare_environments_and_saved_widgets(tmp_path):
    prose = "# <b>Mine</b>\n\n![dot](attachment:dot.png)\n\n"
    prose += "\\begin{align}a &= b\\\\c &= d\\end{align}\n\n\\begin{equation}x^2\\end{equation}"
    data = {WIDGET_VIEW: {"model_id": "a"}, "image/png": PIXEL, "text/plain": "<explorer>"}
    cells = [
        new_markdown_cell(prose, attachments={"dot.png": {"image/png": PIXEL}}),
        new_code_cell("mine()", outputs=[new_output("display_data", data)]),
    ]
    state = {"application/vnd.jupyter.widget-state+json": {"state": {"a": {}}}}
    nbformat.write(new_notebook(cells=cells, metadata={"widgets": state}), tmp_path / "01_a.ipynb")
    assert main(["export", str(tmp_path / "site"), "--source", str(tmp_path)]) == 0
    page = (tmp_path / "site/01_a.html").read_text("utf-8")
    assert page.count(PIXEL) == page.count("<math") == 2 and "needs a kernel" in page
    assert "<mtable" in page and not re.search(r"\\begin|<script", page)
    assert "&lt;b&gt;Mine" in (tmp_path / "site/index.html").read_text("utf-8")


def test_a_broken_notebook_is_named_and_nothing_is_written(tmp_path, capsys):
    (tmp_path / "01_a.ipynb").write_text("mine")
    assert main(["export", str(tmp_path / "site"), "--source", str(tmp_path)]) == 1
    assert "01_a.ipynb" in capsys.readouterr().err and not (tmp_path / "site").exists()
