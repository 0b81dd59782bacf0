"""The systems, Pythons and package versions that the course claims. These need the index."""

import os
import sys

import pytest

from stocan_nb.publishing import course
from tools.environment import PYTHONS, ROOT, interpreter

from ..lessons.decks import DECKS
from ..lessons.reader import PATHS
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
book = nbformat.read(sys.argv[1], 4)
nbclient.NotebookClient(book, resources={"metadata": {"path": sys.argv[2]}}).execute()
outputs = [output for cell in book.cells for output in cell.get("outputs", ())]
assert not [output.text for output in outputs if output.get("name") == "stderr"], outputs
print(sum("image/png" in output.get("data", ()) for output in outputs))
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


@pytest.mark.parametrize("python", sorted(PYTHONS))
@pytest.mark.parametrize("system", SYSTEMS)
def test_wheels_exist(system, python):
    """As run.py installs: with the pins where they have wheels, and otherwise without."""
    command = [*UV, "pip", "compile", "pyproject.toml", "--extra=site", "--only-binary=:all:"]
    command += [f"--python-platform={system}", f"--python-version={python}"]
    pins = ["-c", "constraints.txt"] * SYSTEMS[system]
    found = call(*command, *pins, cwd=ROOT, env={**os.environ, "MACOSX_DEPLOYMENT_TARGET": "13.0"})
    assert "cvxpy==" in found and "jupyterlab==" in found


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


@pytest.mark.parametrize("path", PATHS + DECKS, ids=lambda path: path.stem)
def test_a_notebook_runs_on_the_lowest_versions(path, lowest, tmp_path):
    course.copy(tmp_path)
    variables = {**os.environ, "JUPYTER_DATA_DIR": str(tmp_path), "STOCAN_NB_QUIET": "1"}
    pictures = call(lowest, "-c", RUN, path, tmp_path, env=variables)
    assert int(pictures.split()[-1]) == path.read_text("utf-8").count('"alt"')


def test_export_works_on_the_lowest_versions(lowest, tmp_path):
    call(lowest, "-m", "stocan_nb", "export", "--quick", tmp_path)
    assert 'class="math' in (tmp_path / "08_the_proof.html").read_text("utf-8")
    assert r"\(H(x)\)" in (tmp_path / "slides-2_fractions.html").read_text("utf-8")
    assert "best_policy" in (tmp_path / "reference/stocan_nb.html").read_text("utf-8")


def test_ipywidgets_7_gets_every_picture_and_a_reason(lowest, tmp_path):
    call(*UV, "pip", "install", "--python", lowest, "--target", tmp_path, "--no-deps", *OLD)
    assert int(call(lowest, "-c", EVERY, env={**os.environ, "PYTHONPATH": str(tmp_path)})) > 30
