"""What the first edition called its notebooks and exercises, and what they are called today."""

# The first of each entry carries on its title. Any others took over some of its sections.
NOTEBOOKS = {
    "00_the_problem": ["00_the_problem"],
    "01_lattice_submodularity": ["01_lattice_submodularity"],
    "02_lifting": ["02_lifting"],
    "03_continuous_greedy": ["04_continuous_greedy", "03_linear_programs"],
    "04_policy_simulation": ["05_policy_simulation"],
    "05_approximation_ratio": ["06_approximation_ratio"],
    "06_the_proof": ["08_the_proof"],
    "07_online_arrivals": ["09_online_arrivals"],
    "08_beyond_stocan": ["10_posted_prices", "11_look_ahead"],
    "09_case_study": ["12_case_study"],
    "10_your_own_problem": ["14_your_own_problem"],
    "11_build_it_yourself": ["07_build_it_yourself"],
    "12_problem_set": ["15_problem_set"],
    "13_reading_list": ["16_summary_and_reading_list"],
}

# These numbers have nothing to do with those on today's pages.
EXERCISE_NAMES = {
    "0.1": "prophet's choice",
    "0.2": "last decision",
    "0.3": "die game",
    "0.4": "probe value",
    "0.5": "acceptance chance",
    "1.1": "witness",
    "1.2": "largest overlap",
    "1.3": "not DR",
    "1.4": "gains in turn",
    "1.5": "greedy",
    "1.6": "picks needed",
    "1.7": "lottery",
    "2.1": "H by hand",
    "2.2": "one item",
    "2.3": "wasted chance",
    "2.4": "sample set",
    "2.5": "bend",
    "3.1": "LP by hand",
    "3.2": "weight",
    "3.3": "sorting",
    "3.4": "feasible",
    "3.5": "third step",
    "3.6": "certificate",
    "4.1": "first mast",
    "4.2": "large value",
    "4.3": "bold value",
    "4.4": "accept chance",
    "4.5": "Markov",
    "4.6": "three classes",
    "5.1": "twins",
    "5.2": "cautious ratio",
    "5.3": "naive loses",
    "5.4": "ratio",
    "5.5": "ratio of means",
    "6.1": "proved share",
    "6.2": "tight split",
    "6.3": "under a tenth",
    "6.4": "chance alone",
    "6.5": "samples needed",
    "6.6": "covariance",
    "6.7": "dependent coins",
    "7.1": "dice surplus",
    "7.2": "threshold value",
    "7.3": "foresight",
    "7.4": "revenue and surplus",
    "7.5": "cruellest order",
    "7.6": "safe pairs",
    "8.1": "price grid",
    "8.2": "high price",
    "8.3": "own rule",
    "8.4": "biased coin",
    "8.5": "correlation gap",
    "8.6": "item surplus",
    "8.7": "thinning",
    "9.1": "mast height",
    "9.2": "targets covered",
    "9.3": "ratio ceiling",
    "9.4": "in sight",
    "9.5": "tighter bound",
    "9.6": "mixed bound",
    "9.7": "fortune",
    "10.1": "typed table",
    "10.2": "capped supply",
    "10.3": "least budget",
    "10.4": "state chances",
    "10.5": "wrong odds",
    "10.6": "two pumps",
    "10.7": "minimum demand",
    "11.1": "sampler",
    "11.2": "estimated weights",
    "11.3": "direction",
    "11.4": "path",
    "11.5": "play",
    "11.6": "margin",
    "11.7": "disasters",
    "12.2": "two sums",
    "12.3": "greedy is tight",
    "12.7": "median fails",
    "12.9": "adapting pays",
    "12.12": "hard for StoCan",
}

# The site runs a notebook's code only if it is the course's own. These are the `rebuild.digest` of
# the code that earlier copies hold, up to each explorer that takes arguments.
RELEASED_CODE = {
    "2e8a06ae8be5fb7e7a4189873d1e68f40fcf385eec58ed5c4f9c348f730e28a9",  # arrivals
    "3b823ac57a9c8e0e95b0e3d88101b29fc21fa7357e8d97395df3b9bdb32c17fc",  # arrivals
    "622080bc1c3069aa74aea3d41b3e3e504755a083c1fee0863098844dc162637a",  # arrivals
    "451d656e10140b80d743a2335041ac0f3c17215b3c5b68a92a9af6df2293432d",  # betting
    "f4f4b69080bbb24acde4150cfd979c7605f45082b1ddf6562a505486c180ecac",  # betting
    "56e606f9c13bd6757c21ac1e8c31ece43f9780a24651f0eb74b481fadf1ee98d",  # game
    "419db74d09a923017e8dba708b1a67a640a307d1d364e19e0ff4bffadd4a0dd5",  # game
    "0451be03c58e2ece46e75f0c8c901a8c8f7579155b2585dea8d3539bbc91e4cf",  # game
    "c5a6bae308a0814a385e5ff0cccdf400bfee2b93dfba499ca74091b806bd9c77",  # game
    "e849046054f025511505e3b77d16ea09ca2d43037cc2f6f5d6f2062686f7264a",  # game
    "4eeca79b794fb63536d34ba3cad74f796c63de4a3ced454e6a0e908533e5cbf6",  # your_plan
    "a5e4f59e8cf618b5e468377c410160c04e1cf767304ad648e9de953bae017d5a",  # your_plan
}
