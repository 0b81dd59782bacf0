"""Data frames of other libraries than pandas, such as polars and pyarrow, through Narwhals."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd
    from narwhals.stable.v2 import DataFrame, Series


def is_pandas(data: object, *kinds: str) -> bool:
    """Whether `data` is, say, a "DataFrame". Whoever has one has already imported pandas."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(data, tuple(getattr(pandas, k) for k in kinds))


def is_frame(data: object) -> bool:
    """Whether `data` looks like a data frame of any library."""
    return hasattr(type(data), "columns")


def computed(data: Any) -> Any:
    """A lazy frame worked out, and anything else as it is. Dask's keeps its index."""
    if not is_frame(data) or is_pandas(data, "DataFrame"):
        return data
    if hasattr(type(data), "compute"):
        return data.compute()
    import narwhals.stable.v2 as nw

    frame = nw.from_native(data, pass_through=True)
    return frame.collect().to_native() if isinstance(frame, nw.LazyFrame) else data


def other_frame(data: Any) -> DataFrame[Any] | None:
    """`data` in Narwhals' form, if it is a frame that is neither of pandas nor lazy."""
    if not is_frame(data) or is_pandas(data, "DataFrame"):
        return None
    import narwhals.stable.v2 as nw

    frame = nw.from_native(data, pass_through=True)
    if isinstance(frame, nw.DataFrame):
        return frame
    if hasattr(data, "__arrow_c_stream__") and "pyarrow" in sys.modules:  # a RecordBatch
        return nw.from_arrow(data, backend="pyarrow")
    return None


def series(column: Series[Any]) -> pd.Series:
    """A column of Narwhals as one of pandas. Its own `to_pandas` may need pyarrow."""
    import pandas as pd

    if column.dtype.is_float() or (column.dtype.is_integer() and not column.null_count()):
        return pd.Series(column.to_numpy())
    return pd.Series(column.to_list(), dtype=object)


def labelled(data: Any) -> Any:
    """Another library's frame as one of pandas; anything else as it is.

    Such a frame has no index, so the columns of text that stand before its numbers become one.
    """
    data = computed(data)
    frame = other_frame(data)
    if frame is None:
        return data
    import pandas as pd

    result = pd.DataFrame({title: series(frame[title]) for title in frame.columns})
    is_text = [all(map(_is_name, column)) for _, column in result.items()]
    if not is_text or not is_text[0] or all(is_text):
        return result
    return result.set_index(frame.columns[: is_text.index(False)])


def _is_name(cell: object) -> bool:
    return isinstance(cell, str)
