from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.accounts import first_account
from tmm_grader.accounts.models import Instructor
from tmm_grader.accounts.signing_in import SignInView
from tmm_grader.pages.views import form_page, posted


def instructor_of(request: HttpRequest) -> Instructor:
    """Every view needs a signed-in instructor unless it is marked otherwise."""
    assert isinstance(request.user, Instructor)
    return request.user


def administrator_of(request: HttpRequest) -> Instructor:
    if not instructor_of(request).is_superuser:
        raise PermissionDenied
    return instructor_of(request)


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponse:
    if first_account.is_needed():
        return redirect("accounts:set_up")
    response = SignInView.as_view()(request)
    assert isinstance(response, HttpResponse)
    return response


@login_not_required
@transaction.atomic
def set_up(request: HttpRequest) -> HttpResponse:
    if not first_account.is_needed():
        return redirect("accounts:sign_in")
    form = first_account.FirstAccountForm(posted(request))
    if form.is_valid():
        login(request, form.save(), "django.contrib.auth.backends.ModelBackend")
        return redirect("courses:list")
    intro = _(
        "This account teaches courses, and as the administrator it can add other instructors."
    )
    return form_page(
        request, form, _("Create the first account"), _("Create account"), "", intro=intro
    )


def change_password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(instructor_of(request), posted(request))
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, _("Your password is changed."))
        return redirect("courses:list")
    return form_page(request, form, _("Change password"), _("Save"), reverse("courses:list"))
