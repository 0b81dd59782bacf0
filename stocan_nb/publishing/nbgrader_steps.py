"""The two steps that a marking course's configuration adds to nbgrader's own."""

from typing import Any

from nbformat.v4 import new_code_cell
from nbgrader.api import Gradebook
from nbgrader.preprocessors import NbGraderPreprocessor

from .solutions import without_solutions


class StripSolutions(NbGraderPreprocessor):
    """In place of nbgrader's, which would also wipe the blanks that name each function."""

    def preprocess(self, notebook: Any, resources: Any) -> tuple[Any, Any]:
        return without_solutions(notebook, regions=("SOLUTION",)), resources


class RestoreAnswerCells(NbGraderPreprocessor):
    """nbgrader puts a deleted check after its answer cell, and fails if that is deleted too.

    So an empty one goes at the end, below wherever the student may have answered instead.
    """

    def preprocess(self, notebook: Any, resources: Any) -> tuple[Any, Any]:
        facts = resources["nbgrader"]
        with Gradebook(facts["db_url"]) as book:
            source = book.find_notebook(facts["notebook"], facts["assignment"])
            answers = {cell.name for cell in source.solution_cells}
            answers -= {cell.name for cell in source.grade_cells}
        answers -= {cell.metadata.get("nbgrader", {}).get("grade_id") for cell in notebook.cells}
        for name in sorted(answers):
            flags = {"solution": True, "grade": False, "locked": False, "task": False}
            about = {"grade_id": name, "schema_version": 3, **flags}
            notebook.cells.append(new_code_cell(metadata={"nbgrader": about}))
        return notebook, resources
