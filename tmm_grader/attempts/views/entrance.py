"""The front door."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from tmm_grader.accounts import first_account
from tmm_grader.attempts.forms import CodeForm
from tmm_grader.attempts.guessing import Guesser
from tmm_grader.courses import access
from tmm_grader.pages.views import posted


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if first_account.is_needed():
        return redirect("accounts:set_up")
    if access.student_of(request):
        return redirect("attempts:exams")
    return (
        redirect("courses:list")
        if request.user.is_authenticated and request.method == "GET"
        else enter(request)
    )


@login_not_required
def enter(request: HttpRequest) -> HttpResponse:
    """An access slip's QR leads here, even if somebody else's code is already entered."""
    form = CodeForm(posted(request), Guesser.behind(request))
    if form.is_valid():
        access.admit(request, form.cleaned_data["student"])
        return redirect("attempts:exams")
    return render(request, "attempts/enter.html", {"form": form})


@login_not_required
@require_POST
def leave(request: HttpRequest) -> HttpResponse:
    access.dismiss(request)
    return redirect("home")
