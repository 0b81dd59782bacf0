"""`explore`, which makes a picture of your own, and the pictures that the notebooks show.

Each call of one of those builds a fresh explorer. Its `values` are the names that its `set` takes.
"""

# ruff: noqa: F401, F403
from .lessons.n00_the_problem.pictures import *
from .lessons.n01_lattice_submodularity.pictures import *
from .lessons.n02_lifting.pictures import *
from .lessons.n03_linear_programs.pictures import *
from .lessons.n04_continuous_greedy.pictures import *
from .lessons.n05_policy_simulation.pictures import *
from .lessons.n06_approximation_ratio.pictures import *
from .lessons.n07_build_it_yourself.pictures import *
from .lessons.n08_the_proof.pictures import *
from .lessons.n09_online_arrivals.pictures import *
from .lessons.n10_posted_prices.pictures import *
from .lessons.n11_look_ahead.pictures import *
from .lessons.n12_case_study.pictures import *
from .lessons.n13_buying_houses.pictures import *
from .lessons.n14_your_own_problem.pictures import *
from .lessons.scenes.method import method
from .widgets.explore import explore

__all__ = [name for name in dir() if not name.startswith("_")]
