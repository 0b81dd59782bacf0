"""Numbers as people type them: decimal commas, grouped digits, percentages, currency signs."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cache
from numbers import Real

import numpy as np

from stocan_nb.common.arrays import widen

from .grid import UNSAVED

FORMS = {  # by decimal mark
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|{lakhs})(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][+-]?\d+)?"
    )
    for mark, group, lakhs in ((".", ",", r"[1-9]\d?(?:,\d\d)+,\d{3}"), (",", ".", r"\d"))
}
TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234: about one, or about a thousand?
DOLLARS = re.compile(r"(US)?[$£¥₹] ?\d+,\d{3}")  # as written where a comma parts thousands
DASHES = "-", "–", "—", "−"
# Full-width characters and Arabic marks. NFKC would also turn 10² into 102.
NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    {"−": "-", "٫": ".", "٬": ",", "٪": "%", "￥": "¥", "￡": "£", "￦": "₩"}
)
SYMBOL = r"(?:US|U|R|A|AU|AR|C|CA|CL|CN|CO|HK|JP|MX|NT|NZ|S|SG)?[$£¥֏฿៛₠-⃀﷼]"
WORD = r"zł|Kč|[kK]r\.?|Ft|lei|лв\.?|руб\.?|грн\.?|S?Fr\.?|Rs\.?|Rp\.?|RM|TL|円|元|원|[eE]uros?"
CURRENCY = rf"{SYMBOL}|{WORD}|[A-Z]{{3}}|eur|usd|gbp|chf"
AMOUNT = re.compile(
    rf"(?:(?P<sign>[+-]?)(?P<before>{CURRENCY}) ?)?(?P<figure>.*?)(?: ?(?P<after>{CURRENCY}))?"
)
SIGNS = {"EUR": "€", "EURO": "€", "EUROS": "€", "USD": "$", "US$": "$", "GBP": "£", "INR": "₹"}
LONGEST = 400  # characters of an amount


def amount(text: str) -> tuple[str, str]:
    """A cell's currency, or "", and its figure with neither that nor a % sign.

    Nothing else is passed over: in 12k or M$ 12 it is a factor.
    """
    text = _narrow(text).removesuffix("%").strip()
    bare = len(text) > LONGEST or (text[:1].isdigit() and text[-1].isdigit())
    parts = None if bare else AMOUNT.fullmatch(text)
    found = [_sign(name) for name in parts.group("before", "after") if name] if parts else []
    if not parts or not all(found):
        return "", text
    figure = re.sub(r"(?<=\d)[.,][-–—]{1,2}$", "", parts["figure"])  # as in 12.– francs
    return found[-1] if found else "", (parts["sign"] or "") + figure


def currency_in(title: str) -> str:
    """That which a title such as "Cost (€)" names, or ""."""
    return next(filter(None, map(_sign, re.findall(rf"{SYMBOL}|\b[A-Z]{{3}}\b", title))), "")


@cache
def _sign(name: str) -> str:
    """One spelling for each currency. Three capitals must be a code of ISO 4217."""
    if re.fullmatch("[A-Z]{3}", name):
        from babel.numbers import is_currency

        if not is_currency(name):
            return ""
    name = name.upper().rstrip(".")
    return SIGNS.get(name, name)


def decimal_marks(columns: Sequence[tuple[str, set[str]]], separator: str) -> list[str | None]:
    """For each column, given as its title and its texts. None where the mark is in doubt."""
    shown = [_marks_shown(texts) for _, texts in columns]
    every = set().union(*shown)
    if not every and separator != ";":
        every = {"." for _, texts in columns if any(map(DOLLARS.fullmatch, texts))}
    return [
        min(own) if len(own) == 1 else _mark_from_outside(*column, every, separator)
        for column, own in zip(columns, shown)
    ]


def _marks_shown(texts: set[str]) -> set[str]:
    """Those of the numbers that read only one way."""
    shown: set[str] = set()
    for text in map(_narrow, texts):
        if "," in text or ("." in text and ("." not in shown or text.count(".") > 1)):
            fitting = [mark for mark, form in FORMS.items() if form.fullmatch(amount(text)[1])]
            shown.update(fitting if len(fitting) == 1 else ())
    return shown


def _mark_from_outside(title: str, texts: set[str], shown: set[str], separator: str) -> str | None:
    amounts = [amount(text) for text in texts]
    doubtful = {figure[-4] for _, figure in amounts if TWO_WAYS.fullmatch(figure)}
    whole = any(figure.isdigit() for _, figure in amounts)  # beside 950, 1.200 may be the greater
    if not shown and separator == "," and "," not in doubtful and not whole:
        shown = {"."}
    money = currency_in(title) or any(currency for currency, _ in amounts)  # seldom of 3 decimals
    return min(shown) if len(shown) == 1 and not (money and shown & doubtful) else None


def to_number(cell: object, mark: str | None, chance: bool = False) -> float:
    """The finite number in a cell. The error's text is the cause alone.

    A `chance` has no thousands, so it needs no `mark`.
    """
    value = None
    if isinstance(cell, str):
        value = _from_text(cell, mark, chance)
    elif isinstance(cell, Real | Decimal) and not isinstance(cell, bool):
        with suppress(OverflowError):
            value = float(widen(cell) if isinstance(cell, np.generic) else cell)
    if value is None or not math.isfinite(value):
        raise ValueError(f"{str(cell)[:40]!r} is not a finite number")
    return value


def any_number(cell: object) -> float:
    """The number in a cell under either decimal mark, or NaN."""
    try:
        return to_number(cell, None, chance=True)
    except ValueError:
        return math.nan


def is_number(cell: object) -> bool:
    """Under either decimal mark."""
    return not math.isnan(any_number(cell))


def _from_text(cell: str, mark: str | None, chance: bool) -> float | None:
    if (mark == "." and "_" not in cell) or cell.isdecimal():
        try:
            return float(cell)
        except ValueError:
            pass
    if cell == "":
        raise ValueError("the cell is empty or missing")
    if cell == UNSAVED or cell.startswith("="):
        raise ValueError("a formula has no result yet; open the workbook, recalculate and save it")
    if cell in DASHES:
        raise ValueError("a dash could mean 0, or unknown; write 0, or for an unknown record NA")
    figure, percent = amount(cell)[1], _narrow(cell).endswith("%")
    if figure == "-":  # the accounting format's zero, as in "$ -"
        return 0.0
    if mark is None and TWO_WAYS.fullmatch(figure):
        if not (chance or percent):
            raise ValueError(
                f"{cell!r} could hold a decimal mark or a thousands separator; write it another "
                "way, or pass decimal='.' or decimal=','"
            )
        mark = figure[-4]
    if fraction := re.fullmatch(r"(\d{1,9}) ?/ ?([1-9]\d{0,8})", _narrow(cell)):
        return int(fraction[1]) / int(fraction[2])
    for point in mark or ".,":
        if FORMS[point].fullmatch(figure):
            plain = re.sub(rf"[^\deE+\-{point}]", "", figure).replace(",", ".")
            return float(plain) / (100 if percent else 1)
    return None


def _narrow(text: str) -> str:
    return text if text.isascii() else text.translate(NARROW)
