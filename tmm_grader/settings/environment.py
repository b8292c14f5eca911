"""The environment variables, read and checked. A bad one is refused by its name."""

import difflib
import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

NAMES = ("TMM_DATA_DIR", "TMM_ALLOWED_HOSTS", "TMM_HTTPS", "TMM_SECRET_KEY", "TMM_LOG_LEVEL")
SHORTEST_KEY = 32

_HOST = re.compile(r"\*|\.?[\w-]+(\.[\w-]+)*\.?|\[[0-9a-fA-F:]+\]")
_SWITCH = dict.fromkeys(("1", "true", "yes", "on", "y", "ok"), True)
_SWITCH |= dict.fromkeys(("", "0", "false", "no", "off", "n"), False)


def _refused(name: str, rule: str) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"{name} {rule}")  # never with its value, which may be a secret


def _text(name: str) -> str:
    return os.environ.get(name, "").strip()


def refuse_misspelt() -> None:
    for name in os.environ.keys() - NAMES:
        if name.startswith("TMM_") and (meant := difflib.get_close_matches(name, NAMES, 1, 0.85)):
            raise _refused(name, f"is not a setting. Did you mean {meant[0]}?")


def data_dir() -> Path:
    folder = Path(_text("TMM_DATA_DIR") or Path.home() / ".tmm-grader").resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _refused("TMM_DATA_DIR", f"({folder}) cannot be made: {error.strerror}") from error
    return folder


def secret_key() -> str:
    if 0 < len(key := _text("TMM_SECRET_KEY")) < SHORTEST_KEY:
        raise _refused("TMM_SECRET_KEY", f"must have at least {SHORTEST_KEY} characters")
    return key


def hosts() -> list[str]:
    names = [name.strip() for name in _text("TMM_ALLOWED_HOSTS").split(",") if name.strip()]
    if not all(map(_HOST.fullmatch, names)):
        raise _refused("TMM_ALLOWED_HOSTS", "must list host names, with no scheme, port or path")
    return names


def is_behind_tls() -> bool:
    if (switch := _SWITCH.get(_text("TMM_HTTPS").lower())) is None:
        raise _refused("TMM_HTTPS", "must be 1 or 0")
    return switch


def log_level() -> str:
    if (level := _text("TMM_LOG_LEVEL").upper() or "WARNING") not in ("INFO", "WARNING", "ERROR"):
        raise _refused("TMM_LOG_LEVEL", "must be INFO, WARNING or ERROR")
    return level


def _address(name: str, example: str, *schemes: str) -> str:
    try:
        parts = urlsplit(_text(name))
        is_valid = parts.scheme in schemes and parts.port != 0
    except ValueError:
        is_valid = False
    if _text(name) and not is_valid:
        raise _refused(name, f"must look like {example}")
    return _text(name)


def database() -> dict[str, Any]:
    schemes = ("postgres", "postgresql", "psql", "pgsql", "sqlite")
    address = _address("DATABASE_URL", "postgres://user:password@host/name", *schemes)
    found: dict[str, Any] = environ.Env.db_url_config(address) if address else {}
    if found and not found["NAME"]:
        raise _refused("DATABASE_URL", "must end with the name of the database")
    return found


def redis() -> str:
    return _address("REDIS_URL", "redis://host:6379/0", "redis", "rediss", "redis+socket")
