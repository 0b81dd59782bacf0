"""Numbers as people type them: decimal commas, grouped digits, percentages, currency signs."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from numbers import Real

from .currencies import split_currency

TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234: about one, or about a thousand?
FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|{lakhs})(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][+-]?\d+)?"
    )
    for mark, group, lakhs in ((".", ",", r"[1-9]\d?(?:,\d\d)+,\d{3}"), (",", ".", r"\d"))
}
# Full-width characters and Arabic marks. NFKC would also turn 10² into 102.
NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    {"−": "-", "٫": ".", "٬": ",", "٪": "%", "￥": "¥", "￡": "£", "￦": "₩"}
)


def narrow(text: str) -> str:
    """With ASCII's digits and marks for their other forms."""
    return text if text.isascii() else text.translate(NARROW)


def amount(text: str) -> tuple[str, str]:
    """A cell's currency, or "", and its figure with neither that nor a % sign."""
    return split_currency(narrow(text).removesuffix("%").strip())


def decimal_mark(cells: Iterable[object], delimiter: str | None) -> str | None:
    """The table's decimal mark, from the numbers that read only one way; None if unclear."""
    shown: set[str] = set()
    for cell in (narrow(cell) for cell in cells if isinstance(cell, str)):
        if "," in cell or ("." in cell and "." not in shown):
            figure = amount(cell)[1]
            fitting = [mark for mark, form in FORMS.items() if form.fullmatch(figure)]
            if len(fitting) == 1:
                shown.update(fitting)
            if len(shown) == 2:
                return None
            if len(fitting) == 2 and "," in figure:
                delimiter = None  # a comma inside a number: the delimiter is no evidence
    if shown:
        return shown.pop()
    return "." if delimiter == "," else None


def two_ways(cell: str) -> str:
    """The cause for which such a cell as 1,234 is in doubt."""
    return (
        f"{cell!r} could hold a decimal mark or a thousands separator; write it another way, "
        "or pass decimal='.' or decimal=','"
    )


def to_number(cell: object, mark: str | None) -> float:
    """The finite number in a cell. The error's text is the cause alone."""
    value = None
    if cell == "":
        raise ValueError("the cell is empty or missing, or a formula with no saved result")
    if isinstance(cell, str):
        if (mark == "." and "_" not in cell) or cell.isdecimal():
            with suppress(ValueError):
                value = float(cell)
        if value is None:
            value = _from_text(cell, mark)
    elif isinstance(cell, Real | Decimal) and not isinstance(cell, bool):
        with suppress(OverflowError):
            value = float(cell)
    if value is None or not math.isfinite(value):
        raise ValueError(f"{str(cell)[:40]!r} is not a finite number")
    return value


def state_number(label: str) -> float | None:
    """The number that a state's label is, if it is one."""
    try:
        number = float(label.replace(",", "."))
        return number if math.isfinite(number) else None
    except ValueError:
        return None


def _from_text(cell: str, mark: str | None) -> float | None:
    text = amount(cell)[1]
    if mark is None and TWO_WAYS.fullmatch(text):
        raise ValueError(two_ways(cell))
    if text == "-" and cell != "-":  # the accounting format's zero, such as "$ -"
        return 0.0
    fraction = re.fullmatch(r"(\d{1,9}) ?/ ?([1-9]\d{0,8})", narrow(cell))
    if fraction:
        return int(fraction[1]) / int(fraction[2])
    for point in mark or ".,":
        if FORMS[point].fullmatch(text):
            plain = re.sub(rf"[^\deE+\-{point}]", "", text).replace(",", ".")
            return float(plain) / (100 if narrow(cell).endswith("%") else 1)
    return None
