"""The helper under the stocan-nb course: probe items, and accept or reject them, under a budget.

Describe a problem with `Instance`, `read_instance` or `from_records`. Get a policy with
`best_policy`, with `RollingLookAhead` if the order is unknown, or with `continuous_greedy` and
`StoCan` as in the paper. Judge it with `compare` or `certified_ratio`, and use it with its `start`.
`stocan_nb.paper` has the paper's whole algorithm on one page.

Examples
--------
>>> import stocan_nb as sn
>>> valley = sn.valley()
>>> policy = sn.best_policy(valley)
>>> sn.expected_value(policy), sn.optimal_value(valley)
(10.25, 10.25)
"""

import lazy_loader

__version__ = "0.3.0"

# Every Jupyter server imports this package for its extension, so nothing is loaded until it is
# used. The names are in __init__.pyi.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
