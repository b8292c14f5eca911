"""An assessment's results as its instructor sees them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.policies import SITTINGS
from tmm_grader.attempts.models import shows_results
from tmm_grader.attempts.views.live import closing_effects
from tmm_grader.grading import regrading, release, retakes
from tmm_grader.grading.standings import standings
from tmm_grader.grading.statistics import statistics
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.views import confirm_page, form_page, posted, wants_a_fragment


def results(request: HttpRequest, pk: int) -> HttpResponse:
    assessment, job = taught_assessment(request, pk), jobs.latest(regrading.TASK, pk)
    if wants_a_fragment(request):
        return (
            render(request, "jobs/progress.html", {"job": job})
            if job and job.is_active
            else HttpResponseClientRefresh()
        )
    rows = standings(assessment)
    ended = [one for row in rows for one in row.sittings if one.attempt.submitted_at]
    now = timezone.now()
    own_times = dict(assessment.seats.filter(closes_at__gt=now).values_list("student", "closes_at"))
    context = {
        "assessment": assessment,
        "rows": rows,
        "lines": [(row, own_times.get(row.student.pk)) for row in rows],
        "is_over": assessment.policy.is_sitting and assessment.has_closed(now),
        "has_groups": len({row.student.group_id for row in rows}) > 1,
        "job": job,
        "unchecked": assessment.policy.is_sitting and any(not one.result for one in ended),
    }
    return render(request, "grading/results.html", context)


@require_POST
def check_again(request: HttpRequest, pk: int) -> HttpResponse:
    jobs.enqueue(regrading.TASK, taught_assessment(request, pk).pk)
    return redirect("grading:results", pk)


def release_page(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk, SITTINGS)
    if request.method == "POST":
        release.release_results(assessment, instructor_of(request))
        messages.success(request, _("Students can now see their results."))
        return redirect("grading:results", pk)
    effects = [
        _(
            "Everybody who has sat it will see their points, grade and worked solution. "
            "This cannot be undone."
        )
    ]
    if provisional := sum(
        bool(row.sittings) and not row.final_grade for row in standings(assessment)
    ):
        effects.append(
            _("Grades that are still provisional: %(count)s. Students will see them as such.")
            % {"count": provisional}
        )
    effects += closing_effects(assessment)
    return confirm_page(
        request,
        _("Release results"),
        effects,
        _("Release results"),
        reverse("grading:results", args=[pk]),
    )


def retake(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk, SITTINGS)
    offered, back = retakes.candidates(assessment), reverse("grading:results", args=[pk])
    if not offered:
        messages.info(request, _("Nobody has failed or missed it, so no retake is needed."))
        return redirect(back)
    form = retakes.RetakeForm(posted(request), offered, on_paper=assessment.on_paper)
    if form.is_valid():
        data = form.cleaned_data
        retakes.set_retake(assessment, data["students"], data["window"], instructor_of(request))
        messages.success(
            request, _("The retake is set. Students: %(count)s.") % {"count": len(data["students"])}
        )
        return redirect(back)
    intro = _("Each retake has a new ticket, and the best attempt counts.")
    if assessment.on_paper:
        intro += " " + _("Enough unused tickets will be ready to print.")
    elif shows_results(assessment, timezone.now()):
        intro += " " + _(
            "The results are out, so each will see their new result and its solutions as soon as "
            "they submit."
        )
    title = _("Set a retake")
    return form_page(request, form, f"{title}: {assessment}", title, back, intro=intro)


def statistics_page(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    found = statistics(assessment)
    tallest = max(1, *(count for _grade, count in found.grades))
    return render(
        request,
        "grading/statistics.html",
        {"assessment": assessment, "statistics": found, "tallest": tallest},
    )
