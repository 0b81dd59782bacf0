from datetime import UTC, datetime
from pathlib import Path

import pytest

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.lessons.n14_your_own_problem import workbench
from stocan_nb.policies.policy import play
from stocan_nb.publishing import course

from ..reading.saving import workbook
from .touring import NASTY, assert_legible

TEMPLATE = course.source() / "templates/projects.csv"


def upload(bench, text, button=None):
    text = text if isinstance(text, bytes) else text.encode()
    file = {"name": "t.csv", "type": "", "size": len(text), "last_modified": datetime.now(UTC)}
    (button or bench.controls["upload"]).value = [file | {"content": memoryview(text)}]


def test_the_workbench_follows_its_controls():
    bench = explorers.workbench(TEMPLATE, 40)
    for budget, optimum in (1000, 17.4 + 15.2 + 25.4 + 15 + 8.5 + 28.8), (0, 0):
        bench.controls["budget"].value = budget
        assert bench.result.reference == pytest.approx(optimum)
        assert_legible(bench.picture)
    assert bench.picture.caption == "Nothing fits a budget of 0: the cheapest costs 3."
    assert "undefined" not in bench.picture.svg + bench._caption.value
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
    for _ in range(2):
        desk.buttons["Offer"].click()
    bench.controls["budget"].value = 1
    upload(bench, "not a table")
    desk.policy.value = "StoCan"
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
    assert bench.error == "your Instance: interrupted."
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
    assert "from the lists: item, cost, value" in bench.error
    assert "alert" not in bench._caption.value and "Error" not in bench._caption.value
    assert [title for title, _ in bench.controls["cost"].options[1:]] == ["firm", "bid", "tonnes"]
    bench.set(item="firm", cost="bid", value="tonnes")
    assert "read as a state" in bench.error
    bench.set(rows="a past quote")
    assert bench.error is None and bench.result.reference == 7
    assert "dropped 1 row" in bench._read.value and not bench.desk.run.policy.needs_order
    with pytest.raises(ValueError, match="must be one of"):
        bench.set(item=3)
    for titles in "abc", ["item", "cost"], [1, 2, 3]:
        with pytest.raises(ValueError, match="records must be the titles"):
            explorers.workbench(QUOTES, 40, records=titles)


def test_whatever_the_reader_asks_can_be_answered_from_the_lists():
    bench = explorers.workbench(TEMPLATE, 2000, "linear")
    rows = [["item", "cost", "North", "Year"], ["a", "1.200", 1, 2024], ["Total", "950", 2, 2025]]
    upload(bench, workbook(rows, [["item", "cost", "value"], ["b", 1, 1]]))
    bench.set(utility="facility")
    answers = {"sheet": "Sheet1", "targets": ("North",), "check_totals": False, "decimal": ","}
    for name, answer in answers.items():
        assert f"{name}=" in bench.error and "How to read it" in bench.error
        bench.set(**{name: answer})
    assert bench.instance.costs.tolist() == [[1200], [950]] and "North" in bench._read.value
    upload(bench, "item,cost,x\na,1,1\nTotal,1,1")
    assert "totals row" in bench.error  # the answers were for the other file


CARS = b"item,cost,value\n" + b"".join(
    b"%s,%d,%d\n" % (name, cost, cost // 1000)
    for name in (b"a", b"b", b"=c", b"d")
    for cost in (4000, 9000, 15000)
)


def after_two_purchases():
    bench = explorers.workbench(CARS, 25_000, records=("item", "cost", "value"))
    assert "ACCEPT" in type_in(bench.desk, "=c", "$11,900", "50")
    assert "ACCEPT" in type_in(bench.desk, "a", "4.650", "50")
    assert bench.desk.run.remaining == 8450
    return bench, bench.desk


def test_the_budget_on_the_screen_decides():
    bench, desk = after_two_purchases()
    bench.set(budget=16_000)
    assert "does not cover what was paid" in desk._answer.value
    assert len(desk.run.log) == 2 and "REJECT" not in type_in(desk, "b", "6000", "50")
    bench.set(budget=18_000)
    assert "REJECT b. Utility 100, budget left 1450." in type_in(desk, "b", "6000", "50")


def test_another_budget_leaves_the_offer_that_is_being_entered():
    bench = explorers.workbench(TEMPLATE, 40)
    desk = bench.desk
    desk.item.value = "Lighting"
    desk.state.value = "full"
    bench.set(budget=50)
    assert (desk.item.value, desk.state.value) == ("Lighting", "full")


def test_the_policy_on_the_screen_decides():
    _, desk = after_two_purchases()
    for name in desk.policy.options:
        desk.policy.value = name
        assert desk.run.policy.name == desk.policy.value and desk.run.remaining == 8450
        while not desk.buttons["Offer"].disabled:
            type_in(desk, desk.item.value, "5000", "50")
        assert desk.run.remaining in (3450, 8450) and len(desk.run.log) == 4
        for _ in range(2):
            desk.buttons["Undo"].click()


def test_undo_takes_back_one_decision_or_a_new_start():
    _, desk = after_two_purchases()
    before = desk.run.table().html()
    for label in "Skip", "Start again":
        desk.buttons[label].click()
        desk.buttons["Undo"].click()
        assert desk.run.table().html() == before
    for _ in range(3):
        desk.buttons["Undo"].click()
    assert desk.run.remaining == 25_000 and "no decision to undo" in desk._answer.value


def test_undo_does_not_toss_the_coins_again():
    desk = explorers.workbench(TEMPLATE, 40).desk
    desk.policy.value = "StoCan"
    coins = set()
    for _ in range(3):
        desk.buttons["Offer"].click()
        coins.add(desk.run.log[0].coin)
        desk.buttons["Undo"].click()
    assert len(coins) == 1


@pytest.mark.parametrize("separator, mark", [",.", ";,"])
def test_a_run_is_resumed_under_the_budget_that_it_had(separator, mark):
    _, desk = after_two_purchases()
    desk.buttons["Skip"].click()
    saved = desk.run.table().csv_bytes().decode().replace(",", separator).replace(".", mark)
    bench = explorers.workbench(CARS, 9, records=("item", "cost", "value"))
    upload(bench, saved, bench.desk.saved)
    assert bench.values["budget"] == 25_000 and bench.desk.run.past() == desk.run.past()
    upload(bench, saved, bench.desk.saved)
    assert "Start again first" in bench.desk._answer.value


def test_a_run_that_0_2_0_saved_is_resumed():
    """The file is what a user stored. It must never be edited."""
    path = Path(__file__).parents[1] / "data/run_0.2.0.csv"
    desk = explorers.workbench(QUOTES, 40, records=TITLES).desk
    desk.resume(path)
    assert desk.run.table().csv_bytes().splitlines() == path.read_bytes().splitlines()
    assert "ACCEPT Insulation. Utility 55, budget left 12.25" in type_in(
        desk, "Insulation", "9.25", "16"
    )


def test_real_values_for_targets_are_saved_and_resumed():
    def opened():
        return explorers.workbench(TEMPLATE.parent / "valley.csv", 10, "facility").desk

    desk, other = opened(), opened()
    desk.policy.value = "take whatever fits"
    type_in(desk, "Ridge", "3.5", "")
    type_in(desk, "Quarry", "", "0; 0; 1.5; 2")
    saved = desk.run.table().csv_bytes()
    with pytest.raises(ValueError, match="'Quarry' gained 3.5.*in a column 'value'"):
        other.resume(saved.replace(b'"value"', b'"note"'))
    other.resume(saved)
    assert other.run.past() == desk.run.past() and other.run.value == 7.5


@pytest.mark.parametrize(
    "text, cause",
    [
        ("item,cost,value\na,1,1", "no saved run"),
        ("{}\nz,,1,1,accept,5", "no item 'z'"),
        ("{}\na,,1,1,maybe,5", "row 2.*not accept, reject or skip"),
        ("{}\na,,,1,accept,5", "row 2.*all of its figures"),
        ("{}\na,,1,1,accept,5\na,,1,1,accept,4", "already offered"),
    ],
)
def test_a_file_that_cannot_be_resumed_changes_nothing(text, cause):
    bench = explorers.workbench(CARS, 9, records=("item", "cost", "value"))
    header = "item,state,cost,gain,decision,budget left"
    with pytest.raises(ValueError, match=cause):
        bench.desk.resume(text.format(header).encode())
    bench.desk.resume(header.encode())
    assert (bench.values["budget"], bench.desk.run.log) == (9, ())


@pytest.mark.parametrize("seed", range(10))
def test_a_restored_run_goes_on_as_the_first_would(seed):
    problem = sn.random_instance(5, 2, seed=seed)
    states = problem.draw(seed)
    for policy in sn.compare(problem, workbench.FOR_STATES, steps=5).policies.values():
        whole = play(policy, states, seed)
        run = policy.start(seed)
        run.restore(whole.past()[: seed % 5])
        while run.next_item is not None:
            run.offer(run.next_item, states[run.next_item])
        assert run.past() == whole.past()
