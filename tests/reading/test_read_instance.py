import csv
import io
import zipfile
from datetime import date
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

import stocan_nb as sn
from stocan_nb.reading import sources, workbooks

from .saving import ods, workbook, xls

pytestmark = pytest.mark.filterwarnings("error")

HEADER = "item,state,probability,cost,value\n"
CLEAN = HEADER + "NA,1,0.25,1.5,2\nNA,2,0.75,3,1200.5\nCafé,1,1,2,4\n"
STRAY_QUOTES = (
    'item\tcost\tvalue\tnote\na\t1\t2\t"as new, he says\nb\t3\t4\tbrass\nc\t5\t6\tbore 2"'
)
ROWS = list(csv.reader(io.StringIO(CLEAN)))


@pytest.fixture
def read(tmp_path):
    def read(content, *arguments, **options):
        (tmp_path / "t").write_bytes(content.encode() if isinstance(content, str) else content)
        return sn.read_instance(tmp_path / "t", 4, *arguments, **options)

    return read


def assert_clean(instance):
    assert instance.names == ("NA", "Café")
    assert instance.probs.tolist() == [[0.25, 0.75], [1, 0]]
    assert instance.costs.tolist() == [[1.5, 3], [2, 2]]
    assert [instance.utility(u) for u in ([1, 0], [2, 0], [0, 1])] == [2, 1200.5, 4]


FORMS = {
    "clean": CLEAN,
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "grouped digits": CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
    "quoted groups": CLEAN.replace("1200.5", '"$1,200.50"'),
    "percent": CLEAN.replace("0.25", "25%").replace("0.75", "75 %"),
    "fractions": CLEAN.replace("0.25", "1/4"),
    "letter case and units": CLEAN.replace(HEADER, "ITEM,State,Probability,Cost (€),Value\n"),
    "spaces": CLEAN.replace(",", " \u00a0, ").replace("NA \u00a0", '"NA" '),
    "title": 'sep=,\nItem costs; "draft, 2026\n'.replace('"', "") + "\n" + CLEAN,
    "empty rows and columns": "".join(f",{line},,\n,,,\n\n" for line in CLEAN.splitlines()),
    "columns reversed": "\n".join(",".join(row[::-1]) for row in ROWS),
    "rows shuffled": "\n".join(",".join(ROWS[k]) for k in (0, 2, 3, 1)),
    "word states": CLEAN.replace("NA,1", "NA,worn").replace("NA,2", "NA,new"),
    "decomposed accents": CLEAN.replace("é", "e\u0301"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "percent without its sign": CLEAN.replace("0.25", "25")
    .replace("0.75", "75")
    .replace("é,1,1", "é,1,100"),
    "a name in another case": CLEAN.replace("NA,2", "na,2"),
    "another column": CLEAN.replace("\n", ",note\n"),
    "states that are figures": CLEAN.replace("NA,1", "NA,0").replace("NA,2", "NA,500"),
    "the header again": CLEAN.replace("Café", HEADER + "Café"),
    "a note of two lines": CLEAN.replace("value", "value,note").replace(
        ",4", ',4,"1 Elm St,\nAmes"'
    ),
    "xls": xls(ROWS),
    "ods": ods(ROWS),
    "xlsx of text": workbook([["notes"]], [["A title"], [], *ROWS]),
    "xlsx of numbers": workbook([ROWS[0], *([r[0], *map(float, r[1:])] for r in ROWS[1:])]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_result(read, form):
    assert_clean(read(FORMS[form]))


@pytest.mark.parametrize(
    "encoding, names",
    [
        ("cp1250", ["Łódź"]),
        ("mac-roman", ["Café", "Crème", "Hôtel"]),
        ("cp1251", ["Уфа", "Казань"]),
        ("cp932", ["東京", "大阪", "さいたま"]),
        ("gb18030", ["北京"]),
        ("cp1252", ["Büro", "Málaga", "Besançon"]),
    ],
)
def test_a_code_page_gives_the_names(read, encoding, names):
    text = HEADER + "".join(f"{name},1,1,2,3\n" for name in names)
    assert list(read(text.encode(encoding)).names) == names


def test_only_what_rounding_explains_is_rescaled(read):
    instance = read(HEADER + "a,1,0.33,1,1\na,2,0.33,1,1\na,3,0.33,1,1\n")
    assert instance.probs == approx(np.full((1, 3), 1 / 3))
    with pytest.raises(ValueError, match="sum to 0.991"):
        read(HEADER + "a,1,0.99,1,1\na,2,0.001,1,1000\n")


@pytest.mark.parametrize(
    "content, message",
    [
        ("", "empty"),
        (HEADER, "no rows under the header"),
        (CLEAN.replace("cost", "zloty"), "row 1.*no column called: 'cost'"),
        (CLEAN.replace("state", "cost"), "'cost' or 'cost' could be the cost: rename one"),
        (CLEAN.replace("value", "north"), "no column called: 'value'.*'coverage'"),
        (CLEAN.replace("1.5", "abc"), "row 2, column 'cost': 'abc' is not"),
        *(
            (CLEAN.replace("1.5", x), "row 2, column 'cost'.*finite")
            for x in ("nan", "inf", "1e999", "1_0")
        ),
        (CLEAN.replace("1.5", ""), "row 2, column 'cost': the cell is empty"),
        ("\n\n" + CLEAN.replace("1.5", "-1"), "row 4, column 'cost': -1 is negative"),
        (CLEAN.replace("1.5", "1,5"), "row 2, column 6: a cell lies past"),
        (CLEAN.replace("0.75", "0.7"), "row 2, column 'probability'.*'NA'.*0.95"),
        (CLEAN.replace("NA,2", "NA,1"), "row 3, column 'state'.*already appear in row 2"),
        (CLEAN.replace("NA,1", ",1"), "row 2, column 'item': the cell is empty"),
        (CLEAN.replace("Café", "#REF!"), "row 4, column 'item'.*spreadsheet's error"),
        (CLEAN.replace("1.5", "10%"), "row 3, column 'cost'.*% sign"),
        (HEADER + "a,1,.3,1,5\na,2,.3,2,3\na,3+,.4,3,9", "row 3, column 'value'.*must not fall"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (CLEAN + "\nSource: the bursar, March", "row 6.*delete it if it is a note"),
        (CLEAN.replace(HEADER, "") + HEADER + "b,1,1,1,1", "row 1 has data above the header"),
        (CLEAN.replace("1.5", "-"), "row 2, column 'cost': a dash could mean 0, or unknown"),
        (STRAY_QUOTES, "row 2: the quotation mark before 'as new, he says' runs on"),
        (HEADER.replace("\n", ",note\n") + "a,1,1,1,200,30\nb,1,1,2,3", "row 2.*unquoted comma"),
        (CLEAN.replace("1200.5", "1"), "row 3, column 'value'.*must not fall"),
        (CLEAN.replace("Café", '"Café'), "row 4.*quotation"),
        (HEADER + 'a,1,1,"1,234",1', "row 2, column 'cost'.*thousands separator"),
        (HEADER.replace(",", ";") + "a;1;1;1.234;1", "row 2, column 'cost'.*thousands separator"),
        (b"\xd0\xcf\x11\xe0....", "not a readable xlsx, xls or ods workbook"),
        (workbook(ROWS)[:500], "not a readable xlsx"),
        (workbook(ROWS, ROWS), "each hold a table"),
        (workbook([ROWS[0], ["a", 1, 1, date(2026, 1, 5), 1]]), "row 2, column 'cost'"),
        (workbook([ROWS[0], ["a", 1, 1, "=1+1", 1]]), "row 2, column 'cost'.*formula"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_an_error_names_the_place_and_the_cause(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_options_settle_ambiguity(read):
    text = HEADER.replace(",", ";") + "Мост;1;1;1.234;1"
    assert read(text, decimal=",").costs[0, 0] == 1234
    instance = read(text.encode("cp1251"), decimal=".", encoding="cp1251")
    assert (instance.names, instance.costs[0, 0]) == (("Мост",), 1.234)
    assert_clean(read(workbook([ROWS[0]], ROWS), sheet="Sheet2"))


@pytest.mark.parametrize(
    "kind, value", [("facility", 0.89), ("coverage", 0.98), ("concave", 0.89**0.5 + 0.5)]
)
def test_target_columns(read, kind, value):
    text = "item,state,probability,cost,x,y\na,1,1,1,0.64,0\nb,1,1,1,0.25,0.25\n"
    assert read(text, kind).utility([1, 1]) == approx(value)


def test_a_wrong_encoding_is_refused(read):
    for encoding in "utf-8", "klingon":
        with pytest.raises(ValueError, match=f"{encoding}.*encoding="):
            read(CLEAN.encode("cp1252"), encoding=encoding)


def test_a_sparse_column_of_numbers_is_not_taken_for_a_shift(read):
    text = "item,cost,value,discount\na,1,200,30\nb,2,3,\nc,4,5,\n"
    assert read(text).singles.tolist() == [[200], [3], [5]]


def test_a_hidden_sheet_is_passed_over(read):
    book, file = openpyxl.load_workbook(io.BytesIO(workbook(ROWS[:3], ROWS))), io.BytesIO()
    book["Sheet1"].sheet_state = "hidden"
    book.save(file)
    assert_clean(read(file.getvalue()))


def test_a_state_that_an_item_lacks_cannot_be_offered(read):
    instance = read(HEADER + "a,3,1,2,5\nb,1,0.5,1,1\nb,2,0.5,1,2\n")
    run = sn.TakeWhateverFits(instance).start()
    for item, state in ("a", 1), ("b", 3):
        with pytest.raises(ValueError, match="has no state"):
            run.offer(item, state)
    assert run.offer("a", 3) and run.value == 5


def test_size_limits(read, tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(sources.BYTE_LIMIT + 1)
    with pytest.raises(ValueError, match="limit of 50 MB"):
        sn.read_instance(tmp_path / "huge", 1)
    with pytest.raises(ValueError, match="limit of 5,000,000 cells"):
        read(HEADER + "a,1,1,1,1\n" * 1_300_000)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("sheet.xml", bytes(workbooks.UNPACKED_LIMIT + 1))
    with pytest.raises(ValueError, match="unpacks past 250 MB"):
        read(packed.getvalue())


def test_format_1_stays_readable():
    """The file is what a user stored. It must never be edited."""
    instance = sn.read_instance(Path(__file__).parents[1] / "data/format1.csv", 5, "coverage")
    assert instance.names == ("NA", "Büro", "=sum")
    assert instance.state_names == (("low", "high"), ("1", "2"), ("only", ""))
    assert instance.probs.tolist() == [[0.25, 0.75], [0.5, 0.5], [1, 0]]
    assert instance.costs.tolist() == [[1.5, 3], [2, 4], [1000.5, 1000.5]]
    assert instance.utility([2, 1, 0]) == 0.5 + 0.625


def test_saved_text_is_inert_and_nothing_is_overwritten(tmp_path):
    names, path = ["=1+1", "+a", "-b", "@c", " =d", 'e;=1,"x"'], tmp_path / "out.csv"
    table = sn.Table(["name", "n"], [(name, -1.5) for name in names])
    table.to_csv(path)
    with pytest.raises(ValueError, match="exists"):
        sn.Table(["other"], []).to_csv(path)
    rows = list(csv.reader(io.StringIO(path.read_text("utf-8-sig"))))[1:]
    assert rows == [["'" + name, "-1.5"] for name in names[:-1]] + [[names[-1], "-1.5"]]
