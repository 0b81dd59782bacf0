"""From past observations to a problem."""

import io
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn

from .. import ames
from .saving import workbook

pytestmark = pytest.mark.filterwarnings("error")

TEXT = "when,Firm,Quote (€),tonnes\n1,NA,70,6\n2,Elm,55.5,9\n3,NA,40,5\n4,NA,90,5\n"
FRAME = pd.read_csv(io.StringIO(TEXT), keep_default_na=False)
GROUPED = TEXT.splitlines()[0] + "\n1,NA,70,6\n3,,40,5\n4,,90,5\n2,Elm,55.5,9\n"
TITLES = {"item": "Firm", "cost": "Quote (€)", "value": "tonnes"}


def read(table, **options):
    table = io.StringIO(table) if isinstance(table, str) else table
    return sn.from_records(table, 100, **(TITLES | options))


def of(costs, values, budget=np.inf, **options):
    frame = pd.DataFrame({"item": "a", "cost": costs, "value": values})
    problem = sn.from_records(frame, min(budget, 1e300), **options)
    return problem.probs[0], problem.costs[0], problem.singles[0]


def assert_quotes(problem):
    assert problem.names == ("NA", "Elm") and problem.budget == 100
    assert problem.state_names == (("1", "2", "3"), ("1", "", ""))
    assert problem.probs == approx(np.array([[1 / 3] * 3, [1, 0, 0]]))
    assert problem.costs.tolist() == [[40, 90, 70], [55.5] * 3]
    assert problem.singles.tolist() == [[5, 5, 6], [9] * 3]


SOURCES = {
    "text": TEXT,
    "European": TEXT.replace(",", ";").replace(".", ",").encode("utf-16"),
    "under a title": "Quotes, by firm\n\n" + TEXT,
    "money": TEXT.replace("70", "€70").replace("40", "40 EUR"),
    "columns that would mean something": TEXT.replace("when", "probability,state,state,cost")
    .replace("\n1", "\nx,,,1")
    .replace("\n2", "\n,,,2")
    .replace("\n3", "\n,,,3")
    .replace("\n4", "\n,,,4"),
    "xlsx": workbook([["notes"]], [list(FRAME), *FRAME.to_numpy().tolist()]),
    "a name in another case": TEXT.replace("3,NA", "3,na"),
    "each name once": GROUPED,
    "units": TEXT.replace("tonnes\n", "tonnes\n,,EUR,t\n"),
    "equal probabilities": FRAME.assign(probability=[0.33, 1, 0.33, 0.34]),
    "other probabilities": FRAME.assign(probability=[0.9, 0.2, 0.7, 0.5]),
    "pandas": FRAME,
    "indexed": FRAME.set_index(["when", "Firm"]),
    "decimals": FRAME.assign(tonnes=FRAME.tonnes.map(Decimal), other=[[1], {}, None, object()]),
    "polars": pl.DataFrame(FRAME.to_dict("list")),
    "pyarrow": pa.table(FRAME.to_dict("list")),
}


@pytest.mark.parametrize("form", SOURCES)
def test_each_record_is_a_state(form):
    assert_quotes(read(SOURCES[form]))


def test_how_columns_are_named():
    assert_quotes(read(TEXT, item="firm", cost="quote"))
    assert_quotes(read(FRAME.set_axis(range(4), axis=1), item=1, cost=2, value=3))
    assert read(TEXT, cost="tonnes").costs[1, 0] == 9
    assert_quotes(read(TEXT.replace("Quote (€)", "price"), cost="cost"))
    with pytest.raises(ValueError, match="no column called: 'item'"):
        read(FRAME, item="item")


@pytest.mark.parametrize("missing", ["", "NA", "n/a", "NaN", "#N/A", "null"])
def test_rows_with_a_missing_number_are_dropped_and_counted(missing):
    text = TEXT + f"5,Elm,{missing},1\n6,Oak,1,{missing}\n7,Elm,{missing},{missing}\n"
    with pytest.warns(sn.TableWarning, match=r"dropped 3 rows.*row 6.*1 item: \['Oak'\]") as notes:
        assert_quotes(read(text))
    assert len(notes) == 1 and notes[0].filename == __file__


def test_a_frames_missing_values_are_dropped():
    extra = pd.DataFrame({"Firm": ["Elm"] * 2, "Quote (€)": [np.nan, 1], "tonnes": [1, None]})
    whole = pd.concat([FRAME, extra])
    for frame in whole, whole.convert_dtypes(), pl.DataFrame(whole.to_dict("list"), strict=False):
        with pytest.warns(sn.TableWarning, match="dropped 2 rows"):
            assert_quotes(read(frame))


@pytest.mark.parametrize(
    "text, note",
    [
        (TEXT.replace("2,Elm", "9,,1,1\n2,Elm"), "dropped 1 row with no item, such as row 3"),
        (GROUPED.replace("1,NA", "0,NA,,\n1,"), "dropped 1 row with a missing cost"),
        (TEXT + '\n,"Source: the bursar"', "dropped 1 row with a missing cost"),
    ],
)
def test_a_dropped_row_is_announced(text, note):
    with pytest.warns(sn.TableWarning, match=note):
        assert_quotes(read(text))


def test_an_item_is_offered_as_its_table_spells_it():
    problem = read("Firm,Quote (€),tonnes\nOld  Town,1,1\nold town,2,2\nb,1,1")
    for name in "Old  Town", "old town":
        assert sn.TakeWhateverFits(problem).start().offer(name, 1)
    twins = sn.Instance([[1]] * 2, [[1]] * 2, 1, sn.Linear([[1]] * 2), names=["ab", "AB"])
    with pytest.raises(ValueError, match="no item 'Ab'"):
        sn.TakeWhateverFits(twins).start().offer("Ab", 1)


def test_sorting_does_not_give_nameless_records_to_an_item():
    sales = pd.read_csv(ames.SALES)
    sales.loc[sales.sample(60, random_state=0).index, "neighbourhood"] = None
    sales = sales.sort_values("neighbourhood")
    titles = "neighbourhood", "price", "area"
    with pytest.warns(sn.TableWarning, match="dropped 60 rows with no item"):
        problem = sn.from_records(sales, ames.BUDGET, *titles)
    assert problem.same_as(sn.from_records(sales.dropna(), ames.BUDGET, *titles))


def test_another_budget_merges_the_records_again():
    costs, values = np.random.default_rng(0).uniform(100, 1000, (2, 200))
    frame = pd.DataFrame({"item": "a", "cost": costs, "value": values})
    for first in 100, 2000:
        problem = sn.from_records(frame, first).with_budget(500)
        assert problem.same_as(sn.from_records(frame, 500))
        assert sn.optimal_value(problem) == approx(np.mean(values * (costs <= 500)))


@pytest.mark.parametrize(
    "table, message",
    [
        (TEXT.replace("tonnes", "tons"), r"'tonnes' \(for value=\); it has .*'tons'"),
        (TEXT.replace("when", "tonnes"), "could be the value"),
        (TEXT.replace("70", "soon"), "row 2, column 'Quote.*'soon' is not"),
        (TEXT.replace("70", "inf"), "row 2, column 'Quote.*finite"),
        (TEXT.replace("1,NA,70", "0,NA,,\n1,NA,-70").replace(",,", ",,1"), "row 3.*negative"),
        (GROUPED.replace("1,NA", "1,"), "row 2, column 'Firm': the cell is empty"),
        *((TEXT + f",{name},255.5,25", "row 6.*totals row") for name in ("Grand total", "", "All")),
        (TEXT + ",Average,63.9,6.25", "row 6.*totals row"),
        (TEXT.replace("Elm", "NA."), "row 3.*could be the item 'NA'"),
        (TEXT.replace("Elm", "ＮＡ"), "row 3.*could be the item 'NA'"),
        (TEXT.replace("70,6", "70,-"), "row 2, column 'tonnes': a dash could mean 0, or unknown"),
        ("Firm,Quote (€),tonnes,note\na,1,200,30,\nb,2,3,late\n", "row 2.*unquoted comma"),
        ("Firm,Quote (€),tonnes\na,1,7\nb,2,5\n,9,3", "row 4.*the item above or unknown"),
        (FRAME.assign(probability=[0.98, 1, 0.01, 0.01]), "'probability'.*use read_instance"),
        (FRAME.assign(Anteil=[0.5, 1, 0.25, 0.25]), "'Anteil'.*use read_instance"),
        (FRAME.assign(p=[50, 100, 25, 25]), "'p'.*use read_instance"),
        (TEXT + ",Total,1,25", "row 6.*totals row"),
        (TEXT + ",NA Total,130,10\n5,Oak,1,1", "row 6.*totals row"),
        ("Firm,Quote (€),tonnes\na,,1", "no row has both"),
        (workbook([list(TITLES.values()), ["a", 1, 1], ["a", "=1+1", 1]]), "row 3.*formula"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_an_error_names_the_place_and_the_cause(table, message):
    with pytest.raises(ValueError, match=message):
        read(table)


def test_many_small_probabilities_are_not_taken_for_equal_ones():
    frame = pd.DataFrame({"item": "a", "cost": 1, "value": range(100)})
    with pytest.raises(ValueError, match="use read_instance"):
        sn.from_records(frame.assign(probability=[0.005] * 50 + [0.015] * 50), 1)


def test_too_many_pairs_are_refused():
    frame = pd.DataFrame({"item": [*range(3000), *[0] * 2000], "cost": 1, "value": 1})
    with pytest.raises(ValueError, match="pass fewer `states`"):
        sn.from_records(frame, 1, states=2000)


@given(st.integers(0, 10**6), st.sampled_from([2, 3, 10, 50]), st.sampled_from([0, 1, 3, np.inf]))
def test_merging_keeps_the_means_and_what_fits(seed, states, budget):
    rng = np.random.default_rng(seed)
    costs, values = rng.lognormal(0, rng.choice([0, 0.3, 3], (2, 1)), (2, 150)).round(seed % 3)
    p, c, v = of(costs, values, budget, states=states)
    assert len(p) <= states and (p @ c, p @ v) == approx((costs.mean(), values.mean()))
    fits = c <= budget
    assert p @ fits == approx(np.mean(costs <= budget))
    assert p @ (v * fits) == approx(np.mean(values * (costs <= budget)))


def test_equal_records_lose_nothing():
    p, c, v = of([0.1, 0.3, 0.3] * 100, [1, 2, 2] * 100)
    assert (p.tolist(), c.tolist(), v.tolist()) == ([1 / 3, 2 / 3], [0.1, 0.3], [1, 2])


def test_rare_valuable_records_are_kept():
    costs, values = np.random.default_rng(0).lognormal(0, 0.4, (2, 5000))
    costs[:2], values[:2] = (1.0, 0.01), (20.0, 1.0)
    costs[2:22], values[2:22] = 1.5, np.linspace(9, 10, 20)
    p, c, v = of(costs, values)
    assert {(1.0, 20.0), (0.01, 1.0)} <= set(zip(c, v)) and len(p) == 50
    assert p[v >= 9].sum() == approx(21 / 5000)


def test_merging_costs_a_policy_little():
    merged, whole = (ames.experiment(states=states)[0] for states in (50, 1000))
    values = [sn.LookAhead(problem).future[0, -1] for problem in (merged, whole)]
    assert whole.states > 250 and values[0] == approx(values[1], rel=0.005)


@pytest.mark.slow
def test_buying_houses_at_their_real_prices():
    problem, later = ames.experiment()
    assert (problem.items, problem.states) == (16, 50)
    told = ames.replay(sn.best_policy(problem, range(16)), later, 300)
    unaware = ames.replay(sn.RollingLookAhead(problem), later, 300)
    for share, dearest in told, unaware:
        assert share >= 0.93 and dearest <= ames.BUDGET
