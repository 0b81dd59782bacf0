"""Lay out an nbgrader course from the notebooks that carry marks. nbgrader does all the rest."""

import json
from pathlib import Path

from . import course
from .solutions import without_solutions

SETTINGS = """c = get_config()
c.CourseDirectory.course_id = "stocan"
# The notebooks have their blanks already, with each function's name and arguments.
c.ClearSolutions.enabled = False
c.Execute.timeout = 300
"""
STEPS = "stocan_nb.publishing.nbgrader_steps"
SAFEGUARDS = f"""
import secrets

c.GenerateAssignment.preprocessors.prepend(["{STEPS}.StripSolutions"])
# A check that is not run would get full marks, so no tag may skip one, and a deleted one returns.
c.Execute.skip_cells_with_tag = secrets.token_hex()
c.OverwriteCells.add_missing_cells = True
c.Autograde.sanitize_preprocessors.prepend(["{STEPS}.RestoreAnswerCells"])
# One broken exercise costs only its own marks: exit() ends its cell and not the kernel, and
# Exercise 7.2 finds the name that 7.1 may have failed to define.
c.Execute.extra_arguments = [
    "--IPKernelApp.exec_lines=from sys import exit, exit as quit; sample_selection = None"
]
"""


def set_up_marking(folder: Path) -> str:
    """Write the configuration, and each assignment without its solutions. Return what to say.

    A lecturer's file is kept, and so is an assignment under another number.
    """
    names = []
    for path in course.notebooks(course.source()):
        notebook = without_solutions(json.loads(path.read_bytes()))
        if any("nbgrader" in cell["metadata"] for cell in notebook["cells"]):
            names.append(path.stem[3:])
            target = folder / "source" / names[-1] / path.name
            if not (course.renumbered(target.parent) or target.exists()):
                course.write_whole(target, json.dumps(notebook, indent=1).encode())
    said = f"{folder}: the assignments are {' and '.join(names)}."
    config = folder / "nbgrader_config.py"
    if not config.exists() or config.read_bytes() == SETTINGS.encode():
        course.write_whole(config, (SETTINGS + SAFEGUARDS).encode())
    elif STEPS.encode() not in config.read_bytes():
        said += f"\n{config} is your own, so it is kept. For safe marks, end it with:\n{SAFEGUARDS}"
    return said
