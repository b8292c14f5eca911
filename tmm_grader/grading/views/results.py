"""An exam's results as its instructor sees them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.views.assessments import taught_assessment
from tmm_grader.attempts.views.board import closing_effects
from tmm_grader.grading import regrading, release
from tmm_grader.grading.standings import standings
from tmm_grader.grading.statistics import statistics
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.views import confirm_page, wants_a_fragment


def results(request: HttpRequest, pk: int) -> HttpResponse:
    assessment, job = taught_assessment(request, pk), jobs.latest(regrading.TASK, pk)
    if wants_a_fragment(request):
        return (
            render(request, "jobs/progress.html", {"job": job})
            if job and job.is_active
            else HttpResponseClientRefresh()
        )
    rows = standings(assessment)
    unchecked = any(s.attempt.submitted_at and not s.result for row in rows for s in row.sittings)
    return render(
        request,
        "grading/results.html",
        {"assessment": assessment, "rows": rows, "job": job, "unchecked": unchecked},
    )


@require_POST
def check_again(request: HttpRequest, pk: int) -> HttpResponse:
    jobs.enqueue(regrading.TASK, taught_assessment(request, pk).pk)
    return redirect("grading:results", pk)


def release_page(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    if request.method == "POST":
        release.release_results(assessment, instructor_of(request))
        messages.success(request, _("Students can now see their results."))
        return redirect("grading:results", pk)
    effects = [
        _(
            "Everybody who has sat the exam will see their points, grade and worked solution. "
            "This cannot be undone."
        )
    ]
    if provisional := sum(bool(row.sittings) and not row.is_final for row in standings(assessment)):
        effects.append(
            _("Grades that are still provisional: %(count)s. Students will see them as such.")
            % {"count": provisional}
        )
    effects += closing_effects(pk)
    return confirm_page(
        request,
        _("Release results"),
        effects,
        _("Release results"),
        reverse("grading:results", args=[pk]),
    )


def statistics_page(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    found = statistics(assessment)
    tallest = max(count for _grade, count in found.grades)
    return render(
        request,
        "grading/statistics.html",
        {"assessment": assessment, "statistics": found, "tallest": tallest},
    )
