"""A private JupyterLab server on loopback, started by the project's own command."""

import json
import os
import socket
import subprocess
import time
import urllib.error
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass

QUIET = [
    "--no-browser",
    "--LabApp.expose_app_in_browser=True",
    "--JupyterNotebookApp.expose_app_in_browser=True",
    "--LabApp.extension_manager=readonly",
]


@dataclass
class Server:
    info: dict

    def get(self, path, token=True, method="GET"):
        headers = {"Authorization": f"token {self.info['token']}"} if token else {}
        request = urllib.request.Request(self.info["url"] + path, headers=headers, method=method)
        try:
            return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
                request, timeout=30
            )
        except urllib.error.HTTPError as error:
            return error


@contextmanager
def serve(command, home, **variables):
    """Run `command` in the folder `home`, which also gets all of Jupyter's own files."""
    kinds = "JUPYTER_CONFIG JUPYTER_DATA JUPYTER_RUNTIME JUPYTERLAB_SETTINGS JUPYTERLAB_WORKSPACES"
    private = {f"{kind}_DIR": str(home / kind) for kind in kinds.split()}
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with (home / "server.log").open("w") as log:
        process = subprocess.Popen(
            [*map(str, command), *QUIET, f"--port={port}"],
            cwd=home,
            env={**os.environ, **private, "IPYTHONDIR": str(home / "ipython"), **variables},
            stdout=log,
            stderr=log,
        )
    server = None
    try:
        deadline = time.monotonic() + 120
        while server is None:
            assert process.poll() is None and time.monotonic() < deadline, (
                home / "server.log"
            ).read_text()
            time.sleep(0.2)
            for file in (home / "JUPYTER_RUNTIME").glob("jpserver-*.json"):
                with suppress(OSError, ValueError):
                    candidate = Server(json.loads(file.read_text()))
                    server = candidate if candidate.get("api/status").status == 200 else None
        yield server
    finally:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(20)
        process.kill()
