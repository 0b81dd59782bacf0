"""What a page has in place of an exercise's code: the course's, and a lecturer's own."""

import base64
import gzip
import json
import math
import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from stocan_nb.publishing import course
from stocan_nb.publishing.book.lesson import Lesson

IMPORT = "%matplotlib inline\nfrom stocan_nb import exercises"
# Their answers are Python objects: a problem, or a list of distributions.
BUILT = {"naive loses", "adapting pays", "hard for StoCan", "tight split", "foresight"}
BUILT |= {"median fails", "late rounding"}


def lesson(folder, *code, student=False):
    verdict = new_output("execute_result", {"text/plain": "○ Waiting"}, execution_count=1)
    cells = [new_code_cell(text, outputs=[verdict] * ("check(" in text)) for text in code]
    nbformat.write(new_notebook(cells=[new_markdown_cell("# A"), *cells]), folder / "01_a.ipynb")
    return Lesson(folder, folder / "01_a.ipynb", student)


def page(lesson):
    return lesson.page({}, None).decode()


def facts(page):
    packed = re.findall(r'data-packed=\\"([^\\]+)', page)
    return [json.loads(gzip.decompress(base64.b64decode(each))) for each in packed]


def test_every_exercise_has_a_form_unless_its_answer_is_code():
    for path in course.readings(course.source()):
        code = "\n".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "code")
        checks = re.findall(r'^check\("([^"]+)", (\w+)', code, re.MULTILINE)
        coded = [name for name, answer in checks if f"def {answer}(" in code or name in BUILT]
        html = page(Lesson(course.source(), path, student=True))
        assert len(facts(html)) == len(checks) - len(coded), path.name
        assert html.count("The notebook checks this exercise") == len(coded), path.name
        assert "Correct." not in html and "Not yet." not in html


@pytest.mark.parametrize(
    "code",
    [
        ["e = exercises.number(4321, 'Count.', mistakes={12: 'Dozen.'})"],
        [
            "e = exercises.number(\n  4321,\n  hint='Count.', mistakes={3 * 4: 'Dozen.'})",
            "check(e, 3)",
        ],
        ["e = number(4321, 'Count.', mistakes={12: 'Dozen.'})\nx = 4321\nexercises.check(e, x)"],
        ["check(exercises.number(4321, 'Count.', mistakes={12: 'Dozen.'}), None, marks=2)"],
        [
            "e = number(1)\ncheck",
            "e = number(4321, 'Count.', mistakes={12: 'Dozen.'})\ncheck(e, 1)",
        ],
    ],
)
def test_a_lecturers_number_is_checked_and_not_shown(tmp_path, code):
    html = page(lesson(tmp_path, IMPORT, *code))
    (found,) = facts(html)
    assert found["known"] == [[[4321], "✓ Correct."], [[12], "✗ Not yet. Dozen."]]
    assert found["tolerance"] < 1e-9 and found["low"] == "✗ Not yet. {} is too low. Count."
    assert not re.search("4321|Dozen|Waiting", html) and "not for credit" in html


@pytest.mark.parametrize(
    "text, value, tolerance",
    [("3/8", 0.375, 0.01), ("-2**3", -8, 1e-12), ("1 - 1/math.e", 1 - 1 / math.e, 0.01)],
)
def test_its_answer_may_be_arithmetic(tmp_path, text, value, tolerance):
    (found,) = facts(page(lesson(tmp_path, IMPORT, f"e = exercises.number({text})")))
    assert (found["known"][0][0], found["tolerance"]) == ([value], tolerance)


@pytest.mark.parametrize("answer", ["open('ran', 'w').write('1')", "p / 2", "9**9**9", "*known"])
def test_a_computed_answer_is_never_run_or_guessed(tmp_path, monkeypatch, capsys, answer):
    monkeypatch.chdir(tmp_path)
    html = page(lesson(tmp_path, IMPORT, f"p = 1\ne = exercises.number({answer})", "check(e, 1)"))
    assert not facts(html) and "The notebook checks this" in html and answer not in html
    assert "01_a.ipynb: the page cannot check" in capsys.readouterr().err
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "code", ["e = {1: number(4321)}", "e: object = number(4321)", "e, f = number(4321), number(1)"]
)
def test_an_answer_that_the_page_cannot_use_is_named_and_not_shown(tmp_path, capsys, code):
    assert "4321" not in page(lesson(tmp_path, IMPORT, code, student=True))
    assert "01_a.ipynb: the page cannot check e" in capsys.readouterr().err


def test_a_name_that_is_bound_again_is_not_the_old_exercise(tmp_path):
    code = "e = exercises.number(1)", "for e in others: pass", "check(e, 1)"
    assert not facts(page(lesson(tmp_path, IMPORT, *code)))


def test_a_result_that_is_no_verdict_is_kept(tmp_path):
    html = page(lesson(tmp_path, IMPORT, "check(exercises.number(1), 1)\nsummary"))
    assert len(facts(html)) == 1 and "Waiting" in html


def test_a_solution_keeps_its_answer_and_gets_no_second_box(tmp_path):
    code = IMPORT, "e = exercises.number(4)", "check(e, None)", "check(e, 4)"
    cells = [new_code_cell(text) for text in code]
    cells[-1].metadata.tags = ["solution"]
    nbformat.write(new_notebook(cells=cells), tmp_path / "01_a.ipynb")
    html = page(Lesson(tmp_path, tmp_path / "01_a.ipynb", student=False))
    assert len(facts(html)) == 1 and "check(e, 4)" in html


def test_a_readers_own_check_is_left_alone(tmp_path):
    html = page(lesson(tmp_path, "x = number(3)\ncheck('witness', x)"))
    assert "x = number(3)" in html and "Waiting" in html and not facts(html)


@pytest.mark.parametrize("student", [False, True])
def test_a_students_site_has_no_loose_notebook_that_holds_an_answer(tmp_path, student):
    made = lesson(tmp_path, IMPORT, "e = exercises.number(4321)", student=student)
    assert bool(made.downloads()) == ("_downloads" in page(made)) == (not student)
