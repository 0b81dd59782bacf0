"""Lay out an nbgrader course from the notebooks that carry marks. nbgrader does all the rest."""

import json
from pathlib import Path

from . import course

CONFIG = """c = get_config()
c.CourseDirectory.course_id = "stocan"
# The notebooks have their blanks already, with each function's name and arguments.
c.ClearSolutions.enabled = False
c.Execute.timeout = 300
"""


def set_up_marking(folder: Path) -> list[str]:
    """Write the configuration, and each assignment without its solutions. Return their names.

    A file that is already there is kept, and so is an assignment under another number.
    """
    files, names = {folder / "nbgrader_config.py": CONFIG}, []
    for path in course.notebooks(course.source()):
        notebook = course.without_solutions(json.loads(path.read_bytes()))
        if any("nbgrader" in cell["metadata"] for cell in notebook["cells"]):
            names.append(path.stem[3:])
            assignment = folder / "source" / names[-1]
            if not course.renumbered(assignment):
                files[assignment / path.name] = json.dumps(notebook, indent=1)
    for target, text in files.items():
        if not target.exists():
            course.write_whole(target, text.encode())
    return names
