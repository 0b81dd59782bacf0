"""How the course teaches: the field's words, and a way on for a student who is stuck."""

import re

import nbformat
import pytest

from stocan_nb.publishing import course
from stocan_nb.publishing.solutions import without_solutions

from .glossary import terms
from .reader import BY_NUMBER, FURTHER, LESSONS, PATHS, READINGS, cells_of, has_tag, text_of

PRIVATE = r"\b(chances?|dear(er|est)?|shyness|bends?|rising direction|insurance|the plan)\b"
NEEDS_A_KERNEL = (
    r"Shift\+Enter|\brerun|replace `(?:None|\.\.\.)`|stands in|Until Exercise|Using your|\byour y\b"
    r"|\b(?:this|next|code|text|its|run the) cell\b|\bcells? (?:above|below)"
)
BY_ITS_SIDE = (
    r"\b(?:left|right|middle)(?:-hand|most)? (?:panel|picture|plot|chart)|panel (?:on|at) the"
)


def shown_words(path):
    """Its prose and its pictures' captions, without the code."""
    cells = cells_of(path)
    prose = " ".join(cell.source for cell in cells if cell.cell_type == "markdown")
    outputs = [output for cell in cells for output in cell.get("outputs", ())]
    captions = [o.metadata["image/png"]["alt"] for o in outputs if "image/png" in o.get("data", {})]
    return " ".join([re.sub(r"```.*?```", "", prose, flags=re.S), *captions])


@pytest.mark.parametrize("path", READINGS, ids=lambda path: path.stem)
def test_a_notebook_has_no_private_words_and_e_is_only_a_number(path):
    text = shown_words(path)
    assert not re.findall(PRIVATE, text, re.I)
    formulas = " ".join(re.findall(r"\$+([^$]+)\$+", text))
    assert not re.findall(r"_e\b|\be \\(?:mid|in)\b", formulas)


def on_the_page(path):
    """Its prose, code, printed lines and captions, less what only Jupyter shows."""
    words = []
    for cell in cells_of(path):
        if not (has_tag(cell, "how-to-run") or has_tag(cell, "notebook-only")):
            words.append(cell.source)
            for output in cell.get("outputs", ()):
                picture = output.get("metadata", {}).get("image/png", {})
                words += [output.get("text", ""), picture.get("alt", "")]
    return "\n".join(words)


@pytest.mark.parametrize("path", READINGS, ids=lambda path: path.stem)
def test_a_page_asks_nothing_that_needs_a_kernel(path):
    assert not re.findall(NEEDS_A_KERNEL, on_the_page(path), re.I)


@pytest.mark.parametrize("path", READINGS, ids=lambda path: path.stem)
def test_no_panel_is_named_by_its_side_since_a_phone_stacks_them(path):
    assert not re.findall(BY_ITS_SIDE, on_the_page(path), re.I)


@pytest.mark.parametrize(
    "number, phrases",
    [
        (0, "realisation, knapsack constraint, value function, Bellman equation"),
        (1, "marginal gain, submodular, lattice, cardinality constraint"),
        (2, "multilinear extension, value oracle, Monte Carlo, gradient, non-negative direction"),
        (3, "ex-ante relaxation, polytope, shadow price, dual variable, LP duality"),
        (4, "fractional solution"),
        (5, "randomised rounding, scaling, contention resolution scheme"),
        (9, "competitive ratio, prophet inequality, ex-ante relaxation, concave closure"),
        (9, "selectable"),
        (10, "revenue, surplus, excess, target"),
        (11, "value function, threshold, Bellman equation, FPTAS"),
        (12, "certificate"),
        (13, "backtest"),
    ],
)
def test_a_term_is_in_bold_where_it_is_defined_and_is_in_the_glossary(number, phrases):
    for term in phrases.split(", "):
        assert f"**{term}**" in text_of(BY_NUMBER[number])
        assert term.removesuffix(" constraint").removeprefix("LP ") in text_of(PATHS[-1])


def first_in_bold():
    """By phrase, the notebook, cell and paragraph that the site's search takes to define it."""
    found = {}
    for path in [*PATHS, *FURTHER]:
        for cell in cells_of(path):
            for paragraph in cell.source.split("\n\n") * (cell.cell_type == "markdown"):
                for phrase in re.findall(r"\*\*(.+?)\*\*", paragraph):
                    found.setdefault(phrase.lower().removesuffix("s"), (path, cell, paragraph))
    return found


def test_each_term_of_the_glossary_is_first_in_bold_in_the_open_text_of_a_lesson():
    found = first_in_bold()
    assert {"item", "Assumption 1", "online adversary", "backtest"} < set(terms())
    for term in [*terms(), "dual price"]:
        path, cell, paragraph = found[term.lower().removesuffix("s")]
        assert path in LESSONS and not has_tag(cell, "notebook-only"), term
        assert "<details>" not in cell.source, term
        assert "## Recap" not in cell.source.partition(paragraph)[0], term


@pytest.mark.parametrize("path", [*PATHS[:7], *PATHS[8:15], *FURTHER], ids=lambda path: path.stem)
def test_a_students_edition_shows_the_code_of_each_step_that_a_later_cell_needs(path):
    cells = without_solutions(nbformat.read(path, 4)).cells
    for name in re.findall(r'yours_or_ours\("(.+?)"', text_of(path)):
        asked, shown = (k for k, cell in enumerate(cells) if f'check("{name}"' in cell.source)
        assert has_tag(cells[asked], "exercise") and has_tag(cells[shown], "step")
        assert cells[shown].source.startswith("<details>")


def test_the_marked_notebook_shows_none_and_no_whole_lesson_passes_for_a_students():
    assert not any(has_tag(cell, "step") for cell in cells_of(BY_NUMBER[7]))
    assert not course.is_for_students(course.source())


@pytest.mark.parametrize("number", range(8, 12))
def test_the_reader_proves_one_step_with_a_hint_and_a_proof_that_students_keep(number):
    cells = without_solutions(nbformat.read(BY_NUMBER[number], 4)).cells
    (k,) = (k for k, cell in enumerate(cells) if has_tag(cell, "written"))
    assert "Prove" in cells[k - 1].source and has_tag(cells[k + 1], "hint")
    assert has_tag(cells[k + 2], "step") and "∎" in cells[k + 2].source
