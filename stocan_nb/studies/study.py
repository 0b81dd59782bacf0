"""What `ratio_study` returns: its numbers, as arrays, a table and a plot."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import Summarised, Table, counted, shortened
from stocan_nb.common.style import COLOURS

from .comparison import ratio
from .optima import OPTIMUM

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MARKERS = "os^vDPX<>*"  # so that lines which tie can be told apart


@dataclass(frozen=True, eq=False, repr=False)
class Study(Summarised):
    """The result of `ratio_study`. Its arrays of results have shape (budgets, problems).

    Attributes
    ----------
    budget_shares, budgets : ndarray
        The shares studied, and the budget that each gave each problem.
    policies : tuple of str
        The names that were asked for.
    values, margins : dict of ndarray
        By name, the mean utility and the half-width of its 95% interval (0 when exact). An
        exact study also has "best for the order", "adaptive optimum" and "prophet".
    reference, reference_kind : ndarray
        What the values are divided by, and which number that is, as in `compare`.
    label : str
        What a ratio means.
    """

    budget_shares: Floats
    budgets: Floats
    policies: tuple[str, ...]
    values: dict[str, Floats]
    margins: dict[str, Floats]
    reference: Floats
    reference_kind: NDArray[np.str_]
    label: str

    @property
    def exact(self) -> bool:
        """Whether the adaptive optimum was in reach throughout."""
        return bool((self.reference_kind == OPTIMUM).all())

    def ratios(self, name: str) -> Floats:
        """One policy's mean utility over the reference, on every problem.

        Parameters
        ----------
        name : str
            A key of `values`.

        Returns
        -------
        ndarray of shape (budgets, problems)
            NaN where the reference is 0. Estimates are capped at 1.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> study = sn.ratio_study([0.3], problems=2, items=3)
        >>> study.ratios("StoCan").shape
        (1, 2)
        """
        shares = ratio(self.values[checks.choice(name, "name", self.values)], self.reference)
        return shares if self.exact else np.minimum(shares, 1)

    def table(self) -> Table:
        """Every result as a table.

        Returns
        -------
        Table
            A row for each problem, budget and policy. It has ``to_csv(path)``.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> sn.ratio_study([0.4], [sn.valley()], ["best_policy"]).table()  # doctest: +ELLIPSIS
        problem  budget share  budget  policy       ...  divided by        reference  ratio
        0        0.4           6       best_policy  ...  adaptive optimum  7.5        1
        """
        header = "problem", "budget share", "budget", "policy", "mean utility", "margin (95%)"
        ratios, rows = {name: self.ratios(name) for name in self.policies}, []
        for problem, k in np.ndindex(self.reference.T.shape):
            at = k, problem
            setting = problem, float(self.budget_shares[k]), float(self.budgets[at])
            reference = str(self.reference_kind[at]), float(self.reference[at])
            for name in self.policies:
                score = float(self.values[name][at]), float(self.margins[name][at])
                rows.append((*setting, name, *score, *reference, float(ratios[name][at])))
        return Table((*header, "divided by", "reference", "ratio"), rows)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Each policy's ratio against the budget. The title says what the ratio is to.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, in a new figure of pyplot's.

        Returns
        -------
        matplotlib.axes.Axes
            A line is the mean over the problems, and its band runs from the least ratio to the
            greatest. For a single problem the band is the 95% interval.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> from matplotlib.figure import Figure
        >>> study = sn.ratio_study([0.4, 0.7], problems=[sn.valley()])
        >>> study.plot(Figure().subplots()).get_title()
        '1 problem, against the adaptive optimum'
        """
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots(figsize=(8, 4), layout="constrained")[1]
        rank, problems = self.budget_shares.argsort(), self.reference.shape[1]
        shares = self.budget_shares[rank]
        for name, marker in zip(self.policies, MARKERS):
            ratios = np.ma.masked_invalid(self.ratios(name)[rank])
            margin = ratio(self.margins[name], self.reference)[rank] if problems == 1 else 0
            band = (ratios - margin).min(axis=1), (ratios + margin).max(axis=1)
            ax.fill_between(shares, *band, color=COLOURS[name], alpha=0.15, lw=0)
            means = ratios.mean(axis=1)
            label = f"{name},\nin its own order" if name == "best_policy" else name
            ax.plot(shares, means, f"{marker}-", color=COLOURS[name], fillstyle="none", label=label)
        kinds = " or the ".join(dict.fromkeys(self.reference_kind.ravel().tolist()))
        ax.set_title(f"{counted(problems, 'problem')}, against the {kinds}")
        ax.set_xlabel("budget, as a share of the items' expected total cost")
        ax.set_ylabel(self.label.replace(" or ", " or\n"))
        ax.set_ylim(0, 1.03)
        ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
        return ax

    def _headline(self) -> str:
        budgets, problems = self.reference.shape
        size = f"{counted(problems, 'problem')} at {counted(budgets, 'budget')}"
        return f"study of {size}: {self.label}"

    def _details(self) -> Table:
        """Each policy's mean ratio, over the problems on which it is defined."""
        means = [np.ma.masked_invalid(self.ratios(name)).mean(axis=1) for name in self.values]
        rows = zip(self.budget_shares, *(mean.filled(np.nan) for mean in means))
        header = ["budget share", *(f"mean: {name}" for name in self.values)]
        return shortened(header, rows, len(self.budget_shares))
