"""The `stocan-nb` command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from stocan_nb import __version__

from . import course
from .marking import set_up_marking

SITE_MODULES = "bs4", "joblib", "myst_nb", "sphinx_book_theme", "sphinx-mathjax-offline"


def _require_the_site_extra() -> None:
    if lacking := [name for name in SITE_MODULES if not find_spec(name)]:
        raise ValueError(
            f"export needs the site extra, and {lacking[0]} is not installed. In the project's "
            'folder, run: pip install ".[site]"'
        )


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    parser = argparse.ArgumentParser(prog="stocan-nb", description="The StoCan course.")
    parser.add_argument("--version", action="version", version=f"stocan-nb {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    copy = commands.add_parser("copy", help="write the course to DIR, keeping files already there")
    copy.add_argument("dir", metavar="DIR", type=Path)
    copy.add_argument("--student", action="store_true", help="leave out the solutions")
    commands.add_parser(
        "lab",
        help="copy the course to DIR, then open it in JupyterLab",
        usage="stocan-nb lab [DIR] [NOTEBOOK] [Jupyter's options]",
        epilog="DIR is stocan-course by default. Options such as --port 8899, and commands such as "
        "list and stop, mean what they do to JupyterLab.",
    )
    commands.add_parser(
        "slides",
        help="copy the course and its decks to DIR, then present a class in JupyterLab",
        usage="stocan-nb slides [DIR] [CLASS] [Jupyter's options]",
        epilog="CLASS is a number, or a deck's file. Without it you choose from a list. "
        "DIR and the options are as for lab.",
    )
    export = commands.add_parser(
        "export", help="write the course to DIR as a site with live pictures"
    )
    export.add_argument("dir", metavar="DIR", type=Path)
    export.add_argument("--student", action="store_true", help="leave out the solutions")
    export.add_argument("--source", type=Path, help="export the notebooks in this folder instead")
    export.add_argument(
        "--quick", action="store_true", help="still pictures only, in about a minute"
    )
    export.add_argument(
        "--repository", metavar="URL", help="the course's public repository, for Binder buttons"
    )
    marking = commands.add_parser(
        "marking", help="lay out DIR to mark notebooks 7 and 15 with nbgrader"
    )
    marking.add_argument("dir", metavar="DIR", type=Path)
    exam = commands.add_parser("exam", help="write exam papers to DIR, each with its own numbers")
    exam.add_argument("dir", metavar="DIR", type=Path)
    exam.add_argument(
        "--seed", metavar="N", type=int, help="to repeat an exam; by default, DIR's or a secret one"
    )
    exam.add_argument("--copies", metavar="K", type=int, default=1, help="how many; by default, 1")
    exam.add_argument(
        "--second-half", action="store_true", help="on notebooks 8 to 12, in place of 0 to 7"
    )
    mark = commands.add_parser("mark", help="mark the exam papers in DIR/submitted/STUDENT/")
    mark.add_argument("dir", metavar="DIR", type=Path)
    options, others = parser.parse_known_args(arguments)
    opens_lab = options.command in ("lab", "slides")
    if others and not opens_lab:
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    try:
        if opens_lab:
            from .lab import open_lab

            return open_lab(others, slides=options.command == "slides")
        folder = options.dir.expanduser()
        if options.command == "export":
            _require_the_site_extra()
            from .book.export import export_html

            source = options.source or course.source()
            export_html(source, folder, options.student, options.quick, options.repository)
            if options.student and options.repository:
                print("There are no Binder buttons, since they would open the solutions.")
            print(f"Wrote the pages. Open {folder / 'index.html'}")
            return 0
        if options.command == "exam":
            from .exams.writing import write_exam

            half = 2 if options.second_half else 1
            print(write_exam(folder, options.seed, options.copies, half))
            return 0
        if options.command == "mark":
            from .exams.grades import mark_exam

            print(mark_exam(folder))
            return 0
        if options.command == "marking":
            print(set_up_marking(folder))
            return 0
        course.copy_and_report(folder, options.student)
    except (OSError, ValueError) as error:
        print(f"stocan-nb: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("stocan-nb: interrupted. Run the same command to finish.", file=sys.stderr)
        return 130
    return 0
