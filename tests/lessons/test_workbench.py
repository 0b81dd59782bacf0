from datetime import UTC, datetime

import pytest

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.lessons.n14_your_own_problem import workbench
from stocan_nb.publishing import course

from .touring import NASTY, assert_legible

TEMPLATE = course.source() / "templates/projects.csv"


def upload(bench, text):
    file = {"name": "t.csv", "type": "", "size": len(text), "last_modified": datetime.now(UTC)}
    bench.controls["upload"].value = [file | {"content": memoryview(text.encode())}]


def test_the_workbench_follows_its_controls():
    bench = explorers.workbench(TEMPLATE, 40)
    for budget, optimum in (1000, 17.4 + 15.2 + 25.4 + 15 + 8.5 + 28.8), (0, 0):
        bench.controls["budget"].value = budget
        assert bench.result.reference == pytest.approx(optimum)
        assert_legible(bench.picture)
    assert "undefined" in bench.picture.caption
    bench.controls["budget"].value = -1
    assert "budget must be at least 0" in bench.error
    bench.controls["budget"].value = 10
    upload(bench, (TEMPLATE.parent / "valley.csv").read_text())
    assert "choose the utility" in bench.error and bench.instance.items == 6
    bench.controls["utility"].value = "facility"
    assert bench.result.reference == 10.25 and bench.desk.item.options == sn.valley().names


def test_the_workbench_keeps_decisions_and_saves_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bench = explorers.workbench(TEMPLATE, 40)
    upload(
        bench, "item,state,probability,cost,value\n" + "".join(f"{n},{n},1,1,2\n" for n in NASTY)
    )
    desk = bench.desk
    desk.buttons["Offer"].click()
    bench.controls["budget"].value = 1
    upload(bench, "not a table")
    desk.policy.value = "StoCan"
    for _ in range(2):
        desk.buttons["Offer"].click()
    assert desk.run.value == 6 and desk.buttons["Offer"].disabled
    assert all("<img" not in w.value for w in (desk._log, desk._answer, bench._read))
    for _ in range(2):
        desk.buttons["Save as CSV"].click()
    assert len(list(tmp_path.iterdir())) == 4
    assert '"\'=1+1"' in (tmp_path / "stocan-results-2-decisions.csv").read_text("utf-8")
    desk.buttons["Start again"].click()
    assert desk.run.value == 6 and "No problem is loaded" in desk._answer.value
    upload(bench, "item,cost,value\na,1,1")
    desk.buttons["Start again"].click()
    assert (desk.run.policy.name, desk.run.remaining, desk.run.log) == ("StoCan", 1, ())


def test_the_file_is_named_and_a_failed_upload_leaves_no_old_result():
    bench = explorers.workbench(TEMPLATE, 40)
    assert "Loaded projects.csv" in bench._caption.value
    upload(bench, "not a table")
    assert bench.result is None and "t.csv" in bench.error and bench.desk.buttons["Offer"].disabled
    assert (
        "StoCan" not in "".join(bench.canvas.frame["layers"]) and "Windows" not in bench._read.value
    )
    upload(bench, "item,cost,value\na,1,1")
    assert "Loaded t.csv" in bench._caption.value and not bench.desk.buttons["Offer"].disabled
    assert_legible(bench.picture)


def test_a_bad_table_raises_at_the_call():
    with pytest.raises(ValueError, match="cost"):
        explorers.workbench(b"item,value\na,1", 40)


def test_the_workbench_says_once_that_it_is_working_before_it_compares(monkeypatch):
    bench, said = explorers.workbench(sn.valley()), []
    bench._caption.observe(lambda change: said.append(change.new), "value")

    def compare(*args, **options):
        said.append("comparing")
        return sn.compare(*args, **options)

    monkeypatch.setattr(workbench, "compare", compare)
    bench.set(budget=12)
    bench.picture.draw(bench.picture.drawing.values)  # drawing again compares nothing
    working, comparing, loaded = said
    assert "Working" in working and comparing == "comparing" and "Loaded" in loaded


def test_an_interrupted_comparison_leaves_no_old_result(monkeypatch):
    def interrupt(*_args, **_options):
        raise KeyboardInterrupt

    bench = explorers.workbench(sn.valley())
    monkeypatch.setattr(workbench, "compare", interrupt)
    bench.set(budget=12)
    assert bench.error == "ValueError: your Instance: interrupted"
    assert bench.result is None and bench.desk.buttons["Offer"].disabled


def test_the_contents_count_the_rows_that_they_leave_out():
    _, short, tall, rest = str(explorers.contents(sn.valley(), limit=2)).splitlines()
    assert short.split() == ["Ridge", "short", "0.5", "4", "4", "small"] and "tall" in tall
    assert rest.strip() == "… 4 more rows"
    assert "NO" not in str(explorers.assumptions(sn.valley()))


def test_the_workbench_starts_from_a_data_frame():
    frame = pytest.importorskip("pandas").read_csv(TEMPLATE)
    bench = explorers.workbench(frame, 40)
    assert bench.result.reference == explorers.workbench(TEMPLATE, 40).result.reference
    assert "your DataFrame" in bench._caption.value


QUOTES, TITLES = TEMPLATE.parent / "quotes.csv", ("project", "price", "saving")


def type_in(desk, item, cost, value, press="Offer"):
    desk.item.value, desk.cost.value, desk.value.value = item, cost, value
    desk.buttons[press].click()
    return desk._answer.value


def test_typed_offers_get_the_decisions_of_a_run_in_any_order():
    desk = explorers.workbench(QUOTES, 40, records=TITLES).desk
    desk.policy.value = "rolling look-ahead"
    run = sn.RollingLookAhead(sn.from_records(QUOTES, 40, *TITLES)).start()
    assert "StoCan" not in desk.policy.options and not desk.state.options
    assert "REJECT Battery" in type_in(desk, "Battery", "15,5", "11")
    assert "ACCEPT Solar roof" in type_in(desk, "Solar roof", " €18.5 ", "39")
    assert "Skipped Heat pump" in type_in(desk, "Heat pump", "", "", "Skip")
    run.offer("Battery", cost=15.5, value=11)
    run.offer("Solar roof", cost=18.5, value=39)
    run.skip("Heat pump")
    assert desk.run.table().html() == run.table().html() and desk.cost.value == ""


@pytest.mark.parametrize(
    "cost, value, cause",
    [
        ("", "3", "real cost and its real value"),
        ("1,200", "3", "real cost: &#x27;1,200&#x27; could hold"),
        ("4", "<b>", "real value: &#x27;&lt;b&gt;&#x27; is not a finite number"),
        ("4", "3;", "real value"),
        ("4", "3; 5", "one number"),
        ("-4", "3", "cost must be at least 0"),
    ],
)
def test_a_mistyped_offer_is_explained_and_stays_in_its_box(cost, value, cause):
    bench = explorers.workbench(
        b"item,cost,value\na,1,1\na,2,5", 9, records=("item", "cost", "value")
    )
    desk = bench.desk
    assert cause in type_in(desk, "a", cost, value)
    assert (desk.cost.value, desk.value.value, desk.run.log) == (cost, value, ())


def test_real_figures_replace_those_of_a_state():
    desk = explorers.workbench(TEMPLATE.parent / "valley.csv", 10, "facility").desk
    desk.policy.value = "take whatever fits"
    type_in(desk, "Ridge", "3.5", "")
    type_in(desk, "Quarry", "", "0; 0; 1.5; 2")
    assert (desk.run.value, desk.run.remaining) == (7.5, 4.5)


def test_an_upload_is_read_as_states_or_as_quotes_as_the_reader_says():
    bench = explorers.workbench(TEMPLATE, 40)
    bench.desk.policy.value = "StoCan"
    upload(bench, "firm;bid;tonnes\nAsh;40;5\nAsh;30;6\nElm;;9\nElm;35;7\n")
    assert "read as a state" in bench.error
    bench.set(rows="a past quote", item="firm")
    assert "'bid'" in bench.error  # it lists the columns to choose from
    bench.set(cost="bid", value="tonnes")
    assert bench.error is None and bench.result.reference == 7
    assert "dropped 1 row" in bench._read.value and bench.desk.run.policy.name == "best_policy"
    with pytest.raises(ValueError, match="text"):
        bench.set(item=3)
    for titles in "abc", ["item", "cost"], [1, 2, 3]:
        with pytest.raises(ValueError, match="records must be the titles"):
            explorers.workbench(QUOTES, 40, records=titles)
