"""The judge of a function that tosses coins: it compares how often each result comes up."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.special import bdtr

from .checker import Objection, calls, inputs, shown
from .judges import Case, parameter_names, seeded, smallest_first

RUNS = 5000
TOO_RARE = 1e-7  # a count is refused if a right answer strays that far less often than this


def _tail(count: int, runs: int, chance: float) -> float:
    """How likely a count is that lies so far out, on its own side of the mean."""
    return float(min(bdtr(count, runs, chance), bdtr(runs - count, runs, 1 - chance)))


def _likeness(first: Counter[Any], second: Counter[Any]) -> float:
    """Near 0 unless one law could have given both tallies, which are of equally many runs."""
    return min(_tail(first[r], first[r] + second[r], 0.5) for r in first | second)


@dataclass(frozen=True)
class RandomFunction:
    """A random function to write, run many times on each of `cases`, from the smallest up.

    Attributes
    ----------
    reference, advice, mistakes : as for `Function`
    read : from a result and the arguments, that result in a form that can be counted. It may
        raise an Objection.
    law : from the arguments, the chance of each such form
    why_never : from a form that has no chance and the arguments, the reason, if one is known
    """

    reference: Callable[..., Any]
    cases: Sequence[Case]
    advice: str
    mistakes: Sequence[tuple[Callable[..., Any], str]]
    read: Callable[..., Hashable]
    law: Callable[..., Mapping[Any, float]]
    why_never: Callable[..., str] = lambda *_: ""

    def __call__(self, answer: object) -> str | None:
        cases = smallest_first(self.cases)

        @cache
        def theirs(k: int) -> Counter[Any]:
            return self._tally(answer, cases[k], seed=0)

        for k, case in enumerate(cases):
            law, tally = self.law(*case), theirs(k)
            tails = {r: _tail(tally[r], RUNS, law.get(r, 0)) for r in [*law, *tally]}
            odd = min(tails, key=lambda r: tails[r])
            if tails[odd] >= TOO_RARE:
                continue
            chance = law.get(odd, 0)
            should = f"be {100 * chance:.3g}%" if chance else "never happen"
            reason = "" if chance else self.why_never(odd, *case)
            hint = self._known_mistake(theirs, cases, k) or reason or self.advice
            return (
                f"{inputs(case, self._names)}, you return {shown(odd)} in "
                f"{100 * tally[odd] / RUNS:.3g}% of {RUNS:,} runs, but that should {should}. {hint}"
            )
        return None

    @property
    def _names(self) -> list[str]:
        return parameter_names(self.reference)

    def _tally(self, function: object, case: Case, seed: int) -> Counter[Any]:
        tally: Counter[Any] = Counter()
        forms: dict[str, Hashable] = {}  # reading is slow, and few results differ
        for result in calls(function, seeded(case, seed), self._names, RUNS):
            text = repr(result.tolist() if isinstance(result, np.ndarray) else result)
            if text not in forms:
                try:
                    forms[text] = self.read(result, *case)
                except Objection as cause:
                    where = inputs(case, self._names)
                    raise Objection(f"{where}, you return {shown(result)}. {cause}") from None
            tally[forms[text]] += 1
        return tally

    def _known_mistake(
        self, theirs: Callable[[int], Counter[Any]], cases: list[Case], failed: int
    ) -> str:
        """The hint of a mistake that behaves like the answer on every case."""
        order = [*range(failed, len(cases)), *range(failed)]  # most differ on the first of these
        for slip, hint in self.mistakes:
            alike = (_likeness(theirs(k), self._tally(slip, cases[k], seed=1)) for k in order)
            with suppress(Objection):
                if all(likeness >= 100 * TOO_RARE for likeness in alike):
                    return hint
        return ""
