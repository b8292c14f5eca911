"""Slowing down whoever guesses access codes, without shutting out the classroom that they are in.

A browser that keeps missing has to wait. A guesser can pose as ever new browsers, so an address
that keeps missing is asked for the last name as well, which its real students know.
"""

from dataclasses import dataclass
from datetime import timedelta

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone

from tmm_grader.attempts.models import FailedCodeEntry
from tmm_grader.pages.visitors import address_of, browser_of

BROWSER_MISSES, BROWSER_MEMORY = 8, timedelta(minutes=1)
ADDRESS_MISSES, ADDRESS_MEMORY = 60, timedelta(minutes=15)


@dataclass(frozen=True)
class Guesser:
    address: str
    browser: str

    @classmethod
    def behind(cls, request: HttpRequest) -> "Guesser":
        return cls(address_of(request), browser_of(request))

    def _misses(self, memory: timedelta) -> QuerySet[FailedCodeEntry]:
        return FailedCodeEntry.objects.filter(address=self.address, at__gt=timezone.now() - memory)

    @property
    def must_wait(self) -> bool:
        return self._misses(BROWSER_MEMORY).filter(browser=self.browser).count() >= BROWSER_MISSES

    @property
    def must_give_name(self) -> bool:
        return self._misses(ADDRESS_MEMORY)[:ADDRESS_MISSES].count() >= ADDRESS_MISSES

    def missed(self) -> None:
        # A flood is not written down, or it would take the database from those who are saving.
        if self._misses(BROWSER_MEMORY)[: 2 * ADDRESS_MISSES].count() < 2 * ADDRESS_MISSES:
            FailedCodeEntry.objects.create(address=self.address, browser=self.browser)


def forget_misses() -> None:
    FailedCodeEntry.objects.filter(at__lt=timezone.now() - ADDRESS_MEMORY).delete()
