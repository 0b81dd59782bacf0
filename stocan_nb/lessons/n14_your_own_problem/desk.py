"""Live decisions, one arrival at a time, and saving them."""

import base64
import itertools
import math
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import ipywidgets as w

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import Table, counted, show
from stocan_nb.model.names import Position
from stocan_nb.policies.run import Past, Run
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits
from stocan_nb.reading.numbers import DOLLARS, TWO_WAYS, amount, to_number
from stocan_nb.reading.sources import Source
from stocan_nb.studies.comparison import Comparison
from stocan_nb.widgets.controls import ALARM, button, look, menu, paragraph, row, text_box

from .saved_runs import read_run

DEFAULT_POLICY = "rolling look-ahead"  # the best of those that take offers in any order
FAR = 10  # a figure so many times outside the problem's own is not what was meant


class Desk:
    """Live decisions: enter each arrival, and the policy answers.

    `latest` gives the newest comparison, or None while there is no problem. `of_quotes` says
    whether it was made from records, whose states have no meaning for the reader. The decisions in
    `run` are carried over to whatever problem, budget and policy the screen shows. While they
    cannot be, no offer is taken.
    """

    def __init__(
        self,
        latest: Callable[[], Comparison | None],
        of_quotes: Callable[[], bool],
        set_budget: Callable[[float], None],
    ) -> None:
        self._latest, self._of_quotes, self._set_budget = latest, of_quotes, set_budget
        first = latest()
        assert first is not None, "a workbench opens only on a problem that could be read"
        self.policy = menu("policy", first.policies, DEFAULT_POLICY).widget()
        self.item = w.Dropdown(**look("item"))
        self.state = w.Dropdown(**look("its state"))
        self.cost, self.value = text_box("real cost"), text_box("real value")
        self._answer = w.HTML(layout=w.Layout(height="44px", overflow="auto"))
        self._log = w.HTML(layout=w.Layout(height="165px", overflow="auto"))
        actions = {
            "Offer": self._offer,
            "Skip": self._skip,
            "Undo": self._undo,
            "Start again": self._start_again,
            "Save as CSV": self._save,
        }
        self.buttons = {label: button(label) for label in actions}
        for label, action in actions.items():
            self.buttons[label].on_click(partial(self._press, action))
        self.saved = w.FileUpload(description="Resume", accept=".csv")
        self.saved.observe(self._resume_upload, "value")
        self.item.observe(self._list_states, "value")
        self.policy.observe(self.refresh, "value")
        choices, figures = [self.policy, self.item, self.state], [self.cost, self.value]
        for control in *choices, *figures:
            control.layout.width = "280px"
        bars = [row(choices), row(figures), row([*self.buttons.values(), self.saved])]
        self.widget = w.VBox([*bars, self._answer, self._log])
        self._seed = checks.whole_seed(None)  # kept, so that Undo does not toss the coins again
        self._cleared: list[Past] = []  # what Undo brings back, just after Start again
        self._restart([], "A new run.")

    def refresh(self, _change: object = None) -> None:
        """Follow a new problem, budget or policy."""
        past = self.run.past()
        kept = f"{counted(len(past), 'decision')} kept, under the settings above."
        try:
            self._restart(past, kept if past else "A new run.", keep_item=True)
        except ValueError as error:
            self._allow_decisions(False)
            ways_out = " Change that back, or save the run and press Start again."
            cause = str(error)[:1].upper() + str(error)[1:]
            self._say(f"{cause}, so no offer can be taken.{ways_out * bool(past)}", ALARM)

    def resume(self, saved: Source) -> None:
        """Go on from a run's saved CSV file, under the budget that it had."""
        if self.run.log:
            raise ValueError("This run has decisions. Save it, and press Start again first.")
        instance = self._loaded().policies[DEFAULT_POLICY].instance
        past, budget = read_run(saved, {*instance.names, *itertools.chain(*instance.state_names)})
        if budget is not None:  # tried first, so that a file that fails changes nothing
            TakeWhateverFits(instance.with_budget(budget)).start().restore(past)
            self._set_budget(budget)
        self._restart(past, f"Resumed after {counted(len(past), 'decision')}.")

    def _resume_upload(self, _change: object) -> None:
        if self.saved.value:
            content, self.saved.value = bytes(self.saved.value[-1]["content"]), ()
            self._attempt(partial(self.resume, content))

    def _press(self, action: Callable[[], None], pressed: w.Button) -> None:
        if not pressed.disabled:  # a click can arrive before the browser greys it out
            self._attempt(action)

    def _attempt(self, action: Callable[[], None]) -> None:
        try:
            action()
        except Exception as error:
            self._say(str(error), ALARM)

    def _say(self, text: str, style: str = "") -> None:
        self._answer.value = paragraph(text, style)

    def _loaded(self) -> Comparison:
        comparison = self._latest()
        if comparison is None:
            raise ValueError("No problem is loaded")
        return comparison

    def _restart(self, past: Sequence[Past], news: str, keep_item: bool = False) -> None:
        """Make `run` anew, with these decisions made. If that raises, it stays as it was."""
        comparison = self._loaded()
        self._list_policies(list(comparison.policies))
        run = comparison.policies[self.policy.value].start(self._seed)
        run.restore(past)
        self._comparison = comparison
        self.run: Run = run
        self.state.disabled = self._of_quotes()
        for box in self.cost, self.value:
            box.placeholder = "as quoted" if self.state.disabled else "if not the state's"
        # The lists stay as they are if they can: the reader may be choosing from them just now.
        names, chosen = run.policy.instance.names, self.item.value
        if self.item.options != names:
            self.item.value, self.item.options, chosen = None, names, None
        undecided = chosen is not None and all(made.item != chosen for made in past)
        self._advance(news, stay=undecided and keep_item and not run.policy.needs_order)
        self._list_states()

    def _start_again(self) -> None:
        past = self.run.past()
        self._loaded()
        self._seed = checks.whole_seed(None)
        self._restart([], "A new run." + " Undo brings back the last one." * bool(past))
        self._cleared = past or self._cleared

    def _undo(self) -> None:
        past = self.run.past()
        if past:
            self._restart(past[:-1], f"Undid the decision on {past[-1].item}.")
            self.item.value, self._cleared = past[-1].item, []
        elif self._cleared:
            self._restart(self._cleared, "The last run is back.")
        else:
            raise ValueError("There is no decision to undo.")

    def _allow_decisions(self, allowed: bool) -> None:
        for label in "Offer", "Skip":
            self.buttons[label].disabled = not allowed

    def _list_policies(self, names: list[str]) -> None:
        chosen = self.policy.value if self.policy.value in names else DEFAULT_POLICY
        self.policy.unobserve(self.refresh, "value")
        self.policy.options = names
        self.policy.value = chosen
        self.policy.observe(self.refresh, "value")

    def _list_states(self, change: object = None) -> None:
        names: tuple[str, ...] = ()
        if self.item.value is not None and not self.state.disabled:
            names = self.run.policy.instance.state_names[self.item.index]
        names = tuple(filter(None, names))
        if change or names != self.state.options:
            self.state.options = names
            self.state.index = 0 if names else None

    def _offer(self) -> None:
        instance = self.run.policy.instance
        cost = value = None
        if self.cost.value.strip():
            cost = _typed(self.cost.value, "real cost", instance.costs)
        if self.value.value.strip():  # with targets, there is a number for each
            usual = getattr(instance.utility, "data", instance.singles)
            value = [_typed(text, "real value", usual) for text in self.value.value.split(";")]
        state, offered = None, self.item.value
        if not self.state.disabled:
            names = instance.state_names[self.item.index]
            state = Position(names.index(self.state.value) + 1)
            offered += f" ({self.state.value})"
        elif cost is None or value is None:
            raise ValueError("Type the offer's real cost and its real value.")
        accepted = self.run.offer(self.item.value, state, cost=cost, value=value)
        self._decided(f"{'ACCEPT' if accepted else 'REJECT'} {offered}.")

    def _skip(self) -> None:
        self.run.skip(self.item.value)
        self._decided(f"Skipped {self.item.value}.")

    def _decided(self, news: str) -> None:
        self.cost.value = self.value.value = ""  # or they would pass for the next item's
        self._advance(news)

    def _advance(self, news: str, stay: bool = False) -> None:
        run = self.run
        item = run.next_item
        self._allow_decisions(item is not None)
        if item is None:
            ahead = "All items are decided."
        else:
            self.item.index = self.item.index if stay else item
            ahead = f"Probe {self.item.value} next"
            ahead += "." if run.policy.needs_order else ", or choose any other item."
        self._say(f"{news} Utility {show(run.value)}, budget left {show(run.remaining)}. {ahead}")
        self._log.value = run.table().html()

    def _save(self) -> None:
        tables = {"policies": self._comparison.table(), "decisions": self.run.table()}
        stems = (f"stocan-results-{number}" for number in itertools.count(1))
        stem = next(
            s for s in stems if not any(Path(f"{s}-{kind}.csv").exists() for kind in tables)
        )
        links = [_save(table, f"{stem}-{kind}.csv") for kind, table in tables.items()]
        self._answer.value = f"Saved beside this notebook. Download {' and '.join(links)}."


def _typed(text: str, box: str, usual: Floats) -> float:
    """A number as people type it. 14,460 is in thousands if the `usual` figures leave no doubt."""
    text, mark = text.strip(), None
    figure = amount(text)[1]
    if TWO_WAYS.fullmatch(figure):
        large = to_number(figure.replace(figure[-4], ""), ".")
        too_small = large / 1000 < usual[usual > 0].min(initial=math.inf) / FAR
        if large > FAR * usual.max() or not (too_small or DOLLARS.fullmatch(text)):
            raise ValueError(
                f"{box}: {text!r} could hold a decimal mark or a thousands separator. Leave out a "
                "separator, or add a 0 after decimals."
            )
        mark = "." if figure[-4] == "," else ","
    try:
        return to_number(text or "nothing", mark)
    except ValueError as error:
        raise ValueError(f"{box}: {error}") from None


def _save(table: Table, name: str) -> str:
    """Write the file, and return a link to its content: Binder's disk does not last."""
    table.to_csv(name)
    address = "data:text/csv;base64," + base64.b64encode(table.csv_bytes()).decode()
    return f'<a download="{name}" href="{address}" style="text-decoration:underline">{name}</a>'
