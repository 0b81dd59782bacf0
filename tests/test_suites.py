"""The quick suite and the rest make up the whole, and the quick one says what it left out."""

import shutil
import subprocess
import sys

import pytest

from tools.environment import ROOT

PLUGINS = (
    "-p",
    "xdist.plugin",
    "-p",
    "nbval.plugin",
    "--assert=plain",
)  # the others are slow to load
TESTS = """import pytest
def test_quick(): pass
@pytest.mark.slow
def test_marked(): pass
@pytest.fixture
def lab(): pass
def test_browser(lab): pass
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    "words, passed",
    [([], 1), (["-n", "2"], 1), (["--rest"], 2), (["--all"], 3), (["tests/test_a.py"], 3)],
)
def test_which_tests_run(words, passed, tmp_path):
    for name in "conftest.py", "pyproject.toml":
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "tests").mkdir()
    (tmp_path / "tests/test_a.py").write_text(TESTS)
    command = [sys.executable, "-m", "pytest", "--disable-plugin-autoload", *PLUGINS, *words]
    printed = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert f" {passed} passed" in printed
    assert printed.splitlines()[-1].endswith("python run.py test --all") == (passed == 1)
