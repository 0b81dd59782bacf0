"""`stocan-nb mark`: write the table of marks, and the page of written answers."""

from collections.abc import Sequence
from pathlib import Path

from stocan_nb.common.files import write_whole
from stocan_nb.common.result_table import Table, counted
from stocan_nb.reading.numbers import any_number, is_number

from . import printing
from .entries import COLUMNS, Entry, read_record, record, take_entries
from .keys import read_keys
from .submitted import Row, read_submitted, without_a_paper

SHEET, PAGE, RECORD = "grades.csv", "written_answers.html", "keys/marks.json"
GONE = "their paper has gone from submitted/, and these are the marks that you entered"


def mark_exam(folder: Path) -> str:
    """Return what to tell the user."""
    keys = read_keys(folder)
    halves = {key.half: key for key in keys}
    rows = {(row.student, row.key.half): row for row in read_submitted(folder / "submitted", keys)}
    earlier = {(entry.student, entry.half): entry for entry in read_record(folder / RECORD)}
    earlier = {place: _entry(row, len(halves)) for place, row in rows.items()} | earlier
    said = _set_aside_nbgraders(folder / SHEET)
    if (folder / SHEET).exists():
        take_entries(folder / SHEET, list(earlier.values()))

    results = []
    for (student, half), old in sorted(earlier.items()):
        if (student, half) in rows or old.entered or any(old.notes.values()):
            row = rows.get((student, half)) or without_a_paper(student, halves[half], [GONE])
            entry = _entry(row, len(halves))
            entry.entered, entry.notes = old.entered, old.notes
            results.append((row, entry))
    write_whole(folder / SHEET, _table(results).csv_bytes())
    write_whole(folder / RECORD, record([entry for _, entry in results]))
    page = printing.written_page([(row, entry.marks) for row, entry in results])
    write_whole(folder / PAGE, page.encode(errors="replace"))
    return "\n".join(said + _summary(folder, results))


def _entry(row: Row, exams: int) -> Entry:
    """A copy goes by its number, unless the folder has two exams with that number."""
    key = row.key
    copy = str(key.copy) if exams == 1 else f"exam{key.half}_{key.copy:03}"
    return Entry(
        row.student,
        key.half,
        copy if row.file else "",
        {name: part.marks for name, part in key.parts.items()},
        {name: mark.earned for name, mark in row.marks.items()},
        {name: mark.typed for name, mark in row.marks.items()},
    )


def _set_aside_nbgraders(sheet: Path) -> list[str]:
    """`nbgrader export` writes a file of the same name."""
    if not (sheet.exists() and sheet.read_bytes().startswith(b"assignment,")):
        return []
    aside = sheet
    while aside.exists():
        aside = aside.with_stem(f"{aside.stem}_nbgrader")
    sheet.rename(aside)
    return [f"{sheet} was nbgrader's, and is now {aside.name}."]


def _look_at(row: Row, entry: Entry) -> list[str]:
    """A mark that the lecturer has entered settles the doubt about its part."""
    doubts = list(row.doubts)
    for name, mark in row.marks.items():
        if name not in entry.entered:
            doubts += [f"{name} {mark.doubt}"] if mark.doubt else []
        elif row.file and entry.entered[name][1] != mark.typed:
            doubts.append(f"{name} has changed since you entered its mark")
    return doubts


def _table(results: Sequence[tuple[Row, Entry]]) -> Table:
    """A part that only a person can mark is left empty."""
    parts = sorted({name for _, entry in results for name in entry.most})
    notes = list(dict.fromkeys(title for _, entry in results for title in entry.notes))
    lines = []
    for row, entry in results:
        copy = int(entry.copy) if entry.copy.isdecimal() else entry.copy
        line = [entry.student, copy, _number(entry.score), sum(entry.most.values())]
        line.append(" | ".join(_look_at(row, entry)))
        line += [_number(entry.marks.get(name)) for name in parts]
        lines.append(line + [_note(entry.notes.get(title, "")) for title in notes])
    return Table([*COLUMNS, *parts, *notes], lines)


def _number(mark: float | None) -> float | str:
    if mark is None:
        return ""
    return int(mark) if mark == int(mark) else mark


def _note(cell: str) -> float | str:
    """A number below 0 is no formula, and must not be written as text."""
    return _number(any_number(cell)) if cell.startswith("-") and is_number(cell) else cell


def _summary(folder: Path, results: Sequence[tuple[Row, Entry]]) -> list[str]:
    papers = sum(bool(row.file) for row, _ in results)
    lines = [f"Marked {counted(papers, 'paper')}: {folder / SHEET}"]
    if kept := sum(len(entry.entered) for _, entry in results):
        lines.append(f"Kept {counted(kept, 'mark')} that you entered.")
    if doubtful := sum(bool(_look_at(row, entry)) for row, entry in results):
        lines += [
            f"The column look_at has something for you in {counted(doubtful, 'row')}.",
            f"The written answers, with their marking schemes: {folder / PAGE}",
            f"Enter or change marks in {SHEET}, save it, and run this again for the totals.",
        ]
    return lines
