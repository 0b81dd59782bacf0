"""A workbook's XML as other programs write it."""

import io
import re
import warnings
import zipfile
from datetime import datetime, timedelta

import openpyxl
import pytest

import stocan_nb as sn

from .test_read_instance import workbook

pytestmark = pytest.mark.filterwarnings("error")

SHEET = "xl/worksheets/sheet1.xml"
DROP_DOWN = '<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"/></extLst></worksheet>'


def read(change, member=SHEET, second="=1+1"):
    """Item a has the targets 5 and 6. Item b has 5, by a merged cell, and `second`."""
    book, file, changed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    header = ["item", "state", "probability", "cost", "x", "y"]
    for row in header, ["a", 1, 1, 1, 5, 6], ["b", 1, 1, 1, None, second]:
        book.active.append(row)
    book.active.merge_cells("E2:E3")
    book.save(file)
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            new.writestr(name, change(text) if name == member else text)
    return sn.read_instance(changed.getvalue(), 1, "facility").utility.data[:, 0].tolist()


def with_prefix(xml):
    return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


SPELLINGS = {
    "as written": lambda xml: xml,
    "single quotes": lambda xml: xml.replace('"', "'"),
    "a prefix": with_prefix,
    "indented": lambda xml: xml.replace("><", ">\n  <").replace(" r", "\n r"),
    "UTF-16": lambda xml: ('<?xml version="1.0" encoding="UTF-16"?>' + xml).encode("utf-16"),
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
    with pytest.raises(ValueError, match="'Sheet' is damaged"):
        read(lambda xml: xml[:-30])


def test_dates_and_durations_can_name_items():
    names = datetime(2026, 1, 5), timedelta(hours=30)
    data = workbook([["item", "cost", "value"], *([name, 1, 1] for name in names)])
    assert sn.read_instance(data, 1).names == tuple(map(str, names))
