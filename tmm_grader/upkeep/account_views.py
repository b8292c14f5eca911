"""The administrator's pages of accounts."""

from django.contrib import messages
from django.contrib.auth.forms import SetPasswordForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tmm_grader.accounts.models import Instructor
from tmm_grader.accounts.views import administrator_of, instructor_of
from tmm_grader.pages.searching import matches
from tmm_grader.pages.views import form_page, posted
from tmm_grader.upkeep import accounts
from tmm_grader.upkeep.account_forms import AccountForm, NewAccountForm, SuccessorForm


def _account(request: HttpRequest, pk: int) -> Instructor:
    administrator_of(request)
    return get_object_or_404(Instructor, pk=pk)


def account_list(request: HttpRequest) -> HttpResponse:
    administrator_of(request)
    every = Instructor.objects.prefetch_related("posts__course")
    listed = every.order_by("-is_active", "last_name", "username")
    # Not in the database: SQLite ignores the case of Latin letters only.
    sought = request.GET.get("q", "").strip()
    found = [one for one in listed if matches(sought, f"{one} {one.username}")]
    return render(request, "upkeep/accounts.html", {"accounts": found, "sought": sought})


def new_account(request: HttpRequest) -> HttpResponse:
    administrator_of(request)
    form = NewAccountForm(posted(request))
    if form.is_valid():
        told = _("The account %(username)s is made. Tell its owner the username and the password.")
        messages.success(request, told % {"username": form.save().username})
        return redirect("upkeep:accounts")
    return form_page(
        request, form, _("New account"), _("Create account"), reverse("upkeep:accounts")
    )


def edit_account(request: HttpRequest, pk: int) -> HttpResponse:
    account = _account(request, pk)
    title = str(account)  # before the form puts what was typed into it
    form = AccountForm(posted(request), instance=account, author=instructor_of(request))
    if form.is_valid():
        form.save()
        messages.success(request, _("The account is saved."))
        return redirect("upkeep:accounts")
    context = {
        "form": form,
        "title": title,
        "button": _("Save"),
        "back": reverse("upkeep:accounts"),
        "account": account,
    }
    return render(request, "upkeep/account.html", context)


def set_password(request: HttpRequest, pk: int) -> HttpResponse:
    account = _account(request, pk)
    if account == request.user:
        return redirect("accounts:password")
    form = SetPasswordForm(account, posted(request))
    if form.is_valid():
        accounts.set_password(account, form.cleaned_data["new_password1"])
        messages.success(request, _("%(name)s has a new password.") % {"name": account})
        return redirect("upkeep:accounts")
    intro = _("%(name)s will be signed out everywhere.") % {"name": account}
    back = reverse("upkeep:account", args=[pk])
    return form_page(request, form, _("Set a new password"), _("Save"), back, intro=intro)


def switch_off(request: HttpRequest, pk: int) -> HttpResponse:
    account = _account(request, pk)
    form = SuccessorForm(posted(request), account)
    if form.is_valid():
        accounts.switch_off(account, form.cleaned_data.get("successor"), instructor_of(request))
        return redirect("upkeep:accounts")
    effect = _("%(name)s will not be able to sign in, here or from Moodle. Nothing is deleted.")
    title, back = _("Switch the account off"), reverse("upkeep:account", args=[pk])
    return form_page(request, form, title, title, back, effects=[effect % {"name": account}])


@require_POST
def switch_on(request: HttpRequest, pk: int) -> HttpResponse:
    account = _account(request, pk)
    account.is_active = True
    account.save(update_fields=["is_active"])
    return redirect("upkeep:accounts")


def delete_account(request: HttpRequest, pk: int) -> HttpResponse:
    account = _account(request, pk)
    form = SuccessorForm(posted(request), account)
    if form.is_valid():
        accounts.delete(account, form.cleaned_data.get("successor"), instructor_of(request))
        return redirect("upkeep:accounts")
    effect = _(
        "The account of %(name)s will be deleted for good. Their courses, the marks that they gave "
        "and their name in the log stay."
    )
    title, back = _("Delete the account"), reverse("upkeep:account", args=[pk])
    return form_page(request, form, title, title, back, effects=[effect % {"name": account}])
