"""Find a notebook's exercises by reading its code, and give each what a page has in its place."""

import ast
import re
import sys
from contextlib import suppress
from typing import Any

from nbformat.v4 import new_output

from stocan_nb import exercises
from stocan_nb.checking.judges import Judge
from stocan_nb.common.arithmetic import evaluate

from . import questions

MAGIC = re.compile(r"^[%!].*", re.MULTILINE)


class ExerciseCells:
    """Those of the notebook `name`.

    An exercise with a form loses the lines that hold its answer. Any other gains `where_to_run`.
    """

    def __init__(self, name: str, cells: list[Any], where_to_run: str) -> None:
        self._name, self._where_to_run = name, where_to_run
        code = [cell for cell in cells if cell.cell_type == "code"]
        self._code = [cell for cell in code if "solution" not in cell.metadata.get("tags", ())]
        self._own: dict[str, Judge | None] = {}  # by variable; None if a page cannot judge it

    def set(self) -> None:
        """In place."""
        if not any("exercises" in cell.source for cell in self._code):
            return  # a `check` or a `number` would be the reader's own
        checks = (_check_in(s) for cell in self._code for s in _statements(cell.source))
        checked = {ast.unparse(call.args[0]) for call in checks if call}
        for before, cell in zip([None, *self._code], self._code):
            hidden, statements = [], _statements(cell.source)
            if statements and _check_in(statements[-1]):  # the cell's result is then a verdict
                cell.outputs = [o for o in cell.outputs if o.output_type != "execute_result"]
            for statement in statements:
                if variable := self._note_definition(statement):
                    hidden.append(statement)
                    if variable not in checked:
                        self._ask(cell, ast.Name(variable))
                elif call := _check_in(statement):
                    hidden.append(statement)
                    if self._ask(cell, call.args[0]):
                        hidden += _assignments(cell, call.args[1])
                        if before and "exercise" in before.metadata.get("tags", ()):
                            _hide(before, _assignments(before, call.args[1]))
                elif _makes_a_number(statement):  # such as a dict of them
                    hidden.append(statement)
                    self._report(statement)
            _hide(cell, hidden)

    def _note_definition(self, statement: ast.stmt) -> str | None:
        """The variable, if `statement` gives it an `exercises.number`."""
        for node in ast.walk(statement):
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                self._own.pop(node.id, None)
        match statement:
            case ast.Assign([ast.Name(variable)], ast.Call() as call) if _calls(call, "number"):
                self._own[variable] = self._judge(call)
                return variable
        return None

    def _judge(self, call: ast.Call) -> Judge | None:
        try:
            options = {str(word.arg): _literal(word.value) for word in call.keywords}
            return exercises.number(*map(_literal, call.args), **options).judge
        except (ValueError, TypeError, ArithmeticError):
            self._report(call)
            return None

    def _report(self, code: ast.AST) -> None:
        print(
            f"{self._name}: the page cannot check {ast.unparse(code)[:60]}, since an export runs "
            "no code. Write it out, as in name = number(3/8, 'A hint').",
            file=sys.stderr,
        )

    def _ask(self, cell: Any, exercise: ast.expr) -> bool:
        """Whether the page can check it."""
        name, judge = ast.unparse(exercise), None
        match exercise:
            case ast.Constant(str(name)):
                judge = exercises.EXERCISES.get(name)
            case ast.Name(name):
                judge = self._own.get(name)
            case ast.Call() if _calls(exercise, "number"):
                name, judge = "", self._judge(exercise)
        form = questions.form(name, judge) if judge else None
        cell.outputs.append(new_output("display_data", {"text/html": form or self._where_to_run}))
        return form is not None


def holds_an_answer(cells: list[Any]) -> bool:
    """Whether their code makes an exercise from its answer, which anyone can then read."""
    code = [s for cell in cells if cell.cell_type == "code" for s in _statements(cell.source)]
    return any(map(_makes_a_number, code))


def _makes_a_number(statement: ast.stmt) -> bool:
    return any(_calls(node, "number") for node in ast.walk(statement))


def _statements(source: str) -> list[ast.stmt]:
    with suppress(SyntaxError, ValueError):
        return ast.parse(MAGIC.sub("", source)).body
    return []


def _calls(node: ast.AST, name: str) -> bool:
    return isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] == name


def _check_in(statement: ast.stmt) -> ast.Call | None:
    if isinstance(statement, ast.Expr | ast.Assert):
        for node in ast.walk(statement):
            if isinstance(node, ast.Call) and _calls(node, "check") and len(node.args) == 2:
                return node
    return None


def _assignments(cell: Any, answer: ast.expr) -> list[ast.stmt]:
    return [
        statement
        for statement in _statements(cell.source)
        if isinstance(statement, ast.Assign)
        and ast.unparse(statement.targets[0]) == ast.unparse(answer)
    ]


def _literal(node: ast.expr) -> Any:
    """A constant, arithmetic on constants, or a dict of those."""
    if isinstance(node, ast.Dict):
        return {_literal(k): _literal(v) for k, v in zip(node.keys, node.values) if k}
    return node.value if isinstance(node, ast.Constant) else evaluate(node)


def _hide(cell: Any, statements: list[ast.stmt]) -> None:
    gone = {line for s in statements for line in range(s.lineno, (s.end_lineno or 0) + 1)}
    if gone:
        lines = enumerate(cell.source.split("\n"), 1)
        cell.source = "\n".join(text for line, text in lines if line not in gone).strip()
