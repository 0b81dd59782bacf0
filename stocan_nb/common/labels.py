"""The labels on the rows and columns of a data frame, and how two sets of them are paired."""

import inspect
import re
import warnings
from collections.abc import Iterable

Labels = tuple[str, ...] | None


def text(label: object) -> str:
    """A label as a name. A spreadsheet's 1.0 is "1"."""
    return str(int(label) if isinstance(label, float) and label.is_integer() else label)


def texts(labels: Iterable[object]) -> tuple[str, ...]:
    """Labels as names."""
    return tuple(map(text, labels))


def meaningful(labels: Labels) -> bool:
    """Whether there are labels, other than the 0, 1, 2, ... that pandas gives by default."""
    return labels is not None and labels != texts(range(len(labels)))


def pairing(have: Labels, wanted: Labels, what: str, strict: bool) -> list[int] | None:
    """Where each of `wanted` stands in `have`, or None to pair them by position.

    Labels that differ are an error. Unless `strict`, those that are alike in their order but for
    a common part (such as "p1", "p2" and "c1", "c2") are paired by position.
    """
    if have is None or wanted is None or have == wanted:
        return None
    place = {label: k for k, label in enumerate(have)}
    if len(place) == len(have) == len(wanted) and place.keys() == set(wanted):
        return [place[label] for label in wanted]
    if not (meaningful(have) and meaningful(wanted)):
        return None
    if not strict and _stems(have) == _stems(wanted):
        return None
    lacks = [x for x in wanted if x not in place]
    extra = sorted(place.keys() - set(wanted))
    faults = [f"{verb} {x[:5]}" for verb, x in (("lacks", lacks), ("has", extra)) if x]
    raise ValueError(
        f"the labels of {what} differ from the others: it {' and '.join(faults) or 'repeats one'}; "
        "make them agree, or pass .to_numpy() to pair by position"
    )


def _stems(labels: tuple[str, ...]) -> list[str]:
    """Without their letter case, and the words that they all begin or end with."""
    parts = [re.findall(r"[^\W\d_]+|\d+", label.casefold()) for label in labels]
    for end in 0, -1:
        while all(parts) and len({part[end] for part in parts}) == 1:
            for part in parts:
                del part[end]
    return [" ".join(part) or label * (len(labels) > 1) for part, label in zip(parts, labels)]


def unpaired(what: str, labels: tuple[str, ...]) -> ValueError:
    """The error for labelled data, where the problem has no labels to pair them with."""
    return ValueError(
        f"{what} has labels such as {labels[0]!r}, and the problem has none like them; give it "
        "those, or pass a list or .to_numpy() in the problem's order"
    )


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warn at the line that called into the helper."""
    frame = inspect.currentframe()
    level = 1
    while frame and frame.f_back and frame.f_globals.get("__name__", "").startswith("stocan_nb."):
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
