"""One colour per concept across the course, and what each becomes in a dark theme."""

# From the colour-blind-safe palettes of Okabe and Ito and of Paul Tol.
COLOURS = {
    "StoCan": "#D55E00",
    "π_small": "#56B4E9",
    "π_large": "#E69F00",
    "tuned StoCan": "#CC79A7",
    "take whatever fits": "#8C8C8C",
    "tuned threshold": "#661100",
    "posted price": "#999933",
    "look-ahead": "#009E73",
    "rolling look-ahead": "#009E73",
    "best_policy": "#117733",
    "best for the order": "#0072B2",
    "adaptive optimum": "#222222",
    "prophet": "#332288",
    "certificate": "#882255",
    "H": "#44AA99",
    "you": "#AA4499",
    "your rule": "#AA4499",
}
PAPER, MIST, FAINT, GREY, INK = "#FFFFFF", "#EEEEEE", "#C8C8C8", "#666666", "#222222"
GOOD, BAD, LAND, LIGHT = "#117733", "#B2182B", "#DDE8D0", "#F5C518"
SMALL, LARGE, H, YOU = COLOURS["π_small"], COLOURS["π_large"], COLOURS["H"], COLOURS["you"]
IN_WORDS = {"π_small": "the small policy", "π_large": "the large policy"}
ON_PAPER = {"facecolor": PAPER, "edgecolor": "none", "pad": 1.5}

# The colours that are not listed read well on both backgrounds.
DARK = {
    PAPER: "#111111",
    MIST: "#2C2C2C",
    FAINT: "#5A5A5A",
    GREY: "#B0B0B0",
    INK: "#E8E8E8",
    "#000000": "#E8E8E8",
    GOOD: "#5FCB80",
    BAD: "#FF8088",
    LAND: "#2B3A28",
    YOU: "#E58AD6",
    COLOURS["tuned threshold"]: "#D9A066",
    COLOURS["prophet"]: "#A79BFF",
    COLOURS["certificate"]: "#E87BB0",
    COLOURS["best for the order"]: "#4AA8E8",
}
