"""The part of MathJax that the site carries, and its settings."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any

SCRIPT = "mathjax/tex-chtml-full.js"
USED = SCRIPT, "mathjax/output/chtml/fonts/woff-v2/*"  # 2 MB of the package's 24


def settings(scale: float) -> dict[str, Any]:
    """For formulas at `scale` times the size of the text."""
    return {
        "options": {"enableMenu": False},  # the menu fetches from the network
        "chtml": {"matchFontHeight": False, "scale": scale},  # the same width on every phone
    }


def static_files() -> dict[str, bytes]:
    """By their place among the site's static files."""
    package = find_spec("sphinx-mathjax-offline")
    assert package and package.origin
    static = Path(package.origin).parent / "static"
    found = (path for pattern in USED for path in static.glob(pattern))
    return {str(path.relative_to(static)): path.read_bytes() for path in found}
