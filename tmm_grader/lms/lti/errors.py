from datetime import timedelta

from problems.text import Refusal
from tmm_grader.pages.language import in_every_language


class LtiError(Refusal):
    """Its cause is a lazy translation, and is kept in every language."""

    def __init__(self, cause: object, status: int | None = None) -> None:
        """`status` is that of the platform's answer, if it gave one."""
        super().__init__(in_every_language(lambda: f"{cause} (HTTP {status})" if status else cause))
        self.status = status


class OutageError(LtiError):
    """The next request would fail in the same way, whichever student it is about."""


class PauseError(OutageError):
    """Moodle has asked for fewer requests, or does not accept this tool."""

    def __init__(self, cause: object, status: int, retry_after: timedelta | None = None) -> None:
        super().__init__(cause, status)
        self.retry_after = retry_after
