"""A run's decisions, from the CSV file that `run.table()` saves."""

from collections.abc import Collection

from stocan_nb.common import labels
from stocan_nb.policies.run import HEADER, VALUE, Past
from stocan_nb.reading.columns import Columns, NoRowsError
from stocan_nb.reading.numbers import to_number
from stocan_nb.reading.sources import Source, grids_of
from stocan_nb.reading.titles import titled


def read_run(source: Source, names: Collection[str]) -> tuple[list[Past], float | None]:
    """The decisions, and the budget that they began with. `names` are the items and states."""
    table = Columns(grids_of(source), {title: title for title in HEADER})
    if not all(titled(table.header, title) for title in HEADER):
        raise ValueError(f"this is no saved run, whose columns are {', '.join(HEADER)}")
    table.choose(table.matches())
    numeric = [table.at[title] for title in ("cost", "gain", "budget left")]
    try:
        table.settle(numeric)
    except NoRowsError:
        return [], None
    costs, gains, left = (table.numbers(k, zeros=[""]).tolist() for k in numeric)
    values = [table.cells(k) for k in titled(table.header, VALUE)]
    states = table.cells(table.at["state"])
    past = []
    for row, (item, decision) in enumerate(zip(table.names("item"), table.names("decision"))):
        decision = decision.casefold()
        if decision not in ("accept", "reject", "skip"):
            raise table.error(row, "decision", f"{decision!r} is not accept, reject or skip")
        if decision == "accept" and "" in (table.cells(k)[row] for k in numeric):
            raise table.error(row, "cost", "an accepted offer needs all of its figures")
        text = str(values[0][row]) if values else ""
        value = [to_number(x.strip(), ".") for x in text.split(";")] if text else None
        item, state = (_name(cell, names) for cell in (item, states[row]))
        past.append(Past(item, state, costs[row], gains[row], decision, value))
    return past, float(f"{left[0] + costs[0] * (past[0].decision == 'accept'):.12g}")


def _name(cell: object, names: Collection[str]) -> str:
    """Without the apostrophe that kept a spreadsheet from running it."""
    name = labels.text(cell)
    return name if name in names else name.removeprefix("'")
