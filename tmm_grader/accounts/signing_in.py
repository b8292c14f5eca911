"""An instructor's sign-in: the form, the session that it begins, and the pause after guessing."""

import math
from datetime import timedelta
from typing import Any

from axes.handlers.database import AxesDatabaseHandler
from django import forms
from django.conf import settings
from django.contrib import auth
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.pages import sessions

REMEMBERED_FOR = timedelta(days=14)
_DJANGOS_KEYS = (auth.SESSION_KEY, auth.BACKEND_SESSION_KEY, auth.HASH_SESSION_KEY)


class SignInForm(AuthenticationForm):
    remember = forms.BooleanField(
        label=_("Remember me for two weeks"),
        help_text=_("Only on a computer that nobody else uses."),
        required=False,
    )


class SignInView(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        if form.cleaned_data["remember"]:
            self.request.session.set_expiry(REMEMBERED_FOR)
        return response


def begin_own_session(request: HttpRequest, **_signal: object) -> None:
    """Follows every `auth.login`, which by itself keeps what the session held before."""
    sessions.begin(request, {key: request.session[key] for key in _DJANGOS_KEYS})


def locked_out(
    request: HttpRequest, _response: HttpResponse, credentials: dict[str, Any] | None
) -> HttpResponse:
    """The page that django-axes shows in place of the form. It says how long is left."""
    seconds = max(1, math.ceil(_time_left(request, credentials).total_seconds()))
    context = {"minutes": math.ceil(seconds / 60)}
    response = render(request, "accounts/locked_out.html", context, status=429)
    response["Retry-After"] = seconds
    return response


def _time_left(request: HttpRequest, credentials: dict[str, Any] | None) -> timedelta:
    """Axes keeps a row of failures for each kind of browser, and each row lapses by itself."""
    (rows,) = AxesDatabaseHandler().get_user_attempts(request, credentials)
    failures = 0
    for row in rows.order_by("-attempt_time"):
        failures += row.failures_since_start
        if failures >= settings.AXES_FAILURE_LIMIT:
            left: timedelta = row.attempt_time + settings.AXES_COOLOFF_TIME - timezone.now()
            return left
    return timedelta(0)
