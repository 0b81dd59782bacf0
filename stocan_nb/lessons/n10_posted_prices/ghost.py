"""A run of the price rule beside a ghost draw, with revenue and surplus as areas."""

from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.valley import VALLEY, cost_of, mast_name
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.policies.prophet import prophet_selection
from stocan_nb.widgets.charts import bar_list, boxes, frame, label
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import COLOURS, GREY, INK, SMALL

PRICE = 0.5
DRAWS = list(product((1, 2), repeat=3))
MIDDLES = 3.5, 11.5, 20.5  # of each site's block, in units of cost
REVENUE, SURPLUS = COLOURS["posted price"], SMALL
STAGES = "the real run", "1. the ghost, in turn", "2. after the run", "3. only the pairs of O"

States = tuple[int, ...]


class Block(NamedTuple):
    """One offer, as the rule judges it. `snag` says why it brings no surplus, if it brings none."""

    state: int
    cost: float
    gain: float
    snag: str

    @property
    def surplus(self) -> float:
        return 0.0 if self.snag else self.gain - PRICE * self.cost


class Ghost(NamedTuple):
    """The offers of both draws at one `step` of the proof, and the expected surplus up to it."""

    step: int
    real: list[Block]
    ghost: list[Block]
    expected: dict[str, float]


def _judge(held: States, site: int, state: int) -> Block:
    """An offer on top of the selection `held`, with the money that this leaves."""
    raised = (*held[:site], max(held[site], state), *held[site + 1 :])
    cost = float(VALLEY.costs[site, state - 1])
    gain = VALLEY.utility(raised) - VALLEY.utility(held)
    if not VALLEY.fits(cost_of(held) + cost):
        return Block(state, cost, gain, "does\nnot fit")
    return Block(state, cost, gain, "under\nthe price" if gain < PRICE * cost else "")


def _stages(real: States, ghost: States) -> list[list[Block]]:
    """The offers at each of the STAGES."""
    held, met, in_turn = [0, 0, 0], [], []
    for site in range(3):
        met.append(_judge(tuple(held), site, real[site]))
        in_turn.append(_judge(tuple(held), site, ghost[site]))
        if not met[-1].snag:
            held[site] = real[site]
    after = [_judge(tuple(held), site, state) for site, state in enumerate(ghost)]
    chosen = prophet_selection(VALLEY, np.array(ghost))
    of_the_prophet = [b if s else b._replace(snag="not\nin O") for b, s in zip(after, chosen)]
    return [met, in_turn, after, of_the_prophet]


def _total(blocks: list[Block]) -> float:
    return sum(block.surplus for block in blocks)


def _draw_offers(ax: Axes, blocks: list[Block], draw: str, title: str) -> None:
    """Each offer is as wide as its cost, and its area is its gain. Only the real run pays."""
    for site, (block, middle) in enumerate(zip(blocks, MIDDLES)):
        left, right, top = middle - block.cost / 2, middle + block.cost / 2, block.gain / block.cost
        if not block.snag:
            boxes(ax, [(left, right, PRICE, top)], SURPLUS)
            if draw == "real":
                boxes(ax, [(left, right, 0, PRICE)], REVENUE)
        boxes(ax, [(left, right, 0, top)], "none", edgecolors=GREY if block.snag else INK, lw=1)
        words = block.snag or f"+{block.surplus:g}"
        label(ax, middle, max(top, PRICE) + 0.06, words, va="bottom", size=9)
        name = f"{VALLEY.names[site]} {mast_name(block.state)}"
        label(ax, middle, -0.55, f"{name}\n{block.gain:g} for {block.cost:g}", size=8.5)
        handle(ax, f"{draw} {site}", (middle, -0.17), f"{name} in the {draw} draw; change it")
    ax.axhline(PRICE, color=INK, ls="--", lw=1)
    ax.set_yticks([0, PRICE, 1, 2], ["0", "τ", "1", "2"])
    ax.spines["bottom"].set_visible(False)
    ax.spines["left"].set_bounds(0, 2.5)
    ylabel = "gain per unit of cost" if draw == "real" else ""
    frame(ax, title, "", ylabel, xlim=(-0.7, 25), ylim=(-0.8, 2.5), xticks=[])


def plot_ghost(r: Ghost, real: Axes, ghost: Axes, side: Axes) -> str:
    """The two draws, and the expected surplus at the steps taken so far."""
    revenue = PRICE * sum(block.cost for block in r.real if not block.snag)
    _draw_offers(real, r.real, "real", f"Real: revenue {revenue:g}, surplus {_total(r.real):g}")
    moment = ("in turn", "in turn", "after the run", "only O")[r.step]
    _draw_offers(ghost, r.ghost, "ghost", f"Ghost, {moment}: surplus {_total(r.ghost):g}")
    top = r.expected[STAGES[0]] * 1.1
    bar_list(side, r.expected, top, "Expected surplus", [SURPLUS] * len(r.expected), room=4)
    return (
        f"The real run earns a surplus (blue) of {_total(r.real):g} on a revenue (olive) of "
        f"{revenue:g}. At step {r.step} the ghost's offers count for {_total(r.ghost):g}."
    )


def ghost() -> Explorer:
    """The price 0.5 in the valley, on a real draw and on an independent ghost of it.

    Returns
    -------
    Explorer
        Its `set` takes `real` and `ghost`, the numbers of the two draws from 1 to 8, and `step`,
        the step of the proof from 0 to 3.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.ghost()
    >>> explorer.set(step=2)
    >>> [block.surplus for block in explorer.result.ghost]
    [0.0, 4.0, 0.0]
    """
    stages = {draws: _stages(*draws) for draws in product(DRAWS, DRAWS)}
    totals = [[_total(blocks) for blocks in of_one_pair] for of_one_pair in stages.values()]
    expected = np.mean(totals, axis=0).tolist()

    def compute(step: int, real: int, ghost: int) -> Ghost:
        blocks = stages[DRAWS[real - 1], DRAWS[ghost - 1]]
        return Ghost(step, blocks[0], blocks[max(step, 1)], dict(zip(STAGES[: step + 1], expected)))

    def change_state(values: Values, touch: Touch) -> Values:
        draw, site = touch.name.split()
        states = list(DRAWS[values[draw] - 1])
        states[int(site)] = 3 - states[int(site)]
        return {draw: DRAWS.index(tuple(states)) + 1}

    controls = {
        "real": slider("real draw", range(1, 9), 3),
        "ghost": slider("ghost draw", range(1, 9), 5),
        "step": slider("step", range(4), 0),
    }
    return Explorer(compute, plot_ghost, controls, (5, 5, 3), touch=change_state)
