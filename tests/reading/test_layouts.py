"""Data frames, streams, and the layouts that people type."""

import io
import re
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

import stocan_nb as sn
from stocan_nb.publishing import course
from stocan_nb.reading.read_instance import parse

pytestmark = pytest.mark.filterwarnings("error")

PATH = course.source() / "templates/valley.csv"
TEXT, FRAME = PATH.read_text("utf-8"), pd.read_csv(PATH)
TARGETS, INDEXED = FRAME.iloc[:, 4:], FRAME.set_index(["item", "state"])
SUM = TARGETS.sum(axis=1)


def read(source, utility="facility"):
    instance, notes = parse(source.encode() if isinstance(source, str) else source, 10, utility)
    return instance, " | ".join(notes)


def excel(frame):
    frame.to_excel(file := io.BytesIO())
    return file.getvalue()


def assert_valley(instance):
    assert instance.names == sn.valley().names and sn.optimal_value(instance) == 10.25


SOURCES = {
    "frame": lambda: FRAME,
    "named index": lambda: FRAME.set_index("item"),
    "index and column": lambda: FRAME.set_index("item", drop=False),
    "unnamed index": lambda: FRAME.set_index("item").rename_axis(None),
    "index of rows": lambda: FRAME.rename_axis("line"),
    "MultiIndex": lambda: INDEXED,
    "unnamed MultiIndex": lambda: INDEXED.rename_axis([None, None]),
    "two rows of titles": lambda: pd.concat({"": FRAME.iloc[:, :4], "people": TARGETS}, axis=1),
    "nullable types": lambda: FRAME.convert_dtypes().astype({"item": "category"}),
    "float32": lambda: INDEXED.astype("float32"),
    "text stream": lambda: io.StringIO("\ufeff" + TEXT),
    "binary stream": lambda: io.BytesIO(TEXT.encode("utf-16")),
    "merged items": lambda: io.BytesIO(excel(INDEXED)),
    "spelling": lambda: FRAME.rename(columns={"probability": "Prob.", "cost": "Cost €"}),
}


@pytest.mark.parametrize("form", SOURCES)
def test_a_source_is_read_without_a_warning(form):
    assert_valley(sn.read_instance(SOURCES[form](), 10, "facility"))


@pytest.mark.parametrize(
    "source, note",
    [
        (FRAME.to_csv(), "ignored.*column 1"),
        (excel(FRAME), "ignored.*column 1"),
        (pd.read_csv(io.StringIO(FRAME.to_csv())), "ignored.*Unnamed"),
        (INDEXED.rename_axis([None, None]).to_csv(), "column 1 was read as the item"),
        (TEXT.replace("Mill,tall", ",tall"), "row 5 as 'Mill'"),
        (FRAME.assign(item=FRAME.item.drop_duplicates()), "3 empty item cell"),
        (TEXT.replace(",0,", ",-,").replace(",0\n", ",\n"), "read as 0"),
        (FRAME.convert_dtypes().replace(0, pd.NA), "read as 0"),
        (FRAME.drop(columns="state"), "no state column"),
        (TEXT.replace("item,state,probability,cost", "name,level,p,price"), "'price'.*the cost"),
    ],
    ids=lambda value: "" if not isinstance(value, str) or "\n" in value else value,
)
def test_a_layout_is_read_with_a_note(source, note):
    instance, notes = read(source)
    assert_valley(instance)
    assert re.search(note, notes)


@pytest.mark.parametrize(
    "extra",
    [
        {"Total (people)": SUM},
        {"Total (weighted)": SUM + TARGETS.Ash},
        {"Value (€)": SUM},
        {"Value (€)": 30 * SUM},
        {"All villages": SUM, "Average": (SUM / 4).round(1), "Max": TARGETS.max(axis=1)},
        {"Site ID": [1, 1, 2, 2, 3, 3]},
        {"siteId": [17, 17, 5, 5, 230, 230], "row_number": range(6)},
        {"Site code": list("AABBCC")},
    ],
    ids=", ".join,
)
def test_a_summary_or_an_identifier_is_left_out(extra):
    instance, notes = read(FRAME.assign(**extra).to_csv(index=False))
    assert_valley(instance)
    assert notes == f"ignored {len(extra)} other column(s): {list(extra)}"


@pytest.mark.parametrize(
    "column, doubt",
    [(SUM, "the sum"), (SUM / 4, "the mean"), (range(6), "counts"), ([7, 7, 3, 3, 9, 9], "an ID")],
)
def test_content_alone_only_raises_a_doubt(column, doubt):
    instance, notes = read(FRAME.assign(Elm=column))
    assert len(instance.utility.weights) == 5 and "'Elm'" in notes and doubt in notes


@pytest.mark.parametrize(
    "titles",
    ["Total (N),Total (S),Total (E),Total (W)", "Value (a),Value (b),c,d", "No 1,No 2,p,price"],
)
def test_targets_with_suspect_titles_stay(titles):
    instance, notes = read(TEXT.replace("Ash,Birch,Cedar,Dale", titles))
    assert_valley(instance)
    assert not notes


def test_a_title_alone_only_raises_a_doubt():
    instance, notes = read(TEXT.replace("Dale", "Total (Dale)"))
    assert_valley(instance)
    assert "'Total (Dale)' was read as a target" in notes


def test_targets_in_proportion_are_not_taken_for_a_mean():
    frame = FRAME.iloc[:, :4].assign(Ann=SUM, Max=2 * SUM, Tom=4 * SUM)
    assert len(read(frame)[0].utility.weights) == 3


def test_missing_columns():
    instance, notes = read("Shopping\nitem;cost;value\na;6;5\nb;5;4\nc;5;3", "linear")
    assert (sn.optimal_value(instance), instance.states, notes) == (7, 1, "")
    instance, notes = read("item,prob,cost,value\na,.3,2,1\nb,1,1,1\na,.7,1,1", "linear")
    assert (instance.probs.tolist(), notes) == ([[0.3, 0.7], [1, 0]], "")


def test_a_merged_number_counts_in_all_its_cells():
    book, file = openpyxl.load_workbook(io.BytesIO(excel(INDEXED))), io.BytesIO()
    book.active.merge_cells("C2:C7"), book.active.merge_cells("E2:E3")
    book.save(file)
    instance, notes = read(file.getvalue())
    assert_valley(instance)
    assert not notes


def test_noise_in_a_table_is_forgiven():
    rows = [("a", 1, 0.8, 1, 0.1 + 0.2, 1), ("a", 2, 0.2, 1, 0.3, 1 + 2e-16)]
    frame = pd.DataFrame([*rows, ("a", 3, 1 - 0.8 - 0.2, 1, 1, 1)], columns=FRAME.columns[:6])
    assert np.array_equal(read(frame, "coverage")[0].probs, [[0.8, 0.2, 0]])


def archive(member):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as packed:
        packed.writestr(member, "")
    return file.getvalue()


@pytest.mark.parametrize(
    "source, message",
    [
        (archive("content.xml"), r"\.ods.*save the table as xlsx or CSV"),
        (archive("table.csv"), "zip archive"),
        *(
            (TEXT + start + ",30,8,18,6,4", "row 8.*totals row; delete it")
            for start in ("Total,,", ",,3", "Sum,all,3", ",Total,", "Insgesamt,,")
        ),
        (TEXT.replace("Mill,short", "Ridge total,,1,9,8,6,0,0\nMill,short"), "row 4.*totals"),
        ("item,cost,x\na,1,1\nb,2,2\nTotal,3,3", "row 4.*totals row"),
        (FRAME.drop(columns="probability"), "needs a column 'probability'"),
        (TEXT.replace("cost,Ash", "price,weight"), "could be the cost"),
        (excel(INDEXED.replace(6, "=2*3")), "row 3, column 'Birch'.*formula"),
        (FRAME.convert_dtypes().replace({"cost": {8: pd.NA}}), "row 5, column 'cost'.*missing"),
        (io.StringIO(), "seek"),
        (FRAME.values, "a path, an open file or a data frame"),
    ],
    ids=lambda value: "" if not isinstance(value, str) or "\n" in value else value,
)
def test_a_refusal_names_the_cause(source, message):
    with pytest.raises(ValueError, match=message):
        read(source)
