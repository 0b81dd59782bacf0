"""A lecturer's picture files and formulas, on their way to a page."""

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from stocan_nb.cli import main
from stocan_nb.publishing.book.media import Pictures, typeset


def placed(folder, text):
    cell = new_markdown_cell(text)
    pictures = Pictures(folder / "01_a.ipynb", [cell])
    pictures.place(cell)
    return cell.source, pictures.files


@pytest.mark.parametrize(
    "name, form",
    [
        ("plan.png", "![a]({})"),
        ("plan.png", '![a](./{} "A title")'),
        ("my plan.PNG", "![a](<{}>)"),
        ("Łódź.jpg", "![a]({})"),
        ("plan(1).png", "[![a]({})](https://example.org)"),
        ("plan.png", "![a][p]\n\n[p]: {}"),
        ("plan.png", "<IMG width=9 SRC='{}'>"),
        ("a&b.svg", '<details><img src="{}"></details>'),
    ],
)
def test_a_picture_is_found_however_it_is_written(tmp_path, name, form):
    (tmp_path / name).write_bytes(b"mine")
    text, files = placed(tmp_path, form.format(name) + f"\n\nIt is in {name}.")
    ((address, data),) = files.items()
    assert text == form.replace("./", "").format(address) + f"\n\nIt is in {name}."
    assert data == b"mine"


def test_code_and_pictures_on_the_web_are_left_alone(tmp_path):
    text = "`![a](x.png)`\n\n    ![b](y.png)\n\n![c](https://example.org/z.png) ![d](//a.org/z.png)"
    assert placed(tmp_path, text) == (text, {})


@pytest.mark.parametrize("notebook", ["02_b", "further/1_b", "lectures/1_b"])
@pytest.mark.parametrize("name, cause", [("plan.png", "missing"), ("grades.csv", "none of .png")])
def test_a_missing_picture_is_named_and_nothing_is_written(tmp_path, capsys, notebook, name, cause):
    path = tmp_path / f"{notebook}.ipynb"
    path.parent.mkdir(exist_ok=True)
    path.with_name("grades.csv").write_text("secret")
    nbformat.write(new_notebook(), tmp_path / "01_a.ipynb")
    nbformat.write(new_notebook(cells=[new_markdown_cell(f"![a]({name})")]), path)
    assert main(["export", str(tmp_path / "site"), "--source", str(tmp_path)]) == 1
    error = capsys.readouterr().err
    assert all(words in error for words in (path.name, name, cause))
    assert not (tmp_path / "site").exists()


@pytest.mark.parametrize(
    "latex, html",
    [
        (r"$\displaystyle x^2$", r"\(\displaystyle x^2\)"),
        (r"It costs \$5, and $$a<b$$", r"It costs \$5, and \[a&lt;b\]"),
        (r"\begin{align}a\\b\end{align}", r"\begin{align}a\\b\end{align}"),
        ("x^2", r"\[x^2\]"),
    ],
)
def test_a_latex_output_gets_mathjaxs_delimiters(latex, html):
    assert f">{html}</div>" in typeset({"text/latex": latex})


def test_so_does_a_markdown_output():
    html = typeset({"text/markdown": "*So* $a_1<b_1$"})
    assert "<em>So</em>" in html and r"\(a_1&lt;b_1\)" in html
