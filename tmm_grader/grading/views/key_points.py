"""The values of a question's key points, with a preview of the marks that would change."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.grading import revaluing
from tmm_grader.grading.revaluing_form import ValuesForm
from tmm_grader.grading.views.marking import hides_names
from tmm_grader.pages.views import posted


def values_page(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    back = request.GET.get("back", "")
    if not (back.startswith("/") and url_has_allowed_host_and_scheme(back, None)):
        back = reverse("grading:queue", args=[pk])
    question = revaluing.find_question(assessment, request.GET.get("question", ""))
    if question is None:
        messages.error(request, _("No ticket has this question. Choose one from the list."))
        return redirect("grading:queue", pk)
    form = ValuesForm(posted(request), assessment, question)
    given = revaluing.marks_given(assessment, question)
    context = {
        "assessment": assessment,
        "question": question,
        "form": form,
        "back": back,
        "hide_names": hides_names(request),
        "typed": sum(not mark.follows_ticks for mark in given),
        "rows": [
            (
                point,
                form[f"value-{point.number}"],
                sum(mark.follows_ticks and point.number in mark.ticks for mark in given),
            )
            for point in form.key_points
        ],
    }
    if not form.is_valid() or "edit" in request.POST:
        return render(request, "grading/values.html", context)
    if "apply" not in request.POST:
        changes = revaluing.preview(assessment, question, form.values())
        context |= {"changes": changes, "sum": sum(form.values())}
        return render(request, "grading/values_preview.html", context)
    data = form.cleaned_data
    count = revaluing.apply(
        assessment,
        question,
        form.values(),
        data["revision"],
        instructor_of(request),
        data["reason"],
    )
    messages.success(
        request, _("The values are saved. Marks changed: %(count)s.") % {"count": count}
    )
    return redirect(back)
