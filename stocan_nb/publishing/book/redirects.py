"""A page at each of the first edition's addresses, which leads to today's."""

import json
import re
from html import unescape
from pathlib import Path

from stocan_nb.legacy.old_names import NOTEBOOKS

from .ownership import GENERATOR

PAGE = """<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">{generator}
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>Moved</title></head><body><main><h1>Moved</h1>
<p>This lesson is now <a href="{main}">{main}</a>.</p></main>
<script>const homes = {homes}, section = decodeURIComponent(location.hash.slice(1));
location.replace((Object.hasOwn(homes, section) ? homes[section] : "{main}") + location.hash)
</script></body></html>"""


def pages(site: Path) -> dict[str, str]:
    """By address, for each old one that `site` lacks."""
    found = {}
    for old, stems in NOTEBOOKS.items():
        heirs = [site / f"{stem}.html" for stem in stems if (site / f"{stem}.html").exists()]
        if heirs and not (site / f"{old}.html").exists():
            found[f"{old}.html"] = _page(heirs)
    return found


def _page(heirs: list[Path]) -> str:
    """It leads to the first of `heirs`, or to the one that has the section asked for."""
    main, *others = heirs
    homes: dict[str, str] = {}
    for other in others:
        homes |= dict.fromkeys(sorted(_anchors(other) - _anchors(main)), other.name)
    table = json.dumps(homes).replace("<", "\\u003c")
    return PAGE.format(generator=GENERATOR, main=main.name, homes=table)


def _anchors(page: Path) -> set[str]:
    found = re.findall(r'<(?:section|span) id="([^"]+)"', page.read_text("utf-8"))
    return set(map(unescape, found))
