"""Where the course's own notebooks, tables and manual are, and the rest of the project."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
SHIPPED = "project"  # where a wheel keeps what a checkout has beside the package


def root() -> Path:
    """The folder of run.py: inside the package if that came from a wheel, and else around it."""
    return PACKAGE / SHIPPED if (PACKAGE / SHIPPED).is_dir() else PACKAGE.parent


def source() -> Path:
    """The notebooks."""
    return root() / "notebooks"


def manual() -> Path:
    """The manual's pages."""
    return root() / "docs"
