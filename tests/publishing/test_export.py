"""Whole sites: a student's, one over an earlier export, and one of notebooks that are not ours."""

import base64
import json
import re
from html import unescape
from urllib.parse import unquote, urldefrag
from zipfile import ZipFile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output, new_raw_cell

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.cli import main
from stocan_nb.common.course_folder import manual
from stocan_nb.publishing import course
from stocan_nb.publishing.book import project
from stocan_nb.publishing.saving import WIDGET_VIEW

from .test_project import unzip

PIXEL = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="
)
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>'


def read(path):
    return path.read_text("utf-8")


def export(source, *flags):
    assert main(["export", str(source / "site"), "--source", str(source), *flags]) == 0
    return source / "site"


@pytest.mark.slow
def test_a_quick_site_has_every_picture_page_and_link(tmp_path):
    assert main(["export", "--quick", str(tmp_path), "--repository", "https://github.com/a/b"]) == 0
    for path in course.notebooks(course.source()):
        page, saved = read(tmp_path / f"{path.stem}.html"), read(path)
        assert page.count('src="data:image/png') == saved.count('"alt"')
        assert f"gh/a/b/HEAD?urlpath=lab%2Ftree%2Fnotebooks%2F{path.name}" in page
        assert not re.search("toolbar|▶▶", page.partition("<article")[2].partition("</article")[0])
        assert nbformat.read(tmp_path / "_downloads" / path.name, 4) == nbformat.read(path, 4)
    assert {path.stem for path in tmp_path.glob("manual/*")} == {
        path.stem for path in manual().glob("*.md")
    }
    reference = read(tmp_path / "reference/stocan_nb.html")
    assert all(f'id="stocan_nb.{name}"' in reference for name in set(sn.__all__) - {"terrain"})
    assert "Instance.with_budget" in reference and "summary_values" not in reference
    assert "<strong>items, states</strong>" in reference
    pictures = read(tmp_path / "reference/stocan_nb.explorers.html")
    assert all(f'id="stocan_nb.explorers.{name}"' in pictures for name in explorers.__all__)
    assert "Run.offer" in read(tmp_path / "reference/results.html")
    for path in tmp_path.rglob("*.html"):
        page = read(path)
        assert 'class="problematic"' not in page, path.name
        for link in set(re.findall(r'(?:href|src)="(?!https?:|data:)([^"]+)', page)):
            file, anchor = urldefrag(unescape(link))
            target = path.parent / unquote(file.partition("?")[0]) if file else path
            assert target.is_file(), (path.name, link)
            assert not anchor or f'id="{unquote(anchor)}"' in read(target), (path.name, link)


@pytest.mark.slow
def test_a_students_site_keeps_no_solution_of_the_site_that_it_replaces(tmp_path):
    solution = new_markdown_cell("The answer is zanzibar.", metadata={"tags": ["solution"]})
    for name in "01_a", "02_b":
        cells = [new_markdown_cell("# A lesson on quokkas"), solution]
        nbformat.write(new_notebook(cells=cells), tmp_path / f"{name}.ipynb")
    site = export(tmp_path)
    assert all("zanzibar" in read(site / name) for name in ("searchindex.js", "01_a.html"))
    (site / "_static/mine.css").write_text("mine")
    (tmp_path / "02_b.ipynb").unlink()
    export(tmp_path, "--student")
    unzip((site / project.NAME).read_bytes(), site)
    files = [path for path in site.rglob("*") if path.is_file()]
    assert not [path for path in files if b"zanzibar" in path.read_bytes()]
    assert "quokka" in read(site / "searchindex.js") and read(site / "_static/mine.css") == "mine"
    assert "mybinder.org/v2" not in read(site / "01_a.html")


@pytest.mark.slow
def test_a_readers_notebooks_are_shown_and_never_run(tmp_path, monkeypatch):
    run = f"open({str(tmp_path / 'ran')!r}, 'w')"
    for module in "sphinx", "joblib", "pickle":
        (tmp_path / f"{module}.py").write_text(run)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "modules"))
    (tmp_path / "modules").mkdir()
    (tmp_path / "modules/mine.py").write_text(run)
    directive = "```{eval-rst}\n.. automodule:: mine\n```"
    prose = f"# <b>Mine</b>\n\n**a\r{directive.replace(chr(10), chr(13))}\r**\n\n{directive}\n\n"
    prose += "% of homes\n\n{eval}`1`\n\n```\n{ 'kept': 1 }\n```\n\n![dot](attachment:dot.png)\n\n"
    prose += "\\begin{align}a &= b\\\\c &= d\\end{align}\n\n$x^2$"
    prose += '\n\n## `"><blink>`'
    data = {WIDGET_VIEW: {"model_id": "a"}, "image/png": PIXEL, "text/plain": "<explorer>"}
    as_myst = {"mystnb": {"markdown_format": "myst"}}
    said = new_output("display_data", {"text/markdown": directive})
    cells = [
        new_markdown_cell(prose, attachments={"dot.png": {"image/png": PIXEL}}),
        new_code_cell(run, outputs=[said], metadata=as_myst),
        new_code_cell("explorers.valley_map()", outputs=[new_output("display_data", data)]),
        new_code_cell("explorers.optima()", outputs=[new_output("display_data", data)]),
        new_code_cell("explorers.game()", outputs=[new_output("display_data", data)]),
        new_raw_cell(".. automodule:: mine", metadata={"format": "text/restructuredtext"}),
    ]
    metadata = {
        "widgets": {"application/vnd.jupyter.widget-state+json": {"state": {"a": {}}}},
        "kernelspec": {"name": "python3", "display_name": "Python 3"},
        "mystnb": {"execution_mode": "force"},
    }
    nbformat.write(new_notebook(cells=cells, metadata=metadata), tmp_path / "01_a.ipynb")
    nbformat.write(new_notebook(), tmp_path / "02_my notes (é).ipynb")
    site = export(tmp_path)
    page = read(site / "01_a.html")
    assert not (tmp_path / "ran").exists() and not re.search('<script[^>]*src="http', page)
    assert page.count(PIXEL) == len(re.findall(r'class="[^"]*\bmath\b', page)) == 2
    assert page.count('class="player') == 2 and page.count("It moves in the notebook") == 1
    assert "% of homes" in page and "kept" in page and "<blink" not in page
    whole = read(site / "whole-course.html")
    assert whole.count('class="lesson"') == 2 and "% of homes" in whole and "<blink" not in whole
    assert "02_my notes (é)</a>" in read(site / "index.html")


@pytest.mark.slow
def test_a_readers_pictures_and_formulas_are_carried(tmp_path):
    (tmp_path / "figures").mkdir()
    (tmp_path / "figures/my plan.png").write_bytes(base64.b64decode(PIXEL))
    (tmp_path / "figures/map.svg").write_text(SVG)
    outputs = [
        new_output("display_data", {kind: data, "text/plain": "<Figure size>"})
        for kind, data in [
            ("image/svg+xml", SVG),
            ("text/latex", "So $a<b$"),
            ("image/jpeg", PIXEL),
        ]
    ]
    names = {"01_a": "01_a", "further/1_b": "further-1_b", "lectures/1_c": "slides-1_c"}
    for name in names:
        figures = "../figures" if "/" in name else "figures"
        prose = f'# Mine\n\n![plan]({figures}/my%20plan.png) <img src="{figures}/map.svg" alt="">'
        cells = [new_markdown_cell(prose), new_code_cell("draw()", outputs=outputs)]
        (tmp_path / name).parent.mkdir(exist_ok=True)
        nbformat.write(new_notebook(cells=cells), tmp_path / f"{name}.ipynb")
    site = export(tmp_path, "--quick")
    for stem in names.values():
        page = read(site / f"{stem}.html")
        sources = re.findall(r'<img[^>]* src="([^"]+)', page)
        assert len(sources) == 4 and "Figure size" not in page
        assert all(src.startswith("data:image/") or (site / src).is_file() for src in sources)
        assert (site / sources[1]).read_text() == SVG
        assert r"So \(a&lt;b\)" in page and "tex-chtml" in page
    assert "stocan-nb/notebooks/figures/my plan.png" in ZipFile(site / project.NAME).namelist()


def holding(cells, version=4):
    return json.dumps({"nbformat": version, "nbformat_minor": 4, "metadata": {}, "cells": cells})


@pytest.mark.parametrize(
    "text",
    [
        "mine",
        "[]",
        "{}",
        holding(3),
        holding([], 4.0),
        holding([{"cell_type": "code", "metadata": {}}]),
    ],
)
def test_a_broken_notebook_is_named_and_nothing_is_written(tmp_path, capsys, text):
    (tmp_path / "01_a.ipynb").write_text(text)
    assert main(["export", str(tmp_path / "site"), "--source", str(tmp_path)]) == 1
    assert "01_a.ipynb" in capsys.readouterr().err and not (tmp_path / "site").exists()
