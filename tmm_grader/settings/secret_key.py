"""The installation's secret key, made on first use."""

import os
import secrets
import tempfile
from pathlib import Path


def stored_in(folder: Path) -> str:
    path = folder / "secret-key"
    if not path.exists():
        # Written aside and then moved, so that a crash cannot leave half a key.
        descriptor, draft = tempfile.mkstemp(dir=folder)
        with os.fdopen(descriptor, "w") as file:
            file.write(secrets.token_urlsafe(50))
        Path(draft).replace(path)
    return path.read_text().strip()
