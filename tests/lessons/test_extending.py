"""What the manual's page on one's own pictures, exercises and problems says."""

import re

import pytest

from stocan_nb.common.course_folder import manual
from stocan_nb.exercises import check

from .reader import BY_NUMBER, run

BLOCKS = re.findall(r"```python\n(.*?)```", (manual() / "extending.md").read_text("utf-8"), re.S)


def test_its_code_runs():
    exec("\n".join(BLOCKS), scope := {})
    scope["picture"].set(p=0.5, masts=4)
    assert scope["picture"].result.endswith("probability 0.94.")
    assert not any(scope["picture"].picture.figure.axes[0].get_xticks() % 1)  # no half masts
    assert check(scope["enough"], 4) and not check(scope["enough"], 3)
    assert check(scope["covered"], lambda p, q: p + q - p * q)


@pytest.mark.slow
@pytest.mark.parametrize("number", [3, 4, 6])
def test_a_lesson_runs_on_its_problem_in_place_of_the_valley(number, monkeypatch):
    mine = re.search(r"sn\.Instance\(.*?\n\)", BLOCKS[-1], re.S)[0]
    edit = "valley = sn.valley()", f"valley = {mine}"
    scope, _ = run(BY_NUMBER[number], monkeypatch, solved=False, edit=edit, shown=(shown := []))
    assert scope["valley"].names[0] == "Roof" and not any(explorer.error for explorer in shown)
