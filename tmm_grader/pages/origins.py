"""Tells the administrator when browsers and this server disagree about the site's address.

That is nearly always a proxy that hides the public host name or scheme, and then no form works.
"""

import logging
import re
from functools import lru_cache

from django.conf import settings
from django.http import HttpRequest

_LONGEST = 200  # of a header in the log, since anybody can send any
_ORIGIN = re.compile(r"https?://[^/?#]*")

logger = logging.getLogger(__name__)


def report_mismatch(request: HttpRequest) -> bool:
    """Log it if a refused form was sent from another address than ours, and say whether it was."""
    # The rest of a Referer is left out, because some of our addresses hold a token.
    sender = _ORIGIN.match(request.headers.get("Origin") or request.headers.get("Referer", ""))
    ours = f"{request.scheme}://{request.get_host()}"
    if sender is None or sender[0] == ours:
        return False
    advice = "pass on the browser's Host header, with its port"
    if sender[0].startswith("https:") and not request.is_secure():
        advice += ", and set X-Forwarded-Proto"
        if not settings.IS_BEHIND_TLS:
            advice += "; and TMM_HTTPS must be 1"
    logger.error(
        "A form was refused: its origin is %s, but this server sees itself as %s. "
        "If the first is the site's real address, the proxy must %s.",
        sender[0][:_LONGEST],
        ours[:_LONGEST],
        advice,
    )
    return True


def report_unknown_host(request: HttpRequest) -> None:
    _report_host(request.headers.get("Host", "")[:_LONGEST])


@lru_cache(maxsize=1000)
def _report_host(host: str) -> None:
    """Cached so that each name is logged once: scanners ask a public server for all sorts."""
    logger.warning(
        "A request for the host %s was refused. If that is the site's real name, "
        "add it to TMM_ALLOWED_HOSTS.",
        host,
    )
