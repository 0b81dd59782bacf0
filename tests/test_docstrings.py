"""`sn.anything?` gives real help. `pytest --doctest-modules` runs the examples.

To hold a further call to the same standard, add it to CALLS.
"""

import doctest
import inspect
import re

import pytest

import stocan_nb as sn
from stocan_nb import exercises, explorers, slides
from stocan_nb.model.utilities import Utility
from stocan_nb.policies.policy import Policy
from stocan_nb.policies.run import Run
from stocan_nb.studies.comparison import Comparison
from stocan_nb.studies.ratio_study import Study

METHODS = [
    *(sn.Instance.fits, sn.Instance.with_budget, sn.Instance.draw, Utility.__call__),
    *(Policy.start, Run.offer, Run.skip, Run.table),
    *(Comparison.ratio, Comparison.table, Comparison.to_csv, Study.ratios, sn.Table.to_csv),
]
EXPORTED = [getattr(module, name) for module in (sn, sn.terrain) for name in module.__all__]
FOR_LESSONS = [getattr(m, name) for m in (explorers, exercises, slides) for name in m.__all__]
CALLS = [*filter(callable, EXPORTED), *METHODS, *FOR_LESSONS]

every_call = pytest.mark.parametrize("call", CALLS, ids=lambda call: call.__qualname__)


def is_exception(call):
    return inspect.isclass(call) and issubclass(call, Exception)


def sections(call):
    """The text under each underlined heading of the call's own docstring, not an inherited one."""
    summary, *parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(call.__doc__), flags=re.M)
    return {"Summary": summary, **dict(zip(parts[::2], parts[1::2]))}


def described(section):
    """The names that head an entry, with an indented description under it."""
    heads = re.findall(r"^(\S.*?)(?: : .*)?\n {4}\S", section, flags=re.M)
    return [name.lstrip("*") for head in heads for name in head.split(", ")]


@every_call
def test_it_opens_with_a_sentence(call):
    assert sections(call)["Summary"].splitlines()[0].endswith(".")


@every_call
def test_every_parameter_is_described_in_order(call):
    if is_exception(call):
        return
    heading = "Attributes" if hasattr(call, "_fields") else "Parameters"  # a named tuple's are one
    names = [name for name in inspect.signature(call).parameters if name != "self"]
    assert described(sections(call).get(heading, "")) == names


@every_call
def test_the_result_is_described(call):
    if is_exception(call):
        return
    if inspect.isclass(call):
        assert described(sections(call)["Attributes"])
    elif inspect.signature(call).return_annotation not in (None, "None"):
        assert described(sections(call)["Returns"])


@pytest.mark.parametrize("call", [*CALLS, sn.terrain], ids=lambda call: call.__name__)
def test_it_has_an_example_that_stands_alone(call):
    examples = doctest.DocTestParser().get_examples(sections(call)["Examples"])
    opening = "from stocan_nb" if call in FOR_LESSONS else "import stocan_nb as sn\n"
    assert examples[0].source.startswith(opening)
    assert any(example.want for example in examples)


@every_call
def test_the_signature_is_readable(call):
    if is_exception(call):
        return
    signature = str(inspect.signature(call))
    for_students = call in FOR_LESSONS and call.__name__ not in slides.__all__
    assert len(signature) < (160 if for_students else 300)
    assert "numpy._typing" not in signature and not re.search("seed: '?Any", signature)


def test_what_cannot_have_a_docstring_is_described_by_its_module():
    constants = [name for name in sn.terrain.__all__ if not callable(getattr(sn.terrain, name))]
    assert described(sections(sn.terrain)["Attributes"]) == constants
