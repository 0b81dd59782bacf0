"""Whatever holds numbers (lists, arrays, data frames, sparse matrices) as one array of floats."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .frames import is_pandas, labelled
from .labels import Labels, pairing, texts

if TYPE_CHECKING:
    from pandas import DataFrame, Series

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]

DENSE_LIMIT = 50_000_000  # entries that a sparse input may stand for: 400 MB
NOISE = 1e-12  # the relative error that is put down to rounding, in double precision


@dataclass(frozen=True)
class Numbers:
    """An array, the labels of each axis, and the relative rounding error that its type allows."""

    values: Floats
    labels: tuple[Labels, ...]
    noise: float = NOISE

    def __setstate__(self, state: dict[str, Any]) -> None:
        restore_read_only(self, state)

    def arranged(self, axis: int, wanted: Labels, what: str) -> Numbers:
        """With `axis` in the order of the labels `wanted`, where both have labels."""
        order = pairing(self.labels[axis], wanted, what, strict=axis == 0)
        if order is None:
            return self
        labels = (*self.labels[:axis], wanted, *self.labels[axis + 1 :])
        values = self.values.take(order, axis)
        values.flags.writeable = False
        return Numbers(values, labels, self.noise)


def restore_read_only(copy: object, state: dict[str, Any]) -> None:
    """A `__setstate__` that locks the arrays, which pickling and deep copying leave writable."""
    vars(copy).update(state)
    for value in state.values():
        if isinstance(value, np.ndarray):
            value.flags.writeable = False


def noise_of(data: object) -> float:
    """The relative rounding error to forgive in a number or an array of this type."""
    dtype = getattr(data, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype.kind == "f" and dtype.itemsize < 8:
        return 4 * float(np.finfo(dtype).eps)
    return NOISE


def widen(data: ArrayLike) -> Floats:
    """A float64 copy. A float32 or float16 becomes the number that was meant: 0.1, or a third."""
    narrow, wide = np.asarray(data), np.array(data, float, order="C")
    if noise_of(narrow) == NOISE:
        return wide
    flat = wide.reshape(-1)
    digits = np.finfo(narrow.dtype).precision
    for start in range(0, flat.size, 2**16):
        block = flat[start : start + 2**16]
        exact = block.copy()
        with np.errstate(all="ignore"):
            short = 10 ** (digits - 1 - np.floor(np.log10(np.abs(exact))))
            fraction = np.where(np.abs(exact) < 10, 2520 if digits > 3 else 12, np.nan)
            for scale in 10 * short, fraction, short:  # the last that rounds back wins
                guess = np.round(exact * scale) / scale
                np.copyto(block, guess, where=guess.astype(narrow.dtype) == exact)
    return wide


def gather(data: Any, what: str, axes: int) -> Numbers:
    """`data` as floats, with NaN for what is missing. Raises TypeError if it is not numbers."""
    _refuse_size(_sparse_size(data, axes), what)
    data = labelled(data)
    if is_pandas(data, "DataFrame", "Series"):
        return _labelled(data, what, axes)
    if isinstance(data, list | tuple) and not set(map(type, data)) <= {int, float}:
        return _stacked(data, what, axes)
    if _is_sparse(data):
        data = data.toarray()
    if data is None or data is getattr(sys.modules.get("pandas"), "NA", None):
        data = np.nan
    raw = np.asarray(data)
    if raw.dtype.kind in "cmM":
        raise TypeError
    missing = np.ma.getmask(data)
    if raw.dtype == object and raw.ndim:
        return _stacked(np.where(missing, np.array(None), raw).tolist(), what, axes)
    try:
        values = widen(raw)
    except (ValueError, OverflowError):
        raise TypeError from None
    values[missing] = np.nan
    return Numbers(values, (None,) * values.ndim, noise_of(raw))


def _stacked(rows: Iterable[object], what: str, axes: int) -> Numbers:
    if axes < -1:  # far deeper than wanted
        raise TypeError
    parts = [gather(row, what, axes - 1) for row in rows]
    if len({part.values.shape for part in parts}) != 1:
        raise TypeError
    labels = tuple(next(filter(None, axis), None) for axis in zip(*(p.labels for p in parts)))
    for axis, wanted in enumerate(labels):
        parts = [p.arranged(axis, wanted, f"{what}[{k}]") for k, p in enumerate(parts)]
    values = np.array([part.values for part in parts])
    return Numbers(values, (None, *labels), max(part.noise for part in parts))


def plain_column(column: Series) -> NDArray[Any]:
    """A pandas Series as an array of its own precision, with NaN or None for what is missing."""
    if column.dtype == "category" and column.cat.categories.dtype.kind == "f":
        column = column.astype(column.cat.categories.dtype)
    if column.dtype.kind == "f":
        kind = getattr(column.dtype, "numpy_dtype", column.dtype.type)  # Arrow's type is float
        return column.to_numpy(kind, na_value=np.nan)
    return np.where(column.isna().to_numpy(), np.array(None), column.to_numpy(object))


def _labelled(data: DataFrame | Series, what: str, axes: int) -> Numbers:
    """Each level of a MultiIndex becomes an axis, if that gives the number of axes wanted."""
    frame = data.to_frame() if data.ndim == 1 else data
    if frame.empty:
        return Numbers(np.empty(data.shape), (None,) * data.ndim)
    dtype, *other_dtypes = set(frame.dtypes)
    if not other_dtypes and isinstance(dtype, np.dtype) and dtype.kind in "biuf":
        flat = gather(frame.to_numpy().T, what, 2)
    else:
        flat = _stacked((plain_column(column) for _, column in frame.items()), what, 2)
    rows, columns = (
        [texts(index.get_level_values(k)) for k in range(index.nlevels)]
        for index in (frame.index, frame.columns)
    )
    while len(rows) + len(columns) > axes and columns and len(set(columns[0])) == 1:
        del columns[0]  # the title of a Series, or the heading that `pivot` adds
    one_level_each = len(rows) == 1 and len(columns) <= 1
    if one_level_each or len(rows) + len(columns) != axes:
        rank = 1 if axes == 1 and not columns else 2
        across = columns[0] if len(columns) == 1 else texts(frame.columns)
        labels = texts(frame.index), across if data.ndim == 2 else None
        values = np.ascontiguousarray(flat.values.T if rank == 2 else flat.values[0])
        return Numbers(values, labels[:rank], flat.noise)
    if frame.index.has_duplicates or frame.columns.has_duplicates:
        raise ValueError(f"{what} has the same labels on two rows or two columns")
    places = [{name: k for k, name in enumerate(dict.fromkeys(level))} for level in rows + columns]
    _refuse_size(math.prod(map(len, places)), what)
    codes = [np.array([at[name] for name in level]) for at, level in zip(places, rows + columns)]
    values = np.full([len(at) for at in places], np.nan)
    values[*(code[:, None] for code in codes[: len(rows)]), *codes[len(rows) :]] = flat.values.T
    return Numbers(values, tuple(map(tuple, places)), flat.noise)


def _is_sparse(data: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and sparse.issparse(data)


def _sparse_size(data: Any, axes: int) -> int:
    if isinstance(data, list | tuple | np.ndarray):
        nested = axes > 1 and getattr(data, "dtype", np.dtype(object)).kind == "O"
        if not nested:
            return 0
        return sum(_sparse_size(part, axes - 1) for part in getattr(data, "flat", data))
    return math.prod(data.shape) if _is_sparse(data) else 0


def _refuse_size(entries: int, what: str) -> None:
    if entries > DENSE_LIMIT:
        raise ValueError(
            f"{what} is sparse and stands for {entries:,} numbers, but it is stored densely, "
            f"where the limit is {DENSE_LIMIT:,}; drop or merge some targets or items"
        )
