"""Imports run one way through the helper's folders, and through the lessons."""

import ast
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import stocan_nb

PACKAGE = Path(stocan_nb.__file__).parent
LESSONS = [f"lessons.{path.name}" for path in sorted(PACKAGE.glob("lessons/n[0-9]*"))]
# Publishing goes by the names that notebooks use.
GATHERED = {"__version__", "exercises", "explorers", "slides"}
ORDER = [
    *["common", "model", "planning", "policies", "studies", "reading"],
    *["widgets", "checking", "lessons.scenes"],
    *LESSONS,
    "publishing",
    "publishing.book",
    "publishing.exams",
]


@pytest.mark.parametrize("folder", ORDER)
def test_a_folder_imports_only_public_names_of_those_before_it(folder):
    allowed = tuple(f"stocan_nb.{name}" for name in ORDER[: ORDER.index(folder) + 1])
    for path in (PACKAGE / folder.replace(".", "/")).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert node.level < 2, path
                assert not [a.name for a in node.names if re.match("_[a-z]", a.name, re.I)], path
                if folder.startswith("publishing") and node.module == "stocan_nb":
                    assert {alias.name for alias in node.names} <= GATHERED, path
                    continue
                if (node.module or "").startswith("stocan_nb"):
                    assert node.module.startswith(allowed), (path, node.module)


def test_no_modules_import_each_other_in_a_circle():
    """Even for their types alone."""
    imports = {}
    for path in PACKAGE.glob("*/**/*.py"):
        *folders, name = path.relative_to(PACKAGE.parent).with_suffix("").parts
        package = ".".join(folders)
        imports[f"{package}.{name}"] = used = set()
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                used |= {source, *(f"{source}.{alias.name}" for alias in node.names)}
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("stocan_nb.policies.run") < order.index("stocan_nb.policies.policy")
