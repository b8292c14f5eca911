"""Registering Moodle sites, which only an administrator may do."""

import secrets
from datetime import timedelta

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.views import administrator_of
from tmm_grader.lms.forms import PlatformForm
from tmm_grader.lms.lti import platform_keys, protocol
from tmm_grader.lms.lti.errors import LtiError
from tmm_grader.lms.lti.turns import turn_to_call_moodle
from tmm_grader.lms.models import Invitation, Platform
from tmm_grader.lms.views.launch import opened_by_moodle
from tmm_grader.pages.views import form_page, posted


def platform_list(request: HttpRequest) -> HttpResponse:
    administrator_of(request)
    if request.method == "POST":
        Invitation.objects.all().delete()
        Invitation.objects.create(
            token=secrets.token_urlsafe(32), expires_at=timezone.now() + timedelta(hours=1)
        )
        return redirect("lms:platforms")
    invitation = Invitation.objects.filter(expires_at__gt=timezone.now()).first()
    context = {
        "platforms": Platform.objects.all(),
        "addresses": _addresses(request),
        "public_key": protocol.tool_key().public,
        "invitation": invitation
        and request.build_absolute_uri(reverse("lms:register", args=[invitation.token])),
    }
    return render(request, "lms/platforms.html", context)


def edit_platform(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    administrator_of(request)
    form = PlatformForm(
        posted(request), instance=get_object_or_404(Platform, pk=pk) if pk else None
    )
    if form.is_valid():
        platform_keys.forget(form.save())  # they may have come from another address
        return redirect("lms:platforms")
    return form_page(
        request, form, gettext("Moodle site"), gettext("Save"), reverse("lms:platforms")
    )


@opened_by_moodle
def register(request: HttpRequest, token: str) -> HttpResponse:
    """Moodle opens this in an iframe, with no cookies. The address itself is the authority."""
    invitation = Invitation.objects.filter(token=token, expires_at__gt=timezone.now())
    if not invitation.exists() or "openid_configuration" not in request.GET:
        raise LtiError(
            _(
                "A registration address works once, for an hour, and only when it is pasted "
                "into Moodle."
            )
        )
    with turn_to_call_moodle():
        details = protocol.register(
            request.GET["openid_configuration"],
            request.GET.get("registration_token", ""),
            _addresses(request),
        )
    form = PlatformForm(details)
    if not form.is_valid():
        raise LtiError(_("The site's answer could not be understood."))
    form.save()
    invitation.delete()
    return render(request, "lms/registered.html")


@login_not_required
def key_set(request: HttpRequest) -> JsonResponse:
    return JsonResponse(protocol.key_set())


def _addresses(request: HttpRequest) -> protocol.ToolAddresses:
    paths = (
        reverse("lms:login"),
        reverse("lms:launch"),
        reverse("lms:keys"),
        static("pages/icon.svg"),
    )
    return protocol.ToolAddresses(*map(request.build_absolute_uri, paths))
