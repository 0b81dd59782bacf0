"""What `stocan-nb lab` asks of JupyterLab, and what its server does to a saved notebook."""

import os
import subprocess
import sys
from unittest.mock import Mock

import pytest

from stocan_nb.cli import main
from stocan_nb.publishing import connection, course, saving
from stocan_nb.publishing.lab import lab_arguments
from stocan_nb.reading.sources import BYTE_LIMIT

from ..browser.server import serve

FIRST, THIRD = "00_the_problem.ipynb", "04_continuous_greedy.ipynb"
MESSAGE_SIZE, CONNECTION = "websocket_max_message_size", "kernel_websocket_connection_class"


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("STOCAN_NB_COURSE", raising=False)
    return tmp_path.resolve()


def settings(words):
    return dict(w[2:].split("=", 1) for w in lab_arguments(words.split()) if "=" in w)


@pytest.mark.parametrize(
    "options",
    ["--port 8899", "--port=8899", "--browser firefox", "--no-browser", "--ServerApp.port 1 -y"],
)
def test_options_pass_through_and_name_no_folder(options, here):
    assert lab_arguments(options.split())[-len(options.split()) :] == options.split()
    assert [path.name for path in here.iterdir()] == ["stocan-course"]
    assert settings(options)["ServerApp.ip"] == "127.0.0.1"


@pytest.mark.parametrize(
    "words, root, opened",
    [
        ("", "stocan-course", FIRST),
        ("--no-browser mine", "mine", FIRST),
        ("--port 8899 mine", "mine", FIRST),
        ("--browser firefox firefox", "firefox", FIRST),
        (THIRD, "stocan-course", THIRD),
        (f"mine {THIRD} --port 8899", "mine", THIRD),
        ("mine further/7_beat_stocan.ipynb", "mine", "further/7_beat_stocan.ipynb"),
    ],
)
def test_a_folder_and_a_notebook(words, root, opened, here):
    found = settings(words)
    assert found["ServerApp.root_dir"] == str(here / root) and (here / root / opened).exists()
    assert found["LabApp.default_url"] == f"/lab/tree/{opened}"


def test_a_notebook_of_ones_own_is_opened_where_it_lies(here):
    (here / "week#1.ipynb").write_text("{}")
    assert settings("week#1.ipynb")["LabApp.default_url"] == "/lab/tree/week%231.ipynb"
    assert len(list(here.iterdir())) == 1


def test_jupyters_commands_make_no_folder_but_a_course_of_that_name_still_opens(here):
    assert lab_arguments(["list"]) == ["list"] and lab_arguments(["stop", "1"]) == ["stop", "1"]
    assert not list(here.iterdir())
    course.copy(here / "list")
    assert settings("list")["ServerApp.root_dir"] == str(here / "list")


@pytest.mark.parametrize("words", ["--ip 127.0.0.2", "--ServerApp.ip=127.0.0.2", "--config=my.py"])
def test_the_users_address_replaces_ours(words, here):
    (here / "my.py").write_text("c.ServerApp.ip = '127.0.0.2'")
    assert "--ServerApp.ip=127.0.0.1" not in lab_arguments(words.split())


@pytest.mark.parametrize(
    "words, message",
    [
        ("03_greedy.ipynb", THIRD),
        ("one two", "at most one folder"),
        ("--config missing.py", "no configuration file"),
        ("mine --notebook-dir other", "is outside"),
    ],
)
def test_a_mistake_is_named_and_writes_nothing(words, message, here, capsys):
    assert main(["lab", *words.split()]) == 1 and message in capsys.readouterr().err
    assert not list(here.iterdir())


@pytest.mark.slow
def test_a_server_with_a_root_and_a_relative_configuration(here):
    (here / "top").mkdir()
    (here / "my.py").write_text("c.ServerApp.base_url = '/mine/'")
    command = [sys.executable, "-m", "stocan_nb", "lab"]
    with serve([*command, THIRD, "--notebook-dir", "top", "--config=my.py"], here) as server:
        assert server.info["hostname"] == "127.0.0.1" and server.info["root_dir"] == str(
            here / "top"
        )
        assert f"/mine/lab/tree/stocan-course/{THIRD}" in server.get("").url
        assert server.get("api/contents", token=False).status == 403
        variables = {**os.environ, "JUPYTER_RUNTIME_DIR": str(here / "JUPYTER_RUNTIME")}
        listed = subprocess.check_output([*command, "list"], env=variables, text=True, timeout=60)
        assert server.info["url"] in listed


@pytest.mark.slow
def test_standing_tornado_settings_are_kept(here):
    (here / "JUPYTER_CONFIG").mkdir()
    setting = "c.ServerApp.tornado_settings = {'headers': {'X-Mine': 'kept'}}"
    (here / "JUPYTER_CONFIG/jupyter_server_config.py").write_text(setting)
    with serve([sys.executable, "-m", "stocan_nb", "lab"], here) as server:
        assert server.get("api/status").headers["X-Mine"] == "kept"


@pytest.mark.parametrize("theirs, limit", [({}, 4 * BYTE_LIMIT), ({MESSAGE_SIZE: 5}, 5)])
def test_the_largest_table_can_be_uploaded_unless_the_user_says_otherwise(theirs, limit):
    server = Mock(**{"web_app.settings": {CONNECTION: object, "base_url": "/", **theirs}})
    saving._load_jupyter_server_extension(server)
    assert server.web_app.settings[MESSAGE_SIZE] == limit


def test_the_servers_own_kind_of_connection_sends_without_delay():
    class Theirs:
        websocket_handler = Mock()

        def connect(self):
            return "connected"

    connection.tune(settings := {CONNECTION: Theirs})
    assert settings[CONNECTION]().connect() == "connected"
    Theirs.websocket_handler.set_nodelay.assert_called_once_with(True)


def test_the_extension_imports_next_to_nothing():
    code = "import sys, stocan_nb.publishing.saving; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert len([name for name in loaded if name.startswith("stocan_nb")]) == 5
    assert "numpy" not in loaded


def test_saving_drops_only_our_own_widgets():
    ours = {saving.WIDGET_VIEW: {}, "image/png": "", "text/plain": ["<explorer>"]}
    theirs = {saving.WIDGET_VIEW: {}, "text/plain": "IntSlider(value=0)"}
    saving.drop_views({"cells": [{}, {"outputs": [{}, {"data": ours}, {"data": theirs}]}]})
    assert set(ours) == {"image/png", "text/plain"} and saving.WIDGET_VIEW in theirs
