"""Write a user's file whole, or not at all."""

import secrets
import shutil
from pathlib import Path


def write_whole(target: Path, data: bytes) -> None:
    """Write beside `target`, and rename, so that a write that fails leaves the old file whole."""
    partial = target.with_name(f".{secrets.token_hex(4)}.part")
    try:
        with partial.open("xb") as file:
            if target.is_file():
                shutil.copymode(target, partial)
            file.write(data)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
