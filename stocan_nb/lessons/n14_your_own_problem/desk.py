"""Live decisions, one arrival at a time, and saving them."""

import base64
import itertools
from collections.abc import Callable
from pathlib import Path

import ipywidgets as w

from stocan_nb.common.result_table import Table
from stocan_nb.display.controls import ALARM, button, look, menu, paragraph, row
from stocan_nb.model.names import Position
from stocan_nb.policies.run import Run
from stocan_nb.studies.comparison import Comparison


class Desk:
    """Live decisions: enter each arrival, and the policy answers.

    `latest` gives the newest comparison, or None after a failed upload.
    The run in progress is `run`. It goes on, with the problem it began on, until it is restarted.
    """

    def __init__(self, latest: Callable[[], Comparison | None]) -> None:
        self._latest = latest
        first = latest()
        assert first is not None, "a workbench opens only on a problem that could be read"
        self.policy = menu("policy", first.policies, "best_policy")
        self.item = w.Dropdown(**look("item"))
        self.state = w.Dropdown(**look("its state"))
        self._answer = w.HTML(layout=w.Layout(height="44px", overflow="auto"))
        self._log = w.HTML(layout=w.Layout(height="190px", overflow="auto"))
        actions = {"Offer": self._offer, "Start again": self._start, "Save as CSV": self._save}
        self.buttons = {label: button(label) for label in actions}
        for label, action in actions.items():
            self.buttons[label].on_click(lambda _, action=action: self._attempt(action))
        self.item.observe(self._list_states, "value")
        self.policy.observe(lambda _: self.refresh(), "value")
        controls = [self.policy, self.item, self.state, *self.buttons.values()]
        self.widget = w.VBox([row(controls), self._answer, self._log])
        self._start()

    def refresh(self) -> None:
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
                self.buttons["Offer"].disabled = True
            self._say("No problem is loaded, so a new run cannot start.", ALARM)
            return
        self._comparison = comparison
        self.run: Run = self._comparison.policies[self.policy.value].start()
        self.item.value = None
        self.item.options = self.run.policy.instance.names
        self._advance("A new run.")

    def _list_states(self, _change: object) -> None:
        instance = self.run.policy.instance
        names = () if self.item.value is None else instance.state_names[self.item.index]
        self.state.options = [name for name in names if name]
        self.state.index = 0 if self.state.options else None

    def _offer(self) -> None:
        names = self.run.policy.instance.state_names[self.item.index]
        accepted = self.run.offer(self.item.value, Position(names.index(self.state.value) + 1))
        decision = "ACCEPT" if accepted else "REJECT"
        self._advance(f"{decision} {self.item.value} ({self.state.value}).")

    def _advance(self, news: str) -> None:
        run = self.run
        item = run.next_item
        self.buttons["Offer"].disabled = item is None
        if item is None:
            ahead = "All items are decided."
        else:
            self.item.index = item
            ahead = f"Probe {self.item.value} next."
        self._say(f"{news} Utility {run.value:.4g}, budget left {run.remaining:.4g}. {ahead}")
        self._log.value = run.table().html()

    def _save(self) -> None:
        tables = {"policies": self._comparison.table(), "decisions": self.run.table()}
        stems = (f"stocan-results-{number}" for number in itertools.count(1))
        stem = next(
            s for s in stems if not any(Path(f"{s}-{kind}.csv").exists() for kind in tables)
        )
        links = [_save(table, f"{stem}-{kind}.csv") for kind, table in tables.items()]
        self._answer.value = f"Saved beside this notebook. Download {' and '.join(links)}."


def _save(table: Table, name: str) -> str:
    """Write the file, and return a link to its content: Binder's disk does not last."""
    table.to_csv(name)
    address = "data:text/csv;base64," + base64.b64encode(table.csv_bytes()).decode()
    return f'<a download="{name}" href="{address}" style="text-decoration:underline">{name}</a>'
