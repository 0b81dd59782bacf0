"""The currency beside an amount. Nothing else is passed over: in 12k or M$ 12 it is a factor."""

import re
from functools import cache

SYMBOL = r"(?:US|U|R|A|AU|AR|C|CA|CL|CN|CO|HK|JP|MX|NT|NZ|S|SG)?[$£¥֏฿៛₠-⃀﷼]"
WORD = r"zł|Kč|[kK]r\.?|Ft|lei|лв\.?|руб\.?|грн\.?|S?Fr\.?|Rs\.?|Rp\.?|RM|TL|円|元|원|[eE]uros?"
CURRENCY = rf"{SYMBOL}|{WORD}|[A-Z]{{3}}|eur|usd|gbp|chf"
AMOUNT = re.compile(
    rf"(?:(?P<sign>[+-]?)(?P<before>{CURRENCY}) ?)?(?P<figure>.*?)(?: ?(?P<after>{CURRENCY}))?"
)
NO_CENTS = re.compile(r"(?<=\d)[.,][-–—]{1,2}$")  # as in 12.– francs
SIGNS = {"EUR": "€", "EURO": "€", "EUROS": "€", "USD": "$", "US$": "$", "GBP": "£", "INR": "₹"}
LONGEST = 400  # characters of an amount


def split_currency(text: str) -> tuple[str, str]:
    """The currency of an amount, or "", and the figure without it."""
    if len(text) > LONGEST or (text[:1].isdigit() and text[-1].isdigit()):
        return "", text
    parts = AMOUNT.fullmatch(text)
    assert parts, "cells have no line breaks, so the figure matches whatever is left"
    found = [name for name in parts.group("before", "after") if name]
    if not all(map(_is_currency, found)):
        return "", text
    figure = (parts["sign"] or "") + NO_CENTS.sub("", parts["figure"])
    return SIGNS.get(found[-1].upper(), found[-1]) if found else "", figure


def names_a_currency(title: str) -> bool:
    """Whether a column's title, such as "Cost (€)", says that it holds money."""
    return any(map(_is_currency, re.findall(rf"{SYMBOL}|\b[A-Z]{{3}}\b", title)))


@cache
def _is_currency(name: str) -> bool:
    """Three capitals must be a code of ISO 4217."""
    if not re.fullmatch("[A-Z]{3}", name):
        return True
    from babel.numbers import is_currency

    return is_currency(name)
