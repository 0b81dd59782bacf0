"""Data frames, streams, and the layouts that people type."""

import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

import stocan_nb as sn
from stocan_nb.publishing import course

pytestmark = pytest.mark.filterwarnings("error")

PATH = course.source() / "templates/valley.csv"
TEXT, FRAME = PATH.read_text("utf-8"), pd.read_csv(PATH)
TARGETS, INDEXED = FRAME.iloc[:, 4:], FRAME.set_index(["item", "state"])
SUM = TARGETS.sum(axis=1)


def read(source, utility="facility"):
    return sn.read_instance(source.encode() if isinstance(source, str) else source, 10, utility)


def excel(frame):
    frame.to_excel(file := io.BytesIO())
    return file.getvalue()


def assert_valley(instance):
    assert len(instance.utility.weights) == 4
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
    "a saved index": FRAME.to_csv,
    "a saved index, in a workbook": lambda: excel(FRAME),
    "a saved index, read again": lambda: pd.read_csv(io.StringIO(FRAME.to_csv())),
    "a saved index without names": INDEXED.rename_axis([None, None]).to_csv,
    "the header among the rows": lambda: pd.read_csv(PATH, header=None),
    "one name left out": lambda: TEXT.replace("Mill,tall", ",tall"),
    "each name once": lambda: FRAME.assign(item=FRAME.item.drop_duplicates()),
    "dashes and blanks": lambda: TEXT.replace(",0,", ",-,").replace(",0\n", ",\n"),
    "missing targets": lambda: FRAME.convert_dtypes().replace(0, pd.NA),
    "no states": lambda: FRAME.drop(columns="state"),
    "synonyms": lambda: TEXT.replace("item,state,probability,cost", "name,level,p,price"),
}


@pytest.mark.parametrize("form", SOURCES)
def test_a_source_is_read_without_a_warning(form):
    assert_valley(read(SOURCES[form]()))


def test_missing_columns():
    instance = read("Shopping\nitem;cost;value\na;6;5\nb;5;4\nc;5;3", "linear")
    assert (sn.optimal_value(instance), instance.states) == (7, 1)
    instance = read("item,prob,cost,value\na,.3,2,1\nb,1,1,1\na,.7,1,1", "linear")
    assert instance.probs.tolist() == [[0.3, 0.7], [1, 0]]


def test_a_merged_number_counts_in_all_its_cells():
    book, file = openpyxl.load_workbook(io.BytesIO(excel(INDEXED))), io.BytesIO()
    book.active.merge_cells("C2:C7"), book.active.merge_cells("E2:E3")
    book.save(file)
    instance = read(file.getvalue())
    assert_valley(instance)


def test_noise_in_a_table_is_forgiven():
    rows = [("a", 1, 0.8, 1, 0.1 + 0.2, 1), ("a", 2, 0.2, 1, 0.3, 1 + 2e-16)]
    frame = pd.DataFrame([*rows, ("a", 3, 1 - 0.8 - 0.2, 1, 1, 1)], columns=FRAME.columns[:6])
    assert np.array_equal(read(frame, "coverage").probs, [[0.8, 0.2, 0]])


def archive(member):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as packed:
        packed.writestr(member, "")
    return file.getvalue()


@pytest.mark.parametrize(
    "source, message",
    [
        (archive("content.xml"), "not a readable xlsx, xls or ods"),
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
