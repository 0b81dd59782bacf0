"""Find what is left of an exercise's scaffold in the reader's function."""

import ast
import dis
import inspect
import textwrap
from functools import lru_cache
from itertools import pairwise
from types import CodeType
from typing import NamedTuple


class Blank(NamedTuple):
    """A `line` such as `caps = ...`, or "" if its text is unknown.

    It `hides_code` if it is a `return ...` above lines that can then never run.
    """

    line: str = ""
    hides_code: bool = False


@lru_cache(maxsize=64)
def find_blank(code: CodeType) -> Blank | None:
    """The first blank that keeps the function from working."""
    if code.co_name != "<lambda>" and (tree := _source_tree(code)):
        leftovers = sorted(_leftovers(tree))
        if leftovers:
            return leftovers[0][1] if _compiled_blank(code) else None
        return Blank() if _is_empty(code) else None
    return Blank() if _is_empty(code) or _compiled_blank(code) else None


def _source_tree(code: CodeType) -> ast.Module | None:
    try:
        return ast.parse(textwrap.dedent(inspect.getsource(code)))
    except (OSError, SyntaxError):
        return None


def _leftovers(tree: ast.Module) -> list[tuple[int, Blank]]:
    """Each blank with its line's number, but for a name that a later line fills in."""
    nodes = list(ast.walk(tree))
    names = [n for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    blocks = [getattr(node, part, None) for node in nodes for part in ("body", "orelse")]
    found = []
    for block in (block for block in blocks if isinstance(block, list)):
        for statement in block:
            text = ast.unparse(statement)
            later = {name.id for name in names if name.lineno > statement.lineno}
            name, _, value = text.partition(" = ")
            if text == "return ...":
                found.append((statement.lineno, Blank(text, statement is not block[-1])))
            elif isinstance(statement, ast.Assign) and value == "..." and name not in later:
                found.append((statement.lineno, Blank(text)))
    return found


def _steps(code: CodeType) -> list[dis.Instruction]:
    return [s for s in dis.get_instructions(code) if s.opname not in ("RESUME", "NOP")]


def _is_empty(code: CodeType) -> bool:
    steps = _steps(code)
    return len(steps) <= 2 and all(s.argval is None or s.opname == "RETURN_VALUE" for s in steps)


def _compiled_blank(code: CodeType) -> bool:
    """Whether a line that can be reached stores or returns `...`. This needs no source."""
    steps = _steps(code)
    if any(step.opname == "RETURN_CONST" and step.argval is ... for step in steps):
        return True
    uses = ("STORE_FAST", "STORE_DEREF", "RETURN_VALUE")
    return any(
        step.argval is ... and then.opname.startswith(uses) for step, then in pairwise(steps)
    )
