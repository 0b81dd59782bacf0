"""The columns that each reader looks for."""

from collections.abc import Hashable, Sequence
from numbers import Integral

from stocan_nb.common import labels
from stocan_nb.common.checks import wrong_kind

from .titles import ALIASES, candidates, clean, meanings, role


class Columns:
    """The columns to look for in a table of states."""

    usual: tuple[str, ...] = ("item", "state", "probability", "cost")
    needed: tuple[str, ...] = ("item", "cost")
    ignores_the_rest = False
    argument = "path"  # as its reader calls the table

    def are_all_in(self, header: Sequence[object]) -> bool:
        """Whether `header` has each of the usual titles."""
        return set(self.usual) <= set(map(role, header))

    def candidates(self, header: Sequence[object]) -> dict[str, list[int]]:
        """For each meaning, the columns whose titles fit it best."""
        return candidates(header)

    def lacking(self, header: Sequence[object]) -> str:
        """The needed titles that `header` lacks, for an error."""
        return ", ".join(name for name in self.needed if name not in self.candidates(header))


class RecordColumns(Columns):
    """The three columns of a table of records. One that has its usual title may have a synonym."""

    usual = needed = ("item", "cost", "value")
    ignores_the_rest = True
    argument = "table"

    def __init__(self, item: Hashable, cost: Hashable, value: Hashable) -> None:
        self._titles = {}
        for name, title in zip(self.usual, (item, cost, value)):
            if not isinstance(title, str | Integral):
                raise wrong_kind(title, name, "the title of one column")
            self._titles[name] = str(clean(str(title)))

    def _titled(self, header: Sequence[object]) -> dict[str, list[int]]:
        """By the title itself, or else in another letter case, or else with a unit after it."""
        titles = [str(clean(labels.text(title))) for title in header]
        found = {}
        for name, wanted in self._titles.items():
            folded = wanted.casefold()
            places = (
                [k for k, title in enumerate(titles) if title == wanted]
                or [k for k, title in enumerate(titles) if title.casefold() == folded]
                or [
                    k
                    for k, title in enumerate(titles)
                    if role(title) == ALIASES.get(folded, folded)
                ]
            )
            if places:
                found[name] = places
        return found

    def are_all_in(self, header: Sequence[object]) -> bool:
        return len(self._titled(header)) == len(self.usual)

    def candidates(self, header: Sequence[object]) -> dict[str, list[int]]:
        found = self._titled(header)
        open_to_guess = [n for n, title in self._titles.items() if title == n and n not in found]
        if open_to_guess:
            taken = {k: name for name, places in found.items() for k in places}
            guesses = candidates([taken.get(k, title) for k, title in enumerate(header)])
            for name in open_to_guess:
                if any(header[k] != "" for k in guesses.get(name, ())):
                    found[name] = guesses[name]
        return found

    def lacking(self, header: Sequence[object]) -> str:
        found = self.candidates(header)
        lacks = ", ".join(f"{t!r} (for {n}=)" for n, t in self._titles.items() if n not in found)
        return f"{lacks}; it has {[str(title)[:40] for title in header[:20]]}"

    def meanings(self, header: Sequence[str], notes: list[str]) -> dict[str, int]:
        """The column of each of the three. A guess adds to `notes`."""
        found, titled = self.candidates(header), self._titled(header)
        for name, places in titled.items():
            if len(places) > 1:
                titles = [header[k] for k in places]
                raise ValueError(f"any of the columns {titles} could be the {name}: rename one")
        guessed = {name: places for name, places in found.items() if name not in titled}
        return meanings(header, guessed, notes) | {name: ks[0] for name, ks in titled.items()}
