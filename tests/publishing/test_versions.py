"""The systems, Pythons and package versions that the course claims. These need the index."""

import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest

from stocan_nb.publishing import course
from tools.environment import PYTHONS, ROOT, interpreter

from ..lessons.decks import DECKS
from ..lessons.reader import READINGS
from .test_setup import call

pytestmark = pytest.mark.slow
UV = [sys.executable, "-m", "uv"]
SYSTEMS = {  # and whether the pinned versions have wheels there
    "x86_64-pc-windows-msvc": True,
    "aarch64-apple-darwin": True,
    "x86_64-apple-darwin": False,
    "x86_64-manylinux_2_28": True,
}
RUN = """import sys, nbclient, nbformat
book = nbformat.v4.new_notebook()
for path in sys.argv[1:]:
    book.cells += [nbformat.v4.new_code_cell("%reset -f"), *nbformat.read(path, 4).cells]
nbclient.NotebookClient(book).execute()
outputs = [output for cell in book.cells for output in cell.get("outputs", ())]
assert not [output.text for output in outputs if output.get("name") == "stderr"], outputs
print(*(output.data["text/plain"] for output in outputs if "image/png" in output.get("data", ())))
"""
OLD = ["ipywidgets==7.7.1", "ipython_genutils"]
EVERY = """import inspect, stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.widgets import saved
notes, with_line = [], saved.with_line
saved.with_line = lambda image, text: notes.append(text) or with_line(image, text)
makers = [getattr(explorers, name) for name in explorers.__all__]
makers = [make for make in makers if not inspect.signature(make).parameters]
for make in [*makers, lambda: explorers.workbench(sn.valley())]:
    assert set(make()._repr_mimebundle_()[0]) == {"image/png", "text/plain"}
assert all("this is 7.7.1" in note for note in notes)
print(len(notes))
"""


def resolve(system, python):
    """As run.py installs: with the pins where they have wheels, and otherwise without."""
    command = [*UV, "pip", "compile", "pyproject.toml", "--extra=site", "--only-binary=:all:"]
    command += [f"--python-platform={system}", f"--python-version={python}"]
    pins = ["-c", "constraints.txt"] * SYSTEMS[system]
    return call(*command, *pins, cwd=ROOT, env={**os.environ, "MACOSX_DEPLOYMENT_TARGET": "13.0"})


def test_wheels_exist():
    with ThreadPoolExecutor(4) as pool:  # the time goes on waiting for the index
        found = {case: pool.submit(resolve, *case) for case in product(SYSTEMS, PYTHONS)}
    for case, pins in found.items():
        assert pins.exception() is None, case
        assert "cvxpy==" in pins.result() and "jupyterlab==" in pins.result(), case


@pytest.fixture(scope="module")
def lowest(tmp_path_factory):
    """A Python with the lowest declared version of each requirement."""
    if sys.version_info >= (3, 13):
        pytest.skip("the lowest versions have wheels only for Python 3.11 and 3.12")
    venv = tmp_path_factory.mktemp("lowest")
    call(sys.executable, "-m", "venv", "--without-pip", venv)
    options = ["--python", interpreter(venv), "--only-binary=:all:", "--resolution=lowest-direct"]
    call(
        *UV, "pip", "install", *options, "-r", "pyproject.toml", "--extra=site", "-e", ".", cwd=ROOT
    )
    assert "numpy==2.0.0" in call(*UV, "pip", "freeze", "--python", interpreter(venv))
    return interpreter(venv)


def test_the_notebooks_and_decks_run_on_the_lowest_versions(lowest, tmp_path):
    """In one kernel, so that a table which several of them need is made once."""
    course.copy(tmp_path)
    variables = {**os.environ, "JUPYTER_DATA_DIR": str(tmp_path), "STOCAN_NB_QUIET": "1"}
    pictures = call(lowest, "-c", RUN, *READINGS, *DECKS, cwd=tmp_path, env=variables)
    saved = "".join(path.read_text("utf-8") for path in READINGS + DECKS)
    assert pictures.splitlines()[-1].split() == re.findall("<explorer>|<picture>", saved)


def test_export_works_on_the_lowest_versions(lowest, tmp_path):
    call(lowest, "-m", "stocan_nb", "export", "--quick", tmp_path)
    assert "math notranslate" in (tmp_path / "08_the_proof.html").read_text("utf-8")
    assert "tex-chtml" in (tmp_path / "search.html").read_text("utf-8")
    assert '"shadow price"' in (tmp_path / "searchindex.js").read_text("utf-8")
    assert r"\(H(x)\)" in (tmp_path / "slides-2_fractions.html").read_text("utf-8")
    assert "best_policy" in (tmp_path / "reference/stocan_nb.html").read_text("utf-8")


def test_ipywidgets_7_gets_every_picture_and_a_reason(lowest, tmp_path):
    call(*UV, "pip", "install", "--python", lowest, "--target", tmp_path, "--no-deps", *OLD)
    assert int(call(lowest, "-c", EVERY, env={**os.environ, "PYTHONPATH": str(tmp_path)})) > 30
