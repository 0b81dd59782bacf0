"""The lists with which the reader says how a table is to be read."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as w

from stocan_nb.model.instance import Instance
from stocan_nb.model.table_problem import RecordsProblem
from stocan_nb.model.utilities import checked_power
from stocan_nb.reading.columns import Columns
from stocan_nb.reading.from_records import STATES as MOST_STATES
from stocan_nb.reading.grid import Grid
from stocan_nb.reading.read_instance import KINDS, problem_of_states
from stocan_nb.reading.records import Records
from stocan_nb.reading.titles import OPTIONAL
from stocan_nb.widgets.controls import look, menu, switch

STATES, QUOTES = "a state", "a past quote"  # what each row of a table is
TITLES = "item", "cost", "value"
MEANINGS = "item", *OPTIONAL, "cost", "value", "group"
MARKS = {"": "as the table shows", ".": "a point", ",": "a comma"}


class UnchosenError(ValueError):
    """The table waits for the reader to say which column is which."""


class Choices:
    """`main` and `more` hold the controls, by the names of the readers' arguments.

    A column's list has the meaning itself as its value until a title is found or chosen, and ""
    for a column that the table lacks.
    """

    def __init__(
        self,
        grids: list[Grid],
        utility: str,
        records: Sequence[str] | None,
        group: str | None,
        power: float,
    ) -> None:
        lists = {name: w.Dropdown(**look(f"{name} column")) for name in MEANINGS}
        self.main: dict[str, Any] = {
            "rows": menu("each row is", [STATES, QUOTES], QUOTES if records else STATES).widget(),
            **{name: lists[name] for name in TITLES},
            "utility": menu("table's utility", KINDS, utility).widget(),
        }
        self.more: dict[str, Any] = {
            **{name: lists[name] for name in OPTIONAL},
            "group": lists["group"],
            "power": w.FloatText(power, step=0.1, **look("power")),
            "decimal": menu("decimal mark", MARKS, texts=MARKS).widget(),
            "sheet": w.Dropdown(**look("sheet")),
            "check_totals": switch("refuse a row that looks like a total").widget(),
            "targets": w.SelectMultiple(rows=6, **look("targets")),
        }
        self._all = self.main | self.more
        for control in *lists.values(), *(self.more[x] for x in ("power", "decimal", "sheet")):
            control.layout.width = "280px"
        self.take(grids)
        for name, title in zip(TITLES, records or ()):
            self._offer(name, [title], title)
        if group:
            self._offer("group", [group], group)

    def take(self, grids: list[Grid]) -> None:
        """Turn to another table. What was said of the last one need not hold for it."""
        self._grids = grids
        self._header: list[str] | None = None
        self.more["sheet"].options = [("any", ""), *((x.name, x.name) for x in grids if x.name)]
        self.more["sheet"].value = self.more["decimal"].value = ""
        self.more["check_totals"].value, self.more["targets"].options = True, ()
        for name in MEANINGS:
            self._offer(name, [])

    def read(self, budget: float, opening: bool) -> tuple[Instance, list[str]]:
        """The problem, and what was left out of it. The lists then show the columns in use."""
        said = {name: control.value for name, control in self._all.items()}
        of_quotes = said["rows"] == QUOTES
        unused = OPTIONAL if of_quotes else ("group", *["value"] * (said["utility"] != "linear"))
        self._enable(unused, of_quotes)
        grids = [grid for grid in self._grids if said["sheet"] in ("", grid.name)]
        wanted = {name: said[name] for name in MEANINGS if said[name] and name not in unused}
        table = Columns(grids, wanted, said["decimal"] or None)
        if self._header not in (None, table.header):  # another sheet, with titles of its own
            wanted = {name: name for name in MEANINGS if name not in (*unused, "group")}
            table = Columns(grids, wanted, said["decimal"] or None)
        unchosen = self._list_titles(table, of_quotes)
        if unchosen and not opening:
            advice = f"choose these columns from the lists: {', '.join(unchosen)}"
            targets = ", or choose the utility if it has targets"
            raise UnchosenError(advice + targets * (unchosen == ["value"] and not of_quotes))
        if of_quotes:
            records = Records(table, said["check_totals"])
            grouping = records.groups, checked_power(said["power"]) if records.groups else 1.0
            problem = RecordsProblem(
                table.titles(), records.by_item, budget, MOST_STATES, *grouping
            )
            return problem, records.left_out
        chosen = self.more["targets"].value or None
        return problem_of_states(table, budget, said["utility"], chosen, said["check_totals"]), []

    def disable(self) -> None:
        """For a problem that is no table."""
        for control in self._all.values():
            control.disabled = True

    def _enable(self, unused: Sequence[str], of_quotes: bool) -> None:
        for name, control in self._all.items():
            control.disabled = name in unused
        self.main["utility"].disabled = of_quotes  # quotes add up, or have groups
        self.more["power"].disabled = not (of_quotes and self.more["group"].value)
        self.more["targets"].disabled = "value" not in unused

    def _list_titles(self, table: Columns, of_quotes: bool) -> list[str]:
        """Select each column that is sure, and return the meanings that have none."""
        titles = [title for title in dict.fromkeys(table.header) if title]
        if self._header != table.header:
            self._header, self.more["targets"].options = table.header, titles
            for name in MEANINGS:
                self._offer(name, titles)
        targets = () if self.more["targets"].disabled else self.more["targets"].value
        found = table.matches([table.header.index(title) for title in targets], of_quotes)
        unchosen = []
        for name in table.wanted:
            if name in found and found[name].sure:
                self._all[name].value = table.header[found[name].columns[0]] or name
            elif name in found or name not in OPTIONAL:
                unchosen.append(name)
        return unchosen

    def _offer(self, name: str, titles: Sequence[str], chosen: str | None = None) -> None:
        """A group is never looked for, since it changes the utility."""
        first = [] if name in (*titles, "group") else [("…", name)]
        none = [("none", "")] * (name in (*OPTIONAL, "group"))
        self._all[name].options = [*first, *((title, title) for title in titles), *none]
        self._all[name].value = chosen or ("" if name == "group" else name)
