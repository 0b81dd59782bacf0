"""The exercises of notebook 13."""

import numpy as np

from stocan_nb.checking.checker import described
from stocan_nb.checking.judges import Function, Judge, Number, as_arrays
from stocan_nb.common.checks import Floats
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.policy import Policy
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits

from .market import binned

STREET = Instance([[1]] * 3, [[100]] * 3, 250, Linear([[1000]] * 3))
OFFERS = np.array([[90.0, 1100], [170, 1500], [120, 900]])


def _replay(policy: Policy, offers: Floats) -> tuple[float, float]:
    run, paid = policy.start(), 0.0
    for item in policy.order or ():
        price, area = offers[item]
        paid += price * run.offer(item, cost=price, value=area)
    return run.value, paid


def _naive(order: list[int]) -> Policy:
    words = f"take whatever fits the budget 250, in the order {order}"
    return described(TakeWhateverFits(STREET, order), words)


EXERCISES: dict[str, Judge] = {
    "bins": Function(
        binned,
        as_arrays(
            [
                ([80, 100, 110, 200], [900, 1000, 1400, 2000], [150]),
                ([150, 100, 200], [1500, 1000, 1900], [150]),
                ([300, 80, 120, 160, 90], [2500, 700, 1300, 1100, 1000], [100, 200]),
            ]
        ),
        "For each bin, from the cheapest up, give its share of the records and its two means.",
        [
            (
                lambda prices, areas, cuts: binned(prices, areas, cuts) * [len(prices), 1, 1],
                "Those are counts. Divide by the number of records.",
            ),
            (
                lambda prices, areas, cuts: binned(prices, areas, cuts + 1e-9),
                "A price equal to a cut belongs to the bin above it.",
            ),
        ],
    ),
    "overspend": Number(
        10 / 27,
        "List the 27 equally likely ways, by how far their total is from 300.",
        {
            1 / 27: "That is three houses at 120. A total of 320 is over the budget too.",
            17 / 27: "That is the probability of staying within the budget.",
            0: "The means fit, but the seller is paid the real price.",
        },
    ),
    "real season": Function(
        _replay,
        [(_naive(order), OFFERS) for order in ([0, 1, 2], [1, 2, 0], [2, 0, 1])],
        "Offer each item in the policy's order, at its real figures. Return the area and bill.",
        [
            (
                lambda policy, offers: _replay(TakeWhateverFits(STREET), offers),
                "The policy has an order of its own. Ask `run.next_item` which item comes next.",
            ),
            (
                lambda policy, offers: np.abs(np.subtract(_replay(policy, offers), (0, 250))),
                "That is the money left. Return what was paid.",
            ),
        ],
    ),
    "one record": Number(
        1750,
        "For each record that the second place may have, what does the model predict?",
        {
            1500: "That is what a policy really earns. The model believes its one record.",
            2000: "That is so if the record is the large house. It may be the small one.",
        },
    ),
    "old dollars": Number(
        640_000,
        "Which sum, at the old prices, buys just what 800,000 buys at the new ones?",
        {
            600_000: "That takes a quarter off. To undo a rise of a quarter, divide by 1.25.",
            1_000_000: "Higher prices make the money go less far.",
            640: "Give it in dollars, and not in thousands.",
        },
    ),
}
