"""The grid of a data frame. It is laid out as the file that `to_csv` would write."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from stocan_nb.common import frames
from stocan_nb.common.arrays import plain_column, widen
from stocan_nb.common.checks import wrong_kind
from stocan_nb.common.labels import text

from .grid import HEADER_SEARCH, Grid, Row, clean
from .titles import SYNONYMS, role

if TYPE_CHECKING:
    from pandas import Series


class FrameGrid(Grid):
    """Only the columns that are used count towards the limit on cells."""

    def __init__(self, data: Any, what: str) -> None:
        data = frames.computed(data)
        self._series: list[Any]
        if frames.is_pandas(data, "DataFrame"):
            titles = [_title(label) for label in data.columns]
            roles = set(map(role, titles))
            levels = [
                data.index.get_level_values(k)
                for k, name in enumerate(data.index.names)
                if name is None or role(name) not in roles
            ]
            self.index_width = len(levels)
            self._titles = ["" if x.name is None else text(x.name) for x in levels] + titles
            self._series = [x.to_series() for x in levels] + [x for _, x in data.items()]
        elif (other := frames.other_frame(data)) is not None:
            self._titles, self._series = other.columns, list(other.iter_columns())
        else:
            raise wrong_kind(data, what, "a path, an open file or a data frame")
        self._height = len(self._series[0]) if self._series else 0

    def read(self, whole: bool) -> Iterator[Row]:
        yield 1, self._titles
        yield from enumerate(zip(*(_cells(x.head(HEADER_SEARCH)) for x in self._series)), 2)

    def lines(self) -> Sequence[int]:
        return range(1, self._height + 2)

    def column(self, k: int, rows: Sequence[int]) -> list[Any]:
        column, places = self._series[k], np.array(rows, int) - 1
        return _cells(column.iloc[places] if hasattr(column, "iloc") else column[places])


def _title(label: object) -> str:
    """Under several rows of titles, the lowest if it says what the column is; else all of them."""
    parts = [text(part) for part in (label if isinstance(label, tuple) else [label]) if part != ""]
    return parts[-1] if parts and role(parts[-1]) in SYNONYMS else " ".join(parts)


def _cells(column: Series) -> list[object]:
    values = plain_column(column if frames.is_pandas(column, "Series") else frames.series(column))
    if values.dtype.kind == "f":
        return [cell if cell == cell else "" for cell in widen(values).tolist()]
    return [type(cell).__name__ if getattr(cell, "ndim", 0) else clean(cell) for cell in values]
