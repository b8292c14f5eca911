"""The names of the settings, and how a misspelt one is told from another program's variable."""

import difflib
import re
from collections.abc import Mapping

_OWN = ("TMM_DATA_DIR", "TMM_ALLOWED_HOSTS", "TMM_HTTPS", "TMM_SECRET_KEY", "TMM_LOG_LEVEL")
# Other programs use these two names as well, and many like them.
SCHEMES = {
    "DATABASE_URL": ("postgres", "postgresql", "psql", "pgsql", "sqlite"),
    "REDIS_URL": ("redis", "rediss", "redis+socket"),
}
_PREFIX = re.compile(r"^((TMMM|TM|TTM|TTMM|TMN|TNM|MTM)_|TMM_?)")  # with its slips, but not TMP_
_ALIKE = 0.85  # about one wrong letter in seven


def meant_by(name: str, variables: Mapping[str, str]) -> str | None:
    """The setting that the variable `name` is a misspelling of, if it is one."""
    if name in _OWN or name in SCHEMES:
        return None
    spelt = _PREFIX.sub("TMM_", name.strip().upper().replace("-", "_"))
    for setting in _OWN:
        if spelt.startswith("TMM_") and _are_alike(spelt, setting):
            return setting
    for setting in SCHEMES:
        # Whoever has set the right name too means something else by this one.
        if not variables.get(setting) and _stands_for(setting, spelt, variables[name]):
            return setting
    return None


def _stands_for(setting: str, name: str, value: str) -> bool:
    """For a name that is not ours alone, both the name and the value must be like the setting's."""
    name = name.removeprefix("TMM_")
    scheme, separator, _rest = value.strip().partition("://")
    if separator and scheme not in SCHEMES[setting]:
        return False  # METABASE_URL
    if not separator and not (value and name.endswith("URL")):
        return False  # DATABASE_USER
    if name.replace("_", "") == setting.replace("_", ""):
        return True
    if name.count("_") > 1 or any(character.isdigit() for character in name):
        return False  # a third word or a number is no slip: DEV_DATABASE_URL, REDIS_URL2
    return _are_alike(name, setting)


def _are_alike(name: str, setting: str) -> bool:
    return difflib.SequenceMatcher(None, name, setting).ratio() >= _ALIKE
