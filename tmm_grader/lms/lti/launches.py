"""A launch from login to entry."""

import secrets
from collections.abc import Mapping
from datetime import timedelta
from urllib.parse import urlencode

import msgspec
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.lms.lti import platform_keys, protocol
from tmm_grader.lms.lti.claims import Claims
from tmm_grader.lms.lti.errors import LtiError
from tmm_grader.lms.models import Launch, Platform

LIFETIME = timedelta(minutes=15)
Stage = Launch.Stage

_STALE = _("This launch was already used, or is too old. Open the activity in Moodle again.")


def begin(login: Mapping[str, str], browser: str, launch_url: str) -> str:
    """Where to send the browser for the platform to vouch for its user."""
    platforms = Platform.objects.filter(issuer=_clean(login.get("iss", "")), is_active=True)
    if login.get("client_id"):
        platforms = platforms.filter(client_id=_clean(login["client_id"]))
    if len(platforms) != 1:
        raise LtiError(
            _("This Moodle site is not registered here. An administrator must register it.")
        )
    (platform,) = platforms
    Launch.objects.filter(created_at__lt=timezone.now() - LIFETIME).delete()
    state, nonce, token = (secrets.token_urlsafe(32) for _each in range(3))
    Launch.objects.create(platform=platform, state=state, nonce=nonce, token=token, browser=browser)
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": launch_url,
        "state": state,
        "nonce": nonce,
        **{hint: login[hint] for hint in ("login_hint", "lti_message_hint") if hint in login},
    }
    return f"{platform.auth_url}{'&' if '?' in platform.auth_url else '?'}{urlencode(query)}"


def verify(state: str, id_token: str) -> Launch:
    waiting = _fresh(Stage.SENT).filter(state=_clean(state))
    if not (launch := waiting.first()):
        raise LtiError(_STALE)
    keys = platform_keys.for_launch(launch, id_token)
    try:
        claims = msgspec.convert(protocol.verified_claims(launch.platform, keys, id_token), Claims)
    except msgspec.ValidationError as error:
        raise LtiError(_("This is not a complete LTI 1.3 launch.")) from error
    if not (claims.activity or claims.choosing):
        raise LtiError(_("This is not a complete LTI 1.3 launch."))
    if claims.deployment_id != launch.platform.deployment_id:
        raise LtiError(_("The launch comes from a deployment that is not registered here."))
    if claims.nonce != launch.nonce or not waiting.update(
        stage=Stage.VERIFIED, claims=msgspec.to_builtins(claims)
    ):
        raise LtiError(_STALE)
    return launch


def verified(token: str) -> tuple[Launch, Claims]:
    if not (launch := _fresh(Stage.VERIFIED).filter(token=token).first()):
        raise LtiError(_STALE)
    return launch, msgspec.convert(launch.claims, Claims)


def use(launch: Launch) -> None:
    if not Launch.objects.filter(pk=launch.pk, stage=Stage.VERIFIED).update(
        stage=Stage.USED, claims={}
    ):
        raise LtiError(_STALE)


def _fresh(stage: str) -> QuerySet[Launch]:
    active = Platform.objects.filter(is_active=True)
    return Launch.objects.filter(
        stage=stage, platform__in=active, created_at__gt=timezone.now() - LIFETIME
    )


def _clean(text: str) -> str:
    return text.replace("\0", "")
