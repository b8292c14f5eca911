"""`demo.json` in the data folder: which account and course are the demo's."""

import json
from pathlib import Path
from typing import Any

from django.conf import settings


def path() -> Path:
    return Path(settings.DATA_DIR, "demo.json")


def read() -> dict[str, Any]:
    return dict(json.loads(path().read_text())) if path().exists() else {}


def write(saved: dict[str, Any]) -> None:
    path().touch(mode=0o600)
    path().write_text(json.dumps(saved))
