"""A count past its limit is refused before any work, and a write that fails loses nothing."""

import os
import re
import stat
import subprocess
import sys
from pathlib import Path

import pytest

import stocan_nb as sn
from stocan_nb.common.checks import LIMITS

unix = pytest.mark.skipif(sys.platform != "linux", reason="it needs the limits of a Linux process")

PAST_THE_LIMIT = """
import inspect, resource, stocan_nb as sn
from stocan_nb.common.checks import LIMITS
resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))
valley = sn.valley()
given = {"instance": valley, "policy": sn.TakeWhateverFits(valley), "x": valley.probs, "f": sum}
given |= {"items": 2, "states": 2, "table": b"item,cost,value\\na,1,1", "budget": 1}
for name in sn.__all__:
    call = getattr(sn, name)
    if not callable(call) or (isinstance(call, type) and issubclass(call, (Exception, int))):
        continue
    parameters = inspect.signature(call).parameters
    needed = [key for key, p in parameters.items() if p.default is p.empty and key in given]
    for count in parameters.keys() & {*LIMITS, "items", "states", "targets"}:
        if name != "read_instance":
            try:
                call(**{key: given[key] for key in needed} | {count: 10**9})
            except ValueError as error:
                print(name, count, error)
            else:
                raise SystemExit(f"{name} took {count}")
"""


@unix
def test_every_count_has_a_limit():
    command = [sys.executable, "-c", PAST_THE_LIMIT]
    said = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert said.returncode == 0, said.stderr
    lines = said.stdout.splitlines()
    for line in lines:
        assert re.search(r"from \d to [\d,]+, not|the check takes", line), line
    assert {
        "ratio_study problems",
        "compare runs",
        "multilinear samples",
        "best_policy worlds",
    } <= {" ".join(line.split()[:2]) for line in lines}


def test_the_manual_states_each_limit():
    manual = (Path(__file__).parents[2] / "docs/interface.md").read_text("utf-8")
    for name, limit in LIMITS.items():
        assert re.search(rf"`{name}`.*\| {limit:,}", manual)


@unix
@pytest.mark.parametrize("old", [b"good", None])
def test_a_full_disk_leaves_the_old_file_whole(tmp_path, old):
    path = tmp_path / "out.csv"
    if old:
        path.write_bytes(old)
    script = (
        "import resource, sys; from stocan_nb import Table; table = Table(['n'], [[1]] * 9999); "
        "resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)); table.to_csv(sys.argv[1], True)"
    )
    done = subprocess.run([sys.executable, "-Bc", script, path], capture_output=True, text=True)
    assert "OSError" in done.stderr
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [old] * bool(old)


@unix
def test_a_file_that_is_replaced_keeps_its_link_and_its_privacy(tmp_path):
    path, link = tmp_path / "out.csv", tmp_path / "link.csv"
    path.touch(0o600), link.symlink_to(path)
    sn.Table(["n"], [[1]]).to_csv(link, overwrite=True)
    assert link.is_symlink() and path.read_text("utf-8-sig").split() == ['"n"', "1"]
    assert stat.S_IMODE(os.stat(path).st_mode) == 0o600


def test_so_has_every_list_and_product():
    for call, cause in [
        (lambda: sn.ratio_study(range(10**12)), "length of budget_shares"),
        (lambda: sn.ratio_study([0.1] * 20, 10**5), "problems times budget shares"),
        (lambda: sn.TakeWhateverFits(sn.valley(), range(10**12)), "permutation"),
        (lambda: sn.best_policy(sn.random_instance(200), worlds=10**6), "worlds times items"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
