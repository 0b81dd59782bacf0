"""Go through a notebook as a reader does, without a kernel."""

import ast
import re
from functools import partial

import nbformat

from stocan_nb.exercises import check
from stocan_nb.publishing import course

PATHS = course.notebooks(course.source())
BY_NUMBER = {int(path.name[:2]): path for path in PATHS}
LESSONS = PATHS[:-2]


def cells_of(path):
    return nbformat.read(path, as_version=4).cells


def text_of(path):
    return "\n".join(cell.source for cell in cells_of(path))


def has_tag(cell, tag):
    return tag in cell.metadata.get("tags", ())


def solution_code(cell):
    if not has_tag(cell, "solution"):
        return []
    return re.findall(r"```python\n(.*?)```", cell.source, re.S)


def run(path, monkeypatch, solved, edit=("", "")):
    """Run a notebook, but for its explorers. Return its names and the checker's verdicts."""
    monkeypatch.chdir(path.parent)
    scope, verdicts = {}, {}
    monkeypatch.setattr("stocan_nb.exercises.check", partial(record, verdicts))
    for cell in cells_of(path):
        if cell.cell_type == "code":
            exec(re.sub(r"(?m)^explorers\..*\)\Z", "", cell.source.replace(*edit)), scope)
        elif solved:
            for code in solution_code(cell):
                exec(code, scope)
    return scope, verdicts


def definitions(path):
    """The imports and the functions of a notebook and its solutions. Nothing else is run."""
    scope = {}
    for cell in cells_of(path):
        for code in [cell.source] if cell.cell_type == "code" else solution_code(cell):
            for node in ast.parse(code).body:
                if isinstance(node, ast.Import | ast.ImportFrom | ast.FunctionDef):
                    exec(ast.unparse(node), scope)
    return scope


def record(verdicts, name, answer, marks=None):
    verdicts.setdefault(name, []).append(check(name, answer))
    return verdicts[name][-1]
