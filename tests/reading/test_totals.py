"""A row that summarises others is never an item, and an item is not taken for one."""

import io

import pandas as pd
import pytest

import stocan_nb as sn

from .. import ames

pytestmark = pytest.mark.filterwarnings("error")

ROWS = ["Roof,33,20", "Boiler,33,30", "Doors,33,10"]
readers = pytest.mark.parametrize("read", [sn.read_instance, sn.from_records])


def table(*rows, header="item,cost,value"):
    return io.StringIO("\n".join([header, *rows]))


@readers
@pytest.mark.parametrize("place", range(4))
@pytest.mark.parametrize(
    "row",
    [
        *("Grand Total,100,60", "Average,33,20", "All,33,21.5", "Sub-total,66,50", "TOTAL:,1,1"),
        *("Total incl. VAT,118,60", "Subtotal north,66,25", "Count,3,3", "Std dev,0,10"),
        *("Total (3 items),99,60", "Total spend,100,60", "Yhteensä,99,60", "Roof total,33,20"),
    ],
)
def test_a_summary_is_refused_in_any_row(read, place, row):
    rows = [*ROWS[:place], row, *ROWS[place:]]
    with pytest.raises(ValueError, match=f"row {place + 2}.*totals row.*check_totals=False"):
        read(table(*rows), 200)
    assert read(table(*rows), 200, check_totals=False).items == 4


@readers
@pytest.mark.parametrize(
    "rows",
    [
        [*ROWS[:2], "North total,66,50", ROWS[2], "Gate,5,7"],
        ["Total for the house,66,50", *ROWS[:2], "Gate,5,7"],
        ["Total Wine,9,5", "Total Wine average,9,5", "Gate,5,7"],
        ["House,66,50", *ROWS[:2], "Garden,38,17", ROWS[2], "Gate,5,7"],
        ["a,1,9", "b,4,2", "c,6,8", "Keskiarvo,3.6667,6.3333"],
        ["a,1,9", "b,4,2", "c,6,8", "Max,6,9"],
    ],
)
def test_so_are_subtotals_and_other_statistics(read, rows):
    with pytest.raises(ValueError, match="totals row"):
        read(table(*rows), 200)


@readers
@pytest.mark.parametrize("place", range(4))
@pytest.mark.parametrize("name", ["Total Wine", "TotalEnergies", "All Saints", "Max", "Mean Bean"])
def test_a_firm_is_an_item_whatever_its_name(read, place, name):
    rows = [*ROWS[:place], f"{name},99,15", *ROWS[place:]]
    assert sn.optimal_value(read(table(*rows), 200)) == 75


def test_a_firm_called_total_is_known_by_its_several_quotes():
    quotes = ["Shell,30,20", "Total,32,22", "BP,35,25", "Shell,31,24", "Total,29,19"]
    assert sn.from_records(table(*quotes), 99).names == ("Shell", "Total", "BP")
    shops = ["Total Wine,wine,9,5", "Aldi,wine,7,4", "Total Wine,beer,3,8"]
    assert sn.from_records(table(*shops, header="item,kind,cost,value"), 99).items == 2
    by_year = ["Shell,30,20", "BP,35,25", "Total,65,45", "Shell,31,24", "BP,1,1", "Total,32,25"]
    for rows in by_year, sorted(by_year):
        with pytest.raises(ValueError, match="totals row"):
            sn.from_records(table(*rows), 99)


@readers
def test_small_whole_numbers_may_add_up_by_chance(read):
    for count in range(2, 9):
        assert read(table(*(f"i{k},{k},{k}" for k in range(1, count))), 9).items == count - 1


def test_a_subtotal_may_have_no_label():
    with pytest.raises(ValueError, match="row 4.*totals row"):
        sn.from_records(table("Ash,10,5", ",20,6", ",30,11", "Elm,1,1", ",5,9"), 99)


def test_a_subtotal_may_be_labelled_in_another_column():
    rows = ["Ash,2019,10,5", "Ash,2020,20,6", "Ash,Total,30,11", "Elm,2019,7,7"]
    with pytest.raises(ValueError, match="row 4.*totals row"):
        sn.from_records(table(*rows, header="item,year,cost,value"), 99)


def test_average_may_be_a_state_or_a_grade():
    rows = ["a,low,.3,1,1", "a,average,.4,2,2", "a,high,.3,3,3"]
    assert sn.read_instance(table(*rows, header="item,state,p,cost,value"), 9).states == 3
    sales = pd.read_csv(ames.SALES)
    sales.insert(1, "quality", ["Average", "Good"] * (len(sales) // 2))
    assert sn.from_records(sales, 9, "neighbourhood", "price", "area").items == 28


@pytest.mark.parametrize("index", ["neighbourhood", ["neighbourhood", "year"]])
@pytest.mark.parametrize("how", ["mean", "sum", "median"])
def test_the_margins_of_a_pivot_table_are_refused(index, how):
    pivot = pd.read_csv(ames.SALES).pivot_table(["price", "area"], index, aggfunc=how, margins=True)
    for frame in pivot, pivot.sort_values("price"):
        with pytest.raises(ValueError, match="totals row"):
            sn.from_records(frame, 9, "neighbourhood", "price", "area")


def test_a_total_in_the_index_of_a_frame_is_refused():
    frame = pd.read_csv(table(*ROWS))
    frame.loc["Total"] = frame.sum()
    with pytest.raises(ValueError, match="row 5.*totals row"):
        sn.read_instance(frame, 200)
