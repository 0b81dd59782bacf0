"""What a table may be given as: a path, an open file or a data frame."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias, cast

from stocan_nb.common.checks import wrong_kind
from stocan_nb.common.frames import is_frame

from .frames import FrameGrid
from .grid import Grid
from .text import SEPARATORS, TextGrid, decode
from .workbooks import SIGNATURES, sheets

if TYPE_CHECKING:
    from narwhals.typing import IntoFrame

Source: TypeAlias = "str | PathLike[str] | bytes | IO[Any] | IntoFrame"
BYTE_LIMIT = 50 * 2**20


def grids_of(
    source: Source, encoding: str | None = None, sheet: str | None = None, what: str = "path"
) -> list[Grid]:
    """The grids that may hold the table: a workbook's sheets, or a text under each separator."""
    if not isinstance(encoding, str | None):
        raise wrong_kind(encoding, "encoding", "a name such as 'cp1252'")
    if not isinstance(sheet, str | int | None):  # a workbook answers a number with its sheets
        raise wrong_kind(sheet, "sheet", "the name of a sheet")
    if is_frame(source):
        return [FrameGrid(source, what)]
    content = _content(source, what)
    if len(content) > BYTE_LIMIT:
        raise ValueError(f"the file is larger than the limit of {BYTE_LIMIT // 2**20} MB")
    if isinstance(content, bytes) and content.startswith(SIGNATURES):
        return sheets(content, sheet)
    text = content if isinstance(content, str) else decode(content, encoding)
    return [TextGrid(text, separator) for separator in SEPARATORS]


def _content(source: Source, what: str) -> bytes | str:
    """All of a file or a stream, or just enough to show that it is past the limit."""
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


def _drain(stream: IO[Any]) -> bytes | str:
    """A pipe may give less than was asked for."""
    parts, room = [], BYTE_LIMIT + 1
    while room > 0 and (part := stream.read(room)):
        parts.append(part)
        room -= len(part)
    if not parts:
        raise ValueError("the stream is empty, or is at its end: rewind it with seek(0)")
    return "".join(parts) if isinstance(parts[0], str) else b"".join(parts)
