"""A retake for all who failed or were absent."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.db import transaction
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.marking.grades import FAIL
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment, Window
from tmm_grader.attempts import proctoring, seating
from tmm_grader.attempts.models import shows_results
from tmm_grader.courses.models import Student
from tmm_grader.grading import release
from tmm_grader.grading.standings import Standing, standings
from tmm_grader.pages.forms import MomentField


@dataclass(frozen=True)
class Candidate:
    student: Student
    why: object
    is_certain: bool  # a provisional grade may yet pass


def candidates(assessment: Assessment) -> list[Candidate]:
    """Nobody is absent while their group can still sit it."""
    now = timezone.now()
    schedules = {one.group_id: one for one in assessment.schedules.all()}
    is_over = assessment.has_closed(now) or assessment.on_paper
    found = []
    for standing in standings(assessment):
        schedule = schedules.get(standing.student.group_id)
        if schedule is None or _is_writing(standing):
            continue
        closes, grade = schedule.window.closes_at, standing.grade
        if grade and grade.band.five_point == FAIL:
            why = f"{grade.total}% ({grade.band.ects})"
            if not grade.is_final:
                why += f", {_('provisional')}"
            found.append(Candidate(standing.student, why, grade.is_final))
        elif not standing.sittings and (is_over or (closes and closes <= now)):
            found.append(Candidate(standing.student, _("did not sit"), is_certain=True))
    return found


def _is_writing(standing: Standing) -> bool:
    return any(not sitting.attempt.submitted_at for sitting in standing.sittings)


@transaction.atomic
def set_retake(
    assessment: Assessment, students: Iterable[Student], window: Window, author: Instructor
) -> None:
    """Each who has no attempt left gets one more. Doing it twice adds none."""
    assessment, count = lifecycle.locked(assessment), 0
    waits_for_closing = assessment.results_shown == Assessment.Showing.ON_CLOSE
    if waits_for_closing and shows_results(assessment, timezone.now()):
        release.release_results(assessment, author)  # or the new windows would hide them again
    for student in students:
        count += 1
        if assessment.on_paper:
            continue  # which needs only more tickets
        seat = seating.stored_seat_of(assessment, student)
        seat.extra_attempts = max(0, seat.attempts.count() + 1 - assessment.attempts_allowed)
        seat.opens_at, seat.closes_at = window
        proctoring.allow(seat, author)
    taken = assessment.pool.exclude(attempt=None, is_retired=False).count()
    shared = tickets.DIGITS if assessment.by_last_digit else 0
    tickets.supply(assessment, shared + taken + count + assessment.spare_tickets)
    Log(assessment, author).event(_("Retake set, for so many students"), after=count)


class RetakeForm(forms.Form):
    students = forms.TypedMultipleChoiceField(
        label=pgettext_lazy("a heading", "Students"),
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
    )
    opens_at = MomentField(
        label=_("Opens at"), required=False, help_text=_("If it is empty, they can start at once.")
    )
    closes_at = MomentField(label=_("Closes at"))

    def __init__(self, data: QueryDict | None, offered: list[Candidate], *, on_paper: bool) -> None:
        certain = [one.student.pk for one in offered if one.is_certain]
        super().__init__(data, initial={"students": certain})
        self._offered = {one.student.pk: one.student for one in offered}
        students = self.fields["students"]
        assert isinstance(students, forms.ChoiceField)
        students.choices = [(one.student.pk, f"{one.student}: {one.why}") for one in offered]
        if on_paper:
            del self.fields["opens_at"], self.fields["closes_at"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        opens, closes = data.get("opens_at"), data.get("closes_at")
        if closes and closes <= timezone.now():
            self.add_error("closes_at", _("This time has already passed."))
        elif opens and closes and opens >= closes:
            self.add_error("closes_at", _("The window must open before it closes."))
        chosen = [self._offered[pk] for pk in data.get("students", ())]
        return {"students": chosen, "window": Window(opens, closes)}
