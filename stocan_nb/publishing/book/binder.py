"""Links that open a notebook on mybinder.org."""

import re
from urllib.parse import quote, urlsplit

EXAMPLE = "https://github.com/you/stocan-nb"
PROJECTS = {"github.com": r"[\w.-]+/[\w.-]+", "gitlab.com": r"[\w.-]+(/[\w.-]+)+"}
# On any host: GitLab's /-/, and a branch or a file as GitHub and older GitLabs write it.
INNER_PAGE = re.compile(r"(^|/)-(/|$)|.+/.+/(tree|blob)/")


def binder_address(repository: str) -> str:
    """The start of each link, for the default branch of a public repository.

    A query or a fragment is dropped. A page inside the repository is refused, since it may name
    another branch than the links would open.
    """
    parts = urlsplit(repository.strip())
    path = parts.path.strip("/").removesuffix(".git")
    if parts.username is not None:
        raise ValueError("the repository's address holds a login, which every page would show")
    if parts.scheme not in ("https", "http") or not parts.hostname or not path:
        raise ValueError(f"the repository must be an address like {EXAMPLE}, not {repository!r}")
    host = parts.hostname.removeprefix("www.")
    if INNER_PAGE.search(path) or not re.fullmatch(PROJECTS.get(host, ".+"), path):
        raise ValueError(f"give the repository's front page, like {EXAMPLE}, not {repository!r}")
    if host == "github.com":
        return f"https://mybinder.org/v2/gh/{path}/HEAD"
    if host == "gitlab.com":
        return f"https://mybinder.org/v2/gl/{quote(path, safe='')}/HEAD"
    address = f"{parts.scheme}://{parts.netloc}{parts.path.rstrip('/')}"
    return f"https://mybinder.org/v2/git/{quote(address, safe='')}/HEAD"


def binder_link(address: str, notebook: str) -> str:
    """To the file `notebook`, in the repository's folder of notebooks."""
    return f"{address}?urlpath={quote(f'lab/tree/notebooks/{notebook}', safe='')}"
