"""Links that open a notebook on mybinder.org."""

import re
from urllib.parse import quote, urlsplit

EXAMPLE = "https://github.com/you/stocan-nb"


def binder_address(repository: str) -> str:
    """The start of each link, for the default branch of a public repository."""
    parts = urlsplit(repository.strip())
    path = parts.path.strip("/").removesuffix(".git")
    if parts.username is not None:
        raise ValueError("the repository's address holds a login, which every page would show")
    if parts.scheme not in ("https", "http") or not parts.hostname or not path:
        raise ValueError(f"the repository must be an address like {EXAMPLE}, not {repository!r}")
    host = parts.hostname.removeprefix("www.")
    if host == "github.com":
        if not re.fullmatch(r"[\w.-]+/[\w.-]+", path):
            raise ValueError(
                f"give the repository's front page, like {EXAMPLE}, not {repository!r}"
            )
        return f"https://mybinder.org/v2/gh/{path}/HEAD"
    if host == "gitlab.com":
        return f"https://mybinder.org/v2/gl/{quote(path, safe='')}/HEAD"
    return f"https://mybinder.org/v2/git/{quote(repository.strip(), safe='')}/HEAD"


def binder_link(address: str, notebook: str) -> str:
    """To the file `notebook`, in the repository's folder of notebooks."""
    return f"{address}?urlpath={quote(f'lab/tree/notebooks/{notebook}', safe='')}"
