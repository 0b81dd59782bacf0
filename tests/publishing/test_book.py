"""The parts of an export that need no Sphinx: whose files and code it may touch, and its links."""

import base64
import io
import json
import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

from stocan_nb.publishing import course
from stocan_nb.publishing.book import ownership, rebuild
from stocan_nb.publishing.book.binder import binder_address
from stocan_nb.publishing.book.lesson import Lesson
from stocan_nb.widgets.saved import NOTE_LINE

PAGE = ownership.GENERATOR


def lay(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def held(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.name != ownership.LIST]
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_an_export_replaces_and_removes_only_its_own_files(tmp_path):
    mine = {".nojekyll": "", "notes.txt": "mine", "stocan-frames/mine.js": "mine"}
    folder = lay(tmp_path / "site", mine | {"a.html": PAGE})
    first = {"a.html": PAGE + "1", "b.html": PAGE, "c.html": PAGE, "x/y.js": "1", ".nojekyll": ""}
    ownership.install(lay(tmp_path / "first", first), folder)
    assert held(folder) == mine | first
    lay(folder, {"c.html": "now mine"})
    ownership.install(lay(tmp_path / "second", {"a.html": PAGE + "2"}), folder)
    assert held(folder) == mine | {"a.html": PAGE + "2", "c.html": "now mine"}


@pytest.mark.parametrize("name", ["a.html", "x/y.js", "x", "a.html/z"])
def test_a_file_in_the_way_is_named_and_nothing_changes(tmp_path, name):
    folder = lay(tmp_path / "site", {name: "mine"})
    with pytest.raises(ValueError, match="is not an earlier export"):
        ownership.install(lay(tmp_path / "new", {"a.html": PAGE, "x/y.js": "", "z": ""}), folder)
    assert held(folder) == {name: "mine"}


def test_the_list_of_our_files_cannot_reach_outside_the_site(tmp_path):
    lay(
        tmp_path, {"thesis": "mine", f"site/{ownership.LIST}": f"../thesis\n{tmp_path}/thesis\n\n."}
    )
    ownership.install(lay(tmp_path / "new", {"a.html": PAGE}), tmp_path / "site")
    assert (tmp_path / "thesis").read_text() == "mine"


def test_a_readers_code_is_never_run():
    name = "further/9_what_the_order_is_worth.ipynb"
    cells = nbformat.read(course.source() / name, 4).cells
    cells = cells[: 1 + next(k for k, c in enumerate(cells) if "explorers.arrivals(" in c.source)]
    assert rebuild.recipe(name, cells).call == "explorers.arrivals(valley)"
    assert rebuild.recipe(name, [new_code_cell("mine()"), *cells]) is None
    edited = [new_code_cell("mine()\nexplorers.optima()")]
    assert rebuild.recipe(name, edited) == rebuild.Recipe("optima", "", "explorers.optima()")


def test_a_still_explorer_loses_its_line_about_jupyter():
    path = course.source() / "03_linear_programs.ipynb"
    outputs = [
        output for cell in nbformat.read(path, 4).cells for output in cell.get("outputs", ())
    ]
    saved = [output.data for output in outputs if "image/png" in output.get("data", ())]
    page = json.dumps(json.loads(Lesson(path.parent, path, student=False).page({}, None)))
    shown = re.findall(r"data:image/png;base64,([\w+/=]+)", page)
    assert len(saved) == len(shown) == 3
    for data, png in zip(saved, shown):
        before, after = (
            Image.open(io.BytesIO(base64.b64decode(p))) for p in (data["image/png"], png)
        )
        lost = before.height - after.height
        assert 25 < lost <= NOTE_LINE if data["text/plain"] == "<explorer>" else lost == 0


def test_a_picture_of_the_first_release_has_no_such_line_and_stays_whole(tmp_path):
    book = nbformat.read(course.source() / "03_linear_programs.ipynb", 4)
    book.cells = [cell for cell in book.cells if cell.source.endswith("explorers.corner()")]
    output = book.cells[0].outputs[-1]
    del output.metadata["image/png"]["width"]
    nbformat.write(book, tmp_path / "03_a.ipynb")
    page = Lesson(tmp_path, tmp_path / "03_a.ipynb", student=False).page({}, None).decode()
    assert output.data["image/png"] in page


@pytest.mark.parametrize(
    "repository, address",
    [
        ("https://github.com/a/b", "gh/a/b"),
        (" https://www.github.com/a/b.git/", "gh/a/b"),
        ("https://gitlab.com/a/group/b", "gl/a%2Fgroup%2Fb"),
        ("https://github.com/a/b?tab=readme-ov-file#top", "gh/a/b"),
        ("https://gitlab.com/a/b.git/?ref_type=heads#top", "gl/a%2Fb"),
        ("https://gitlab.com/a-/tree/-b", "gl/a-%2Ftree%2F-b"),
        ("https://example.org:8443/a/b/?x=/-/#top", "git/https%3A%2F%2Fexample.org%3A8443%2Fa%2Fb"),
        ("https://example.org/a(1).git", "git/https%3A%2F%2Fexample.org%2Fa%281%29.git"),
    ],
)
def test_a_repository_has_a_binder_address(repository, address):
    assert binder_address(repository) == f"https://mybinder.org/v2/{address}/HEAD"


@pytest.mark.parametrize(
    "repository, cause",
    [
        ("a/b", "an address like"),
        ("", "an address like"),
        ("git@github.com:a/b.git", "an address like"),
        ("https://github.com/a/b/tree/main", "front page"),
        ("https://gitlab.com/a/b/-/tree/main", "front page"),
        ("https://gitlab.com/a/group/b/-/blob/main/README.md?ref_type=heads", "front page"),
        ("https://gitlab.com/a/b/-/", "front page"),
        ("https://gitlab.com/a/b/tree/main", "front page"),
        ("https://gitlab.com/a", "front page"),
        ("https://example.org/a/b/-/merge_requests", "front page"),
        ("https://example.org/a/b/blob/main/README.md", "front page"),
        ("https://me:secret@github.com/a/b", "holds a login"),
    ],
)
def test_what_is_not_a_repository_is_refused(repository, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        binder_address(repository)
    assert "secret" not in str(refusal.value)


def test_a_page_shows_a_predictions_choices_and_not_its_call():
    path = course.source() / "further/9_what_the_order_is_worth.ipynb"
    page = Lesson(course.source(), path, student=False).page({}, None)
    cells = [cell for cell in json.loads(page)["cells"] if "explorers.game(" in cell["source"]]
    assert "predict(" not in cells[0]["source"] and "Only near the end" in str(cells[0]["outputs"])


def test_a_page_leaves_out_what_is_true_only_of_the_notebook(tmp_path):
    tags = {"# Mine": [], "Press the toolbar.": ["how-to-run"], "Upload it.": ["notebook-only"]}
    cells = [new_markdown_cell(text, metadata={"tags": tags[text]}) for text in tags]
    nbformat.write(new_notebook(cells=cells), tmp_path / "01_a.ipynb")
    lesson = Lesson(tmp_path, tmp_path / "01_a.ipynb", student=False)
    title, invitation = json.loads(lesson.page({}, None))["cells"]
    assert title["source"] == "# Mine" and "download this notebook" in invitation["source"]
    (download,) = lesson.downloads().values()
    assert all(text.encode() in download for text in tags)


@pytest.mark.parametrize("student", [False, True])
def test_no_page_speaks_of_an_unsolved_exercise(student):
    for path in course.readings(course.source()):
        page = Lesson(course.source(), path, student).page({}, None).decode()
        assert not re.search("is waiting for|stands in for yours|Write your answer|Marks: 0", page)


def test_every_prediction_is_followed_by_a_picture_or_a_result():
    for path in course.notebooks(course.source()):
        cells = nbformat.read(path, 4).cells
        for k, cell in enumerate(cells):
            if "**Predict:**" in cell.source:
                outputs = [
                    output for later in cells[k + 1 : k + 3] for output in later.get("outputs", ())
                ]
                assert len(outputs) >= 2, (path.name, cell.source)  # the choices, and the evidence
