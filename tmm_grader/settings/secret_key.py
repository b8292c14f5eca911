"""The installation's secret key, made on first use."""

import os
import secrets
import tempfile
from pathlib import Path

_NAME = "secret-key"


def stored_in(folder: Path) -> str:
    if not (folder / _NAME).exists():
        store(folder, secrets.token_urlsafe(50))
    return (folder / _NAME).read_text().strip()


def store(folder: Path, key: str) -> None:
    """Written aside and then moved, so that a crash cannot leave half a key."""
    descriptor, draft = tempfile.mkstemp(dir=folder)
    with os.fdopen(descriptor, "w") as file:
        file.write(key)
    Path(draft).replace(folder / _NAME)
