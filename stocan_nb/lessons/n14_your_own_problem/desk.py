"""Live decisions, one arrival at a time, and saving them."""

import base64
import itertools
from collections.abc import Callable
from pathlib import Path

import ipywidgets as w

from stocan_nb.common.result_table import Table, show
from stocan_nb.model.names import Position
from stocan_nb.policies.run import Run
from stocan_nb.reading.numbers import TWO_WAYS, amount, to_number
from stocan_nb.studies.comparison import Comparison
from stocan_nb.widgets.controls import ALARM, button, look, menu, paragraph, row, text_box


class Desk:
    """Live decisions: enter each arrival, and the policy answers.

    `latest` gives the newest comparison, or None after a failed upload. `of_quotes` says whether
    its problem was made from records, whose states have no meaning for the reader.
    The run in progress is `run`. It goes on, with the problem it began on, until it is restarted.
    """

    def __init__(
        self, latest: Callable[[], Comparison | None], of_quotes: Callable[[], bool]
    ) -> None:
        self._latest, self._of_quotes = latest, of_quotes
        first = latest()
        assert first is not None, "a workbench opens only on a problem that could be read"
        self.policy = menu("policy", first.policies, "best_policy").widget()
        self.item = w.Dropdown(**look("item"))
        self.state = w.Dropdown(**look("its state"))
        self.cost, self.value = text_box("real cost"), text_box("real value")
        self._answer = w.HTML(layout=w.Layout(height="44px", overflow="auto"))
        self._log = w.HTML(layout=w.Layout(height="165px", overflow="auto"))
        actions = {
            "Offer": self._offer,
            "Skip": self._skip,
            "Start again": self._start,
            "Save as CSV": self._save,
        }
        self.buttons = {label: button(label) for label in actions}
        for label, action in actions.items():
            self.buttons[label].on_click(lambda _, action=action: self._attempt(action))
        self.item.observe(self._list_states, "value")
        self.policy.observe(self.refresh, "value")
        choices, figures = [self.policy, self.item, self.state], [self.cost, self.value]
        for control in *choices, *figures:
            control.layout.width = "280px"
        bars = [row(choices), row(figures), row(list(self.buttons.values()))]
        self.widget = w.VBox([*bars, self._answer, self._log])
        self._start()

    def refresh(self, _change: object = None) -> None:
        """Follow a new problem or policy, unless that would throw decisions away."""
        if self.run.log:
            self._say("This run keeps its problem and policy. Save it, then press Start again.")
        else:
            self._start()

    def _attempt(self, action: Callable[[], None]) -> None:
        try:
            action()
        except Exception as error:
            self._say(str(error), ALARM)

    def _say(self, text: str, style: str = "") -> None:
        self._answer.value = paragraph(text, style)

    def _start(self) -> None:
        comparison = self._latest()
        if comparison is None:
            if not self.run.log:
                self._allow_decisions(False)
            self._say("No problem is loaded, so a new run cannot start.", ALARM)
            return
        self._comparison = comparison
        self._list_policies(list(comparison.policies))
        self.run: Run = comparison.policies[self.policy.value].start()
        self.state.disabled = self._of_quotes()
        for box in self.cost, self.value:
            box.placeholder = "as quoted" if self.state.disabled else "if not the state's"
        self.item.value = None
        self.item.options = self.run.policy.instance.names
        self._advance("A new run.")

    def _allow_decisions(self, allowed: bool) -> None:
        for label in "Offer", "Skip":
            self.buttons[label].disabled = not allowed

    def _list_policies(self, names: list[str]) -> None:
        chosen = self.policy.value if self.policy.value in names else "best_policy"
        self.policy.unobserve(self.refresh, "value")
        self.policy.options = names
        self.policy.value = chosen
        self.policy.observe(self.refresh, "value")

    def _list_states(self, _change: object) -> None:
        names: tuple[str, ...] = ()
        if self.item.value is not None and not self.state.disabled:
            names = self.run.policy.instance.state_names[self.item.index]
        self.state.options = [name for name in names if name]
        self.state.index = 0 if self.state.options else None

    def _offer(self) -> None:
        cost = _typed(self.cost.value, "real cost") if self.cost.value.strip() else None
        value = None
        if self.value.value.strip():  # with targets, there is a number for each
            value = [_typed(text, "real value") for text in self.value.value.split(";")]
        state, offered = None, self.item.value
        if not self.state.disabled:
            names = self.run.policy.instance.state_names[self.item.index]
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

    def _advance(self, news: str) -> None:
        run = self.run
        item = run.next_item
        self._allow_decisions(item is not None)
        if item is None:
            ahead = "All items are decided."
        else:
            self.item.index = item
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


def _typed(text: str, box: str) -> float:
    """A number as people type it, read as a table's cell is."""
    text = text.strip()
    if TWO_WAYS.fullmatch(amount(text)[1]):
        raise ValueError(
            f"{box}: {text!r} could hold a decimal mark or a thousands separator. Leave out a "
            "separator, or add a 0 after decimals."
        )
    try:
        return to_number(text or "nothing", None)
    except ValueError as error:
        raise ValueError(f"{box}: {error}") from None


def _save(table: Table, name: str) -> str:
    """Write the file, and return a link to its content: Binder's disk does not last."""
    table.to_csv(name)
    address = "data:text/csv;base64," + base64.b64encode(table.csv_bytes()).decode()
    return f'<a download="{name}" href="{address}" style="text-decoration:underline">{name}</a>'
