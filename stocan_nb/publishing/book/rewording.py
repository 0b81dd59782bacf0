"""What the site says where a notebook describes controls that its smaller version lacks."""

import re
from collections.abc import Iterable

from .short_games import STRIP

# By explorer: a pattern for the notebook's words, which ends with their paragraph at the latest.
REWORDED = {
    "exact_ratios": {
        r"They start with five items each": "They have five items each",
        r"The list of utilities has four kinds\.": "The list has two kinds of utility.",
        r"In the other three, items overlap": "With *coverage*, items overlap",
    },
    "hunt": {
        r"Drag any of them to change its cost and value\.": (
            "Items 1 to 4 share one cost and one value, so they lie on one dot, which is marked 4. "
            "Drag either dot to change its cost and value."
        ),
    },
    "field_survey": {
        r"Click any hilltop to survey it\. The yellow ground.*": (
            f"You survey the hilltops from the north, {STRIP} at a time. Before each group, you "
            "name the least number of new targets per unit of cost that you will take. Press "
            "the button with your price, and each offer in the group is accepted if it meets that "
            "price and fits. The card describes the last mast that you bought."
        ),
        r"Probing is free, so there is no harm.*": (
            "You may change your price as the money and the sites run out. After the last group, "
            "the policies will show what they did on the same draw."
        ),
        r"On the first draw, taking whatever fits": "On this draw, taking whatever fits",
        r"most offers, including the one in this picture\.": (
            "most offers. The player in the picture asked for 12 throughout, and was too eager."
        ),
    },
    "bidding": {
        r"Now try a season yourself\.": "Now take over from look-ahead, and finish a season.",
        r"shows a buyer who took": "shows a buyer who played a whole season, and took",
        r"A sound rule of thumb is": "For a whole season, a sound rule of thumb is",
    },
    "workbench": {
        r"The workbench does all of this without code\..*": (
            "In the notebook, the workbench does all of this without code. It reads a table that "
            "you upload, compares the policies on it, and takes real offers as you type them in."
        ),
        r"Under \*Live decisions\*, choose the policy.*": (
            "Below is its comparison of the policies, on the school's quotes."
        ),
    },
}


def reword(text: str, explorers: Iterable[str]) -> str:
    """A cell of prose, on a page that plays these `explorers`."""
    for name in explorers:
        for pattern, words in REWORDED.get(name, {}).items():
            text = re.sub(pattern, words, text)
    return text
