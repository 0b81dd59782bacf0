"""Answers as students type them."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stocan_nb.publishing.exams.typed import before_a_remark, is_right

RIGHT = {
    "77/5": [
        "15.4",
        "15,4",
        "15·4",
        "'15,4'",
        "“15.4”",
        "15.4.",
        "15.4;",
        "１５．４",
        "154e-1",
        "015.40",
    ],
    "17/20": ["85%", "85 %", ".85", ",85", "1 − 15%", "0,850", "34 ÷ 40"],
    "3/8": ["3/8", "3 / 8", '"3/8"', "37,5%", "Fraction(3, 8)", "3/2^3", "3/2³", "3 * 2**-3"],
    "7/80": ["0.35*0.25", "0,35 × 0,25", "0.35 x 0.25", "(0.35)·(1/4)", "+8.75%"],
    "7/3": ["2.33", "2,333", "2.3333333333333335"],
    "7/16": ["0.437", "0.438"],
    "92871/100": ["0.01 × 90,000 + 0.99 × 29", "928,71", "929"],
}
UNREADABLE = [
    *["", "no idea", "7/0", "[7 / 3]", "nan", "...", "2 or 3", "2, 3", "2 1/3", "1½", "(2", "7//3"],
    *["round(7 / 3, 2)", "__import__('os').getcwd()", "(-8) ** 0.5", "1j", "2(3)", "7 % 3", "\0"],
    *["9**9**9**9", "1e999999999", "1e308 * 10", "(" * 500 + "1" + ")" * 500, "9" * 10**6],
]


@pytest.mark.parametrize("answer", RIGHT)
def test_a_number_may_be_typed_in_any_usual_way(answer):
    assert [text for text in RIGHT[answer] if not is_right(text, Fraction(answer))] == []


@pytest.mark.parametrize("text", ["2.3", "2.34", "-7/3", "233%/10", "0", "-" * 199 + "1"])
def test_a_wrong_number_is_wrong(text):
    assert is_right(text, Fraction(7, 3)) is False


@pytest.mark.parametrize("text", UNREADABLE, ids=lambda text: ascii(text[:20]))
def test_anything_else_is_in_doubt(text):
    assert is_right(text, Fraction(7, 3)) is None


def test_a_letter():
    assert all(is_right(text, "B") for text in ("B", '"b"', " (b)", "B.", "'B'", "b)"))
    assert is_right("A", "B") is False
    assert {is_right(text, "B") for text in ("AB", "", "2", "B or C")} == {None}


def test_a_remark_holds_no_second_answer():
    texts = "15.4 homes", "B, because it blocks", "3 / 8 (I think)", "B or c", "2 or 3", "2"
    assert list(map(before_a_remark, texts)) == ["15.4", "B", "3 / 8", "", "", ""]


@given(st.text("0123456789.,eE+-*/()%^x ", max_size=30) | st.text())
def test_no_text_raises(text):
    assert is_right(text, Fraction(7, 3)) in (True, False, None)


@given(st.lists(st.integers(1, 999), min_size=4, max_size=4), st.sampled_from(".,"))
def test_arithmetic_agrees_with_exact_fractions(numbers, mark):
    a, b, c, d = (Fraction(number, 100) for number in numbers)
    text = "{:.2f} + {:.2f} * {:.2f} / {:.2f}".format(*map(float, (a, b, c, d))).replace(".", mark)
    assert is_right(text, a + b * c / d) and not is_right(text, (a + b * c / d) * Fraction(51, 50))
