"""Which row is the header, and which column is which, from the titles that people give them."""

import re
from collections.abc import Hashable, Mapping, Sequence
from numbers import Integral
from typing import NamedTuple

from stocan_nb.common import labels
from stocan_nb.common.checks import wrong_kind

from .grid import Grid, clean
from .numbers import amount

Wanted = Mapping[str, str]  # by meaning, a column's title. The usual title is the meaning itself.

SYNONYMS = {
    "probability": "p|pr|proba|chance|likelihood",
    "cost": "c|price|expense|spend|weight",
    "value": "v|val|worth|utility|reward|profit|benefit|payoff|gain",
    "state": "s|level|outcome|scenario|status|tier|grade|condition",
    "item": "name|project|site|candidate|product|sensor|task|job|location|object|label",
}
ALIASES = {f"{name}s": name for name in SYNONYMS}
ALIASES |= {"prob": "probability", "probabilities": "probability", "item name": "item"}
OPTIONAL = "state", "probability"
UNTITLED = re.compile(r"|unnamed: [\d.]+|level_\d")  # as pandas writes an index without a name


class Match(NamedTuple):
    """The columns that may have one meaning. It is `sure` if there is one, which says so."""

    columns: list[int]
    sure: bool
    titled: bool = False  # whether it has the very title that was wanted


def wanted_titles(**titles: Hashable) -> dict[str, str]:
    """A reader's arguments. None says that the table has no state or no probability."""
    given = {n: title for n, title in titles.items() if title is not None or n not in OPTIONAL}
    return {name: checked_title(title, name) for name, title in given.items()}


def checked_title(title: object, what: str) -> str:
    """As it would stand in a header."""
    if not isinstance(title, str | Integral):
        raise wrong_kind(title, what, "the title of one column")
    return str(clean(str(title)))


def role(title: object) -> str:
    """A title without its letter case or a trailing unit, as in "Cost (€)"."""
    name = re.sub(r"\s*(\(.*\)|\[.*\]|%|:)$", "", str(clean(title))[:200]).casefold()
    return ALIASES.get(name, name)


def words(title: str) -> list[str]:
    """Those of a title, without its unit: "SiteID (new)" has "site" and "id"."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title)
    found = [ALIASES.get(word, word) for word in re.findall(r"[^\W_]+|#", role(parted))]
    spelt = (x.upper() if x.upper() in title else x for x in found[1:])  # TOP is money, top is not
    return found[:1] + [word for word, x in zip(found[1:], spelt) if not amount(x)[0]]


def titled(header: Sequence[str], title: str) -> list[int]:
    """The columns of this title, or else of it in another letter case, or else with a unit."""
    folded = title.casefold()
    name = ALIASES.get(folded, folded)
    return (
        [k for k, given in enumerate(header) if given == title]
        or [k for k, given in enumerate(header) if given.casefold() == folded]
        or [k for k, given in enumerate(header) if role(given) == name or words(given) == [name]]
    )


def matches(header: Sequence[str], wanted: Wanted, taken: Sequence[int] = ()) -> dict[str, Match]:
    """For each meaning. Only a usual title that is absent may have another stand in for it."""
    found = {name: titled(header, title) for name, title in wanted.items()}
    result = {name: Match(ks, len(ks) == 1, True) for name, ks in found.items() if ks}
    absent = [name for name in SYNONYMS if wanted.get(name) == name and name not in result]
    claimed = {*taken, *(k for ks in found.values() for k in ks)}
    free = {k: words(title) for k, title in enumerate(header) if absent and k not in claimed}
    headed = {n: [k for k, title in free.items() if _says(_head(title), title, n)] for n in absent}
    claimed = {k for ks in headed.values() for k in ks}
    for name in absent:
        near = [
            k
            for k, title in free.items()
            if k not in claimed and len(title) < 5 and any(_says(w, title, name) for w in title)
        ]
        if name in ("cost", "value"):  # any number would pass for one, so its title must be plain
            columns, sure = headed[name] + near, len(headed[name]) == 1 and not near
        else:
            columns = headed[name] or near or (_last_resort(header, free) if name == "item" else [])
            sure = len(columns) == 1
        if columns:
            result[name] = Match(columns, sure)
            claimed.update(columns)
    # An index that pandas wrote without its names stands first: the item, and then the state.
    unnamed = [bool(UNTITLED.fullmatch(role(title))) for title in header[:2]] == [True, True]
    if unnamed and "state" in absent and result.get("item") == Match([0], True):
        result.setdefault("state", Match([1], True))
    return result


def _last_resort(header: Sequence[str], free: dict[int, list[str]]) -> list[int]:
    """For the item: a column "id", or else an untitled first one."""
    untitled = [0] if 0 in free and UNTITLED.fullmatch(role(header[0])) else []
    return [k for k, title in free.items() if title == ["id"]] or untitled


def _head(title: list[str]) -> str:
    """The word that says what a title is: "cost" in "repair cost" and "cost of repair"."""
    ends = [k for k, word in enumerate(title) if k and word in ("of", "per", "in", "for")]
    return title[min(ends, default=len(title)) - 1] if title else ""


def _says(word: str, title: list[str], name: str) -> bool:
    known = re.fullmatch(f"({name}|{SYNONYMS[name]})s?", word)
    return bool(known and (len(known[1]) > 2 or len(title) == 1))


def find_header(grids: Sequence[Grid], wanted: Wanted) -> tuple[Grid, int, list[str]]:
    """The grid that holds the table, and the number and titles of the likeliest header."""
    best = [max(_headers(grid, wanted), key=lambda entry: entry[0]) for grid in grids if grid.top]
    if not best:
        raise ValueError("the file is empty, or none of its cells can be read")
    fit, grid, line, header = max(best, key=lambda entry: entry[0])
    rivals = [other.name for (level, *_), other, *_ in best if other.name and level == fit[0] > 0]
    if len(rivals) > 1:
        raise ValueError(f"the sheets {rivals} each hold a table: keep one, or pass sheet=")
    return grid, line, header


def _headers(grid: Grid, wanted: Wanted) -> list[tuple[tuple[int, int, int], Grid, int, list[str]]]:
    """Each of the first rows, with how much it looks like a header."""
    needed = {name for name in wanted if name not in OPTIONAL}
    entries = []
    for line, cells in grid.top:
        header = [labels.text(cell) for cell in cells]
        found = matches(header, wanted)
        exact = {name for name, match in found.items() if match.titled}
        level = (needed <= found.keys()) + (needed <= exact)
        worded = len({title for title in header if re.search(r"[^\W\d_]", title)})
        fit = (level, len(found), 0) if level else (0, worded, len(found))
        entries.append((fit, grid, line, header))
        if needed <= exact:
            break
    return entries
