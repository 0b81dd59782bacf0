"""The explorers and pictures that the notebooks show. Each call builds a fresh, independent one."""

from .lessons.n00_the_problem.decision_tree import decision_tree
from .lessons.n00_the_problem.optima import optima
from .lessons.n00_the_problem.survey import survey
from .lessons.n00_the_problem.valley_map import valley_map
from .lessons.n01_lattice_submodularity.border import border
from .lessons.n01_lattice_submodularity.diminishing_returns import diminishing_returns
from .lessons.n01_lattice_submodularity.greedy_fails import greedy_fails
from .lessons.n01_lattice_submodularity.join_and_meet import join_and_meet
from .lessons.n01_lattice_submodularity.plain_greedy import plain_greedy
from .lessons.n01_lattice_submodularity.two_gains import two_gains
from .lessons.n02_lifting.half_masts import half_masts
from .lessons.n02_lifting.one_state import one_state
from .lessons.n02_lifting.sampling import sampling
from .lessons.n02_lifting.surface import surface
from .lessons.n03_linear_programs.corner import corner
from .lessons.n03_linear_programs.knapsack import knapsack
from .lessons.n04_continuous_greedy.greedy_path import greedy_path
from .lessons.n04_continuous_greedy.single_jump import single_jump
from .lessons.n04_continuous_greedy.two_site_path import two_site_path
from .lessons.n04_continuous_greedy.weight_and_slope import weight_and_slope
from .lessons.n05_policy_simulation.one_run import one_run
from .lessons.n05_policy_simulation.shyness import shyness
from .lessons.n05_policy_simulation.switchboard import switchboard
from .lessons.n06_approximation_ratio.hunt import hunt
from .lessons.n06_approximation_ratio.many_problems import (
    certified_ratios,
    exact_ratios,
    study_panels,
)
from .lessons.n06_approximation_ratio.many_runs import many_runs
from .lessons.n06_approximation_ratio.ratio_by_budget import ratio_by_budget
from .lessons.n07_build_it_yourself.bargain import bargain
from .lessons.n07_build_it_yourself.scoreboard import scoreboard
from .lessons.n07_build_it_yourself.your_plan import your_plan, your_runs
from .lessons.n08_the_proof.error_term import error_term
from .lessons.n08_the_proof.finite_steps import finite_steps
from .lessons.n08_the_proof.harris import harris
from .lessons.n08_the_proof.room import room
from .lessons.n08_the_proof.split_by_size import split_by_size
from .lessons.n08_the_proof.waterfall import waterfall
from .lessons.n09_online_arrivals.arrivals import arrivals
from .lessons.n09_online_arrivals.game import game
from .lessons.n09_online_arrivals.long_shot import long_shot
from .lessons.n09_online_arrivals.opponent import opponent
from .lessons.n09_online_arrivals.right_to_reject import right_to_reject
from .lessons.n09_online_arrivals.threshold import threshold
from .lessons.n10_posted_prices.biased_coin import biased_coin
from .lessons.n10_posted_prices.decoy import decoy
from .lessons.n10_posted_prices.ghost import ghost
from .lessons.n10_posted_prices.price import price
from .lessons.n11_look_ahead.along_a_run import along_a_run
from .lessons.n11_look_ahead.drop import drop
from .lessons.n11_look_ahead.promise_and_practice import promise_and_practice
from .lessons.n11_look_ahead.staircase import staircase
from .lessons.n12_case_study.betting import betting
from .lessons.n12_case_study.field_survey import field_survey, watch_survey
from .lessons.n12_case_study.ranking import ranking
from .lessons.n12_case_study.terrain_price import terrain_price
from .lessons.n12_case_study.viewshed import viewshed
from .lessons.n13_buying_houses.bidding import bidding
from .lessons.n13_buying_houses.binning import binning
from .lessons.n13_buying_houses.sales import sales
from .lessons.n13_buying_houses.wrong_model import drift, few_records
from .lessons.n14_your_own_problem.report import assumptions, contents
from .lessons.n14_your_own_problem.workbench import workbench
from .lessons.scenes.method import method

__all__ = [
    "along_a_run",
    "arrivals",
    "assumptions",
    "bargain",
    "betting",
    "biased_coin",
    "bidding",
    "binning",
    "border",
    "certified_ratios",
    "contents",
    "corner",
    "decision_tree",
    "decoy",
    "diminishing_returns",
    "drift",
    "drop",
    "error_term",
    "exact_ratios",
    "few_records",
    "field_survey",
    "finite_steps",
    "game",
    "ghost",
    "greedy_fails",
    "greedy_path",
    "half_masts",
    "harris",
    "hunt",
    "join_and_meet",
    "knapsack",
    "long_shot",
    "many_runs",
    "method",
    "one_run",
    "one_state",
    "opponent",
    "optima",
    "plain_greedy",
    "price",
    "promise_and_practice",
    "ranking",
    "ratio_by_budget",
    "right_to_reject",
    "room",
    "sales",
    "sampling",
    "scoreboard",
    "shyness",
    "single_jump",
    "split_by_size",
    "staircase",
    "study_panels",
    "surface",
    "survey",
    "switchboard",
    "terrain_price",
    "threshold",
    "two_gains",
    "two_site_path",
    "valley_map",
    "viewshed",
    "watch_survey",
    "waterfall",
    "weight_and_slope",
    "workbench",
    "your_plan",
    "your_runs",
]
