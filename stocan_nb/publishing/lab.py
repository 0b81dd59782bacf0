"""`stocan-nb lab` and `slides`: JupyterLab on a copy of the course, with Jupyter's own options."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jupyter_server import serverapp
from jupyterlab.labapp import LabApp
from traitlets.config import Application, Config
from traitlets.config.loader import KVArgParseConfigLoader

from . import course
from .presenting import STARTS

FOLDER = "stocan-course"


def open_lab(words: list[str], slides: bool = False) -> int:
    """Run JupyterLab until it is stopped."""
    LabApp.launch_instance(lab_arguments(words, slides))
    return 0


def lab_arguments(words: list[str], slides: bool = False) -> list[str]:
    """Copy what is missing of the course, and return the arguments for JupyterLab.

    Loopback is a default that only an option, or a file named by --config, overrides. Jupyter's
    token is left on. With `slides`, the server extension is told what to present.
    """
    commands = {*LabApp.subcommands, *serverapp.ServerApp.subcommands}
    if words and words[0] in commands and not course.notebooks(Path(words[0])):
        return words
    if {"--help-all", "--version", "--generate-config"} & set(words):
        return words
    config, places, options = _parse(words)
    server = config.ServerApp
    named = server.get("root_dir") or server.get("notebook_dir")
    locate = _locate_decks if slides else _locate
    root, opened = locate(places, _path(str(named)) if named else None)
    address = opened.relative_to(root).as_posix()
    if slides:
        os.environ[STARTS] = address
    defaults: dict[str, Any] = {
        "ServerApp.ip": "127.0.0.1",
        "ServerApp.allow_root": hasattr(os, "geteuid") and os.geteuid() == 0,
        "ServerApp.root_dir": root,
        "LabApp.default_url": f"/lab/tree/{quote(address)}",
    }
    unset = [key for key in defaults if key.split(".")[1] not in config[key.split(".")[0]]]
    return [*(f"--{key}={defaults[key]}" for key in unset), *options]


def _parse(words: list[str]) -> tuple[Config, list[str], list[str]]:
    """The settings that the words make, the words that are paths, and the other words."""
    aliases = {**LabApp.aliases, **serverapp.aliases}
    flags = {**LabApp.flags, **serverapp.flags}
    loader = KVArgParseConfigLoader(words, aliases=aliases, flags=flags)
    config, places = loader.load_config(), loader.extra_args
    # A path's text may also be some option's value.
    options = [
        word
        for k, word in enumerate(words)
        if word not in places or _follows_an_option(words[k - 1] if k else "", flags)
    ]
    name = config.JupyterApp.get("config_file") or config.ServerApp.get("config_file")
    if name:
        file = _path(str(name))
        if not file.is_file():
            raise ValueError(f"there is no configuration file {file}")
        reader = Application(raise_config_file_errors=True)
        try:
            reader.load_config_file(str(file))
        except Exception as error:  # it is the user's Python, and may raise anything
            raise ValueError(f"{file} could not be read: {error}") from None
        reader.config.merge(config)
        config = reader.config
    return config, places, options


def _follows_an_option(before: str, flags: dict[Any, Any]) -> bool:
    """Whether the word after `before` is its value."""
    return before.startswith("-") and "=" not in before and before.lstrip("-") not in flags


def _path(text: str) -> Path:
    return Path(text).expanduser().resolve()


def _locate(places: list[str], root: Path | None) -> tuple[Path, Path]:
    """The folder to serve, and the notebook to open in it."""
    names = [place for place in places if place.endswith(".ipynb") and not Path(place).is_dir()]
    folders = [_path(place) for place in places if place not in names]
    if len(names) > 1 or len(folders) > 1:
        raise ValueError(f"give at most one folder and one notebook, not: {' '.join(places)}")
    folder = _path(os.environ.get("STOCAN_NB_COURSE", FOLDER))
    if folders:
        folder = folders[0]
    elif root and not folder.is_relative_to(root):
        folder = root if course.notebooks(root) else root / FOLDER
    opening = course.notebooks(folder if course.renumbered(folder) else course.source())[0]
    name = names[0] if names else opening.name
    opened_in_place = bool(names) and not folders and _path(name).is_file()
    if opened_in_place:
        notebook = _path(name)
        folder = folder if notebook.is_relative_to(folder) else notebook.parent
    else:
        notebook = _notebook_in(folder, name)
    root = root or folder
    if not notebook.is_relative_to(root):
        raise ValueError(f"{notebook} is outside {root}, the folder that Jupyter would serve")
    if not opened_in_place:
        course.copy_and_report(folder)
    return root, notebook


def _locate_decks(places: list[str], root: Path | None) -> tuple[Path, Path]:
    """The folder to serve, and in it the notebook that is named, a class's deck, or all decks."""
    if any(place.endswith(".ipynb") for place in places):
        return _locate(places, root)
    numbers = [place for place in places if place.isdecimal() and not Path(place).is_dir()]
    ours = {int(course.deck_number(deck)): deck.name for deck in course.decks(course.source())}
    if numbers and not ours:
        raise ValueError("this copy of the course came without the decks")
    if len(numbers) > 1 or any(int(number) not in ours for number in numbers):
        raise ValueError(f"give one class from 1 to {max(ours)}, not: {' '.join(numbers)}")
    root, first = _locate([place for place in places if place not in numbers], root)
    folder = first.parent
    if not course.renumbered(folder):
        course.copy_decks(folder)
    opened = folder / course.LECTURES
    if numbers:
        opened /= ours[int(numbers[0])]
    if not opened.exists():
        raise ValueError(f"there is no {opened}, so give a new folder for the decks")
    return root, opened


def _notebook_in(folder: Path, name: str) -> Path:
    """The reader's own file of that name, or else where the course's copy of it belongs."""
    if (folder / name).is_file():
        return folder / name
    ours = course.source()
    if folder / name not in (folder / path.relative_to(ours) for path in course.readings(ours)):
        lessons = ", ".join([course.HOUR, *(path.name for path in course.notebooks(ours))])
        raise ValueError(f"there is no notebook {name}; the course has {lessons}")
    if course.renumbered(folder):
        raise ValueError(f"there is no {name} here. {course.left_alone(folder)}")
    return folder / name
