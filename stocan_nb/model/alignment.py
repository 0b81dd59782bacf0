"""Put a problem's labelled arrays into one order of items and states, and name them from it."""

from contextlib import suppress

from stocan_nb.common.arrays import Numbers
from stocan_nb.common.labels import Labels, meaningful

from .utilities import OverTargets, Utility


def align(
    probs: Numbers, costs: Numbers, utility: Utility, items: Labels, states: Labels
) -> tuple[Numbers, Numbers, Utility, Labels, Labels]:
    """The same five, in one order. `items` and `states` are the names that the caller gave."""
    parts = {"probs": probs, "costs": costs}
    if isinstance(utility, OverTargets):
        parts["the utility"] = utility.numbers
    given = parts
    names = [items, states]
    for axis, kind in enumerate(("items", "states")):
        orders = list(filter(None, (part.labels[axis] for part in parts.values())))
        if not orders:
            continue
        wanted = _order(orders, names[axis], kind, utility if axis else None)
        before = parts
        parts = {what: part.arranged(axis, wanted, what) for what, part in before.items()}
        bare = [what for what, part in parts.items() if part.labels[axis] != wanted]
        if "the utility" not in parts and names[axis] != wanted:  # a function sees the names' order
            bare.append("the utility")
        if bare and any(parts[what] is not before[what] for what in parts):
            raise ValueError(
                f"the {kind} are labelled in different orders, so that of {' and '.join(bare)}, "
                f"without labels, is in doubt; put all in one order, such as {list(wanted[:5])}"
            )
        agreed = all(set(order) == set(wanted) for order in filter(meaningful, orders))
        if agreed and meaningful(wanted) and len(set(wanted) - {""}) == len(wanted):
            names[axis] = names[axis] or wanted
    if isinstance(utility, OverTargets) and (
        parts["the utility"] is not given["the utility"] or not utility.rises()
    ):
        utility = utility.holding(parts["the utility"])
    return parts["probs"], parts["costs"], utility, names[0], names[1]


def _order(
    orders: list[tuple[str, ...]], names: Labels, kind: str, utility: Utility | None
) -> tuple[str, ...]:
    """The order of the names; else the first labelled one in which `utility` does not fall."""
    first = next(filter(meaningful, orders), orders[0])
    if names and sorted(names) == sorted(first) and any(map(meaningful, orders)):
        return names
    if names and meaningful(first):  # new names for the same rows, unless they contradict them
        labels = set(first)
        for name, label in zip(names, first):
            if name != label and name in labels:
                raise ValueError(
                    f"the names of the {kind} differ from the labels: {name!r} stands where the "
                    f"data have {label!r}; make them agree, or pass .to_numpy() to pair by position"
                )
    same = [order for order in orders if sorted(order) == sorted(first)]
    if isinstance(utility, OverTargets) and utility.numbers.labels[1] in same:
        with suppress(ValueError):
            same.append(tuple(sorted(first, key=float)))
        return next(filter(utility.rises, same), first)
    return same[0]


def titled_from_zero(probs: Numbers, costs: Numbers, utility: Utility) -> bool:
    """Whether the states came with the labels 0, 1, 2, ..., which are not taken as their names."""
    parts = [probs, costs, *([utility.numbers] if isinstance(utility, OverTargets) else [])]
    return any(part.labels[1] and not meaningful(part.labels[1]) for part in parts)
