"""Where the course's own notebooks, tables and manual are."""

from pathlib import Path


def source() -> Path:
    """The notebooks: inside the package when installed from a wheel, beside it in a checkout."""
    return _shipped("notebooks")


def manual() -> Path:
    """The manual's pages, which ship as the notebooks do."""
    return _shipped("docs")


def _shipped(name: str) -> Path:
    package = Path(__file__).resolve().parents[1]
    return next(path for path in (package / name, package.parent / name) if path.is_dir())
