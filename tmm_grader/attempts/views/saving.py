"""The two ways in which a page sends answers. Every kind of work saves through these."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_POST

from tmm_grader.attempts import answers, sitting
from tmm_grader.attempts.edits import Edit, clashes, edits_in, reply, seconds_until
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses import access


@login_not_required
@require_POST
def save_answers(request: HttpRequest, pk: int) -> JsonResponse:
    return saved_reply(request, sitting.with_its_clock(pk, access.code_of(request)))


def saved_reply(request: HttpRequest, attempt: Attempt | None) -> JsonResponse:
    """For the page's script. With no answers in it, the request is the page's heartbeat."""
    if attempt is None:
        return JsonResponse({"state": "signed_out"}, status=403)
    # Archiving ends every timed attempt, so an exam's saves are spared this query.
    if not attempt.policy.has_clock and access.course_of(attempt.seat.assessment_id).archived_at:
        return JsonResponse({"state": "over"}, status=409)
    try:
        saved = answers.save(attempt, _edits(request, attempt))
    except sitting.AttemptOverError:
        return JsonResponse({"state": "over"}, status=409)
    told = reply(
        request.POST, saved, attempt.answers.all(), lambda: answers.fields(attempt.ticket, attempt)
    )
    return JsonResponse(told | {"seconds_left": seconds_until(attempt.deadline)})


def save_whole_form(request: HttpRequest, attempt: Attempt) -> bool:
    """For a form that the browser itself sent. False if an edit was refused, with a warning."""
    edits = _edits(request, attempt)
    warnings = list(clashes(answers.save(attempt, edits), edits))
    for warning in warnings:
        messages.warning(request, warning)
    return not warnings


def _edits(request: HttpRequest, attempt: Attempt) -> dict[str, Edit]:
    """An instructor may replace a variant while its page is open, and the token then changes."""
    if request.GET.get("token", str(attempt.token)) != str(attempt.token):
        raise sitting.AttemptOverError
    return edits_in(request.POST)
