"""What a table may be given as: a path, an open file or a data frame."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias, cast

from stocan_nb.common.arrays import plain_column, widen
from stocan_nb.common.checks import wrong_kind
from stocan_nb.common.labels import text

from .files import BYTE_LIMIT
from .sheet import Sheet, refuse_size, top, under_header
from .titles import candidates, role

if TYPE_CHECKING:
    from pandas import DataFrame, Series

Source: TypeAlias = "str | PathLike[str] | bytes | IO[Any] | DataFrame"


def read_bytes(source: Source) -> bytes:
    """The content of a file or a stream, or just enough to show that it is past the limit."""
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if not isinstance(source, str | PathLike) and not hasattr(source, "read"):
        raise wrong_kind(source, "path", "a path, an open file or a pandas DataFrame")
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


def frame_sheet(frame: DataFrame) -> Sheet:
    """A data frame's table, with rows numbered as in the file that `to_csv` would write."""
    refuse_size(frame.size)
    header = [_title(label) for label in frame.columns]
    columns = [column for _, column in frame.items()]
    index = frame.index
    roles = set(map(role, header))
    named = candidates([*header, *(name for name in index.names if name is not None)])
    for level, name in reversed(list(enumerate(index.names))):
        values = index.get_level_values(level).to_series()
        if name is not None:
            meant = any(len(header) in ks for ks in candidates([*header, text(name)]).values())
            keep = meant and role(name) not in roles
            title = text(name)
        elif level == 0:  # a MultiIndex without names is the item, and then the state
            keep = "item" not in named
            title = "item"
        else:
            keep = level == 1 and "state" not in named
            title = "state"
        if keep:
            header = [title, *header]
            columns = [values, *columns]
    rows = [(1, header), *enumerate(map(list, zip(*map(_cells, columns))), 2)]
    return under_header(top(rows), rows, None, [])


def _title(label: object) -> str:
    """Under several rows of titles, the lowest that says what the column is; else all of them."""
    parts = [text(part) for part in (label if isinstance(label, tuple) else [label]) if part != ""]
    usual = [part for part in parts[-1:] if role(part) in candidates([part])]
    return " ".join(usual or parts)


def _cells(column: Series) -> list[object]:
    values = plain_column(column)
    cells = (widen(values) if values.dtype.kind == "f" else values).tolist()
    return [None if cell != cell else cell for cell in cells]
