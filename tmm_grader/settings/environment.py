"""The environment variables, read and checked. A bad one is refused by its name."""

import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from tmm_grader.settings import names

SHORTEST_KEY = 32
_SECONDS_TO_CONNECT = 10

_HOST = re.compile(r"\*|\.?[\w-]+(\.[\w-]+)*\.?|\[[0-9a-fA-F:]+\]")
_SWITCH = dict.fromkeys(("1", "true", "yes", "on", "y", "ok"), True)
_SWITCH |= dict.fromkeys(("", "0", "false", "no", "off", "n"), False)


def _refused(name: str, rule: str) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"{name} {rule}")  # never with its value, which may be a secret


def _text(name: str) -> str:
    return os.environ.get(name, "").strip()


def refuse_misspelt() -> None:
    for name in os.environ:
        if meant := names.meant_by(name, os.environ):
            raise _refused(name, f"is not a setting. Did you mean {meant}?")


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
    listed = [name.strip() for name in _text("TMM_ALLOWED_HOSTS").split(",") if name.strip()]
    if not all(map(_HOST.fullmatch, listed)):
        raise _refused("TMM_ALLOWED_HOSTS", "must list host names, with no scheme, port or path")
    return listed


def listening_on() -> str:
    """Not a setting: `serve` tells its own processes. Empty in a container."""
    return _text("TMM_SERVED_ON")


def is_behind_tls() -> bool:
    if (switch := _SWITCH.get(_text("TMM_HTTPS").lower())) is None:
        raise _refused("TMM_HTTPS", "must be 1 or 0")
    return switch


def log_level() -> str:
    if (level := _text("TMM_LOG_LEVEL").upper() or "WARNING") not in ("INFO", "WARNING", "ERROR"):
        raise _refused("TMM_LOG_LEVEL", "must be INFO, WARNING or ERROR")
    return level


def _address(name: str, example: str) -> str:
    try:
        parts = urlsplit(_text(name))
        is_valid = parts.scheme in names.SCHEMES[name] and parts.port != 0
    except ValueError:
        is_valid = False
    if _text(name) and not is_valid:
        raise _refused(name, f"must look like {example}")
    return _text(name)


def database() -> dict[str, Any]:
    address = _address("DATABASE_URL", "postgres://user:password@host/name")
    found: dict[str, Any] = environ.Env.db_url_config(address) if address else {}
    if found and not found["NAME"]:
        raise _refused("DATABASE_URL", "must end with the name of the database")
    if found and "postgresql" in found["ENGINE"]:
        # A frozen server accepts the connection, and by default psycopg waits 130 s for it.
        found.setdefault("OPTIONS", {}).setdefault("connect_timeout", _SECONDS_TO_CONNECT)
    return found


def redis() -> str:
    return _address("REDIS_URL", "redis://host:6379/0")
