from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.models import Ticket
from tmm_grader.assessments.policies import SITTINGS
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.access import require_handed_in, taught
from tmm_grader.grading import paper
from tmm_grader.grading.paper_form import PaperForm
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import confirm_page, posted


def choose_ticket(request: HttpRequest, pk: int) -> HttpResponse:
    assessment, number = (
        taught_assessment(request, pk, SITTINGS),
        request.GET.get("number", "").strip(),
    )
    if number.isdecimal() and (ticket := assessment.pool.filter(number=int(number[:9])).first()):
        return redirect("grading:paper", ticket.pk)
    entered = Attempt.objects.filter(seat__assessment=assessment, on_paper=True).select_related(
        "seat__student", "seat__assessment", "ticket", "result"
    )
    return render(
        request,
        "grading/paper_choose.html",
        {"assessment": assessment, "number": number, "entered": entered.order_by("-pk")},
    )


def enter_answers(request: HttpRequest, pk: int) -> HttpResponse:
    ticket = taught(
        request, Ticket.objects.filter(assessment__kind__in=SITTINGS), pk, "assessment__course"
    )
    attempt = Attempt.objects.filter(ticket=ticket).first()
    if attempt and not attempt.on_paper:
        raise NotAllowedError(_("This ticket was given to a student online."))
    require_handed_in(request, attempt is not None or ticket.assessment.may_have_paper_scripts)
    form = PaperForm(posted(request), ticket, attempt)
    if form.is_valid():
        data = form.cleaned_data
        student = next(one for one in ticket.assessment.class_list() if one.pk == data["student"])
        try:
            result = paper.enter(
                ticket,
                student,
                data["texts"],
                data["prose_points"],
                data["revision"],
                instructor_of(request),
            )
        except NotAllowedError as error:
            form.add_error(None, str(error))
        else:
            saved = f"{ticket} · {student}: {result}"
            if result.is_final:
                messages.success(request, saved)
            else:
                unmarked = _("The script is still unmarked: the theory has no points.")
                messages.warning(request, f"{saved}. {unmarked}")
            return redirect("grading:choose_paper", ticket.assessment_id)
    return render(
        request,
        "grading/paper.html",
        {"assessment": ticket.assessment, "ticket": ticket, "form": form, "attempt": attempt},
    )


def delete_answers(request: HttpRequest, pk: int) -> HttpResponse:
    ticket = taught(
        request, Ticket.objects.filter(assessment__kind__in=SITTINGS), pk, "assessment__course"
    )
    attempt = Attempt.objects.filter(ticket=ticket, on_paper=True).first()
    if attempt and request.method != "POST":
        effects = [
            _("The answers and marks of %(name)s for this ticket will be deleted.")
            % {"name": attempt.seat.student}
        ]
        return confirm_page(
            request,
            _("Delete this entry"),
            effects,
            _("Delete"),
            reverse("grading:paper", args=[pk]),
        )
    if attempt:
        paper.delete(attempt, instructor_of(request))
    return redirect("grading:choose_paper", ticket.assessment_id)
