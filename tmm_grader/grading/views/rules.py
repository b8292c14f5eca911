"""The marking rules, and the preview of a regrade."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.grading import keys, regrading
from tmm_grader.grading.rules_form import RulesForm
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import posted


def rules_page(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    form = RulesForm(posted(request), assessment)
    context: dict[str, object] = {"assessment": assessment, "form": form}
    if form.is_valid() and "edit" not in request.POST:
        data = form.cleaned_data
        try:
            corrections = (
                keys.corrections(assessment) if data["solve_again"] else keys.Corrections()
            )
            corrected = corrections.sheets
            if (
                "apply" in request.POST
                or not assessment.tickets.filter(attempt__result__isnull=False).exists()
            ):
                regrading.apply(
                    assessment,
                    data["rules"],
                    corrected,
                    data["revision"],
                    instructor_of(request),
                    data["reason"],
                )
                messages.success(request, _("The marking rules are saved."))
                return redirect(
                    "grading:results" if "apply" in request.POST else "grading:rules", pk
                )
            context |= {
                "changes": regrading.preview(assessment, data["rules"], corrected),
                "corrections": corrections,
            }
            return render(request, "grading/regrade_preview.html", context)
        except NotAllowedError as error:
            form.add_error(None, str(error))
    return render(request, "grading/rules.html", context)
