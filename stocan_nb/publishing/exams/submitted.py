"""Go through `submitted/`, and make a row of the table for each student's paper."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from . import script
from .keys import UNREADABLE, Key, read_cells
from .question import listed
from .script import Mark

LARGEST = 50_000_000  # bytes of a file
AUTOSAVED = ".ipynb_checkpoints"


class Script(NamedTuple):
    """A paper that was handed in, as the `file` in a student's folder."""

    file: str
    key: Key
    marks: dict[str, Mark]

    @property
    def answered(self) -> int:
        """How many of its parts."""
        return sum(bool(mark.typed) for mark in self.marks.values())


class Files(NamedTuple):
    """A student's papers, and remarks on the rest. The `unread` matter if no paper is solved."""

    scripts: list[Script]
    doubts: list[str]
    unread: list[str]


@dataclass
class Row:
    """One student's result in one exam.

    Attributes
    ----------
    key : of their copy. If they have no paper, `file` is empty, and any key gives the parts.
    doubts : about the files, where each of `marks` has its own about an answer
    """

    student: str
    key: Key
    file: str
    marks: dict[str, Mark]
    doubts: list[str] = field(default_factory=list)


def without_a_paper(student: str, key: Key, doubts: list[str]) -> Row:
    """A row in which only the lecturer can give marks."""
    return Row(student, key, "", dict.fromkeys(key.parts, Mark(None)), doubts)


def read_submitted(folder: Path, keys: Sequence[Key]) -> list[Row]:
    """A file that lies loose in `folder` counts as a student of that name.

    Each has a row for every exam of which anyone has handed in a paper.
    """
    entries = [path for path in sorted(folder.glob("*")) if not _is_litter(path)]
    if not entries:
        raise ValueError(f"put each student's paper in {folder / 'STUDENT'}, and run this again")
    handed = {_name(entry, folder): _read_files(entry, keys) for entry in entries}
    sat = {each.key.half: each.key for files in handed.values() for each in files.scripts}
    rows: list[Row] = []
    holders: dict[tuple[int, int], list[str]] = defaultdict(list)
    for student, files in handed.items():
        for half, any_key in (sat or {keys[0].half: keys[0]}).items():
            scripts = [each for each in files.scripts if each.key.half == half]
            doubts = files.doubts + ([] if any(s.answered for s in scripts) else files.unread[:5])
            if not scripts:
                rows.append(without_a_paper(student, any_key, ["no paper was found", *doubts]))
                continue
            first, *others = _in_order(scripts)
            about = _about(first, others, scripts)
            rows.append(Row(student, first.key, first.file, first.marks, about + doubts))
            for copy in {each.key.copy for each in (first, *others)}:
                holders[half, copy].append(student)
    for row in rows:
        for (half, copy), students in holders.items():
            if half == row.key.half and row.student in students and len(students) > 1:
                rest = [student for student in students if student != row.student]
                who = listed(rest) if len(rest) <= 3 else f"{rest[0]} and {len(rest) - 1} others"
                row.doubts.append(f"copy {copy} was also handed in by {who}")
    return rows


def _is_litter(path: Path) -> bool:
    """What an operating system or Jupyter leaves unasked."""
    litter = ".DS_Store", "Thumbs.db", "desktop.ini", "__MACOSX", AUTOSAVED
    return path.name.startswith("._") or path.name in litter


def _name(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix().encode(errors="replace").decode()


def _read_files(entry: Path, keys: Sequence[Key]) -> Files:
    top, paths = (entry, sorted(entry.rglob("*"))) if entry.is_dir() else (entry.parent, [entry])
    scripts, doubts, unread = [], [], []
    for path in (path for path in paths if path.is_file() and not _is_litter(path)):
        file = _name(path, top)
        is_notebook = path.suffix.lower() == ".ipynb" and path.parent.name != AUTOSAVED
        if path.stat().st_size > LARGEST:
            doubts.append(f"{file} is over {LARGEST // 10**6} MB, and was not read")
            continue
        try:
            cells = read_cells(path.read_bytes())
        except (OSError, *UNREADABLE):
            if is_notebook:
                doubts.append(f"{file} is damaged")
            else:
                unread.append(f"{file} is no notebook")
            continue
        if key := script.identify(cells, keys):
            scripts.append(Script(file, key, script.marks(cells, key)))
        elif script.has_answers(cells) and path.parent.name != AUTOSAVED:
            doubts.append(f"{file} has answers, but its questions are those of no copy in keys/")
        else:
            unread.append(f"{file} is not a paper of this exam")
    return Files(scripts, doubts, unread)


def _in_order(scripts: list[Script]) -> list[Script]:
    """The paper to mark, and then any other that is solved.

    Jupyter's automatic backups count only if nothing else is solved.
    """
    solved = [each for each in scripts if each.answered]
    saved = [each for each in solved if AUTOSAVED not in each.file]
    return sorted(saved or solved, key=lambda each: -each.answered) or scripts[:1]


def _about(first: Script, others: list[Script], every: list[Script]) -> list[str]:
    if not first.answered:
        return [f"{first.file} has no answers"]
    doubts = [f"only the backup {first.file} has answers"] if AUTOSAVED in first.file else []
    doubts += [
        f"the backup {s.file} has more answers" for s in every if s.answered > first.answered
    ]
    if others:
        files = listed(each.file for each in others)
        doubts.append(f"{len(others) + 1} solved papers: {first.file} is marked, and not {files}")
    return doubts
