"""What the server extension does for the connection between the browser and a kernel."""

from typing import Any

MESSAGE_LIMIT = 200 * 2**20  # bytes; by default an upload over 10 MB is dropped without a word


def tune(settings: dict[str, Any]) -> None:
    """Let a large table reach the workbench, and send each picture as soon as it is drawn.

    By default TCP holds a short message back until the one before is acknowledged (Nagle's
    algorithm), and the other side waits 40 ms to do that. Every move of a control would pay it.
    """
    settings.setdefault("websocket_max_message_size", MESSAGE_LIMIT)
    usual: Any = settings["kernel_websocket_connection_class"]

    class PromptConnection(usual):
        def connect(self) -> Any:
            self.websocket_handler.set_nodelay(True)
            return super().connect()

    settings["kernel_websocket_connection_class"] = PromptConnection
