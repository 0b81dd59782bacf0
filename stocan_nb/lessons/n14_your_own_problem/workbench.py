"""The reader's own problem: upload it, compare policies, decide live and save the results."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import ipywidgets as w
from matplotlib.axes import Axes

from stocan_nb.common import checks
from stocan_nb.common.frames import is_frame
from stocan_nb.common.result_table import counted, show
from stocan_nb.lessons.n12_case_study.pictures import draw_ranking
from stocan_nb.model.groups import ByGroup
from stocan_nb.model.instance import Instance
from stocan_nb.reading.from_records import checked_grouping
from stocan_nb.reading.sources import grids_of
from stocan_nb.reading.titles import OPTIONAL
from stocan_nb.studies.comparison import USUAL, Comparison, compare
from stocan_nb.widgets.charts import bars, frame
from stocan_nb.widgets.controls import PIXELS, look, paragraph, row
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.picture import Drawn, Picture

from .choices import QUOTES, STATES, TITLES, Choices, UnchosenError
from .desk import Desk
from .report import assumptions, contents

FOR_STATES = *USUAL, "rolling look-ahead"
FOR_QUOTES = tuple(name for name in FOR_STATES if "StoCan" not in name)
MORE = "How to read it"
FILES = ".csv,.tsv,.txt,.xlsx,.xls,.ods"


class Workbench(Explorer):
    """Upload a table, or start from a file, a data frame or an Instance.

    `instance` is the last problem that could be read, and `result` is None while there is an error.
    """

    def __init__(
        self,
        source: Any,
        budget: float | None,
        utility: str,
        records: Sequence[str] | None,
        group: str | None,
        power: float | None,
    ) -> None:
        titles = None if records is None else _checked_titles(records)
        self._given = source if isinstance(source, Instance) else None
        if group is not None and titles is None:
            raise ValueError("group is for a table of past quotes, so it needs records=")
        if budget is None and not self._given:
            raise ValueError("a table needs a budget, as in workbench(path, budget=40)")
        self._name = Path(source).name if isinstance(source, str | PathLike) else "your table"
        if self._given or is_frame(source):
            source = copy.copy(source)
            self._name = f"your {'Instance' if self._given else type(source).__name__}"
        grids = [] if self._given else grids_of(source)
        self._choices = Choices(grids, utility, titles, *checked_grouping(group, power))
        self._upload: tuple[Any, ...] = ()
        self._read = w.HTML(layout=w.Layout(height="310px", overflow="auto"))
        layout = w.Layout(max_width=PIXELS, height="64px", overflow="auto")
        self._caption = w.HTML(layout=layout)
        self.desk: Desk | None = None
        main = {
            "upload": w.FileUpload(description="Upload", accept=FILES),
            "budget": w.FloatText(source.budget if budget is None else budget, **look("budget")),
            **self._choices.main,
        }
        picture = Picture(_draw, height=2.5, reuse=True)
        picture.memory = 0  # each comparison is new, so no drawing is wanted twice
        super().__init__(picture, main | self._choices.more)
        self.desk = Desk(lambda: self.result, lambda: self._of_quotes, self._take_budget)
        bar, image = self.widget.children
        bar.children = list(main.values())
        pages = {"Policies": image, "What was read": self._read, "Live decisions": self.desk.widget}
        pages[MORE] = row(list(self._choices.more.values()))
        layout = w.Layout(max_width=PIXELS, min_height="375px")
        tabs = w.Tab(list(pages.values()), titles=list(pages), layout=layout)
        self.widget.children = bar, self._caption, tabs

    def _take_budget(self, budget: float) -> None:
        if budget != self.values["budget"]:
            self.set(budget=budget)

    def _say(self, text: str, style: str = "", role: str = "status") -> None:
        """Above the tabs, where it shows whichever one is open."""
        self._caption.value = paragraph(text, style, role)

    def _problem(self, upload: tuple[Any, ...], budget: float) -> tuple[Instance, list[str]]:
        if upload and upload is not self._upload:
            self._given, self._name = None, upload[-1]["name"]
            self._choices.take([])  # or a file that fails would leave the last one's lists
            self._choices.take(grids_of(bytes(upload[-1]["content"])))
            self._upload = upload
        if self._given:
            self._choices.disable()
            return self._given.with_budget(budget), []
        return self._choices.read(checks.number(budget, "budget"), opening=self.desk is None)

    def _compare(self) -> Comparison:
        with self._inputs.quietly():
            instance, self._notes = self._problem(self.values["upload"], self.values["budget"])
        self._of_quotes = self.values["rows"] == QUOTES and not self._given
        policies = FOR_QUOTES if self._of_quotes else FOR_STATES
        result = compare(instance, policies, steps=20, runs=500)
        self.instance = instance
        return result

    def _show(self) -> None:
        """Compare the policies afresh. The picture is drawn from that, and not from the values."""
        self.error = None
        self._say("Working…", "font-weight:bold")
        self.canvas.send({"kind": "working"})
        try:
            self.picture.draw({"comparison": self._compare()})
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
        self.picture.fail({}, "There is no result until the problem is read.")
        self._read.value = paragraph(f"Nothing was read from {self._name}.")
        text = f"{self._name}: {str(error) or 'interrupted'}."
        for call, rows in ("from_records", QUOTES), ("read_instance", STATES):
            text = text.replace(f"use {call}", f'set "each row is" to {rows}')
        if not self._given:
            text += f" Each row is read as {self.values['rows']}."
        see_more = f' See the tab "{MORE}".'
        if isinstance(error, UnchosenError):
            self.error = text
            hidden = any(name in str(error) for name in OPTIONAL)
            self._say(text + see_more * hidden, "font-weight:bold")
        else:
            self._report(text + see_more * ("=" in str(error)))

    def _show_what_was_read(self) -> None:
        notes = "".join(paragraph(f"Note: {note}", "font-weight:bold") for note in self._notes)
        tables = assumptions(self.instance), contents(self.instance)
        summary = paragraph(repr(self.instance)) + notes
        self._read.value = summary + "<br>".join(table.html() for table in tables)
        fit_for_stocan = self.instance.costs_rise or self._of_quotes  # which it is not tried on
        sound = fit_for_stocan and not self.instance.violation and not self._notes
        check = "" if sound else 'Check the tab "What was read". '
        items = counted(self.instance.items, "item")
        if isinstance(f := self.instance.utility, ByGroup):
            items += f", with diminishing returns in {counted(len(f.weights), 'group')}"
        self._say(f"Loaded {self._name}: {items}. {check}{self.picture.caption}")


def _draw(ax: Axes, comparison: Comparison) -> Drawn:
    """The ranking, unless there is nothing to earn and so no ratio."""
    if comparison.reference != 0:
        return draw_ranking(ax, comparison)
    instance = next(iter(comparison.policies.values())).instance
    cheapest = instance.costs[instance.probs > 0].min()
    news = f"Nothing fits a budget of {show(instance.budget)}: the cheapest costs {show(cheapest)}."
    if instance.fits(cheapest):
        news = f"Nothing that fits a budget of {show(instance.budget)} has any value."
    bars(ax, dict.fromkeys(comparison.scores, 0.0), 1, digits=0)
    frame(ax, news, "expected utility")
    return news, comparison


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
    group: str | None = None,
    power: float | None = None,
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
    group, power : optional
        With `records`, diminishing returns within groups, as for `from_records`.

    Returns
    -------
    Workbench
        Its `set` takes `budget`. For a table it also takes `rows`, which is "a state" or "a past
        quote", and the readers' arguments that the lists show. The value `upload`
        belongs to the Upload button. Its `result` is a Comparison, and its `desk` makes the live
        decisions.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> import stocan_nb as sn
    >>> explorer = explorers.workbench(sn.valley())
    >>> explorer.set(budget=12)
    >>> print(f"{explorer.result.reference:.3f}")
    12.750
    """
    return Workbench(source, budget, utility, records, group, power)
