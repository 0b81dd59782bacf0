"""Set up the course in .venv, and open it.

    python run.py              open the course in JupyterLab; takes a notebook and Jupyter's options
    python run.py test         run the quick tests; further arguments go to pytest
    python run.py test --all   also the browser, installs, other versions, marking and the site
    python run.py check        run ruff and mypy
    python run.py benchmark    measure speed and quality; further arguments name the parts
    python run.py slides       present a class; takes its number, or shows a list
    python run.py refresh      run the notebooks, and save their outputs and the animation
    python run.py export DIR   write the course as a site with live pictures
    python run.py student DIR  write a copy without the solutions
    python run.py exam DIR     write exam papers and their keys; --help lists the options
    python run.py mark DIR     mark the papers in DIR/submitted/STUDENT/, into DIR/grades.csv

Only the standard library is used here.
"""

import os
import signal
import subprocess
import sys

from tools.environment import ROOT, set_up

DEVELOPER = ("test", "dask", "site", "marking")
COURSE = ["-m", "stocan_nb"]

# For each command: the extras that it needs, and the Python command lines that it runs.
COMMANDS = {
    "lab": ((), [[*COURSE, "lab"]]),
    "slides": ((), [[*COURSE, "slides"]]),
    "export": (("site",), [[*COURSE, "export"]]),
    "student": ((), [[*COURSE, "copy", "--student"]]),
    "exam": ((), [[*COURSE, "exam"]]),
    "mark": ((), [[*COURSE, "mark"]]),
    "refresh": (("test",), [[str(ROOT / "tools" / "refresh.py")]]),
    "test": (DEVELOPER, [["-m", "pytest", "--numprocesses=auto", "--maxprocesses=4"]]),
    "benchmark": (DEVELOPER, [["-m", "tests.benchmarks"]]),
    "check": (
        DEVELOPER,
        [["-m", "ruff", "check"], ["-m", "ruff", "format", "--check"], ["-m", "mypy"]],
    ),
}
NO_TESTS = "This copy of the course came without the tests and benchmarks."
NO_DECKS = "This copy of the course came without the decks. Any that its site has are under Slides."


def main(arguments: "list[str]") -> int:
    """Run one command, and return its exit code."""
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if not arguments or arguments[0].startswith("-") or arguments[0].endswith(".ipynb"):
        arguments = ["lab", *arguments]
    name, *rest = arguments
    if name not in COMMANDS:
        sys.exit(f"There is no command {name!r}.\n\n{__doc__}")
    # A site's download may lack these. Say so before anything is installed.
    if name in ("test", "benchmark") and not (ROOT / "tests").is_dir():
        sys.exit(NO_TESTS)
    elsewhere = any(word.endswith(".ipynb") or os.path.isdir(word) for word in rest)
    if name == "slides" and not (elsewhere or (ROOT / "notebooks" / "lectures").is_dir()):
        sys.exit(NO_DECKS)
    extras, lines = COMMANDS[name]
    try:
        python = set_up(extras)
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run the same command to finish setting up.")
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the child to answer
    path = os.pathsep.join([str(python.parent), os.environ.get("PATH", "")])
    variables = {**os.environ, "PATH": path}
    if name in ("lab", "slides"):
        variables["STOCAN_NB_COURSE"] = str(ROOT / "notebooks")
    if name == "test":
        print("Collecting the tests...", flush=True)
    for line in lines:
        folder = ROOT if extras == DEVELOPER else None  # a reader's paths stay relative to them
        code = subprocess.call([str(python), *line, *rest], cwd=folder, env=variables)
        if code:
            return code
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
