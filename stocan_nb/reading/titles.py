"""Which column is which, from the titles that people give them."""

import re
import unicodedata
from collections.abc import Sequence

ALIASES = {"prob": "probability", "probabilities": "probability"} | {
    f"{name}s": name for name in ("item", "state", "cost", "value")
}
SYNONYMS = {  # in the order in which they claim a title: "item cost" is a cost
    "probability": "p|pr|proba|chance|likelihood",
    "cost": "c|price|expense|spend|weight",
    "value": "v|val|worth|utility|reward|profit|benefit|payoff|gain",
    "state": "s|level|outcome|scenario|status|tier|grade|condition",
    "item": "name|project|site|candidate|product|sensor|task|job|location|object|label",
}
UNTITLED = re.compile(r"|unnamed: [\d.]+|level_\d")  # as pandas writes an index without a name


def clean(cell: object) -> object:
    """Text without stray spaces or invisible marks; an empty cell is ""."""
    if not isinstance(cell, str):
        return "" if cell is None else cell
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", re.sub("[\ufeff\u200b\u200e\u200f]", "", cell))
    return " ".join(cell.split())


def role(title: object) -> str:
    """A column title without its letter case or a trailing unit, as in "Cost (€)"."""
    name = re.sub(r"\s*(\(.*\)|\[.*\]|%|:)$", "", str(clean(title))).casefold()
    return ALIASES.get(name, name)


def words(title: str) -> list[str]:
    """The words of a title, without its unit: "SiteID (new)" has "site" and "id"."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title)
    return [ALIASES.get(word, word) for word in re.findall(r"[^\W_]+|#", role(parted))]


def candidates(header: Sequence[object], linear: bool = True) -> dict[str, list[int]]:
    """For each meaning, the columns whose titles fit it best. The usual title always wins."""
    roles = [role(title) for title in header]
    names = [name for name in SYNONYMS if linear or name != "value"]
    found = {n: [k for k, r in enumerate(roles) if r == n] for n in names if n in roles}
    if len(found) == len(names):
        return found
    free = {k: words(str(header[k])) for k, r in enumerate(roles) if r not in SYNONYMS}
    for nearness in range(5):
        for name in names:
            if name in found:
                continue
            fit = [k for k, title in free.items() if _nearness(title, name) == nearness]
            if fit:
                found[name] = fit
                free = {k: title for k, title in free.items() if k not in fit}
    # An index that pandas wrote without its names stands first: the item, and then the state.
    if "item" not in found and roles and UNTITLED.fullmatch(roles[0]):
        found["item"] = [0]
        if "state" not in found and len(roles) > 1 and UNTITLED.fullmatch(roles[1]):
            found["state"] = [1]
    return found


def _nearness(title: list[str], name: str) -> int | None:
    if title == [name]:
        return 0
    if name in title and len(title) <= 4:
        return 1
    known = [re.fullmatch(f"({SYNONYMS[name]})s?", word) for word in title]
    if len(title) == 1 and known[0]:
        return 2
    if len(title) <= 3 and any(match and len(match[1]) > 2 for match in known):
        return 4 if "id" in title else 3
    return 4 if name == "item" and title == ["id"] else None


def meanings(
    header: Sequence[str], found: dict[str, list[int]], notes: list[str]
) -> dict[str, int]:
    """The one column of each meaning, among its candidates. A guess adds to `notes`."""
    for name, columns in found.items():
        titles = [header[k] for k in columns]
        if len(titles) > 1 and role(titles[0]) == name:
            raise ValueError(f"the header has {len(titles)} columns called {name!r}")
        if len(titles) > 1:
            raise ValueError(f"any of the columns {titles} could be the {name}: call one {name!r}")
        if name not in (role(titles[0]), " ".join(words(titles[0]))):
            notes.append(f"column {titles[0] or columns[0] + 1!r} was read as the {name}")
    return {name: columns[0] for name, columns in found.items()}
