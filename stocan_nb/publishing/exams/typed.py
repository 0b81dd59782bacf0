"""Read an answer as a student types it. Nothing is run, and the arithmetic is in floats.

The site reads alike, in book/typed.js.
"""

import ast
import math
import re
from contextlib import suppress
from fractions import Fraction
from itertools import product

from stocan_nb.common.arithmetic import evaluate
from stocan_nb.reading.numbers import NARROW, to_number

from .question import tolerance

LONGEST = 200  # characters, which also bounds the depth of an expression
SIGNS = str.maketrans({"×": "*", "·": "*", "÷": "/", "–": "-", "^": "**", "²": "**2", "³": "**3"})
QUOTES = str.maketrans(dict.fromkeys("\"'`“”„‘’«»"))
NUMERAL = re.compile(r"[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?(?: ?%)?")
FRACTION = re.compile(r"Fraction\((\d+), ?(\d+)\)")


def tidied(text: str) -> str:
    """Without quotation marks, odd spaces, or the punctuation that ends a sentence."""
    return " ".join(text.translate(NARROW).translate(QUOTES).split()).rstrip(" .,;")


def is_right(text: str, answer: Fraction | str) -> bool | None:
    """Whether `text` gives that letter or number. None if it cannot be read as one."""
    text = tidied(text)
    if len(text) > LONGEST:
        return None
    if isinstance(answer, str):
        letter = text.strip("(.) ").upper()
        return letter == answer if re.fullmatch("[A-Z]", letter) else None
    within = float(tolerance(answer)) * (1 + 1e-9)
    values = _values(text)
    return any(abs(value - answer) <= within for value in values) if values else None


def before_a_remark(text: str) -> str:
    """The "15" of "15 homes", or "" if what follows could be a second answer."""
    parts = re.fullmatch(r"(.+?)[,:]? \(?((?:I |[^\W\d_]{2})\D*)", tidied(text)[:LONGEST])
    return parts[1] if parts and not re.search(r"\b[A-Db-d]\b", parts[2]) else ""


def _values(text: str) -> list[float]:
    """Each reading: a comma may part thousands, as on the paper, and a raised dot may multiply."""
    text = re.sub(r"(?<=[\d)%]) ?x ?(?=[\d(.])", "*", FRACTION.sub(r"(\1/\2)", text))
    values = []
    for reading, mark in product([text, re.sub(r"(?<=\d)·(?=\d)", ".", text)], [None, "."]):
        with suppress(SyntaxError, ValueError, ArithmeticError):
            code = _plain(reading.translate(SIGNS), mark)
            values.append(evaluate(ast.parse(code, mode="eval").body))
    return [value for value in values if math.isfinite(value)]


def _plain(text: str, mark: str | None) -> str:
    """Python for the same arithmetic."""
    if re.search(r"[^-+*/() ]", NUMERAL.sub("", text)):
        raise ValueError(text)
    return NUMERAL.sub(lambda found: f"({to_number(found[0], mark, chance=True)})", text)
