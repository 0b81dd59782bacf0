"""The course as a site that needs no network and no kernel."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from stocan_nb.publishing import course

from . import contents, deck, mathjax, ownership, players, project, whole_course
from .binder import binder_address
from .lesson import Lesson

HERE = Path(__file__).parent
SCRIPTS = [
    *["../../widgets/layers.js", "../../widgets/spots.js", "loader.js", "player.js"],
    *["typed.js", "verdicts.js", "answers.js", "page.js"],
]
UNUSED = ".buildinfo", "_static/*.html", "_static/**/*.map", "_static/locales/**/*.?o"


def export_html(
    source: Path,
    folder: Path,
    student: bool = False,
    quick: bool = False,
    repository: str | None = None,
) -> None:
    """Write a page for each notebook and deck, from its saved outputs, with manual and reference.

    Unless `quick`, the explorers' states are drawn, so that their controls work. Nothing in
    `folder` changes until all is ready.
    """
    binder = None if repository is None else binder_address(repository)
    if student:
        binder = None  # the repository's notebooks have their solutions
    if not course.notebooks(source):
        raise ValueError(f"{source} holds no notebooks with names like 00_the_problem.ipynb")
    lessons = [Lesson(source, path, student) for path in course.readings(source)]
    stems = [lesson.stem for lesson in lessons]
    pages = [f"{name}.html" for name in ("index", "search", whole_course.NAME, *stems)]
    decks = [deck.Deck(path, student) for path in course.decks(source)]
    pictures = [each.pictures for each in lessons] + [each.pictures for each in decks]
    ownership.check(folder, pages + [each.name for each in decks])  # before the long work
    recipes = [recipe for lesson in lessons for recipe in lesson.recipes()]
    recipes += [recipe for each in decks for recipe in each.recipes()]
    drawn = players.make_all([] if quick else recipes)
    with tempfile.TemporaryDirectory() as scratch:
        sources, site = Path(scratch, "sources"), Path(scratch, "site")
        files = {f"{lesson.stem}.ipynb": lesson.page(drawn, binder) for lesson in lessons}
        files |= contents.sources(lessons, decks, drawn, binder, student)
        _write(sources, files)
        _run_sphinx(sources, site)
        whole_course.fill(site, stems)
        _add_scripts(site / "_static")
        _write(site, {each.name: each.page(drawn) for each in decks})
        for player in drawn.values():
            _write(site, player.files)
        for lesson in lessons:
            _write(site, lesson.downloads())
        for each in pictures:
            _write(site, each.files)
        shown = [path for each in pictures for path in each.paths]
        _write(site, {project.NAME: project.archive(source, student, shown)})
        _write(site, {".nojekyll": b""})  # or GitHub Pages would leave out _static
        ownership.install(site, folder)


def _write(folder: Path, files: dict[str, bytes]) -> None:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def _run_sphinx(sources: Path, site: Path) -> None:
    """In a process of its own, since Sphinx changes global settings."""
    if not os.getenv("STOCAN_NB_QUIET"):
        print("Setting the pages...", file=sys.stderr, flush=True)
    command = [sys.executable, "-Xutf8", "-P"]  # -P: import nothing from the reader's folder
    command += ["-m", "sphinx", "-q", "--no-color", "-c", str(HERE)]
    command += ["-d", str(sources.with_name("cache")), str(sources), str(site)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise ValueError(f"Sphinx could not set the pages:\n{done.stderr[-3000:]}")
    for path in [path for pattern in UNUSED for path in site.glob(pattern)]:
        path.unlink()


def _add_scripts(static: Path) -> None:
    """Ours, joined as the notebooks' canvas joins them, and the part of MathJax that we use."""
    code = "".join((HERE / name).read_text("utf-8") for name in SCRIPTS)
    script = f"(() => {{\n{players.script_constants()}\n{code}}})();"
    style = "".join((HERE / name).read_text("utf-8") for name in ("book.css", "study.css"))
    style += players.style()
    _write(static, {"search.js": (HERE / "search.js").read_bytes()})
    _write(static, {"stocan.js": script.encode(), "stocan.css": style.encode()})
    _write(static, deck.static_files())
    _write(static, mathjax.static_files())
