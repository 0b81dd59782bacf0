import os

import pytest
from playwright.sync_api import expect

from stocan_nb.cli import main

from .lab import PATIENCE, find_browser, launch
from .site import Site

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="package")
def lab(tmp_path_factory):
    if not find_browser():
        assert not os.environ.get("STOCAN_NB_REQUIRE_BROWSER"), (
            "Chromium is required, and not on PATH"
        )
        pytest.skip("the browser tests need Chromium on PATH, or its path in STOCAN_NB_BROWSER")
    with launch(tmp_path_factory.mktemp("lab")) as lab:
        yield lab


@pytest.fixture(scope="package")
def site(lab, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["export", str(folder), "--repository", "https://github.com/you/stocan-nb"]) == 0
    return Site(folder, lab.browser)
