"""Work out arithmetic on constants, without running any of it as code."""

import ast
import math
import operator
from collections.abc import Callable


def _power(base: float, exponent: float) -> float:
    """As Python's, but a tower of integers overflows at once, and no result is complex."""
    value = math.pow(base, exponent)
    is_integer = isinstance(base, int) and isinstance(exponent, int) and exponent >= 0
    return int(value) if is_integer else value


OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _power,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def evaluate(node: ast.expr) -> float:
    """Anything but numbers, + - * / **, and `math`'s or NumPy's commonest names is a ValueError."""
    match node:
        case ast.Constant(int(number) | float(number)):
            return number
        case ast.UnaryOp(sign, operand) if type(sign) in OPERATORS:
            return OPERATORS[type(sign)](evaluate(operand))
        case ast.BinOp(left, sign, right) if type(sign) in OPERATORS:
            return OPERATORS[type(sign)](evaluate(left), evaluate(right))
        case ast.Attribute(ast.Name("math" | "np"), "e" | "pi" as name):
            return getattr(math, name)
        case ast.Call(ast.Attribute(ast.Name("math" | "np"), "exp" | "log" | "sqrt" as name), [x]):
            return getattr(math, name)(evaluate(x))
    raise ValueError(node)
