"""The questions on notebooks 0 to 7."""

from collections.abc import Mapping
from fractions import Fraction
from random import Random

from .district import District, Pair, as_table
from .question import (
    Number,
    Part,
    Question,
    added,
    listed,
    need,
    need_apart,
    show,
    table,
    tenths,
    times,
)
from .traps import which_part

RATES_APART = Fraction(1, 25)


def gains(d: District, rng: Random) -> Question:
    """A utility, and a marginal gain."""
    first, second, new = (rng.choice(site) for site in rng.sample(d.sites, 3))
    served = d.served(first, second)
    fresh = [village for village in new.serves if village not in served]
    need(fresh)
    utility = Part(
        "What is the utility of that selection?",
        2,
        d.utility(first, second),
        f"They serve {listed(served)}, which are worth {added(d.worths[v] for v in served)}.",
        {"counts a village twice": d.utility(first) + d.utility(second)},
    )
    gain = Part(
        f"What is the marginal gain of {new} on top of it?",
        3,
        d.gain(new, [first, second]),
        f"{new} serves {listed(new.serves)}, and only {listed(fresh)} is new.",
        {"its value alone": d.utility(new)},
    )
    text = f"Ignore the budget here. You have accepted {first} and {second}."
    return Question("A marginal gain", text, [utility, gain])


def backwards(d: District, rng: Random) -> Question:
    """One step of backward induction."""
    first, second, last = rng.sample(d.sites, 3)
    held, offer = first[0], rng.choice(second)
    spare = d.budget - held.cost
    need(d.gain(offer, [held]) and last[0].cost < spare - offer.cost < last[1].cost < spare)

    def future(verb: str, chosen: list[Pair]) -> Part:
        now, left = d.utility(*chosen), d.budget - sum(pair.cost for pair in chosen)
        adds = {pair: d.gain(pair, chosen) for pair in last}
        fitting = [pair for pair in last if pair.cost <= left]
        cases = [f"{p} adds {adds[p]}" if p in fitting else f"{p} is too dear" for p in last]
        terms = [show(now), *(times(pair.chance, adds[pair]) for pair in fitting)]
        value = now + sum(pair.chance * adds[pair] for pair in fitting)
        need(value > now)
        return Part(
            f"What is the expected final utility if you {verb} {offer}?",
            3,
            value,
            f"You hold {now}, with {left} left. {', and '.join(cases)}. That makes {added(terms)}.",
        )

    parts = [future("reject", [held]), future("accept", [held, offer])]
    need(parts[0].answer != parts[1].answer)
    text = (
        f"You have accepted {held}, and paid for it. The next probe shows {offer}. After that only "
        f"{last[0].site} is left, and you will play it as well as you can."
    )
    return Question("Reasoning backwards", text, parts)


def extension(d: District, rng: Random) -> Question:
    """H at a table that has both pairs of one site."""
    site, other = rng.sample(d.sites, 2)
    chosen = sorted([*site, rng.choice(other)])
    x = {pair: tenths(rng.randint(2, min(5, int(10 * pair.chance)))) for pair in chosen}
    villages = d.served(*x)
    shared = rng.choice(villages)
    sharing = [pair for pair in x if shared in pair.serves]
    need(len(villages) == 3 and len(sharing) == 2 and sharing[0].site != sharing[1].site)
    lit = {village: 1 - d.unserved(village, x) for village in villages}

    def how(village: str) -> str:
        serving = [x[pair] for pair in x if village in pair.serves]
        if len(serving) == 1:
            return show(lit[village])
        return f"1 − {times(*(1 - chance for chance in serving))} = {show(lit[village])}"

    one = Part(
        f"With what chance does R serve {shared}?",
        2,
        lit[shared],
        f"It is missed only if {listed(map(str, sharing))} are both absent: {how(shared)}.",
        {"adds the chances": sum(x[pair] for pair in sharing)},
    )
    whole = Part(
        "What is H(x)?",
        4,
        sum(d.worths[village] * lit[village] for village in villages),
        "Go village by village."
        + table(["Village", "Is served with chance"], [(v, how(v)) for v in villages])
        + f"So H is {added(times(d.worths[v], lit[v]) for v in villages)}.",
        {
            "ignores overlap": sum(x[pair] * d.utility(pair) for pair in x),
            "gives each site one state": sum(d.worths[v] * d.reached(v, x) for v in villages),
        },
    )
    text = (
        "Ignore the budget here. The random set R holds each pair independently with its chance "
        f"x, which is 0 for the pairs that are not listed.{as_table(x)}"
    )
    return Question("The multilinear extension", text, [one, whole])


def _solved(d: District, weights: Mapping[Pair, Number]) -> tuple[dict[Pair, Fraction], Pair, str]:
    """The LP's solution, the pair that it buys in part, and the working."""
    need_apart((Fraction(weight, pair.cost) for pair, weight in weights.items()), RATES_APART)
    x = d.shop(weights)
    last = list(x)[-1]
    need(x[last] < last.chance and (40 * x[last]).denominator == 1 and len(x) >= 3)
    rows = [
        (str(pair), f"{show(weights[pair])}/{pair.cost}", x[pair], x[pair] * pair.cost)
        for pair in x
    ]
    (dear,) = (pair for pair in d.pairs if pair not in d.affordable)
    working = (
        f"{dear} costs more than B, so its cap is 0. Buy the others by falling weight per cost, "
        "each up to its probability, until the money runs out."
    )
    return x, last, working + table(["Pair", "Weight per cost", "x", "Expected cost"], rows)


def linear_program(d: District, _rng: Random) -> Question:
    """The LP's value, and the budget's dual price."""
    alone = {pair: d.utility(pair) for pair in d.pairs}
    x, last, working = _solved(d, {pair: alone[pair] for pair in d.affordable})
    total = sum(alone[pair] * x[pair] for pair in x)
    value = Part(
        "What is the LP value?",
        5,
        total,
        f"{working}The value is {added(times(alone[pair], x[pair]) for pair in x)}.",
        {"buys the pair that can never fit": sum(alone[p] * y for p, y in d.shop(alone).items())},
    )
    price = Part(
        "What is the budget's dual price?",
        2,
        Fraction(alone[last], last.cost),
        f"More money would buy more of {last}, at its rate of {alone[last]}/{last.cost}.",
        {"the average return on money": Fraction(total, d.budget)},
    )
    text = (
        "Take the course's linear program, over all feasible tables x, with each pair's value "
        "alone as its weight."
    )
    return Question("A linear program", text, [value, price])


def greedy_step(d: District, rng: Random) -> Question:
    """A weight, and one step of continuous greedy."""
    started = sorted(rng.sample(d.affordable, 3))
    y = {pair: tenths(rng.randint(1, int(8 * pair.chance))) for pair in started}
    delta = Fraction(1, rng.choice([5, 10]))
    need(sum(y[pair] * pair.cost for pair in y) <= (1 - delta) * d.budget)
    weights = {pair: d.weight(pair, y) for pair in d.affordable}
    need(all((100 * weight).denominator == 1 for weight in weights.values()))
    x, last, working = _solved(d, weights)
    # Any other tall mast's weight would be the sum of two short ones' in the table.
    asked = rng.choice([p for p in d.affordable if not set(p.serves) <= set(d.served(*d.small))])
    need(last in y and x != d.shop({pair: d.utility(pair) for pair in d.affordable}))
    terms = [times(d.worths[village], d.unserved(village, y)) for village in asked.serves]
    weight = Part(
        f"What is the weight of {asked}?",
        3,
        weights[asked],
        f"It gains a village just when R misses it. For {listed(asked.serves)}, that makes "
        f"{added(terms)}.",
        {"its value alone": d.utility(asked)},
    )
    step = Part(
        f"What is the chance y of {last} after the step?",
        3,
        y[last] + delta * x[last],
        f"{working}So its chance becomes {show(y[last])} + {times(delta, x[last])}.",
        {
            "moves towards x": y[last] + delta * (x[last] - y[last]),
            "gives it its whole cap": y[last] + delta * last.chance,
        },
    )
    rows = [(str(p), y.get(p, 0), "?" if p == asked else d.weight(p, y)) for p in d.pairs]
    text = f"Take one step of continuous greedy, with δ = {show(delta)}, from this plan y."
    text += table(["Pair", "y", "Weight at y"], rows)
    return Question("A step of continuous greedy", text, [weight, step])


def acceptance(d: District, rng: Random) -> Question:
    """The chance of one coin, and of all three gates."""
    y, small = d.plan, rng.choice(d.small)
    need(y[small] < small.chance)
    early, late = (pair for pair in d.affordable if pair not in d.small)
    coin = Part(
        f"The opening coin has chosen the small pairs. {small} turns up, and fits. With what "
        "chance is it accepted?",
        2,
        y[small] / (4 * small.chance),
        f"The chance is y/(4p), which is {show(y[small])}/({times(4, small.chance)}).",
        {"is not shy": y[small] / small.chance, "forgets p": y[small] / 4},
    )
    unblocked = 1 - y[early] / 4
    gates = Part(
        f"Before the opening coin is tossed, what is the exact chance that {late} is built?",
        4,
        unblocked * y[late] / 8,
        "The opening coin must choose the large pairs, with chance 0.5. Only one of those fits, so "
        f"{early} must not be accepted first, which has chance 1 − {show(y[early])}/4. Then {late} "
        f"must turn up and be accepted, with chance p × y/(4p) = {show(y[late])}/4. These are "
        f"independent, which makes {times(Fraction(1, 2), unblocked, y[late] / 4)}.",
        {
            "forgets that it can be blocked": y[late] / 8,
            "forgets the opening coin": unblocked * y[late] / 4,
            "gives the guarantee, y/16": y[late] / 16,
        },
    )
    order = listed(site[0].site for site in d.sites)
    text = f"StoCan rounds this plan, and probes in the order {order}."
    text += table(["Site", "y if short", "y if tall"], [(a.site, y[a], y[b]) for a, b in d.sites])
    return Question("Rounding", text, [coin, gates])


def bounds(d: District, rng: Random) -> Question:
    """Markov's inequality, and a ratio from the certificate."""
    spend = Fraction(sum(pair.cost * d.plan[pair] for pair in d.small), 4)
    markov = Part(
        "In the small policy of Question 6, let X be the total cost of the small pairs that turn "
        "up and whose coins say yes, whether they fit or not. From the exact value of E[X], what "
        "upper bound does Markov's inequality give on the chance that X is at least B/2?",
        3,
        spend / (d.budget // 2),
        f"A small pair counts with chance y/4, so E[X] is "
        f"({added(times(pair.cost, d.plan[pair]) for pair in d.small)})/4 = {show(spend)}. "
        f"The bound is E[X]/(B/2), or {show(spend)}/{d.budget // 2}.",
        {"the general bound": Fraction(1, 2), "divides by B": spend / d.budget},
    )
    certificate = rng.choice([40, 50, 60, 80, 120, 160, 200])
    values = [0, *sorted(rng.sample(range(certificate // 5, certificate * 3 // 4), 3))]
    slack = rng.sample(range(2, certificate // 5), 4)
    slack[rng.choice([1, 2])] = 0
    lp = [certificate + extra - value for extra, value in zip(slack, values)]
    earned = certificate * rng.randint(11, 17) // 20
    need(lp == sorted(lp, reverse=True))
    ratio = Part(
        "On a much larger problem, four of the steps of continuous greedy with exact weights "
        f"gave these figures. Some policy for it has the value {earned}. What is the best lower "
        "bound on that policy's ratio that they prove?"
        + table(["H(y)", "LP value at y"], zip(values, lp)),
        3,
        Fraction(earned, certificate),
        "At every step, OPT is at most H(y) plus the LP value. Those sums are "
        f"{listed(str(certificate + extra) for extra in slack)}. The least is the certificate, so "
        f"the share is at least {earned}/{certificate}.",
        {
            "uses the first step": Fraction(earned, lp[0]),
            "uses the last step": Fraction(earned, values[-1] + lp[-1]),
        },
    )
    return Question("Two bounds", "", [markov, ratio])


QUESTIONS = gains, backwards, extension, linear_program, greedy_step, acceptance, bounds, which_part
