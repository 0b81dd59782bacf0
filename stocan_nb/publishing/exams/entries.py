"""What the lecturer has entered in grades.csv, which marking again must keep.

A record of the table as it was last written tells their marks from the marker's.
"""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from stocan_nb.common.result_table import show
from stocan_nb.reading.numbers import any_number
from stocan_nb.reading.text import SEPARATORS, TextGrid, decode

from .keys import UNREADABLE

COLUMNS = "student", "copy", "score", "out_of", "look_at"
FORMAT = 1


@dataclass
class Entry:
    """One row of the table. Each dict but the last goes by the part's name.

    Attributes
    ----------
    most, automatic, typed : what a part can earn, what the marker gave it, and the answer
    entered : the lecturer's mark, with the answer that it was given for
    notes : by title, the cells of columns that the lecturer has added
    """

    student: str
    half: int
    copy: str
    most: dict[str, int]
    automatic: dict[str, int | None]
    typed: dict[str, str]
    entered: dict[str, tuple[float, str]] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)

    @property
    def marks(self) -> dict[str, float | None]:
        """Those that count."""
        return {**self.automatic, **{name: mark for name, (mark, _) in self.entered.items()}}

    @property
    def score(self) -> float:
        """Their sum."""
        return round(sum(mark or 0 for mark in self.marks.values()), 9)


def record(entries: Sequence[Entry]) -> bytes:
    """For `read_record`."""
    return json.dumps({"format": FORMAT, "rows": list(map(asdict, entries))}).encode()


def read_record(path: Path) -> list[Entry]:
    """There are none before the first marking."""
    try:
        rows = json.loads(path.read_bytes())["rows"] if path.exists() else []
        return [Entry(**row) for row in rows]
    except UNREADABLE:
        raise ValueError(f"{path} is damaged. Delete it: grades.csv has your marks too") from None


def take_entries(sheet: Path, entries: Sequence[Entry]) -> None:
    """Bring `entries` up to date with the lecturer's edits to the table, in place."""
    try:
        rows = dict(_rows(sheet))
        for line, entry in _matched(rows, entries).items():
            _take_row(line, rows[line], entry, {name for e in entries for name in e.most})
    except ValueError as cause:
        raise ValueError(f"{sheet}: {cause}. Nothing was changed") from None


def _rows(sheet: Path) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row under the header by its number, however a spreadsheet has saved them."""
    text = decode(sheet.read_bytes(), None)
    for separator in SEPARATORS:
        grid = TextGrid(text, separator)
        for top, header in grid.read(whole=False):
            titles = [_title(str(cell), k) for k, cell in enumerate(header)]
            if {"student", "copy"} <= set(titles):
                if len(set(titles)) < len(titles):
                    raise ValueError("two columns have the same title")
                for line, cells in grid.read(whole=True):
                    texts = [str(cell).strip() for cell in cells]
                    titles += [_title("", k) for k in range(len(titles), len(texts))]
                    if line > top and any(texts):
                        yield line, dict.fromkeys(titles, "") | dict(zip(titles, texts))
                return
    raise ValueError("it lacks the columns student and copy, so put them back or rename the file")


def _title(cell: str, column: int) -> str:
    """Ours are in lower case, and the lecturer's stay as they are."""
    title = cell.strip()
    is_ours = title.lower() in COLUMNS or (len(title) == 3 and title[1].isdigit())
    return title.lower() if is_ours else title or f"column {column + 1}"


def _matched(rows: dict[int, dict[str, str]], entries: Sequence[Entry]) -> dict[int, Entry]:
    """By student and copy. A spreadsheet may turn the name 007 into 7, so else by copy alone."""
    left = {(entry.student.strip(), entry.copy): entry for entry in entries}
    matched = {}
    copies = {line: row["copy"].removesuffix(".0") for line, row in rows.items()}
    for line, row in rows.items():
        for name in row["student"], row["student"].removeprefix("'"):
            if line not in matched and (name, copies[line]) in left:
                matched[line] = left.pop((name, copies[line]))
    for line in sorted(rows.keys() - matched.keys()):
        fitting = [place for place in left if place[1] == copies[line]]
        if len(fitting) != 1:
            raise ValueError(
                f"row {line}, of {rows[line]['student']!r}, is none that `mark` wrote. Restore its "
                "student and copy, or delete it. To add a student, make their folder in submitted/"
            )
        matched[line] = left.pop(fitting[0])
    return matched


def _take_row(line: int, row: dict[str, str], entry: Entry, parts: set[str]) -> None:
    before, score = entry.marks, entry.score
    for name in sorted(parts & row.keys()):
        mark, most = any_number(row[name]), entry.most.get(name)
        if not row[name]:
            entry.entered.pop(name, None)
        elif most is None or not 0 <= mark <= most:
            wanted = "nothing, in this exam" if most is None else f"a mark from 0 to {most}"
            raise ValueError(f"row {line} has {row[name]!r} for {name}, which takes {wanted}")
        elif mark != before[name]:
            entry.entered[name] = mark, entry.typed[name]
    total = any_number(row.get("score") or show(score))
    if not any(math.isclose(total, known, abs_tol=1e-3) for known in (score, entry.score)):
        raise ValueError(
            f"row {line} has the score {row['score']!r}, which is not the sum of its parts. Change "
            "a part's mark, or put the figure in a column of your own"
        )
    entry.notes = {title: cell for title, cell in row.items() if title not in {*COLUMNS, *parts}}
