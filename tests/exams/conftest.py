import shutil

import pytest

from stocan_nb.cli import main


@pytest.fixture(scope="session")
def _three_copies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    assert main(["exam", str(folder), "--seed=5", "--copies=3"]) == 0
    return folder


@pytest.fixture
def exam_folder(_three_copies, tmp_path, monkeypatch):
    """The working directory is an exam of three copies."""
    monkeypatch.chdir(shutil.copytree(_three_copies, tmp_path / "exam"))
