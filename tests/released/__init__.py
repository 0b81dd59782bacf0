"""Whatever a release gave its readers keeps working. There is one frozen file per release."""

import tomllib
from pathlib import Path

import pytest

RELEASES = {
    path.stem: tomllib.loads(path.read_text("utf-8"))
    for path in sorted(Path(__file__).parent.glob("*.toml"))
}


def frozen(part):
    """Every entry of one part of the frozen files, with the release that it belongs to."""
    return [
        pytest.param(release, key, value, id=f"{commit}-{key}")
        for commit, release in RELEASES.items()
        for key, value in release.get(part, {}).items()
    ]
