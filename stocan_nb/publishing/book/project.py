"""The whole project as one download, which needs only unzipping and `python run.py`."""

import io
import os
import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import nbformat

from stocan_nb.common.course_folder import PACKAGE, SHIPPED, root
from stocan_nb.publishing import course
from stocan_nb.publishing.solutions import without_solutions

NAME = "_downloads/stocan-nb.zip"
CODE = "**/*.py **/*.pyi **/*.js **/*.css py.typed"
# What the wheel ships too: see pyproject.toml.
PROJECT = """run.py pyproject.toml constraints.txt environment.yml README.md CHANGELOG.md .gitignore
    tools/*.py jupyter/**/*.js jupyter/**/*.json binder/environment.yml binder/postBuild
    docs/*.md docs/*.webp notebooks/templates/*.csv notebooks/templates/*.txt"""
TESTS = """conftest.py .ci/run .gitattributes
    tests/**/*.py tests/**/*.js tests/data/*.csv tests/data/*.json"""


def archive(source: Path, student: bool, pictures: Iterable[Path] = ()) -> bytes:
    """A zip whose `notebooks` are those of `source`, with the `pictures` that lie inside it.

    A `student` gets no solutions, and no decks or tests, which hold answers. The tests are of the
    course's own notebooks, so they come with no others. The same files give the same bytes.
    """
    places = {Path(os.path.relpath(path, source)): path for path in pictures}
    inside = {place: path for place, path in places.items() if ".." not in place.parts}
    files = {f"notebooks/{place.as_posix()}": path.read_bytes() for place, path in inside.items()}
    files |= {f"stocan_nb/{name}": data for name, data in _matching(PACKAGE, CODE)}
    files.update(_matching(root(), PROJECT))
    if student:
        files[f"notebooks/{course.STUDENT_MARK}"] = b""
    elif source.samefile(course.source()):
        files.update(_matching(root(), TESTS))
    for path in course.readings(source) + ([] if student else course.decks(source)):
        name = f"notebooks/{path.relative_to(source).as_posix()}"
        files[name] = _for_a_student(path) if student else path.read_bytes()
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as zipped:
        for name, data in sorted(files.items()):
            entry = zipfile.ZipInfo(f"stocan-nb/{name}")  # dated 1980
            entry.create_system = 3  # Unix, whose permissions these are
            entry.external_attr = (0o100755 if data.startswith(b"#!") else 0o100644) << 16
            zipped.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _matching(folder: Path, patterns: str) -> Iterator[tuple[str, bytes]]:
    """A star passes over what is hidden, such as Jupyter's checkpoints, and over `SHIPPED`."""
    for pattern in patterns.split():
        for path in folder.glob(pattern):
            name = path.relative_to(folder).as_posix()
            if name == pattern or not re.search(rf"(^|/)\.|^{SHIPPED}/", name):
                yield name, path.read_bytes()


def _for_a_student(path: Path) -> bytes:
    book = without_solutions(nbformat.read(path, as_version=4))
    book.metadata.pop("widgets", None)  # their state may hold what a solution showed
    return nbformat.writes(book).encode(errors="replace")
