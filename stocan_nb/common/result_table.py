"""Small result tables, as text, HTML and CSV. Users' text stays text in all three."""

from __future__ import annotations

import csv
import html
import io
import math
import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import IO, Any

from .checks import as_list, wrong_kind
from .files import write_whole

Destination = str | PathLike[str] | IO[Any]  # a path, or an open file of text or of bytes
SHOWN = 12  # rows or names in a summary
NO_MATHJAX = "tex2jax_ignore mathjax_ignore"  # the classes that keep it away from dollar signs


def show(cell: object) -> str:
    """A cell as people read it: at most four decimals, and NaN as "undefined"."""
    if not isinstance(cell, float):
        return str(cell)
    if math.isnan(cell):
        return "undefined"
    return f"{cell:.3g}" if 0 < abs(cell) < 1e-3 else f"{cell + 0.0:.4f}".rstrip("0").rstrip(".")


class Table:
    """Rows under a header, which display as a table in a notebook.

    Parameters
    ----------
    header : list of str
        The title of each column.
    rows : list of lists
        Each row has one cell per column. Numbers show at most four decimals.

    Attributes
    ----------
    to_csv : method
        Saves the table.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.Table(["budget", "optimum"], [(b, sn.optimal_value(sn.valley(b))) for b in (5, 10)])
    budget  optimum
    5       7
    10      10.25
    """

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        self._rows: list[Sequence[object]] = [as_list(header, "header", "a list of titles")]
        for row in as_list(rows, "rows", "a list of rows"):
            self._rows.append(as_list(row, "rows", "a list of cells for each row"))
        width = len(self._rows[0])
        for number, cells in enumerate(self._rows):
            if len(cells) != width:
                raise ValueError(f"row {number} has {len(cells)} cells for {width} columns")

    def __repr__(self) -> str:
        texts = [list(map(show, row)) for row in self._rows]
        widths = [max(map(len, column)) for column in zip(*texts)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in texts)

    def _repr_html_(self) -> str:
        return self.html()

    def html(self) -> str:
        """The table as inert HTML."""

        def line(row: Sequence[object], tag: str) -> str:
            style = "text-align:left;padding:2px 12px"
            cells = (f'<{tag} style="{style}">{html.escape(show(c))}</{tag}>' for c in row)
            return f"<tr>{''.join(cells)}</tr>"

        head = line(self._rows[0], "th")
        body = "".join(line(r, "td") for r in self._rows[1:])
        return (
            f'<table class="{NO_MATHJAX}" style="margin-left:0">'
            f"<thead>{head}</thead><tbody>{body}</tbody></table>"
        )

    def to_csv(self, path: Destination, overwrite: bool = False) -> None:
        """Save the table as UTF-8 CSV.

        Text that a spreadsheet would run as a formula gets a leading apostrophe.

        Parameters
        ----------
        path : str, path or open file
            Where to write.
        overwrite : bool, default False
            Whether to replace a file that exists. If the write fails, that file stays as it was.

        Raises
        ------
        ValueError
            If the file exists and `overwrite` is false.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> import sys
        >>> sn.Table(["site", "cost"], [("Ridge", 4)]).to_csv(sys.stdout)
        "site","cost"
        "Ridge",4
        """
        if hasattr(path, "write"):
            try:
                path.write(self._csv("\n"))  # a text stream has its own encoding and line ends
            except TypeError:
                path.write(self.csv_bytes())
            return
        if not isinstance(path, str | bytes | PathLike):
            raise wrong_kind(path, "path", "a path or an open file")
        target = Path(os.fsdecode(path))
        if os.path.lexists(target) and not overwrite:
            raise ValueError(f"{path!s} exists; choose another name or pass overwrite=True")
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            target.write_bytes(self.csv_bytes())  # a pipe takes it, and a read-only file refuses
        else:
            write_whole(target.resolve(), self.csv_bytes())

    def csv_bytes(self) -> bytes:
        """The content of the CSV file."""
        return self._csv("\r\n").encode("utf-8-sig")  # Excel needs the mark to see UTF-8

    def _csv(self, end: str) -> str:
        text = io.StringIO()
        # Quoted, so that a spreadsheet that splits on semicolons cannot cut a formula loose.
        writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator=end)
        writer.writerows(map(_inert, row) for row in self._rows)
        return text.getvalue()


class Summarised(ABC):
    """Shows itself as one line of text, and in a notebook as that line over a table.

    Neither may take any work to speak of.
    """

    @abstractmethod
    def _headline(self) -> str: ...

    @abstractmethod
    def _details(self) -> Table: ...

    def __repr__(self) -> str:
        return f"<{self._headline()}>"

    def _repr_html_(self) -> str:
        headline = html.escape(self._headline())
        return f'<div class="{NO_MATHJAX}">{headline}</div>{self._details().html()}'


def shortened(header: Sequence[str], rows: Iterable[Sequence[object]], total: int) -> Table:
    """The first few of `total` rows, and then how many are left out."""
    kept = list(islice(rows, SHOWN))
    if total > SHOWN:
        kept.append([f"… {total - SHOWN:,} more", *[""] * (len(header) - 1)])
    return Table(header, kept)


def counted(number: int, noun: str) -> str:
    """Such as "1 run" and "2,000 runs"."""
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def _inert(cell: object) -> object:
    """A leading apostrophe stops a spreadsheet from running text as a formula."""
    if isinstance(cell, float):
        return "undefined" if math.isnan(cell) else float(cell)
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + cell
    return cell
