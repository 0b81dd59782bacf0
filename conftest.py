"""Settings for the tests and for nbval, and which tests make up the quick suite."""

import os

import joblib
import nbval.kernel
import pytest
from hypothesis import HealthCheck, settings

os.environ["STOCAN_NB_QUIET"] = "1"  # on a slow machine a progress bar would be an extra output
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each kernel would compile its imports again
for threads in "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS":  # each core has a worker of its own
    os.environ.setdefault(threads, "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=60,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

SLOW = {"lab", "lowest"}  # a test that uses one of these fixtures is slow
SHARED = {"site", "lowest"}  # these take minutes to make, so their tests share a worker
collect_ignore_glob = ["notebooks/lectures/*"]  # test_decks.py runs them, without a kernel each
LEFT_OUT = (
    "Left out: the browser, servers, installs, other versions, the last release's notebooks, "
    "the explorers' extremes, nbgrader and the site. "
    "To add them: python run.py test --all"
)


def start_kernel(start=nbval.kernel.start_new_kernel, **options):
    """Jupyter picks ports before the kernel binds them, and another worker may take one meanwhile.

    So a kernel that dies before it has run anything is started once more.
    """
    try:
        return start(**options)
    except RuntimeError:
        return start(**options)


nbval.kernel.start_new_kernel = start_kernel


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="the quick tests and the slow ones")
    parser.addoption("--rest", action="store_true", help="only the slow tests")


def quick_only(config):
    """Tests that are asked for by their path or by a marker always run."""
    named = config.args_source == pytest.Config.ArgsSource.ARGS or config.option.markexpr
    return not (config.getoption("all") or config.getoption("rest") or named)


def pytest_xdist_auto_num_workers(config):
    """The slow tests often wait for a page or the network, so they get one worker more."""
    if config.getoption("all") or config.getoption("rest"):
        return joblib.cpu_count() + 1


@pytest.hookimpl(tryfirst=True)  # before xdist reads the groups
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.path.suffix == ".ipynb":  # a notebook's cells need one kernel
            item.add_marker(pytest.mark.xdist_group(item.path.stem))
        fixtures = set(getattr(item, "fixturenames", ()))
        if SLOW & fixtures:
            item.add_marker(pytest.mark.slow)
        for fixture in SHARED & fixtures:
            item.add_marker(pytest.mark.xdist_group(fixture))
    slow = [item for item in items if item.get_closest_marker("slow")]
    quick = [item for item in items if not item.get_closest_marker("slow")]
    if config.getoption("rest"):
        items[:] = slow
        config.hook.pytest_deselected(items=quick)
    elif quick_only(config):
        items[:] = quick
        config.hook.pytest_deselected(items=slow)


def pytest_unconfigure(config):
    terminal = config.pluginmanager.get_plugin("terminalreporter")
    if terminal and not config.option.help and quick_only(config):
        terminal.write_line(LEFT_OUT)
