"""The list of who is working, and the actions on it."""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.models import Assessment, Variant
from tmm_grader.assessments.policies import GRADED, SITTINGS, WITH_TICKETS
from tmm_grader.attempts import proctoring, seating, sitting
from tmm_grader.attempts.forms import LostMinutesForm, MinutesForm, SeatForm
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.access import taught
from tmm_grader.pages.views import confirm_page, form_page, posted, wants_a_fragment

_SILENT_SECONDS = 45  # the page calls in every 15


def taught_attempt(request: HttpRequest, pk: int, kinds: Collection[str] = GRADED) -> Attempt:
    rows = sitting.attempts().filter(seat__assessment__kind__in=kinds)
    return taught(
        request, rows.select_related("seat__student", "ticket"), pk, "seat__assessment__course"
    )


def live_list(request: HttpRequest, pk: int) -> HttpResponse:
    assessment, now = taught_assessment(request, pk, WITH_TICKETS), timezone.now()
    groups = set(assessment.schedules.values_list("group", flat=True))
    seats = {seat.student_id: seat for seat in assessment.seats.all()}
    attempts = defaultdict(list)
    counted = (
        sitting.attempts()
        .filter(seat__assessment=assessment)
        .select_related("ticket")
        .order_by("pk")
    )
    for attempt in counted.annotate(answered=Count("answers", filter=~Q(answers__text=""))):
        attempts[attempt.seat.student_id].append(attempt)
    rows = []
    for student in assessment.class_list():
        row: dict[str, object] = {
            "student": student,
            "seat": seats.get(student.pk),
            "is_in_a_group": student.group_id in groups,
        }
        if own := attempts[student.pk]:
            last = next((attempt for attempt in own if not attempt.submitted_at), own[-1])
            silence = int((now - (last.last_seen_at or now)).total_seconds())
            row |= {
                "attempt": last,
                "count": len(own),
                "minutes_left": max(0, int((last.deadline - now).total_seconds()) // 60),
                "is_silent": not last.submitted_at and silence > _SILENT_SECONDS,
            }
        rows.append(row)
    first = Variant.objects.filter(ticket__in=assessment.pool.filter(number=1))
    context = {
        "assessment": assessment,
        "now": now,
        "rows": rows,
        "steps": sum(len(variant.sheet.steps) for variant in first),
    }
    is_poll = wants_a_fragment(request)
    return render(request, "attempts/live_table.html" if is_poll else "attempts/live.html", context)


def add_time(request: HttpRequest, pk: int) -> HttpResponse:
    attempt, form = taught_attempt(request, pk, SITTINGS), MinutesForm(posted(request))
    back = reverse("attempts:board", args=[attempt.seat.assessment_id])
    if form.is_valid():
        proctoring.add_time(attempt, author=instructor_of(request), **form.cleaned_data)
        return redirect(back)
    effects = []
    if attempt.submitted_at:
        effects.append(
            _(
                "The student can change their answers for at least this long, and is then "
                "marked again."
            )
        )
    if attempt.shows_result(timezone.now()):
        effects.append(
            _("This student may have seen the solution. A retake with a new ticket is safer.")
        )
    title = _("Reopen") if attempt.submitted_at else _("Add time")
    return form_page(
        request, form, f"{title}: {attempt.seat.student}", title, back, effects=effects
    )


def add_time_for_all(request: HttpRequest, pk: int) -> HttpResponse:
    assessment, form = taught_assessment(request, pk, SITTINGS), LostMinutesForm(posted(request))
    back = reverse("attempts:board", args=[pk])
    if form.is_valid():
        proctoring.add_time_for_all(assessment, author=instructor_of(request), **form.cleaned_data)
        return redirect(back)
    return form_page(request, form, _("Add time for everyone who is writing"), _("Add time"), back)


def close_attempt(request: HttpRequest, pk: int) -> HttpResponse:
    attempt = taught_attempt(request, pk, SITTINGS)
    back = reverse("attempts:board", args=[attempt.seat.assessment_id])
    if request.method == "POST":
        proctoring.close_attempt(attempt, instructor_of(request))
        return redirect(back)
    effects = [
        _("The saved answers of %(name)s will be submitted now. You can reopen the attempt.")
        % {"name": attempt.seat.student}
    ]
    return confirm_page(request, _("Close the attempt"), effects, _("Close the attempt"), back)


def close_to_students(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk, WITH_TICKETS)
    if request.method == "POST":
        proctoring.close_to_students(assessment, instructor_of(request))
        return redirect(assessment)
    title = str(assessment.policy.words.close)
    return confirm_page(
        request, title, closing_effects(assessment), title, assessment.get_absolute_url()
    )


def closing_effects(assessment: Assessment) -> list[str]:
    writing = Attempt.objects.filter(
        seat__assessment=assessment, seat__closes_at=None, submitted_at=None
    ).count()
    effects = [_("Nobody else can start, except in a window of their own.")]
    if writing:
        effects.append(
            _("Students still writing: %(count)s. Their saved answers will be submitted now.")
            % {"count": writing}
        )
    now, schedules = timezone.now(), assessment.schedules.select_related("group")
    waiting = [str(one) for one in schedules if (opens := one.window.opens_at) and opens > now]
    if waiting and not assessment.closed_at:
        effects.append(
            _("These groups have not had their turn yet, and will lose it: %(groups)s.")
            % {"groups": ", ".join(waiting)}
        )
    return effects


def allowances(request: HttpRequest, pk: int, student: int) -> HttpResponse:
    assessment = taught_assessment(request, pk, WITH_TICKETS)
    person = get_object_or_404(assessment.students, pk=student)
    seat = seating.seat_of(assessment, person)
    form, back = SeatForm(posted(request), instance=seat), reverse("attempts:board", args=[pk])
    if form.is_valid():
        proctoring.allow(seat, instructor_of(request), form.cleaned_data["reason"])
        return redirect(back)
    title = _("Extra time and retakes") if assessment.policy.has_clock else _("Extension")
    revealed = Variant.objects.filter(
        ticket__assessment=assessment, ticket__attempt__seat__student=person
    ).exclude(revealed_at=None)
    effects = []
    if positions := [str(number) for number in revealed.values_list("position", flat=True)]:
        effects.append(
            _("The student has opened the solutions of these tasks, which stay closed: %(tasks)s.")
            % {"tasks": ", ".join(positions)}
        )
    return form_page(request, form, f"{title}: {person}", _("Save"), back, effects=effects)
