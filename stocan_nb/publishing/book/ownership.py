"""Put a finished site into a folder, replacing only what an earlier export wrote there."""

from collections.abc import Iterable
from pathlib import Path

from stocan_nb.publishing import course

GENERATOR = '<meta name="generator" content="stocan-nb">'  # in every page of ours
LIST = ".stocan-site"  # our files, one to a line


def _is_foreign_page(path: Path) -> bool:
    """Whether something other than a page of ours is at `path`."""
    return path.exists() and (path.is_dir() or GENERATOR.encode() not in path.read_bytes())


def check(folder: Path, names: Iterable[str]) -> None:
    """Refuse a folder in which someone else's file has one of these names."""
    ours = _ours(folder)
    for name in names:
        path = folder / name
        if name.endswith(".html"):
            taken = _is_foreign_page(path)
        else:
            taken = path.exists() and name not in ours
        in_the_way = [above for above in path.parents if above.is_file()]
        if taken or in_the_way:
            path = [*in_the_way, path][0]
            raise ValueError(f"{path} is not an earlier export; move it, or use another folder")


def install(site: Path, folder: Path) -> None:
    """Copy `site` into `folder`, and remove what the last export wrote and this one lacks."""
    old = _ours(folder)
    new = set()
    for path in site.rglob("*"):
        name = path.relative_to(site).as_posix()
        if path.is_file() and (name in old or not _same(path, folder / name)):
            new.add(name)
    check(folder, sorted(new))
    _note(folder, old | new)  # so that an export that is cut short can be run again
    for name in new:
        course.write_whole(folder / name, (site / name).read_bytes())
    for name in old - new:
        if not (name.endswith(".html") and _is_foreign_page(folder / name)):
            (folder / name).unlink()
    _note(folder, new)


def _same(path: Path, other: Path) -> bool:
    """A reader's own file that needs no change, such as .nojekyll, stays theirs."""
    return path.suffix != ".html" and other.is_file() and other.read_bytes() == path.read_bytes()


def _ours(folder: Path) -> set[str]:
    found = set()
    if (folder / LIST).is_file():
        for name in (folder / LIST).read_text("utf-8").splitlines():
            path = (folder / name).resolve()
            if path.is_file() and path.is_relative_to(folder.resolve()):
                found.add(name)
    return found


def _note(folder: Path, names: set[str]) -> None:
    course.write_whole(folder / LIST, "\n".join(sorted(names)).encode())
