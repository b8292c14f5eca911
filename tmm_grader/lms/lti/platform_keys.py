"""A platform's public keys, stored so that a launch need not ask Moodle for them.

The worker fetches them once the platform is registered, and then every hour. A launch fetches
them itself only when it is signed with a key that is not among them.
"""

import logging
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from problems.text import Refusal
from tmm_grader.jobs import services as jobs
from tmm_grader.lms.lti import protocol
from tmm_grader.lms.lti.errors import LtiError
from tmm_grader.lms.lti.turns import turn_to_call_moodle
from tmm_grader.lms.models import KeySet, Launch, Platform

TASK = "fetch_platform_keys"
REFRESH = timedelta(hours=1)
LONGEST_TRUST = timedelta(days=1)  # a key that the platform has withdrawn must not work for ever
MOST_MISSES = 3
REST = timedelta(seconds=30)  # between requests, once so many have been in vain

logger = logging.getLogger(__name__)


def for_launch(launch: Launch, id_token: str) -> protocol.Json:
    """The key set against which to check this launch. It may still lack the launch's key."""
    stored = _stored(launch.platform)
    is_recent = stored.fetched_at and stored.fetched_at > timezone.now() - LONGEST_TRUST
    if is_recent and protocol.is_signed_by(stored.keys, id_token):
        return dict(stored.keys)
    if _is_worth_asking(stored, launch):
        with turn_to_call_moodle():
            _fetch(stored)
        is_found = protocol.is_signed_by(stored.keys, id_token) and not stored.error_json
        KeySet.objects.filter(pk=stored.pk).update(misses=0 if is_found else stored.misses + 1)
    if stored.error_json:
        raise Refusal(stored.error)
    return dict(stored.keys)


def queue_due() -> None:
    is_due = Q(key_set__asked_at=None) | Q(key_set__asked_at__lt=timezone.now() - REFRESH)
    for platform in Platform.objects.filter(is_due, is_active=True):
        job = jobs.latest(TASK, platform.pk)
        if not (job and job.is_active):
            jobs.enqueue(TASK, platform.pk)


def refresh(platform_id: int, progress: jobs.Progress) -> None:
    platform = Platform.objects.filter(pk=platform_id).first()
    if platform:
        _fetch(_stored(platform))


def forget(platform: Platform) -> None:
    KeySet.objects.filter(platform=platform).delete()


def _stored(platform: Platform) -> KeySet:
    return KeySet.objects.select_related("platform").get_or_create(platform=platform)[0]


def _is_worth_asking(stored: KeySet, launch: Launch) -> bool:
    if stored.asked_at is None:
        return True
    if stored.asked_at > launch.created_at:
        return False  # launches that began together share one request, and also its failure
    # Anybody can send launches with a wrong key, and Moodle must not get a request for each.
    return stored.misses < MOST_MISSES or stored.asked_at < timezone.now() - REST


def _fetch(stored: KeySet) -> None:
    """If Moodle fails, the earlier keys stay."""
    changes: dict[str, object]
    try:
        keys = protocol.platform_keys(stored.platform)
    except LtiError as error:
        logger.warning("The keys of %s could not be fetched: %s", stored.platform.issuer, error)
        stored.error = error.cause
        changes = {"error_json": stored.error_json}
    else:
        stored.keys, stored.error_json = keys, None
        changes = {"keys": keys, "fetched_at": timezone.now(), "error_json": None}
    # An update, so that a row that was forgotten meanwhile does not come back.
    KeySet.objects.filter(pk=stored.pk).update(asked_at=timezone.now(), **changes)
