"""The marking queue, and the page on which one script is marked."""

from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.models import Variant
from tmm_grader.assessments.policies import Covers, kinds_where
from tmm_grader.attempts import proctoring, tries
from tmm_grader.attempts.models import Attempt
from tmm_grader.attempts.views.live import taught_attempt
from tmm_grader.courses import access
from tmm_grader.courses.models import Course
from tmm_grader.grading import review
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.models import ManualDeduction, Override
from tmm_grader.grading.review_form import ReviewForm
from tmm_grader.grading.script import Script, scripts
from tmm_grader.grading.standings import sittings
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import posted

_HIDE_NAMES = "hide_names"


def queue(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    submitted = [
        sitting
        for sitting in sittings(assessment)
        if sitting.attempt.submitted_at or sitting.result
    ]
    rows = sorted(submitted, key=lambda sitting: not sitting.needs_marker)
    return render(
        request,
        "grading/queue.html",
        {"assessment": assessment, "rows": rows, "hide_names": request.session.get(_HIDE_NAMES)},
    )


@require_POST
def toggle_names(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    request.session[_HIDE_NAMES] = not request.session.get(_HIDE_NAMES)
    return redirect("grading:queue", assessment.pk)


def mark(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_attempt(request, pk).seat.assessment
    attempt = scripts().get(pk=pk)
    result = result_of(attempt)
    if result is None:
        raise NotAllowedError(_("This attempt is still being written or checked."))
    script = Script(attempt)
    form, clash = ReviewForm(posted(request), script), None
    if form.is_valid():
        try:
            review.save(pk, form.review(), instructor_of(request))
        except review.ChangedMeanwhileError:
            # The marker's input stays, under the new revision: saving again is a knowing choice.
            data = request.POST.copy()
            data["revision"] = str(result.revision)
            form = ReviewForm(data, script)
            clash = assessment.log.filter(student=attempt.seat.student)[:10]
        else:
            return _after_saving(request, scripts().get(pk=pk))
    context = {
        "assessment": assessment,
        "attempt": attempt,
        "result": result,
        "script": script,
        "form": form,
        "clash": clash,
        "has_clashed": clash is not None,
        "parts": tries.parts(attempt) if attempt.policy.covers is Covers.ITEM else [],
        "handed_in": _handed_in(attempt),
        "comments": _comments(assessment.course),
        "hide_names": request.session.get(_HIDE_NAMES),
    }
    return render(request, "grading/mark.html", context)


def _handed_in(attempt: Attempt) -> set[int]:
    """The ids of its variants that have been sent for marking."""
    if attempt.submitted_at:
        return {variant.pk for variant in attempt.ticket.variants.all()}
    return {submission.variant_id for submission in attempt.submissions.all()}


@require_POST
def allow_another_try(request: HttpRequest, pk: int) -> HttpResponse:
    attempt = taught_attempt(request, pk, kinds_where(lambda policy: policy.has_tries))
    log = proctoring.log_of(attempt, instructor_of(request))
    tries.allow_another(pk, request.POST.get("part", ""), log)
    return redirect("grading:mark", pk)


def _after_saving(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    """A script that still lacks a mark stays open, unless the marker has chosen to leave it."""
    unmarked = [line for line in Script(attempt).lines if line.awaits_marker]
    if unmarked:
        messages.warning(
            request,
            _(
                "Ticket %(number)s is still unmarked. Your other changes are kept, but points "
                "are missing for: %(steps)s."
            )
            % {
                "number": attempt.ticket.number,
                "steps": "; ".join(line.title.plain(language.current()) for line in unmarked),
            },
        )
    else:
        messages.success(
            request,
            _("The marks for ticket %(number)s are saved.") % {"number": attempt.ticket.number},
        )
    if "leave" in request.POST or ("next" in request.POST and not unmarked):
        return _next(request, attempt)
    return redirect("grading:mark", attempt.pk)


def _next(request: HttpRequest, done: Attempt) -> HttpResponse:
    """The next script that needs a person or has had none, going round by ticket number."""
    waiting = [
        sitting.attempt
        for sitting in sittings(done.seat.assessment)
        if sitting.result
        and sitting.attempt != done
        and (sitting.needs_marker or not sitting.result.reviewed_by)
    ]
    if not waiting:
        page = "grading:results" if access.may(request, "grading:results") else "grading:queue"
        return redirect(page, done.seat.assessment_id)
    return redirect(
        "grading:mark",
        min(waiting, key=lambda attempt: attempt.ticket.number < done.ticket.number).pk,
    )


def _comments(course: Course) -> list[str]:
    """What has been written before in this course, the commonest first."""
    within = {"attempt__seat__assessment__course": course}
    used = Counter(
        ManualDeduction.objects.filter(**within)
        .order_by("-pk")
        .values_list("comment", flat=True)[:500]
    )
    used.update(
        Override.objects.filter(**within).order_by("-pk").values_list("reason", flat=True)[:500]
    )
    return [comment for comment, _count in used.most_common(50) if comment]


def solution(request: HttpRequest, pk: int) -> HttpResponse:
    variant = access.taught(request, Variant.objects.all(), pk, "ticket__assessment__course")
    attempt = Attempt.objects.filter(ticket=variant.ticket_id).first()
    access.require_handed_in(request, attempt is not None and pk in _handed_in(attempt))
    return render(request, "pages/solution.html", {"sheet": variant.sheet})
