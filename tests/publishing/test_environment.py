"""How run.py sets up, with the installers replaced by a script of their answers."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

from tools import environment, installer

ROOT = environment.ROOT
NO_WHEEL = "ERROR: No matching distribution found for scipy"
OFFLINE = f"WARNING: Retrying after connection broken by 'NewConnectionError()'\n{NO_WHEEL}"


class Machine:
    """`fails` says what an installer prints when it fails, given its command line."""

    def __init__(self, venv):
        self.venv, self.calls, self.made_by = venv, [], None
        self.pythons, self.fails = {sys.executable}, lambda line: ""

    def watch(self, label, command, folder, log):
        self.calls.append(line := " ".join(map(str, command)))
        if "-m venv" in line:
            self.made_by = command[0]
            environment.interpreter(self.venv).parent.mkdir(exist_ok=True)
            environment.interpreter(self.venv).touch()
            return True, ""
        return not self.fails(line), self.fails(line)

    def answer(self, first, *rest):
        return "1" * (first in self.pythons or (isinstance(first, Path) and first.exists()))


@pytest.fixture
def machine(tmp_path, monkeypatch):
    machine = Machine(tmp_path / ".venv")
    monkeypatch.setattr(environment, "location", lambda root: machine.venv)
    monkeypatch.setattr(environment, "answer", machine.answer)
    monkeypatch.setattr(installer, "watch", machine.watch)
    monkeypatch.setattr(installer.shutil, "which", lambda name: None)
    return machine


def test_set_up_runs_once_and_again_when_more_is_needed(machine):
    environment.set_up(())
    environment.set_up(())
    assert len(machine.calls) == 2 and "-c constraints.txt --only-binary :all:" in machine.calls[1]
    environment.set_up(("test",))
    environment.set_up(())
    assert len(machine.calls) == 3 and machine.calls[-1].endswith(".[test]")


def test_new_pins_keep_what_a_student_installed_even_offline(machine, monkeypatch):
    environment.set_up(("dask",))
    (theirs := machine.venv / "seaborn").mkdir()
    monkeypatch.setattr(environment, "fingerprint", lambda: "new-pins")
    machine.fails = lambda line: OFFLINE
    with pytest.raises(SystemExit, match="could not be reached"):
        environment.set_up(())
    machine.fails = lambda line: ""
    environment.set_up(())
    assert theirs.exists() and machine.calls[-1].endswith(".[dask]")


@pytest.mark.parametrize("inside", [False, True])
def test_an_interrupted_set_up_is_rebuilt_but_never_from_under_its_own_feet(
    machine, monkeypatch, inside
):
    machine.fails = lambda line: "OSError: No space left on device"
    with pytest.raises(SystemExit, match="No space left"):
        environment.set_up(())
    (half := machine.venv / "half a package").mkdir()
    machine.fails = lambda line: ""
    if inside:
        monkeypatch.setattr(sys, "prefix", str(machine.venv))
    environment.set_up(())
    assert half.exists() == inside == ("--force-reinstall" in machine.calls[-1])


def test_someone_elses_environment_is_not_deleted(machine):
    (machine.venv / "theirs").mkdir(parents=True)
    environment.set_up(())
    assert (machine.venv / "theirs").exists()


def test_pins_without_wheels_are_dropped_and_nothing_is_compiled(machine):
    machine.fails = lambda line: NO_WHEEL * ("constraints.txt" in line)
    environment.set_up(())
    assert len(machine.calls) == 3 and all("--only-binary :all:" in c for c in machine.calls[1:])


def test_a_python_without_wheels_gives_way_to_another_or_names_one(machine):
    machine.fails = lambda line: NO_WHEEL * (machine.made_by == sys.executable)
    with pytest.raises(SystemExit, match=r"no wheels(?s:.*)Python 3\.13 from https") as stop:
        environment.set_up(())
    assert "network" not in str(stop.value)
    machine.pythons.add("python3.12")
    environment.set_up(())
    assert machine.made_by == "python3.12"


@pytest.mark.parametrize("version", [(3, 9, 6), (3, 99, 0)])
def test_an_old_or_unknown_python_prefers_a_known_one(machine, monkeypatch, version):
    machine.pythons.add("python3.12")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", version)
        found = list(environment.pythons())
    assert found == [["python3.12"], [sys.executable]][: 1 + (version > (3, 11))]


def test_uv_is_used_when_present_and_pip_when_it_cannot_get_through(machine, monkeypatch):
    monkeypatch.setattr(installer.shutil, "which", lambda name: name)
    environment.set_up(())
    assert machine.calls[-1].startswith("uv pip install")
    machine.fails = lambda line: "error: Failed to fetch" * line.startswith("uv")
    environment.set_up(("dask",))
    assert "-m pip install" in machine.calls[-1]


def test_a_long_command_shows_signs_of_life(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(installer, "BEAT", 0.05)
    code = "import time; print('Collecting numpy', flush=True); time.sleep(1); exit(1)"
    done, said = installer.watch(
        "Installing", [sys.executable, "-c", code], tmp_path, tmp_path / "l"
    )
    assert not done and "numpy" in said and " s  Collecting numpy" in capsys.readouterr().out


def test_the_link_to_an_accented_folder_reads_the_same_in_every_locale(tmp_path):
    root, packages = tmp_path / "José", tmp_path / "Lib/site-packages"
    packages.mkdir(parents=True)
    (link := packages / "_editable_impl_stocan_nb.pth").write_text(str(root), "utf-8")
    environment.link_in_ascii(tmp_path, root)
    code = f"import site, sys; site.addsitedir({str(packages)!a}); print(ascii(sys.path[-1]))"
    found = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert link.read_bytes().isascii() and ast.literal_eval(found) == str(root)


def test_where_things_are_on_windows(monkeypatch):
    monkeypatch.setenv("LOCALAPPDATA", "local")
    assert environment.interpreter(Path("v"), windows=True).parts == ("v", "Scripts", "python.exe")
    assert environment.interpreter(Path("v"), windows=False).parts == ("v", "bin", "python")
    assert environment.location(Path("short"), windows=True) == Path("short/.venv")
    assert environment.location(Path("x" * 98), windows=True).parts[:2] == ("local", "stocan-nb")


@pytest.mark.parametrize("name", ["run.py", "tools/environment.py", "tools/installer.py"])
def test_an_old_python_can_read_the_scripts(name):
    assert ast.parse((ROOT / name).read_text("utf-8"), feature_version=(3, 7)).body
