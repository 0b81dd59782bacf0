"""What the server extension does for the decks: it serves the presenter to JupyterLab."""

import os
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import FileFindHandler
from jupyter_server.utils import url_path_join

PRESENTER = Path(__file__).with_name("presenter")
STARTS = "STOCAN_NB_SLIDES"  # the deck, or the folder of decks, that `stocan-nb slides` opens


def serve(web_app: Any) -> None:
    """The installed extension is only a loader, so an upgrade or an edit takes effect at once."""
    address = url_path_join(web_app.settings["base_url"], "stocan-nb/presenter")
    options = {"path": str(PRESENTER), "no_cache_paths": ["/"]}
    web_app.add_handlers(".*$", [(f"{address}/(.*)", FileFindHandler, options)])
    page = web_app.settings.setdefault("page_config_data", {})
    page.update(stocanPresenter=address, stocanSlides=os.environ.pop(STARTS, ""))
