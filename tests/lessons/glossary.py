"""The terms of the glossary, which is the table in the last notebook."""

import re

from .reader import PATHS, cells_of


def terms() -> list[str]:
    """Each phrase of its first column, without the symbols."""
    (table,) = (cell.source for cell in cells_of(PATHS[-1]) if "## Glossary" in cell.source)
    _, *rows = re.findall(r"^\| (.+?) \|", re.sub(r"\$.+?\$", "", table), re.M)
    return [term.strip() for row in rows for term in row.split(";") if term.strip()]
