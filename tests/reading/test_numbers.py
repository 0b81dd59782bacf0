"""Money, units and the digits of other scripts."""

import io
import re

import pytest

import stocan_nb as sn

pytestmark = pytest.mark.filterwarnings("error")


def costs(*cells, separator=",", title="cost", value="1", **options):
    rows = [["item", title, "value"], *([f"i{k}", c, value] for k, c in enumerate(cells))]
    text = "\n".join(separator.join(f'"{cell}"' for cell in row) for row in rows)
    return sn.read_instance(io.StringIO(text), 1, **options).costs[:, 0].tolist()


@pytest.mark.parametrize(
    "cell, number",
    [
        *((cell, 12) for cell in ("₹12", "R$ 12", "12 zł", "CHF 12", "USD 12", "12 EUR", "US$12")),
        *((cell, 12) for cell in ("12 kr.", "Fr. 12.–", "12,- €", "12円", "₩12", "Rs. 12", "+$12")),
        *(
            (cell, 12.5)
            for cell in ("１２．５", "￥１２．５", "١٢٫٥", "12,50\u00a0zł", "１２５０％")
        ),
        ("$ -", 0),
        ("₹1,20,000", 120_000),
        ("R$ 1.200,50", 1200.5),
        ("CHF 1'200.50", 1200.5),
    ],
)
def test_an_amount_is_read(cell, number):
    assert costs(cell) == costs(cell, separator=";") == [number]


@pytest.mark.parametrize("cell", ["12k", "$12M", "M$ 12", "12 k€", "3 MIO", "10²", "12 kg", "€"])
def test_a_factor_is_not_passed_over(cell):
    with pytest.raises(ValueError, match="row 2, column 'cost'.*not a finite number"):
        costs(cell)


def test_a_debt_is_negative():
    with pytest.raises(ValueError, match="-\\$12 is negative"):
        costs("-$12")


@pytest.mark.parametrize("separator", ",;")
@pytest.mark.parametrize("sign", ["€{}", "{} zł", "CHF {}"])
def test_thousands_of_money_are_not_guessed(separator, sign):
    cells = sign.format("1.200"), sign.format("950")
    with pytest.raises(ValueError, match="row 2, column 'cost'.*thousands separator"):
        costs(*cells, separator=separator)
    assert costs(*cells, separator=separator, decimal=",") == [1200, 950]
    assert costs(*cells, separator=separator, decimal=".") == [1.2, 950]


@pytest.mark.parametrize(
    "cells, options",
    [
        (("€1.200", "€950"), {"value": "0.5"}),
        (("$1,200", "$950"), {"value": "0,5", "separator": ";"}),
        (("1.200", "950"), {"value": "0.5", "title": "Cost (EUR)"}),
        (("1.200", "950"), {}),
        (("$1.200", "$3.499"), {}),
    ],
)
def test_a_mark_that_the_column_does_not_settle_is_asked_for(cells, options):
    with pytest.raises(ValueError, match="row 2.*thousands separator.*decimal="):
        costs(*cells, **options)
    assert costs(*cells, **options, decimal=re.search("[.,]", cells[0])[0])[0] == 1.2


@pytest.mark.parametrize("sign", "$£")
def test_dollars_with_a_comma_are_thousands_unless_the_table_says_otherwise(sign):
    cells = f"{sign}14,460", f"{sign}950"
    assert costs(*cells) == costs(*cells, separator="\t", value="1,710") == [14460, 950]
    for options in {"separator": ";"}, {"value": "0,5"}:
        with pytest.raises(ValueError, match="decimal="):
            costs(*cells, **options)


def test_a_probability_has_no_thousands():
    text = "item;probability;cost;value\na;1.000;2;3"
    assert sn.read_instance(io.StringIO(text), 1).probs.tolist() == [[1]]


def test_percent_in_a_title_is_not_guessed_at():
    text = "item,cost,North (%),South\na,1,0.5,1"
    with pytest.raises(ValueError, match="row 2, column 'North.*% sign"):
        sn.read_instance(io.StringIO(text), 1, "coverage")
    problem = sn.read_instance(io.StringIO(text.replace("0.5", "0.5%")), 1, "coverage")
    assert problem.singles[0, 0] == 1.005


@pytest.mark.parametrize("other", ["€0.95", "€1234.567", "€0.125"])
def test_a_column_can_settle_its_own_mark(other):
    assert costs("€1.200", other)[0] == 1.2 and costs("1.234", "5.678") == [1.234, 5.678]


def test_two_currencies_in_a_column_are_refused():
    with pytest.raises(ValueError, match=r"row 4, column 'cost'.*\['£', '¥'\]; convert"):
        costs("£5", "3", "¥700")
    with pytest.raises(ValueError, match="currencies"):
        costs("$5", "3", title="Cost (€)")
    assert costs("€12", "9 EUR", "3") == [12, 9, 3]


@pytest.mark.parametrize("units", [",,%,€,kg", "(name),(label),[-],[1000 EUR],m²", "Unit,,,USD,"])
def test_a_row_of_units_is_skipped(units):
    text = f"item,state,probability,cost,value\n{units}\nPump,new,1,2,3"
    problem = sn.read_instance(io.StringIO(text), 1)
    assert (problem.names, problem.costs[0, 0]) == (("Pump",), 2)


@pytest.mark.parametrize("row", ["Valve,tbd,tbd", ",2,kg", ",n/a,"])
def test_an_unfinished_row_is_not_taken_for_units(row):
    with pytest.raises(ValueError, match="row 2"):
        sn.read_instance(io.StringIO(f"item,cost,value\n{row}\nPump,2,3"), 1)
