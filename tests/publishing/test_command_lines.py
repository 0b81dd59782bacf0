"""The command lines of the manual."""

import shlex
from pathlib import Path

import pytest
from jupyterlab.labapp import LabApp

import run
from stocan_nb.cli import main
from stocan_nb.publishing import course

LINES = [
    *["copy DIR", "copy DIR --student", "marking DIR"],
    *["lab", "lab DIR", "lab FOLDER", "lab 03_linear_programs.ipynb"],
    *["lab DIR 07_build_it_yourself.ipynb", "lab --notebook-dir DIR"],
    *["lab --port 8899 --no-browser", "lab --config my.py", "lab list", "lab stop 8899"],
    pytest.param("export DIR --student --quick --source FOLDER", marks=pytest.mark.slow),
]
RUN_PY = [
    *["", "--help", "--port 8899", "03_linear_programs.ipynb", "slides 3", "test", "test --all"],
    *["check", "benchmark speed", "refresh", "export DIR --student", "student DIR", "exam DIR"],
    "mark DIR",
]


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("STOCAN_NB_COURSE", raising=False)
    course.copy(Path("FOLDER"), student=True)
    for path in course.notebooks(Path("FOLDER")):
        if not path.name.startswith("03"):
            path.unlink()  # drawing the whole site takes minutes
    Path("my.py").write_text("c.ServerApp.port = 8899")


@pytest.mark.parametrize("line", LINES)
def test_a_command_line(line, monkeypatch):
    words, launched = line.split(), []
    monkeypatch.setattr(LabApp, "launch_instance", launched.append)
    assert main(words) == 0
    assert len(launched) == (words[0] == "lab")
    assert "DIR" not in words or any(Path("DIR").iterdir())
    assert words[0] != "export" or Path("DIR/03_linear_programs.html").exists()


@pytest.mark.parametrize("line", RUN_PY)
def test_a_line_of_run_py(line, monkeypatch, capsys):
    words, calls = shlex.split(line), []
    monkeypatch.setattr(run, "set_up", lambda extras: Path("python"))
    monkeypatch.setattr(run.signal, "signal", lambda *_: None)
    monkeypatch.setattr(run.subprocess, "call", lambda command, **_: calls.append(command) or 0)
    assert run.main(words) == 0
    assert calls or "python run.py test" in capsys.readouterr().out
    assert all(set(words[1:]) <= set(command) for command in calls)
