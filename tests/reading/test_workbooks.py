"""A workbook's XML as other programs write it."""

import io
import re
import warnings
from datetime import datetime, timedelta

import openpyxl
import pytest

import stocan_nb as sn

from .saving import by_xlsxwriter, ods, rewritten, workbook, xls

pytestmark = pytest.mark.filterwarnings("error")

SHEET = "xl/worksheets/sheet1.xml"
DROP_DOWN = '<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"/></extLst></worksheet>'


def read(change, member=SHEET, second="=1+1"):
    """Item a has the targets 5 and 6. Item b has 5, by a merged cell, and `second`."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    header = ["item", "state", "probability", "cost", "x", "y"]
    for row in header, ["a", 1, 1, 1, 5, 6], ["b", 1, 1, 1, None, second]:
        book.active.append(row)
    book.active.merge_cells("E2:E3")
    book.save(file)
    return targets(rewritten(file.getvalue(), change, member))


def targets(data):
    return sn.read_instance(data, 1, "facility").utility.data[:, 0].tolist()


def with_prefix(xml):
    return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


SPELLINGS = {
    "as written": lambda xml: xml,
    "single quotes": lambda xml: xml.replace('"', "'"),
    "a prefix": with_prefix,
    "indented": lambda xml: xml.replace("><", ">\n  <").replace(" r", "\n r"),
    "a comment": lambda xml: xml.replace(
        "<sheetData>", '<!--<mergeCell ref="E2:F3"/>--><sheetData>'
    ),
    "no references": lambda xml: re.sub(r' r="[A-Z]*\d+"', "", xml.replace('<c r="F3"', "<c/><c")),
    "a drop-down list": lambda xml: xml.replace("</worksheet>", DROP_DOWN),
    "a strange footer": lambda xml: xml.replace(
        "</worksheet>", "<headerFooter><oddFooter>plain</oddFooter></headerFooter></worksheet>"
    ),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_merged_cells_and_unsaved_formulas_are_found(spelling):
    assert read(SPELLINGS[spelling], second=7) == [[5, 6], [5, 7]]
    with pytest.raises(ValueError, match="row 3, column 'y'.*formula"):
        read(SPELLINGS[spelling])


def test_a_formula_gives_its_saved_result():
    assert read(lambda xml: re.sub("<v ?/>|<v></v>", "<v>2</v>", xml)) == [[5, 6], [5, 2]]


def test_the_warning_filters_are_left_alone(monkeypatch):
    def without_default_style(xml):
        return re.sub("<cellStyles.*</cellStyles>", "", xml)

    with monkeypatch.context() as patch:
        patch.setattr(warnings, "catch_warnings", None)
        assert read(without_default_style, "xl/styles.xml", 7) == [[5, 6], [5, 7]]


def test_a_damaged_sheet_is_called_so():
    with pytest.raises(ValueError, match="not a readable xlsx"):
        read(lambda xml: xml[:-30])


def test_dates_and_durations_can_name_items():
    names = datetime(2026, 1, 5), timedelta(hours=30)
    data = workbook([["item", "cost", "value"], *([name, 1, 1] for name in names)])
    assert sn.read_instance(data, 1).names == tuple(map(str, names))


HEADER = ["item", "cost", "x", "y"]


@pytest.mark.parametrize("read", [sn.read_instance, sn.from_records])
def test_a_formula_that_was_never_worked_out_is_not_read_as_zero(read):
    rows = [["item", "cost", "value"], ["a", "=2*30", 5], ["b", "=3*20", 6]]
    with pytest.raises(ValueError, match="row 2, column 'cost'.*open the workbook"):
        read(by_xlsxwriter(rows), 100)
    saved = rewritten(by_xlsxwriter(rows), lambda xml: xml.replace('fullCalcOnLoad="1"', ""))
    assert read(saved, 100).costs.tolist() == [[0], [0]]  # as a spreadsheet would leave a true 0
    unused = [["item", "cost", "value", "sum"], ["a", 60, 5, "=B2+C2"]]
    assert read(by_xlsxwriter(unused), 100).costs.tolist() == [[60]]


def test_an_error_is_not_read_as_an_empty_cell():
    with pytest.raises(ValueError, match="row 2, column 'y'.*#DIV/0!"):
        targets(workbook([HEADER, ["a", 1, 2, "#DIV/0!"]]))
    with pytest.raises(ValueError, match="row 3, column 'item'.*#REF!"):
        targets(workbook([HEADER, ["a", 1, 2, 3], ["#REF!", 1, 2, 3]]))
    error = (
        '<table:table-cell table:formula="of:=1/0" office:value-type="string" '
        'office:string-value="" calcext:value-type="error">'
        "<text:p>#DIV/0!</text:p></table:table-cell>"
    )
    with pytest.raises(ValueError, match="row 2, column 'y'.*#DIV/0!"):
        targets(ods([HEADER, ["a", 1, 2, error]]))
    with pytest.raises(ValueError, match="row 2, column 'y'.*write 0, or save as xlsx"):
        targets(xls([HEADER, ["a", 1, 2, ""]]))


def test_merged_and_repeated_cells_of_an_ods_file():
    five = '<table:table-cell office:value-type="float" office:value="5" table:number-{}="2"/>'
    rows = [["a", 1, five.format("rows-spanned"), ""], ["b", 1, "<table:covered-table-cell/>", 7]]
    rows.append(["c", 1, five.format("columns-repeated")])
    assert targets(ods([HEADER, *rows])) == [[5, 0], [5, 7], [5, 5]]


def test_strict_open_xml_and_an_odd_style():
    def strict(xml):
        for old in "spreadsheetml/2006/main", "officeDocument/2006/relationships":
            new = old.replace("2006/", "")
            xml = xml.replace(f"schemas.openxmlformats.org/{old}", f"purl.oclc.org/ooxml/{new}")
        return xml

    assert read(strict, None, 7) == [[5, 6], [5, 7]]
    with pytest.raises(ValueError, match="formula"):
        read(strict, None)
    odd = read(lambda xml: xml.replace("<fills", '<fill odd="1"/><fills'), "xl/styles.xml", 7)
    assert odd == [[5, 6], [5, 7]]


def test_a_line_break_in_a_name_is_a_space():
    rows = [["item", "cost", "value"], ["Old\r\nTown", 1, 1], ["Old Town", 2, 2]]
    assert sn.from_records(by_xlsxwriter(rows), 9).names == ("Old Town",)


def test_a_far_cell_is_refused_before_the_sheet_is_built():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD5000"] = "item", 1
    book.save(file)
    with pytest.raises(ValueError, match="the sheet 'Sheet' is larger than the limit"):
        sn.read_instance(file.getvalue(), 1)


def test_a_hidden_sheet_does_not_count_towards_the_limit():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(HEADER), book.active.append(["a", 1, 2, 3])
    other = book.create_sheet()
    other["XFD5000"], other.sheet_state = 1, "hidden"
    book.save(file)
    assert targets(file.getvalue()) == [[2, 3]]
