"""A Jupyter server extension, so that a saved explorer reopens as its picture.

A widget's view outlives its kernel in the file, and JupyterLab then prefers "model not found" to
the picture saved beside it. Installing the package enables this. Other widgets are left alone.

It also tunes the kernels' connections, and serves the decks' presenter. Every server loads this,
so it imports little.
"""

from typing import Any

from . import connection, presenting

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
OURS = "<explorer>", "<picture>", "<no picture>"


def drop_views(notebook: Any) -> None:
    """Keep only the picture of each explorer, in place."""
    for cell in notebook.get("cells", ()):
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            if "image/png" in data and "".join(data.get("text/plain", "")) in OURS:
                data.pop(WIDGET_VIEW, None)


def _before_saving(model: Any, **_: Any) -> None:
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        drop_views(model["content"])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(_before_saving)
    connection.tune(server.web_app.settings)
    presenting.serve(server.web_app)
