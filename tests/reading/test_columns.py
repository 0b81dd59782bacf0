"""Which column is which: by its title, by an argument, or not at all."""

import io
import pickle

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest

import stocan_nb as sn

from .test_layouts import FRAME, SUM, TEXT, assert_valley

pytestmark = pytest.mark.filterwarnings("error")

VILLAGES = ["Ash", "Birch", "Cedar", "Dale"]
readers = pytest.mark.parametrize("read", [sn.read_instance, sn.from_records])


def table(header, row="a,2,3"):
    return io.StringIO(f"{header}\n{row}\n")


@readers
@pytest.mark.parametrize(
    "header",
    [
        *("Name,Price,Profit", "item,weight,value", "Item name,Cost €,Value (kg)"),
        *("Project name,Cost of repair,Expected profit", "id,cost_usd,netValue", ",c,v"),
    ],
)
def test_a_title_that_can_mean_one_thing_is_taken(read, header):
    problem = read(table(header), 9)
    assert (problem.names, problem.costs[0, 0], problem.singles[0, 0]) == (("a",), 2, 3)
    assert list(problem.columns.values()) == header.split(",")


@readers
@pytest.mark.parametrize(
    "header, row, name, right",
    [
        ("item,Cost centre,Price,value", "a,4100,2,3", "cost", "Price"),
        ("item,Cost centre,Amount,value", "a,4100,2,3", "cost", "Amount"),
        ("item,cost,Value date,Profit", "a,2,20240105,3", "value", "Profit"),
        ("item,weight,Paid,value", "a,70,2,3", "cost", "Paid"),
        ("item,Shipping cost,Price,value", "a,1,2,3", "cost", "Price"),
        (",Firm,cost,value", "0,a,2,3", "item", "Firm"),
    ],
)
def test_a_title_in_doubt_is_asked_about(read, header, row, name, right):
    with pytest.raises(ValueError, match=f"(could be the {name}: .* as|called: .*for) {name}="):
        read(table(header, row), 9)
    problem = read(table(header, row), 9, **{name: right})
    assert (problem.names, problem.costs[0, 0], problem.singles[0, 0]) == (("a",), 2, 3)


def test_records_are_not_grouped_on_a_hint():
    with pytest.raises(ValueError, match="'Location' or 'Firm' could be the item"):
        sn.from_records(table("Firm,Location,cost,value", "a,Leeds,2,3"), 9)
    for frame in (
        pd.DataFrame({"cost": [1, 2], "value": 3}),
        pd.read_csv(table(",cost,value", "0,1,2")),
    ):
        with pytest.raises(ValueError, match="item="):
            sn.from_records(frame, 9)


def test_every_column_of_a_table_of_states_can_be_named():
    titles = {"item": "Ort", "state": "Mast", "probability": "Anteil", "cost": "Preis"}
    problem = sn.read_instance(FRAME.rename(columns=titles), 10, "facility", **titles)
    assert_valley(problem)
    assert problem.columns == titles | {"targets": VILLAGES}
    shown = "item='Ort', state='Mast', probability='Anteil', cost='Preis', targets=['Ash', "
    assert shown in repr(pickle.loads(pickle.dumps(problem.with_budget(3))))
    with pytest.raises(ValueError, match="sum to 0.4"):
        sn.read_instance(table("item,cost,value,chance", "a,2,3,0.4"), 9)
    assert sn.read_instance(table("item,cost,value,chance", "a,2,3,0.4"), 9, probability=None)


@readers
def test_unused_columns_may_hold_anything(read):
    assert read(table("note,item,cost,value,note", "x,a,2,3,y"), 9).names == ("a",)
    arrays = [np.arange(3), np.eye(2)]
    frame = pd.DataFrame({"plan": arrays, "item": ["a", "b"], "cost": 1, "value": 2, "x": arrays})
    assert read(frame, 9).names == ("a", "b")


@readers
def test_a_dask_frame_keeps_the_items_in_its_index(read):
    frame = pd.DataFrame({"item": ["a", "b"], "cost": [1, 2], "value": 3}).set_index("item")
    assert read(dd.from_pandas(frame, npartitions=2), 9).names == ("a", "b")


@pytest.mark.parametrize(
    "extra",
    [
        {"Total (people)": SUM},
        {"Total (weighted)": SUM + FRAME.Ash},
        {"Value (€)": SUM},
        {"Value (€)": 30 * SUM},
        {"All villages": SUM, "Average": (SUM / 4).round(1), "Max": FRAME[VILLAGES].max(axis=1)},
        {"Site ID": [1, 1, 2, 2, 3, 3]},
        {"siteId": [17, 17, 5, 5, 230, 230], "row_number": range(6)},
        {"Site code": list("AABBCC")},
        {"id": 101, "Total": 3, "note": "x"},
    ],
    ids=", ".join,
)
def test_a_summary_or_an_identifier_is_no_target(extra):
    problem = sn.read_instance(FRAME.assign(**extra).to_csv(index=False).encode(), 10, "facility")
    assert_valley(problem)
    assert problem.columns["targets"] == VILLAGES


@pytest.mark.parametrize(
    "title, column, doubt",
    [
        ("Elm", SUM, "the sum"),
        ("Elm", SUM / 4, "their mean"),
        ("Elm", range(6), "counts"),
        ("Elm", [7.5, 7.5, 3, 3, 9, 9], "an ID"),
        ("Owner", "Kim", "words"),
        ("Latitude", [51.5, 51.5, 52.1, 52.1, 50.9, 50.9], "its title"),
        ("Year", 2024, "its title"),
        ("Total (Elm)", 1, "its title"),
    ],
)
def test_a_column_that_may_be_no_target_is_asked_about(title, column, doubt):
    frame = FRAME.assign(**{title: column})
    with pytest.raises(ValueError, match=f"may be no target, as .*{doubt}") as caught:
        sn.read_instance(frame, 10, "facility")
    assert f"targets={VILLAGES}" in str(caught.value)
    assert_valley(sn.read_instance(frame, 10, "facility", targets=VILLAGES))


@pytest.mark.parametrize(
    "titles",
    ["Total (N),Total (S),Total (E),Total (W)", "Value (a),Value (b),c,d", "No 1,No 2,p,price"],
)
def test_targets_with_suspect_titles_stay(titles):
    text = TEXT.replace("Ash,Birch,Cedar,Dale", titles)
    assert_valley(sn.read_instance(text.encode(), 10, "facility"))


def test_a_target_is_not_taken_for_the_state():
    frame = FRAME.drop(columns="state").set_axis(["item", "p", "cost", *"NSEW"], axis=1)
    with pytest.raises(ValueError, match="'S' could be the state.*or None"):
        sn.read_instance(frame, 10, "facility")
    for options in {"state": None}, {"targets": list("NSEW")}:
        assert_valley(sn.read_instance(frame, 10, "facility", **options))


@pytest.mark.parametrize(
    "utility, options, message",
    [
        (None, {"targets": VILLAGES}, "targets= needs the utility"),
        ("facility", {"value": "Ash"}, "reads targets="),
        ("facility", {"targets": ["Elm"]}, "'Elm' is not among"),
        ("facility", {"targets": ["Ash", "ash"]}, "stands twice"),
        ("facility", {"targets": []}, "one column per target"),
        ("facility", {"targets": ["Ash", "cost"]}, "'cost' is the cost"),
        ("facility", {"state": "height"}, r"'height' \(for state=\)"),
    ],
)
def test_arguments_that_do_not_fit_are_refused(utility, options, message):
    with pytest.raises(ValueError, match=message):
        sn.read_instance(FRAME, 10, utility, **options)


@readers
def test_a_word_that_is_also_a_currency_code_does_not_settle_a_title(read):
    with pytest.raises(ValueError, match="'Cost low' or 'Cost top' could be the cost"):
        read(table("item,Cost low,Cost top,value", "a,1,2,3"), 9)
    assert read(table("item,Cost SEK,value"), 9).columns["cost"] == "Cost SEK"


def test_an_untitled_target_is_noticed_however_late_its_first_entry():
    rows = "\n".join(f"i{k},1,2,{'7' * (k == 80)},3" for k in range(90))
    with pytest.raises(ValueError, match="column 4 has entries but no title"):
        sn.read_instance(table("item,cost,x,,y", rows), 9, "facility")
