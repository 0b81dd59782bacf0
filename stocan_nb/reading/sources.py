"""What a table may be given as: a path, an open file or a data frame."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias, cast

from stocan_nb.common import checks, frames
from stocan_nb.common.arrays import plain_column, widen
from stocan_nb.common.checks import wrong_kind
from stocan_nb.common.labels import text

from .columns import Columns
from .files import BYTE_LIMIT, read_sheet
from .sheet import Sheet, refuse_size, top, under_header
from .titles import candidates, role

if TYPE_CHECKING:
    from narwhals.typing import IntoFrame
    from pandas import DataFrame, Series

Source: TypeAlias = "str | PathLike[str] | bytes | IO[Any] | IntoFrame"


def sheet_of(
    source: Source, columns: Columns, encoding: str | None, decimal: str | None, sheet: str | None
) -> Sheet:
    """The table in `source` that has these `columns`. The options of a reader are checked here."""
    if decimal is not None:
        checks.choice(decimal, "decimal", (".", ","))
    if not isinstance(encoding, str | None):
        raise wrong_kind(encoding, "encoding", "a name such as 'cp1252'")
    if not isinstance(sheet, str | int | None):  # a workbook answers a number with its sheets
        raise wrong_kind(sheet, "sheet", "the name of a sheet")
    other = frames.other_frame(source)
    if other is not None:
        titles = [other.columns[k] for k in _worth_reading(other.columns, columns)]
        refuse_size(len(other) * len(titles))
        return _frame_sheet(frames.to_pandas(other, titles), columns)
    if frames.is_pandas(source, "DataFrame"):
        return _frame_sheet(cast("DataFrame", source), columns)
    return read_sheet(read_bytes(source, columns.argument), columns, encoding, sheet)


def _worth_reading(header: Sequence[str], columns: Columns) -> Sequence[int]:
    """Only the needed columns, if the rest are ignored and none is missing."""
    found = columns.candidates(header)
    if columns.ignores_the_rest and len(found) == len(columns.needed):
        return sorted({k for places in found.values() for k in places})
    return range(len(header))


def read_bytes(source: Source, what: str = "path") -> bytes:
    """The content of a file or a stream, or just enough to show that it is past the limit."""
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if not isinstance(source, str | PathLike) and not hasattr(source, "read"):
        raise wrong_kind(source, what, "a path, an open file or a data frame")
    try:
        if hasattr(source, "read"):
            return _drain(cast("IO[Any]", source))
        with Path(source).expanduser().open("rb") as file:
            return file.read(BYTE_LIMIT + 1)
    except UnicodeError as error:
        raise ValueError(f"the stream cannot be decoded ({error}); open it with 'rb'") from None
    except OSError as error:
        if isinstance(source, str) and "\n" in source:
            raise ValueError("this is a table's text, not a path: wrap it in io.StringIO") from None
        raise ValueError(f"cannot read {source}: {error.strerror or error}") from error


def _drain(stream: IO[Any]) -> bytes:
    parts = []
    size = 0
    while size <= BYTE_LIMIT:
        part = stream.read(BYTE_LIMIT + 1 - size)
        if not part:
            break
        parts.append(part)
        size += len(part)
    if not parts:
        raise ValueError("the stream is empty, or is at its end: rewind it with seek(0)")
    if isinstance(parts[0], str):  # already decoded: the mark overrides any `encoding`
        return "".join(parts).removeprefix("\ufeff").encode("utf-8-sig")
    return b"".join(parts)


def _frame_sheet(frame: DataFrame, columns: Columns) -> Sheet:
    """A data frame's table, with rows numbered as in the file that `to_csv` would write."""
    header = [_title(label) for label in frame.columns]
    series = [column for _, column in frame.items()]
    index = frame.index
    roles = set(map(role, header))
    named = columns.candidates([*header, *(name for name in index.names if name is not None)])
    for level, name in reversed(list(enumerate(index.names))):
        values = index.get_level_values(level).to_series()
        if name is not None:
            found = columns.candidates([*header, text(name)])
            keep = any(len(header) in ks for ks in found.values()) and role(name) not in roles
            title = text(name)
        elif level == 0:  # a MultiIndex without names is the item, and then the state
            # Records have several rows for an item, so the numbers of the rows cannot stand in.
            numbered = columns.ignores_the_rest and values.dtype.kind in "iu"
            keep = "item" not in named and not numbered
            title = "item"
        else:
            keep = level == 1 and "state" not in named
            title = "state"
        if keep:
            header = [title, *header]
            series = [values, *series]
    kept = _worth_reading(header, columns)
    refuse_size(len(frame) * len(kept))
    body = zip(*(_cells(series[k]) for k in kept))
    rows = [(1, [header[k] for k in kept]), *enumerate(map(list, body), 2)]
    return under_header(top(rows), rows, columns, None, [])


def _title(label: object) -> str:
    """Under several rows of titles, the lowest that says what the column is; else all of them."""
    parts = [text(part) for part in (label if isinstance(label, tuple) else [label]) if part != ""]
    usual = [part for part in parts[-1:] if role(part) in candidates([part])]
    return " ".join(usual or parts)


def _cells(column: Series) -> list[object]:
    values = plain_column(column)
    cells = (widen(values) if values.dtype.kind == "f" else values).tolist()
    return [None if cell != cell else cell for cell in cells]
