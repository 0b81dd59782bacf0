"""The questions on notebooks 8 to 12."""

from fractions import Fraction
from itertools import permutations, product
from math import prod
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

HALF = Fraction(1, 2)
Offer = tuple[Fraction, int, int]  # its chance, its cost and its value


def one_step(d: District, rng: Random) -> Question:
    """The two quantities in the proof of Lemma 1."""
    x = {pair: tenths(rng.randint(2, 5)) for pair in map(rng.choice, d.sites)}
    delta, alone = Fraction(1, rng.choice([5, 10])), rng.choice(list(x))
    need(all(pair in d.affordable and x[pair] <= pair.chance for pair in x))
    need(sum(pair.cost * x[pair] for pair in x) <= d.budget)
    factors = [delta * x[alone], *(1 - delta * x[pair] for pair in x if pair != alone)]
    single = Part(
        f"What is the exact chance that D holds {alone} and nothing else?",
        3,
        prod(factors),
        f"It must be in, and the other two must be out: {times(*factors)}.",
        {"ignores the other pairs": factors[0]},
    )
    expected = sum(x[pair] * d.utility(pair) for pair in x)
    rise = Part(
        "The proof of Lemma 1 bounds the rise of H from below, in terms of δ, the number of "
        "items I = 3, and the sum of x × ω. What is that bound here?",
        3,
        delta * (1 - 3 * delta) * expected,
        "At y = 0 a weight is the pair's value alone, so the sum of x × ω is "
        f"{added(times(x[pair], d.utility(pair)) for pair in x)} = {show(expected)}. The rise is "
        f"at least δ(1 − δI) times that, with I = 3: {times(delta, 1 - 3 * delta, expected)}.",
        {"what the LP expects": delta * expected},
    )
    text = (
        f"From the plan y = 0, take a step of δ = {show(delta)} along this feasible x, which is 0 "
        "for the other pairs. The set D holds each pair independently with δ times its x."
    )
    return Question("One step, exactly", text + as_table(x), [single, rise])


def room_and_gain(d: District, rng: Random) -> Question:
    """The two sides of Harris's inequality."""
    *earlier, last = rng.sample(d.sites, 3)
    yes = {site[0]: tenths(rng.randint(2, 5)) for site in sorted(earlier)}
    later = last[1]
    need(2 * sum(pair.cost for pair in yes) > d.budget and later in d.affordable)
    cases = []
    for present in product([False, True], repeat=2):
        held = [pair for pair, there in zip(yes, present) if there]
        chance = prod(yes[pair] if pair in held else 1 - yes[pair] for pair in yes)
        cases.append((listed(map(str, held)) if held else "neither", chance, d.gain(later, held)))
    overall, with_room = (sum(p * gain for _, p, gain in some) for some in (cases, cases[:3]))
    room = 1 - cases[3][1]
    mean = Part(
        f"What is the expected gain of {later} on top of Y?",
        3,
        overall,
        "List the cases."
        + table(["Y holds", "Chance", "Gain"], cases)
        + f"The expected gain is {added(times(p, gain) for _, p, gain in cases)}.",
        {"its value alone": d.utility(later)},
    )
    given = Part(
        "What is that expected gain, given that Y leaves room?",
        3,
        Fraction(with_room, room),
        f"Only the last case costs more than B/2, so there is room with chance {show(room)}. The "
        f"other three add up to {show(with_room)}, which makes {show(with_room)}/{show(room)}. It "
        "is above the overall gain, as Harris's inequality says.",
        {"takes room and gain to be independent": overall, "does not divide": with_room},
    )
    chances = listed(f"{pair} with chance {show(chance)}" for pair, chance in yes.items())
    text = (
        f"The set Y of earlier yeses holds {chances}, independently, and nothing else. It leaves "
        "room if it costs at most B/2."
    )
    return Question("Room and gain", text, [mean, given])


def single_prize(_d: District, rng: Random) -> Question:
    """The prophet's value, and that of the threshold at half of it."""
    low, middle, high = sorted(rng.sample(range(1, 21), 3))
    p, q = tenths(rng.randint(2, 7)), tenths(rng.randint(2, 7))
    items = [{low: 1 - p, middle: p}, {0: 1 - q, high: q}]
    best = {high: q, middle: p * (1 - q), low: (1 - p) * (1 - q)}
    prophet = sum(value * chance for value, chance in best.items())
    threshold = Fraction(prophet, 2)
    need(low + HALF < threshold < middle - HALF)
    seen = Part(
        "What is the prophet's value, P?",
        3,
        prophet,
        f"The larger value is {listed(f'{v} with chance {show(c)}' for v, c in best.items())}. So "
        f"P is {added(times(value, chance) for value, chance in best.items())}.",
        {"takes the larger mean": max(p * middle + (1 - p) * low, q * high)},
    )
    rule = Part(
        "What is the value of taking the first item that is worth at least P/2?",
        3,
        p * middle + (1 - p) * q * high,
        f"The threshold is {show(threshold)}, so we take {middle} but not {low}, and otherwise "
        f"wait for {high}: {times(p, middle)} + {times(1 - p, q, high)}.",
        {"gives the guarantee": threshold, "always takes the first": p * middle + (1 - p) * low},
    )
    rows = [
        (name, *(f"{value}, with chance {show(chance)}" for value, chance in item.items()))
        for name, item in zip(["First", "Second"], items)
    ]
    text = "This is a new problem. Two independent items arrive in turn, and you may keep just one."
    return Question("A single prize", text + table(["Item", "Is worth", "Or"], rows), [seen, rule])


def opponent(_d: District, rng: Random) -> Question:
    """The cruellest order of some yeses, and the safe ones among others."""
    budget = rng.choice([12, 14, 16, 18, 20])

    def yeses(count: int) -> list[tuple[int, int]]:
        return list(
            zip(rng.sample(range(1, budget // 2 + 1), count), rng.sample(range(2, 13), count))
        )

    def as_rows(bids: list[tuple[int, int]]) -> str:
        costs, values = zip(*bids)
        return table(["Yes", *"PQRS"[: len(bids)]], [["Cost", *costs], ["Value", *values]])

    def taken(order: tuple[tuple[int, int], ...]) -> tuple[tuple[int, int], ...]:
        held: list[tuple[int, int]] = []
        for bid in order:
            if bid[0] + sum(cost for cost, _ in held) <= budget:
                held.append(bid)
        return tuple(sorted(held))

    crowd, few = yeses(4), yeses(3)
    ends = {held: sum(value for _, value in held) for held in map(taken, permutations(crowd))}
    need_apart(ends.values(), 1)
    need(len(ends) >= 3)
    cruellest = Part(
        "On one draw these are the yeses. What is the least that the policy can "
        f"earn?{as_rows(crowd)}",
        3,
        min(ends.values()),
        "The policy ends with a set that fits, and to which no other yes can be added."
        + table(
            ["Their costs", "Value"], [(added(c for c, _ in s), ends[s]) for s in sorted(ends)]
        ),
        {"the kindest order": max(ends.values())},
    )
    others = [sum(cost for cost, _ in few) - cost for cost, _ in few]
    need(budget // 2 not in others)
    values = [value for (_, value), rest in zip(few, others) if 2 * rest <= budget]
    need(len(values) == 2 or rng.random() < 0.3)  # or the dearest would nearly always be the answer
    safe = Part(
        "On another draw these are. What is the total value of those that the proof calls "
        f"safe?{as_rows(few)}",
        3,
        sum(values),
        f"A yes is safe when the others cost at most B/2 = {budget // 2}. For each in turn, they "
        f"cost {listed(map(str, others))}. The safe ones are worth {added(values)}.",
        {"counts all that fit": sum(value for _, value in few)},
    )
    text = (
        f"This is a new problem, with the budget {budget} and values that add up. The small "
        "policy takes each yes in turn if it fits. An opponent sees all the yeses, and then sets "
        "the order."
    )
    return Question("An opponent", text, [cruellest, safe])


def priced_run(d: District, rng: Random) -> Question:
    """Revenue and surplus on one draw."""
    price = Fraction(rng.randint(2, 8), 4)
    offers = [rng.choice(site) for site in rng.sample(d.sites, 3)]
    held: list[Pair] = []
    rows, left = [], d.budget
    for pair in offers:
        gain = d.gain(pair, held)
        need(gain != price * pair.cost and pair.cost != left)
        decision = "accept" if gain > price * pair.cost else "under its price"
        if pair.cost > left:
            decision = "does not fit"
        rows.append((str(pair), gain, price * pair.cost, decision))
        if decision == "accept":
            held, left = [*held, pair], left - pair.cost
    need(len(held) == 2)
    need(any(gain and decision == "under its price" for _, gain, _, decision in rows))
    sold = price * (d.budget - left)
    revenue = Part(
        "What is the run's revenue?",
        3,
        sold,
        "Follow the run."
        + table(["Offer", "Marginal gain", "τ × cost", "Decision"], rows)
        + f"It spends {d.budget - left}, so the revenue is {times(price, d.budget - left)}.",
        {"prices the whole budget": price * d.budget},
    )
    surplus = Part(
        "What is its surplus?",
        3,
        d.utility(*held) - sold,
        f"It is the utility less the revenue: {d.utility(*held)} − {show(sold)}.",
        {"gives the revenue again": sold},
    )
    text = (
        f"In the problem of the masts, run the price rule on all pairs, with τ = {show(price)}. "
        f"The offers are {listed(map(str, offers))}, in that order."
    )
    return Question("A posted price", text, [revenue, surplus])


def a_sixth(_d: District, rng: Random) -> Question:
    """The posted price's two rules."""
    small, large, budget = 4 * rng.randint(5, 20), 2 * rng.randint(5, 20), 10 * rng.randint(2, 5)
    need_apart([small // 4, large // 2], 2)
    price = Part(
        "What price τ does the small rule post?",
        2,
        Fraction(small, 2 * budget),
        f"It prices the whole budget at half of its prophet: {small}/({times(2, budget)}).",
        {"forgets the half": Fraction(small, budget)},
    )
    promise = Part(
        "The policy runs whichever rule promises more. How much does that rule promise?",
        2,
        max(small // 4, large // 2),
        f"The small rule promises {small}/4, and the large rule {large}/2. Take the larger.",
        {"gives the general bound": Fraction(small + large, 6)},
    )
    text = (
        f"On a large problem with the budget {budget}, the prophet earns {small} if it may take "
        f"only small pairs, and {large} if it may take only large ones. Consider the posted price "
        "that splits by size."
    )
    return Question("Its guarantee", text, [price, promise])


def look_ahead(_d: District, rng: Random) -> Question:
    """A drop, a table's entry, and why less money can make us less choosy."""

    def item(costs: range, values: range) -> list[Offer]:
        chance = tenths(rng.randint(2, 8))
        return list(zip([1 - chance, chance], *(sorted(rng.sample(r, 2)) for r in (costs, values))))

    first, last = item(range(1, 6), range(2, 9)), item(range(3, 11), range(4, 25))
    left, less = last[1][1] + rng.randint(1, 4), last[1][1] - 1

    def worth(money: int) -> Number:
        return sum(chance * value for chance, cost, value in last if cost <= money)

    def drop(cost: int, money: int) -> Number:
        return worth(money) - worth(money - cost)

    (chance, cheap, fee), (_, dear, pay) = first
    need(dear <= less and drop(cheap, left) + HALF < fee)
    need(pay < drop(dear, left) - HALF)
    need_apart([pay, drop(dear, less)], HALF)
    steps = f"The last bid is worth {show(worth(last[0][1]))} from {last[0][1]} hours on, and "
    steps += f"{show(worth(last[1][1]))} from {last[1][1]} on."
    lost = Part(
        f"With all {left} hours left, what is the drop of the first bid's major job?",
        3,
        drop(dear, left),
        f"{steps} So the drop is V({left}) − V({left - dear}), or {show(worth(left))} − "
        f"{show(worth(left - dear))}.",
    )
    value = Part(
        "What does the best policy for this order earn?",
        4,
        worth(left) + chance * (fee - drop(cheap, left)),
        "It refuses the major job, whose fee is under its drop, and accepts the minor one, whose "
        f"drop is {show(drop(cheap, left))}: {show(worth(left))} + {show(chance)} × ({fee} − "
        f"{show(drop(cheap, left))}).",
        {"takes whatever fits": sum(p * (v + worth(left - c)) for p, c, v in first)},
    )
    why = Part(
        f"If the workshop had only {less} hours to sell, should it accept that major job? Explain.",
        3,
        None,
        f"{'Yes' if pay > drop(dear, less) else 'No'} (1 mark). The drop is then "
        f"{show(worth(less))} − {show(worth(less - dear))}, against a fee of {pay} (1 mark). What "
        "counts is which later jobs the hours put out of reach, and the last bid's major job is "
        "now out of reach anyway (1 mark).",
    )
    names = "First, minor", "First, major", "Last, minor", "Last, major"
    rows = [(name, *offer) for name, offer in zip(names, first + last)]
    text = (
        f"A workshop has {left} hours to sell to two bids, which come in turn. Each turns out to "
        "be a minor or a major job, and the fees add up."
    )
    text += table(["Bid", "Chance", "Hours", "Fee"], rows)
    return Question("Look-ahead", text, [lost, value, why])


def certifying(d: District, rng: Random) -> Question:
    """The relaxation's bound on one target, and a fortune."""
    village, caps = rng.choice(list(d.worths)), {pair: pair.chance for pair in d.affordable}
    x = {pair: pair.chance - tenths(rng.randint(0, 2)) for pair in d.affordable}
    need(sum(pair.cost * x[pair] for pair in x) <= d.budget)
    serving = [pair for pair in x if village in pair.serves]
    union, most = sum(x[pair] for pair in serving), d.reached(village, caps)
    need(len({pair.site for pair in serving}) == 2 and most < 1)
    need_apart([union, most], Fraction(1, 20))
    reaching = [sum(p.chance for p in site if p in serving) for site in d.sites]
    misses = [1 - chance for chance in reaching if chance]
    bound = Part(
        "In the problem of the masts, take this feasible x. The upper bound's relaxation has two "
        f"limits on the chance that {village} is served. What is the smaller? A mast that costs "
        "more than B is never built." + as_table(x),
        3,
        min(union, most),
        f"The union bound is {added(x[pair] for pair in serving)} = {show(union)}. Building every "
        f"affordable mast would serve it with chance 1 − {times(*misses)} = {show(most)}.",
        {"treats the pairs as independent": 1 - d.unserved(village, x)},
    )
    claim, stake = 20 * rng.randint(1, 5), rng.choice([HALF, Fraction(1, 4), Fraction(1, 5)])
    runs = [claim * share // 10 for share in rng.sample([4, 6, 8, 12, 14, 16, 18, 20], 3)]
    factors = [1 + stake * (Fraction(run, claim) - 1) for run in runs]
    need((1000 * prod(factors)).denominator == 1 and min(runs) < claim)
    fortune = Part(
        f"A sceptic claims that some policy's value is at most {claim}. In the course's betting "
        f"test, you start with 1, and stake the share {show(stake)} of your current fortune on "
        f"each run. The runs earn {listed(map(str, runs))}. What is your fortune then?",
        3,
        prod(factors),
        f"A run X multiplies it by 1 + λ(X/m − 1), which makes {times(*factors)}.",
        {"adds the winnings": 1 + sum(factor - 1 for factor in factors)},
    )
    return Question("Certifying a policy", "", [bound, fortune])


QUESTIONS = (
    one_step,
    room_and_gain,
    single_prize,
    opponent,
    priced_run,
    a_sixth,
    look_ahead,
    certifying,
)
