"""The marking queue, and the page on which a script is marked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.text import Text
from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.models import Assessment, Variant
from tmm_grader.assessments.policies import Covers, kinds_where
from tmm_grader.attempts import attachments, proctoring, tries
from tmm_grader.attempts.models import Attempt
from tmm_grader.attempts.views.live import taught_attempt
from tmm_grader.courses import access
from tmm_grader.courses.models import Course
from tmm_grader.grading import colleagues, review
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.models import ManualDeduction, Override
from tmm_grader.grading.parts import ScriptPart, first_to_show, next_for_a_person, parts_of
from tmm_grader.grading.queues import Entry, Queue, Queues, address_of, free_first
from tmm_grader.grading.review_form import ReviewForm
from tmm_grader.grading.script import Script, scripts
from tmm_grader.grading.standings import sittings
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import wants_a_fragment

_HIDE_NAMES = "hide_names"


def hides_names(request: HttpRequest) -> bool:
    return bool(request.session.get(_HIDE_NAMES))


def queue(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    submitted = [one for one in sittings(assessment) if one.attempt.submitted_at or one.result]
    queues = Queues(assessment, submitted, instructor_of(request))
    by_script, tasks = queues.by_script(), queues.by_task()
    written = [entry for _item, task in tasks for entry in task.waiting if entry.question]
    context = {
        "assessment": assessment,
        "rows": sorted(submitted, key=lambda sitting: not sitting.needs_marker),
        "by_script": by_script,
        "doubtful": {entry.attempt.pk for entry in by_script.doubtful},
        "tasks": tasks,
        "start": next(iter(free_first(written + by_script.waiting)), None),
        "hide_names": hides_names(request),
    }
    return render(request, "grading/queue.html", context)


@require_POST
def toggle_names(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    request.session[_HIDE_NAMES] = not hides_names(request)
    return redirect("grading:queue", assessment.pk)


def mark(request: HttpRequest, pk: int) -> HttpResponse:
    """`?question=PART` goes through that task of every script. `?part=PART` only opens there."""
    taught_attempt(request, pk)
    attempt = scripts().get(pk=pk)
    if result_of(attempt) is None:
        cause = _("This attempt is still being written or checked.")
        if wants_a_fragment(request):
            return JsonResponse({"refusal": cause}, status=409)
        raise NotAllowedError(cause)
    script = Script(attempt)
    form = ReviewForm(None, script)
    if request.method != "POST":
        return _page(request, script, form)
    data, clashes = form.merged(request.POST)
    form = ReviewForm(data, script)
    if clashes or not form.is_valid():
        # The marker's input stays, under the new revision: saving again is a knowing choice.
        return _page(request, script, form, clashes, has_clashed=bool(clashes))
    try:
        review.save(pk, form.review(), instructor_of(request))
    except review.ChangedMeanwhileError:
        return _page(request, script, form, has_clashed=True)
    return _after_saving(request, script)


def _page(
    request: HttpRequest,
    script: Script,
    form: ReviewForm,
    clashes: Sequence[Text] = (),
    *,
    has_clashed: bool = False,
) -> HttpResponse:
    attempt, assessment = script.attempt, script.attempt.seat.assessment
    parts = parts_of(script)
    panes = [form.of_part(part) for part in parts]
    faulty = [
        pane.part
        for pane in panes
        if any(fields.has_errors or fields.line.title in clashes for fields in pane.lines)
    ]
    queue = _queue_at(request, attempt)
    if queue.current.is_waiting and access.may(request, "grading:mark", "POST"):
        colleagues.note_opened(attempt.result, instructor_of(request))
    context = {
        "assessment": assessment,
        "attempt": attempt,
        "result": attempt.result,
        "version": _version(attempt),
        "script": script,
        "form": form,
        "panes": panes,
        "shown": faulty[0] if faulty else _shown(request, parts),
        "queue": queue,
        "upcoming": queue.after_saving(was_waiting=queue.current.is_waiting),
        "pictures": attachments.pictures_of(attempt) if _shows_files(request, attempt) else [],
        "has_clashed": has_clashed,
        "clashes": clashes,
        "latest_changes": assessment.log.filter(student=attempt.seat.student)[:5],
        "tried": tries.parts(attempt) if attempt.policy.covers is Covers.ITEM else [],
        "handed_in": _handed_in(attempt),
        "comments": _comments(assessment.course),
        "hide_names": hides_names(request),
    }
    template = "grading/marking/script.html" if wants_a_fragment(request) else "grading/mark.html"
    return render(request, template, context)


def _shown(request: HttpRequest, parts: list[ScriptPart]) -> ScriptPart:
    name = request.POST.get("shown") or request.GET.get("part") or request.GET.get("question")
    return next((part for part in parts if part.name == name), None) or first_to_show(parts)


def _queue_at(request: HttpRequest, attempt: Attempt) -> Queue:
    """The queue that the marker is going through, at this script."""
    assessment = attempt.seat.assessment
    queues = Queues(assessment, sittings(assessment), instructor_of(request))
    if part := request.GET.get("question"):
        for _item, task in queues.by_task():
            if found := task.at(attempt, part):
                return found
    # It is missing only if it has just been reopened.
    return queues.by_script().at(attempt) or Queue([Entry(attempt)])


def _version(attempt: Attempt) -> str:
    """Tells the browser whether a script that it loaded ahead is still as it is stored."""
    return f"{attempt.result.revision}.{attempt.seat.assessment.rules_revision}"


def _shows_files(request: HttpRequest, attempt: Attempt) -> bool:
    return bool(attempt.submitted_at) or access.may(request, "assessments:ticket")


def _handed_in(attempt: Attempt) -> set[int]:
    """The ids of its variants that have been sent for marking."""
    if attempt.submitted_at:
        return {variant.pk for variant in attempt.ticket.variants.all()}
    return {submission.variant_id for submission in attempt.submissions.all()}


@dataclass(frozen=True)
class _Outcome:
    """What a marker is told after saving."""

    message: str
    level: int = messages.SUCCESS


def _after_saving(request: HttpRequest, before: Script) -> HttpResponse:
    """An answer that still lacks a mark stays open, unless the marker has chosen to leave it."""
    attempt = scripts().get(pk=before.attempt.pk)
    parts, queue = parts_of(Script(attempt)), _queue_at(request, attempt)
    by_question = queue.current.part
    if by_question:
        current = next(part for part in parts if part.name == by_question)
    else:
        name = _shown(request, parts_of(before)).name
        current = next(part for part in parts if part.name == name)
    is_leaving = "leave" in request.POST
    is_going_on = is_leaving or ("next" in request.POST and not current.is_unmarked)
    left = parts if is_leaving and not by_question else [current]
    outcome = _outcome(attempt, left)

    if not is_going_on:
        if by_question or "shown" in request.POST:
            address = address_of(attempt.pk, current.name, by_question=bool(by_question))
        else:
            address = address_of(attempt.pk)
        return _go(request, outcome, address, queue)
    if not (by_question or is_leaving) and (part := next_for_a_person(parts, current)):
        return _go(request, outcome, address_of(attempt.pk, part.name), queue)
    was_waiting = any(part.is_waiting for part in parts_of(before) if part.name == current.name)
    if entry := queue.after_saving(was_waiting=was_waiting):
        return _go(request, outcome, entry.address, queue.at(entry.attempt, entry.part))
    return _go(request, outcome, _page_after_marking(request, attempt.seat.assessment), None)


def _outcome(attempt: Attempt, parts: list[ScriptPart]) -> _Outcome:
    number = attempt.ticket.number
    unmarked = [line for part in parts for line in part.lines if line.awaits_marker]
    if not unmarked:
        return _Outcome(_("The marks for ticket %(number)s are saved.") % {"number": number})
    message = _(
        "Ticket %(number)s is still unmarked. Your other changes are kept, but points "
        "are missing for: %(steps)s."
    )
    steps = "; ".join(line.title.plain(language.current()) for line in unmarked)
    return _Outcome(message % {"number": number, "steps": steps}, messages.WARNING)


def _go(request: HttpRequest, outcome: _Outcome, address: str, queue: Queue | None) -> HttpResponse:
    """To the current entry of `queue` or, with none, away from the marking page."""
    if queue and wants_a_fragment(request):
        return JsonResponse(
            {
                "address": address,
                "version": _version(queue.current.attempt),
                "progress": render_to_string("grading/marking/progress.html", {"queue": queue}),
                "message": outcome.message,
                "level": messages.DEFAULT_TAGS[outcome.level],
            }
        )
    messages.add_message(request, outcome.level, outcome.message)
    return JsonResponse({"exit": address}) if wants_a_fragment(request) else redirect(address)


def _page_after_marking(request: HttpRequest, assessment: Assessment) -> str:
    is_done = not any(sitting.needs_marker for sitting in sittings(assessment))
    has_results = assessment.policy.has_tickets and access.may(request, "grading:results")
    page = "grading:results" if is_done and has_results else "grading:queue"
    return reverse(page, args=[assessment.pk])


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


@require_POST
def allow_another_try(request: HttpRequest, pk: int) -> HttpResponse:
    attempt = taught_attempt(request, pk, kinds_where(lambda policy: policy.has_tries))
    log = proctoring.log_of(attempt, instructor_of(request))
    tries.allow_another(pk, request.POST.get("part", ""), log)
    return redirect("grading:mark", pk)
