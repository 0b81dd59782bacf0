"""The reader's own problem: upload it, compare policies, decide live and save the results."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import ipywidgets as w

from stocan_nb.common import checks
from stocan_nb.common.frames import is_frame
from stocan_nb.lessons.n12_case_study.pictures import draw_ranking
from stocan_nb.model.instance import Instance
from stocan_nb.reading.columns import RecordColumns
from stocan_nb.reading.from_records import parse_records
from stocan_nb.reading.read_instance import KINDS, parse
from stocan_nb.reading.sources import read_bytes
from stocan_nb.studies.comparison import USUAL, Comparison, compare
from stocan_nb.widgets.controls import PIXELS, look, menu, paragraph, text_box
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.picture import Picture

from .desk import Desk
from .report import assumptions, contents

STATES, QUOTES = "a state", "a past quote"  # what each row of a table is
TITLES = RecordColumns.usual
FOR_QUOTES = "take whatever fits", "posted price", "look-ahead", "rolling look-ahead", "best_policy"
FOR_STATES = *USUAL, "rolling look-ahead"


class Workbench(Explorer):
    """Upload a table, or start from a file, a data frame or an Instance.

    `instance` is the last problem that could be read, and `result` is None while there is an error.
    """

    def __init__(
        self, source: Any, budget: float | None, utility: str, records: Sequence[str] | None
    ) -> None:
        titles = TITLES if records is None else _checked_titles(records)
        if budget is None and not isinstance(source, Instance):
            raise ValueError("a table needs a budget, as in workbench(path, budget=40)")
        if isinstance(source, Instance) or is_frame(source):
            self._source = copy.copy(source)
            self._name = f"your {type(source).__name__}"
        else:
            self._source = read_bytes(source)
            self._name = Path(source).name if isinstance(source, str | PathLike) else "your table"
        if budget is None:
            budget = source.budget
        self._read = w.HTML(layout=w.Layout(height="310px", overflow="auto"))
        self._caption = w.HTML(layout=w.Layout(max_width=PIXELS, min_height="44px"))
        self.desk: Desk | None = None
        controls = {
            "upload": w.FileUpload(description="Upload", accept=".csv,.tsv,.txt,.xlsx"),
            "budget": w.FloatText(budget, **look("budget")),
            "rows": menu(
                "each row is", [STATES, QUOTES], STATES if records is None else QUOTES
            ).widget(),
            "utility": menu("table's utility", KINDS, utility).widget(),
        }
        for name, title in zip(TITLES, titles):
            controls[name] = text_box(f"{name} column", title, continuous_update=False)
            controls[name].layout.width = "198px"
        picture = Picture(draw_ranking, height=2.5, reuse=True)
        picture.memory = 0  # each comparison is new, so no drawing is wanted twice
        super().__init__(picture, controls)
        self.desk = Desk(lambda: self.result, lambda: self._of_quotes)
        bar, image = self.widget.children
        pages = {"Policies": image, "What was read": self._read, "Live decisions": self.desk.widget}
        layout = w.Layout(max_width=PIXELS, min_height="375px")
        tabs = w.Tab(list(pages.values()), titles=list(pages), layout=layout)
        self.widget.children = bar, self._caption, tabs

    def _say(self, text: str, style: str = "", role: str = "status") -> None:
        """Above the tabs, where it shows whichever one is open."""
        self._caption.value = paragraph(text, style, role)

    def _compare(
        self, upload: tuple[Any, ...], budget: float, rows: str, utility: str, **titles: str
    ) -> Comparison:
        if upload:
            self._source = bytes(upload[-1]["content"])
            self._name = upload[-1]["name"]
        self._of_quotes = rows == QUOTES and not isinstance(self._source, Instance)
        self.controls["utility"].disabled = rows == QUOTES  # the values of quotes add up
        for name in TITLES:
            self.controls[name].disabled = rows != QUOTES
        if isinstance(self._source, Instance):
            instance = self._source.with_budget(budget)
            self._notes: list[str] = []
        elif self._of_quotes:
            instance, self._notes = parse_records(self._source, budget, RecordColumns(**titles))
        else:
            instance, self._notes = parse(self._source, budget, utility)
        result = compare(
            instance, FOR_QUOTES if self._of_quotes else FOR_STATES, steps=20, runs=500
        )
        self.instance = instance
        return result

    def _show(self) -> None:
        """Compare the policies afresh. The picture is drawn from that, and not from the values."""
        self.error = None
        self._say("Working…", "font-weight:bold")
        self.canvas.send({"kind": "working"})
        try:
            self.picture.draw({"comparison": self._compare(**self.values)})
        except (Exception, KeyboardInterrupt) as error:
            if self.desk is None:  # it is still opening, so the error is the caller's
                raise
            self._show_failure(error)
        else:
            self._show_what_was_read()
        drawing = self.picture.drawing
        self.canvas.frame = {"layers": drawing.layers, "alt": drawing.caption, "spots": []}
        if self.desk:
            self.desk.refresh()

    def _show_failure(self, error: BaseException) -> None:
        cause = str(error) or "interrupted"
        if not isinstance(self._source, Instance):
            cause += f" (each row was read as {self.values['rows']})"
        self.picture.fail({}, "There is no result, as the problem could not be read.")
        self._read.value = paragraph(f"Nothing was read from {self._name}.")
        self._report(f"ValueError: {self._name}: {cause}")

    def _show_what_was_read(self) -> None:
        notes = "".join(paragraph(f"Note: {note}", "font-weight:bold") for note in self._notes)
        tables = assumptions(self.instance), contents(self.instance)
        self._read.value = notes + "<br>".join(table.html() for table in tables)
        fit_for_stocan = self.instance.costs_rise or self._of_quotes  # which it is not tried on
        sound = fit_for_stocan and not self.instance.violation and not self._notes
        check = "" if sound else 'Check the tab "What was read". '
        self._say(
            f"Loaded {self._name}: {self.instance.items} items. {check}{self.picture.caption}"
        )


def _checked_titles(records: Sequence[str]) -> list[str]:
    wanted = "the titles of the item, cost and value columns"
    titles = [] if isinstance(records, str) else checks.as_list(records, "records", wanted)
    if len(titles) != len(TITLES) or not all(isinstance(title, str) for title in titles):
        raise ValueError(f"records must be {wanted}, not {records!r}")
    return titles


def workbench(
    source: Any,
    budget: float | None = None,
    utility: str = "linear",
    *,
    records: Sequence[str] | None = None,
) -> Workbench:
    """Compare policies and make live decisions on an Instance, a table or a data frame.

    Parameters
    ----------
    source : Instance, path, open file or pandas.DataFrame
        The problem, or a table that `read_instance` or `from_records` takes.
    budget : float, optional
        A table needs one. An Instance has its own.
    utility : {"linear", "facility", "coverage", "concave"}, optional
        How the values in a table of states combine.
    records : list of three str, optional
        For a table of past quotes, the titles of its item, cost and value columns.

    Returns
    -------
    Workbench
        Its `set` takes `budget`. For a table it also takes `rows`, which is "a state" or "a past
        quote", and with those `utility`, or the titles `item`, `cost` and `value`. The value
        `upload` belongs to the Upload button. Its `result` is a Comparison, and its `desk` makes
        the live decisions.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> import stocan_nb as sn
    >>> explorer = explorers.workbench(sn.valley())
    >>> explorer.set(budget=12)
    >>> print(f"{explorer.result.reference:.3f}")
    12.750
    """
    return Workbench(source, budget, utility, records)
