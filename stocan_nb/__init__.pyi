"""The public names. __init__.py loads each of them when it is first used."""

from . import terrain
from .common.checks import GuaranteeWarning, TooLargeError
from .common.result_table import Table
from .model.examples import random_instance, valley
from .model.from_function import FromFunction
from .model.instance import Instance
from .model.names import Position
from .model.submodularity import find_violation
from .model.utilities import ConcaveOfSum, Coverage, FacilityLocation, Linear
from .planning.continuous_greedy import continuous_greedy
from .planning.multilinear import marginal_weights, multilinear
from .planning.upper_bound import upper_bound
from .policies.adaptive_optimum import OptimalPolicy, optimal_value
from .policies.best_policy import best_policy
from .policies.evaluation import expected_value, simulate
from .policies.from_rule import FromRule
from .policies.look_ahead import LookAhead
from .policies.online_optimum import OnlineOptimalPolicy, online_optimal_value
from .policies.posted_price import PostedPrice
from .policies.prophet import prophet_value
from .policies.rolling import RollingLookAhead
from .policies.stocan import LargePolicy, SmallPolicy, StoCan, TunedStoCan
from .policies.take_whatever_fits import TakeWhateverFits
from .policies.threshold import TunedThreshold
from .reading.from_records import TableWarning, from_records
from .reading.read_instance import read_instance
from .studies.certified_ratio import certified_ratio
from .studies.comparison import compare
from .studies.ratio_study import ratio_study

__version__: str

__all__ = [
    "ConcaveOfSum",
    "Coverage",
    "FacilityLocation",
    "FromFunction",
    "FromRule",
    "GuaranteeWarning",
    "Instance",
    "LargePolicy",
    "Linear",
    "LookAhead",
    "OnlineOptimalPolicy",
    "OptimalPolicy",
    "Position",
    "PostedPrice",
    "RollingLookAhead",
    "SmallPolicy",
    "StoCan",
    "Table",
    "TableWarning",
    "TakeWhateverFits",
    "TooLargeError",
    "TunedStoCan",
    "TunedThreshold",
    "best_policy",
    "certified_ratio",
    "compare",
    "continuous_greedy",
    "expected_value",
    "find_violation",
    "from_records",
    "marginal_weights",
    "multilinear",
    "online_optimal_value",
    "optimal_value",
    "prophet_value",
    "random_instance",
    "ratio_study",
    "read_instance",
    "simulate",
    "terrain",
    "upper_bound",
    "valley",
]
