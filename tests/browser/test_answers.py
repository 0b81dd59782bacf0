"""Answering on the site: the notebook's verdicts, the exam marker's reading, and what is kept."""

import random
import re
from fractions import Fraction
from pathlib import Path

import pytest
from playwright.sync_api import expect

from stocan_nb.checking.judges import Number, Point
from stocan_nb.exercises import EXERCISES, check
from stocan_nb.publishing import book
from stocan_nb.publishing.book.questions import LISTED
from stocan_nb.publishing.exams import typed

from ..exams.test_typed import RIGHT, UNREADABLE
from .site import LESSONS, NOTEBOOKS, PHONE
from .test_every_page import assert_accessible

ON_THE_PAGE = {name for name, j in EXERCISES.items() if isinstance(j, Number | Point)} | {*LISTED}
NO_STORAGE = "Object.defineProperty(window, 'localStorage', {get() { throw Error('refused') }})"
# Submits each answer as the Check button does, and gives the verdicts.
VERDICTS = """async (form, answers) => {
    const fields = [...form.querySelectorAll("input, select")], verdicts = [];
    const status = form.querySelector("[role=status]");
    for (const answer of answers) {
        fields.forEach((field, k) => field.value = answer[k]);
        form.dispatchEvent(new Event("input"));
        form.requestSubmit();
        while (!status.textContent) await new Promise(done => setTimeout(done));
        verdicts.push(status.textContent);
    }
    return verdicts;
}"""


def question(tab, name):
    return tab.page.locator(f'form[data-name="{name}"]')


def answer(tab, name, text):
    form = question(tab, name)
    form.get_by_label("Your answer").fill(text)
    form.get_by_role("button", name="Check").click()
    return form.get_by_role("status")


def page_of(name):
    return next(page for page, path in NOTEBOOKS.items() if f'check(\\"{name}\\"' in read(path))


def read(path):
    return path.read_text("utf-8")


def trials(name):
    """The right answer, each known mistake, the edges of the tolerance, and plain misses."""
    judge = EXERCISES[name]
    if isinstance(judge, Number):
        factors = 1, -1, 0, 3.7, *(1 + judge.tolerance * k for k in (-1.1, -0.9, 0.9, 1.1))
        values = [known * factor for known in (judge.right, *judge.mistakes) for factor in factors]
        return [float(f"{value + 0:.5g}") + 0 for value in values if abs(value) < 1e6]
    if isinstance(judge, Point):
        return [tuple(x + off for x in point) for point in judge.known for off in (0, 0.001, 0.003)]
    every = list(LISTED[name].answers())
    some = random.Random(0).sample(every, 25)
    return [*some, next(each for each in every if judge(each) is None)]


def as_typed(value):
    if isinstance(value, dict):
        return list(value.values())
    return [str(value.tolist() if hasattr(value, "tolist") else value)]


def test_every_verdict_on_a_page_is_the_notebooks(site):
    met = set()
    with site.visit() as tab:
        for page in sorted(set(map(page_of, ON_THE_PAGE))):
            tab.go(page)
            for form in tab.page.locator("form.question").all():
                name = form.get_attribute("data-name")
                answers = trials(name)
                wanted = [check(name, each).text for each in answers]
                assert form.evaluate(VERDICTS, list(map(as_typed, answers))) == wanted, name
                assert {verdict[0] for verdict in wanted} == {"✓", "✗"}
                for box in form.locator("input").all():  # its example is read, and is not right
                    example = re.sub("such as | or .*", "", box.get_attribute("placeholder"))
                    assert form.evaluate(VERDICTS, [[example]])[0][0] == "✗", name
                met.add(name)
    assert met == ON_THE_PAGE


def test_a_number_is_read_as_the_exam_marker_reads_it(site):
    rng = random.Random(0)
    pieces = [*"0123456789" * 2, *".,+-*/()%^x e·²", "**", ",000", ".500", " x "]
    texts = [text for some in RIGHT.values() for text in some] + [t[:200] for t in UNREADABLE]
    texts += ["".join(rng.choices(pieces, k=rng.randint(1, 9))) for _ in range(20_000)]
    script = read(Path(book.__file__).with_name("typed.js"))
    with site.visit() as tab:
        found = tab.page.evaluate(f"texts => {{ {script}; return texts.map(oneNumber) }}", texts)
    for text, values in zip(texts, found):
        tidy = typed.tidied(text)
        wanted = typed._values(tidy) or typed._values(typed.before_a_remark(tidy))
        assert sorted(set(map(float, values))) == pytest.approx(sorted(set(wanted))), text
    assert sum(map(bool, found)) > 5_000
    assert all(typed.is_right(text, Fraction(3, 8)) for text in RIGHT["3/8"])


@pytest.mark.parametrize(
    "name, right, unread",
    [
        (
            "selectable",
            ["5/8", "0,625", "62.5 %", "1 - 3/8 = 0.625", "0.625 or so", "5/8 # 2nd try"],
            ["", "1 or 2"],
        ),
        ("old dollars", ["640,000", "$640,000", "6.4e5", "800,000 / 1.25"], ["<b>1</b>"]),
        (
            "second step",
            ["(1/2, 1/4, 1/4)", "0,5; 0,25; 0,25", "(0,5, 0,25, 0,25)", "y = [.5 .25 .25]"],
            ["(0.5, 0.25)", "0.5"],
        ),
        ("dependent coins", ["[[0,1/2],[1/2,0]]", "0 1/3 1/3 1/3"], ["0, 0.49, 0.51, 0"]),
    ],
)
def test_an_answer_may_be_typed_in_any_usual_way(site, name, right, unread):
    with site.visit(page_of(name)) as tab:
        verdicts = question(tab, name).evaluate(VERDICTS, [[text] for text in right + unread])
        assert [verdict[0] for verdict in verdicts] == ["✓"] * len(right) + ["○"] * len(unread)


@pytest.mark.parametrize("from_a_file", [True, False])
def test_answers_are_counted_kept_and_cleared_and_go_nowhere(site, from_a_file):
    with site.served() as server, site.visit(None, PHONE, None if from_a_file else server) as tab:
        page, score = tab.page, tab.page.locator(".score [role=status]")
        page.on("dialog", lambda dialog: dialog.accept())
        tab.go(LESSONS[2])
        expect(answer(tab, "H by hand", "8")).to_have_text("✓ Correct.")
        tab.go(LESSONS[0])
        expect(page.locator(".score")).to_contain_text(re.compile(r"practice,\s+not for credit"))
        tab.fetched.clear()
        expect(answer(tab, "last decision", "14/2")).to_have_text("✓ Correct.")
        expect(answer(tab, "acceptance chance", "0,9")).to_contain_text("0.9 is too high")
        page.get_by_role("radio").nth(1).tap()
        assert tab.fetched == [] and page.url.endswith(".html")
        assert_accessible(page)

        tab.go(LESSONS[0])
        expect(score).to_contain_text(re.compile(r"solved here: 1 of 3\. Predictions made: 1 of"))
        expect(page.get_by_role("radio").nth(1)).to_be_checked()
        wrong = question(tab, "acceptance chance")
        expect(wrong.get_by_label("Your answer")).to_have_value("0,9")
        expect(wrong).to_contain_text("too high")
        wrong.get_by_label("Your answer").fill("1/4")
        expect(wrong.get_by_role("status")).to_be_empty()
        wrong.get_by_label("Your answer").press("Enter")
        expect(score).to_contain_text("2 of 3")

        page.get_by_role("button", name="Clear my answers").tap()
        for _ in "at once", "after a reload":
            expect(score).to_contain_text(re.compile(r"0 of 3\. Predictions made: 0 of"))
            expect(wrong.get_by_label("Your answer")).to_be_empty()
            tab.go(LESSONS[0])
        tab.go(LESSONS[2])
        expect(score).to_contain_text("1 of 3")
        tab.go("index.html")
        clear_all = page.get_by_role("button", name="Clear all my answers")
        expect(clear_all).to_have_count(0 if from_a_file else 1)
        if not from_a_file:
            clear_all.tap()
            assert "stocan" not in page.evaluate("Object.keys(localStorage).join()")
        assert not tab.errors


def test_a_browser_that_stores_nothing_still_checks(site):
    with site.visit() as tab:
        tab.page.add_init_script(NO_STORAGE)
        tab.go(LESSONS[0])
        expect(answer(tab, "last decision", "7")).to_have_text("✓ Correct.")
        expect(tab.page.locator(".score")).to_contain_text("1 of 3")
