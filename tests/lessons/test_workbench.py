from datetime import UTC, datetime

import pytest

import stocan_nb as sn
from stocan_nb import explorers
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


def test_the_workbench_starts_from_a_data_frame():
    frame = pytest.importorskip("pandas").read_csv(TEMPLATE)
    bench = explorers.workbench(frame, 40)
    assert bench.result.reference == explorers.workbench(TEMPLATE, 40).result.reference
    assert "your DataFrame" in bench._caption.value
