"""`stocan-nb exam`: write the papers, the keys and nbgrader's files, and overwrite nothing."""

import os
import secrets
from itertools import islice
from pathlib import Path

import nbformat

from stocan_nb.common import checks
from stocan_nb.common.progress import progress
from stocan_nb.publishing import course
from stocan_nb.publishing.marking import CONFIG

from . import drawing, printing, setting

MOST_COPIES = 500
GUESSABLE = 10**12  # a smaller seed is likely to be a date, or one that a search would find


def write_exam(folder: Path, seed: int | None, copies: int, half: int) -> str:
    """Return what to tell the user. Without a seed, a secret one is drawn."""
    checks.count(copies, "--copies", 1, MOST_COPIES)
    if seed is None:
        seed = GUESSABLE + secrets.randbits(64)
    files = {folder / name: text.encode() for name, text in _files(seed, copies, half).items()}
    for path, data in files.items():
        _check_free(path, data)
    files[folder / "nbgrader_config.py"] = CONFIG.encode()
    for path, data in files.items():
        if not os.path.lexists(path):
            course.write_whole(path, data)
    lines = [
        f"Wrote {copies} {'paper' if copies == 1 else 'papers'}. The .html files are for printing.",
        f"To hand out: {folder / 'papers'}",
        f"To keep to yourself: {folder / 'keys'}, which has the seed too, and {folder / 'source'}",
    ]
    if abs(seed) < GUESSABLE:
        lines.append(
            "This seed could be guessed. For credit, leave out --seed to get a secret one."
        )
    return "\n".join(lines)


def _files(seed: int, copies: int, half: int) -> dict[str, str]:
    """The seed comes first, so that a folder with another is refused for that reason."""
    papers = list(progress(islice(drawing.papers(seed, half), copies), copies, "papers"))
    files = {f"keys/exam{half}_seed.txt": f"{seed}\n"}
    for paper in papers:
        notebooks = {
            f"papers/{paper.name}": setting.paper_notebook(paper, with_tests=False),
            f"source/exam{half}/{paper.name}": setting.paper_notebook(paper, with_tests=True),
            f"keys/{paper.name}_key": setting.key_notebook(paper),
        }
        files |= {f"{name}.ipynb": nbformat.writes(book) for name, book in notebooks.items()}
    every = f"{papers[0].name}-{copies:03}"
    files[f"papers/{every}.html"] = printing.papers_page(papers)
    files[f"keys/{every}_keys.html"] = printing.keys_page(papers)
    return files


def _check_free(path: Path, data: bytes) -> None:
    """A file may be there only if it is the very same, as it is when copies are added."""
    for above in path.parents:
        if os.path.lexists(above) and not above.is_dir():
            raise ValueError(f"{above} is not a folder. Nothing was written")
    if os.path.lexists(path) and not (path.is_file() and path.read_bytes() == data):
        raise ValueError(
            f"{path} is there already, and is not what this exam would write. Use a new folder. "
            "Nothing was written"
        )
