"""Exam 2's short proofs: each is a step of the course, with the copy's own numbers."""

from fractions import Fraction
from math import ceil
from random import Random

from .question import Number, Part, listed, need, need_apart, show, times, written
from .workshop import Workshop

# The most that a pair costs, as a share of the budget, and scales that make γ a short decimal.
SCALES = {"1/5": ("0.2", "0.4"), "1/4": ("0.15", "0.3"), "1/3": ("0.2", "0.4"), "2/5": ("0.3",)}


def selectable(rng: Random) -> Part:
    """Notebook 9's recipe, on a problem whose pairs are all well under half of the budget."""
    share, budget = rng.choice(list(SCALES)), 60 * rng.randint(1, 5)
    b, most = Fraction(rng.choice(SCALES[share])), budget * Fraction(share)
    mean, room = b * budget, budget - most
    gamma = 1 - mean / room
    return written(
        f"On another problem, B = {budget}, no pair costs more than {most}, and values add up. "
        f"Prove that the same scheme is ({show(b)}, {show(gamma)})-selectable. Deduce a policy "
        f"with a competitive ratio of at least {show(b * gamma)}, and say where you use that the "
        "items are independent.",
        [
            (1, f"A pair is selectable if the other items' active pairs cost at most {room}."),
            (1, f"They cost at most {show(mean)} in expectation, and Markov's inequality gives γ."),
            (1, "Multiplies the probabilities of being active and selectable, by independence."),
            (1, "Takes y from the ex-ante relaxation, whose value is at least P, and adds up."),
        ],
        f"If the other items' active pairs cost at most {room}, then the pair j fits in every "
        f"order. For y in the polytope, their expected cost is at most {times(b, budget)} = "
        f"{show(mean)}. By Markov's inequality it passes {room} with probability at most "
        f"{show(mean)}/{room} = {show(1 - gamma)}. Whether j is selectable depends only on the "
        "other items, so it is independent of whether j is active, and j is accepted with "
        f"probability at least {times(b, gamma)} × y(j). Let y solve the ex-ante relaxation, whose "
        f"value is at least P. By linearity of expectation we earn at least {show(b * gamma)} P.",
        [
            f"Asking that the pair be safe, at B/2, which proves only γ = {show(1 - 2 * b)}. It "
            "loses the first mark.",
            "Counting only the pairs that arrive before j, though the adversary chooses those.",
            "Saying that Markov's inequality needs independence, which it does not.",
        ],
    )


def a_quarter(m: int, Z: Fraction) -> Part:
    """The branch of notebook 10's theorem that the excess `Z` chooses."""
    waiting = "The first purchase follows a threshold rule, so it earns at least (1 − q)m + qZ."
    pricing = "The price rule earns at least min(m, Q), and Q ≥ P − 2m − Z."
    if m <= Z:
        bound, other, end = waiting, pricing, f"That is at least {m}, whatever q is."
        does = (
            f"Z ≥ m, so it waits for a pair that fits and has a value of at least {m} alone, takes "
            "it, and goes on with the price rule."
        )
        proof = (
            f"The first purchase follows a threshold rule, with T = {m} and an excess of at least "
            f"{show(Z)}. Let q be the probability that no pair reaches T. Revenue and surplus "
            f"come to at least (1 − q) × {m} + q × {show(Z)}, which is at least {m}. Later "
            "purchases can only add to that."
        )
        miss = "Waiting for a large pair only. Any pair that fits and reaches m will do."
    else:
        profit = show(2 * m - Z)
        bound, other, end = pricing, waiting, f"So Q ≥ {profit}, and the minimum is {m}."
        does = (
            "Z is under m, so it runs the price rule from the start: it accepts a pair that fits "
            "if its marginal gain is at least τ times its cost."
        )
        proof = (
            f"The buyer's profit Q is at least P − 2m − Z = {4 * m} − {2 * m} − {show(Z)} = "
            f"{profit}. The price rule earns at least min(m, Q), which is {m}."
        )
        miss = "Q ≥ P − 2m, which forgets that the buyer may not take large pairs."
    return written(
        "Which branch does the policy take here, and what does it then do? Show that it earns at "
        "least P/4. You may quote any result that the course proves on the way to that theorem.",
        [
            (1, does),
            (1, f"{bound} (If their own Z leads to the other branch, mark that one. {other})"),
            (1, end),
        ],
        f"{does} {proof}",
        [miss, "Quoting the theorem itself, which earns neither of the last two marks."],
    )


def rounding_up(shop: Workshop, rng: Random) -> Part:
    """A value function that is rounded up promises more than any policy earns."""
    unit = rng.choice([2, 3, 5])

    def rounded(left: int) -> Number:
        return unit * ceil(Fraction(shop.later(left), unit))

    steps = [job.hours for job in shop.last]
    need(all(rounded(left) > shop.later(left) for left in steps))
    for job in shop.first:
        need_apart([job.fee, shop.threshold(job, rounded)], 1)
    promised, best = show(shop.bellman(rounded)), show(shop.bellman(shop.later))
    heights = listed(f"{rounded(left)} from {left} hours on" for left in steps)
    return written(
        f"Round the last bid's value function *up* to a multiple of {unit}, and take the "
        "thresholds from that. What value does the Bellman equation now give for both bids, and "
        "why must the policy earn less? The FPTAS's proof shows by induction that its policy earns "
        "at least the rounded value function. Give that step, and say where it needs the rounding "
        "to be down.",
        [
            (1, f"The Bellman equation gives {promised}."),
            (1, f"No policy earns more than the {best} of part (b), or finds what this one earns."),
            (1, "By induction, the policy earns at least Γ of the next rounded function."),
            (1, "That is at least this item's rounded function only if the rounding is down."),
        ],
        f"The rounded function is {heights}. So the Bellman equation gives {shop.working(rounded)} "
        f"= {promised}, but no policy earns more than {best}. In the proof, suppose that the later "
        "items earn at least their rounded function. The policy makes the better choice by that "
        "function, so it earns at least Γ of it, where Γ is the Bellman operator. This item's "
        "rounded function is made from that, and is no larger only because we round down.",
        [
            "That rounding up overspends. Only values are rounded, so the budget is kept.",
            "That errors would multiply. The Bellman operator is non-expansive either way.",
        ],
    )
