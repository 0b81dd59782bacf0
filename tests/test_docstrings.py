"""`sn.anything?` gives real help. `pytest --doctest-modules` runs the examples."""

import inspect

import stocan_nb as sn
from stocan_nb import exercises, explorers, slides

MODULES = sn, sn.terrain, exercises, slides
CALLS = [getattr(module, name) for module in MODULES for name in module.__all__]
CALLS = [*filter(callable, CALLS), explorers.explore]


def test_a_public_call_names_its_parameters_and_has_an_example():
    for call in CALLS:
        is_error = inspect.isclass(call) and issubclass(call, Exception)
        names = [] if is_error else inspect.signature(call).parameters
        assert [word for word in [*names, ">>> "] if word not in call.__doc__] == [], call


def test_a_picture_says_what_it_shows():
    assert [name for name in explorers.__all__ if not getattr(explorers, name).__doc__] == []
