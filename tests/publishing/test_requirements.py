"""What the project declares that it needs, beside its pins and its imports."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

import nbformat
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from stocan_nb.publishing import course
from tools.environment import ROOT

OURS = {"stocan_nb", "tools", "tests", "run"}
RIVALS = {"apricot", "sklearn", "submodlib"}  # for one part of the benchmark, which asks for them
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def test_every_requirement_is_pinned_and_in_the_conda_environment():
    pins = [Requirement(line) for line in (ROOT / "constraints.txt").read_text().splitlines()]
    for text in PROJECT["dependencies"] + sum(PROJECT["optional-dependencies"].values(), []):
        wanted = Requirement(text)
        versions = [next(iter(pin.specifier)).version for pin in pins if pin.name == wanted.name]
        assert versions and all(version in wanted.specifier for version in versions), text
    text = (ROOT / "environment.yml").read_text()
    assert text == (ROOT / "binder/environment.yml").read_text()
    *conda, pip = yaml.safe_load(text)["dependencies"]
    conda = [line.replace("matplotlib-base", "matplotlib").replace("_", "-") for line in conda]
    assert {*conda, *pip["pip"]} == {*PROJECT["dependencies"], "python=3.11", "pip"}
    assert "sphinx" not in text


def imported(sources):
    modules = set()
    for node in (node for source in sources for node in ast.walk(ast.parse(source))):
        if isinstance(node, ast.Import):
            modules |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            modules.add(node.module)
    return {module.split(".")[0] for module in modules} - sys.stdlib_module_names - OURS


def undeclared(modules, requirements):
    declared = {canonicalize_name(Requirement(text).name) for text in requirements}
    providers = packages_distributions()
    return {m for m in modules if not declared & {*map(canonicalize_name, providers.get(m, ()))}}


def code_in(*folders):
    return [path.read_text("utf-8") for folder in folders for path in (ROOT / folder).rglob("*.py")]


def test_whatever_the_package_and_the_notebooks_import_is_a_dependency():
    paths = course.notebooks(course.source()) + course.decks(course.source())
    cells = [cell for path in paths for cell in nbformat.read(path, 4).cells]
    for_the_site = code_in("stocan_nb/publishing/book")
    with_its_extra = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["site"]
    assert undeclared(imported(for_the_site), with_its_extra) == set()
    for_nbgrader = (ROOT / "stocan_nb/publishing/nbgrader_steps.py").read_text("utf-8")
    assert undeclared(imported([for_nbgrader]), PROJECT["dependencies"]) == {"nbgrader"}
    code = [text for text in code_in("stocan_nb") if text not in (*for_the_site, for_nbgrader)]
    code += [cell.source for cell in cells if cell.cell_type == "code"]
    modules = imported(code)
    assert {"traitlets", "pandas"} <= modules
    assert undeclared(modules, PROJECT["dependencies"]) == set()


def test_whatever_the_tests_and_tools_import_is_declared():
    everything = PROJECT["dependencies"] + sum(PROJECT["optional-dependencies"].values(), [])
    assert undeclared(imported(code_in("tests", "tools")) - RIVALS, everything) == set()


@pytest.mark.parametrize("version", ["7.0.1", "7.1.0", "7.2.0", "7.3.0"])
def test_the_kernels_that_stall_are_ruled_out(version):
    (kernel,) = [r for r in map(Requirement, PROJECT["dependencies"]) if r.name == "ipykernel"]
    assert version not in kernel.specifier
