"""Money, units and the digits of other scripts."""

import io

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
        *((cell, 0) for cell in ("$ -", "−")),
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
def test_a_mark_that_the_column_does_not_settle_is_pointed_out(cells, options):
    with pytest.warns(sn.TableWarning, match="row 2.*read with a decimal mark.*thousands"):
        assert costs(*cells, **options)[0] == 1.2


@pytest.mark.parametrize("other", ["€0.95", "€1234.567", "€0.125"])
def test_a_column_can_settle_its_own_mark(other):
    assert costs("€1.200", other)[0] == 1.2 and costs("1.234", "5.678") == [1.234, 5.678]


def test_two_currencies_in_a_column_are_pointed_out():
    with pytest.warns(sn.TableWarning, match=r"row 4, column 'cost'.*\['€', '\$'\]"):
        assert costs("€12", "3", "$9") == [12, 3, 9]
    assert costs("€12", "9 EUR", "3") == [12, 9, 3]


@pytest.mark.parametrize("units", [",,%,€,kg", "(name),(label),[-],[1000 EUR],m²", "Unit,,,USD,"])
def test_a_row_of_units_is_skipped(units):
    text = f"item,state,probability,cost,value\n{units}\nPump,new,1,2,3"
    with pytest.warns(sn.TableWarning, match="row 2 was skipped as a row of units"):
        problem = sn.read_instance(io.StringIO(text), 1)
    assert (problem.names, problem.costs[0, 0]) == (("Pump",), 2)


@pytest.mark.parametrize("row", ["Valve,tbd,tbd", ",2,kg", ",n/a,"])
def test_an_unfinished_row_is_not_taken_for_units(row):
    with pytest.raises(ValueError, match="row 2"):
        sn.read_instance(io.StringIO(f"item,cost,value\n{row}\nPump,2,3"), 1)
