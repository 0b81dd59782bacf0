"""The command lines and the site's addresses of every release keep working."""

import shlex
from pathlib import Path

import pytest
from jupyterlab.labapp import LabApp

import run
from stocan_nb.cli import main
from stocan_nb.publishing import course

from . import RELEASES, frozen


def lines(program):
    listed = (release.get("commands", {}).get(program, ()) for release in RELEASES.values())
    return sorted({line for some in listed for line in some})


def slow_if_it_builds_a_site(line):
    return pytest.param(line, marks=[pytest.mark.slow] if line.startswith("export") else [])


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("STOCAN_NB_COURSE", raising=False)
    course.copy(Path("FOLDER"), student=True)
    for path in course.notebooks(Path("FOLDER")):
        if not path.name.startswith("03"):
            path.unlink()  # drawing the whole site takes minutes
    Path("my.py").write_text("c.ServerApp.port = 8899")


@pytest.mark.parametrize("line", list(map(slow_if_it_builds_a_site, lines("stocan-nb"))))
def test_a_released_command_line(line, monkeypatch):
    words, launched = line.split(), []
    monkeypatch.setattr(LabApp, "launch_instance", launched.append)
    if words[0] == "export" and "--source" not in words:
        words += ["--source", "FOLDER"]
    assert main(words) == 0
    assert len(launched) == (words[0] == "lab")
    assert "DIR" not in words or any(Path("DIR").iterdir())


@pytest.mark.parametrize("line", lines("run.py"))
def test_a_released_line_of_run_py(line, monkeypatch, capsys):
    words, calls = shlex.split(line), []
    monkeypatch.setattr(run, "set_up", lambda extras: Path("python"))
    monkeypatch.setattr(run.signal, "signal", lambda *_: None)
    monkeypatch.setattr(run.subprocess, "call", lambda command, **_: calls.append(command) or 0)
    assert run.main(words) == 0
    assert calls or "python run.py test" in capsys.readouterr().out
    assert all(set(words[1:]) <= set(command) for command in calls)


@pytest.mark.slow
def test_a_students_site_from_a_students_copy():
    assert main(["export", "pages", "--student", "--source", "FOLDER"]) == 0
    assert Path("pages/03_linear_programs.html").exists()


@pytest.mark.slow
@pytest.mark.parametrize("release, key, pages", frozen("site"))
def test_the_site_has_every_released_page(release, key, pages):
    assert main(["export", "site", "--quick"]) == 0
    assert [page for page in pages if not Path("site", page).exists()] == []
