"""Rows of cells, saved as the usual programs save them."""

import csv
import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlsxwriter
import xlwt


def text(rows, separator=",", **options):
    csv.writer(file := io.StringIO(), delimiter=separator, **options).writerows(rows)
    return file.getvalue()


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        page = book.create_sheet()
        for row in rows:
            page.append(row)
    book.save(file)
    return file.getvalue()


def by_xlsxwriter(rows):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        page = book.add_worksheet()
        for number, row in enumerate(rows):
            page.write_row(number, 0, row)
    return file.getvalue()


def xls(rows):
    book, file = xlwt.Workbook(), io.BytesIO()
    page = book.add_sheet("Sheet1")
    for number, row in enumerate(rows):
        for k, cell in enumerate(row):
            if cell != "":
                page.write(number, k, cell)
    book.save(file)
    return file.getvalue()


def ods(rows):
    """A cell that starts with "<table:" is XML already."""

    def cell(x):
        if not isinstance(x, str):
            return f'<table:table-cell office:value-type="float" office:value="{x}"/>'
        if x.startswith("<table:") or not x:
            return x or "<table:table-cell/>"
        inside = f"<text:p>{escape(x)}</text:p>"
        return f'<table:table-cell office:value-type="string">{inside}</table:table-cell>'

    spaces = " ".join(
        f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"'
        for x in ("office", "table", "text", "calcext", "manifest")
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    rest = '<table:table-cell table:number-columns-repeated="1024"/>'  # as LibreOffice ends a sheet
    body += f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>'
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def rewritten(data, change, member=None):
    """An archive with `change` made to the text of one `member`, or of each."""
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            xml = old.read(name).decode()
            new.writestr(name, change(xml) if member in (None, name) else xml)
    return file.getvalue()
