"""Looking through the tickets, and replacing one."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments import tickets
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.forms import ReplacementForm
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Ticket
from tmm_grader.assessments.policies import WITH_TICKETS
from tmm_grader.courses.access import taught
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import form_page, posted


def ticket_list(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk, WITH_TICKETS)
    rows = assessment.pool.select_related("attempt__seat__student")
    context = {"assessment": assessment, "tickets": rows, "digits": tickets.DIGITS}
    return render(request, "assessments/tickets.html", context)


def ticket(request: HttpRequest, pk: int) -> HttpResponse:
    shown = _taught_ticket(request, pk)
    pool = shown.assessment.pool
    context = {
        "assessment": shown.assessment,
        "ticket": shown,
        "previous": pool.filter(number__lt=shown.number).last(),
        "following": pool.filter(number__gt=shown.number).first(),
        "why_irreplaceable": tickets.why_irreplaceable(shown),
    }
    return render(request, "assessments/ticket.html", context)


def replace(request: HttpRequest, pk: int) -> HttpResponse:
    old = _taught_ticket(request, pk)
    if refusal := tickets.why_irreplaceable(old):
        raise NotAllowedError(refusal)
    form = ReplacementForm(posted(request))
    if form.is_valid():
        new = tickets.replace_one(old, Log(old.assessment, instructor_of(request)))
        done = _("Ticket %(number)s has new problems. If you had printed it, print it again.")
        messages.success(request, done % {"number": new.number})
        return redirect("assessments:ticket", new.pk)
    effects = [
        _("It keeps its number and gets new problems. The other tickets do not change."),
        _(
            "Its printed ticket, answer sheet, key and solution become void, and the PDF files "
            "must be made again."
        ),
    ]
    title = _("Replace ticket %(number)s") % {"number": old.number}
    back = reverse("assessments:ticket", args=[pk])
    more = {"effects": effects, "crumbs": [old.assessment]}
    return form_page(request, form, title, _("Replace the ticket"), back, **more)


def _taught_ticket(request: HttpRequest, pk: int) -> Ticket:
    rows = Ticket.objects.filter(assessment__kind__in=WITH_TICKETS)
    return taught(request, rows, pk, "assessment__course")
