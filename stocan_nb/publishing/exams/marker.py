"""What nbgrader runs. Its text goes into each hidden test, which so needs nothing of ours."""


def is_right(given: object, right: str, tolerance: str) -> bool:
    """A letter in either case, or a number within the tolerance, however it is written."""
    from fractions import Fraction

    text = str(given).strip().upper()
    if right.isalpha():
        return text.strip("(.)") == right
    try:
        number = Fraction(text.replace(" ", "").replace(",", "."))
    except (ValueError, ZeroDivisionError):
        return False
    return abs(number - Fraction(right)) <= Fraction(tolerance)
