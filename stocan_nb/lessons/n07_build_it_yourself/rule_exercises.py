"""The exercises in which the reader improves the rounding. Any rule that scores enough passes."""

from dataclasses import dataclass

import numpy as np

from stocan_nb.display.checker import Objection, call, finished, inputs, shown
from stocan_nb.display.judges import numbers

from .trials import ARGUMENTS, Rule, ordinary, share, traps

TARGET = 0.88  # on average over the ordinary problems


def _bold(
    gain: float, cost: float, left: float, budget: float, y: float, p: float, H: float
) -> float:
    return y / p


def _priced(
    gain: float, cost: float, left: float, budget: float, y: float, p: float, H: float
) -> bool:
    return gain >= H / (2 * budget) * cost


@dataclass(frozen=True)
class Scored:
    """A rule that must reach TARGET, and the share `floor` on every trap."""

    reference: Rule
    floor: float
    advice: str

    def __call__(self, answer: object) -> str | None:
        function = finished(answer)

        def rule(*offer: float) -> float:
            result = call(function, *offer, names=ARGUMENTS)
            chance = numbers(result)
            if chance is None or chance.size != 1 or not 0 <= chance.item() <= 1 + 1e-9:
                raise Objection(
                    f"{inputs(offer, ARGUMENTS)}, you return {shown(result)}. Return True, False "
                    "or a chance from 0 to 1."
                )
            return chance.item()

        usual = float(np.mean([share(rule, on) for on in ordinary()]))
        score = (
            f"On the ordinary problems you earn {np.floor(1000 * usual) / 1000:g} of the optimum"
        )
        for name, trap in traps().items():
            if self.floor and (earned := share(rule, trap)) < self.floor:
                return f"{score}, but on the {name} only {earned:.3f}. {self.advice}"
        if usual < TARGET:
            return (
                f"{score}, and the target is {TARGET}. Try the rule a little more or less choosy."
            )
        return None


BOLDER = Scored(_bold, 0, "")
PRICED = Scored(
    _priced,
    0.5,
    "Look at what the offer gains, and compare it with what the same money earns in the plan.",
)
