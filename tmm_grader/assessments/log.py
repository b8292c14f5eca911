"""Writing an assessment's log."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from problems.text import Text
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.models import LOGGED_TIME, Assessment, Event
from tmm_grader.courses.models import Student
from tmm_grader.pages.language import in_every_language


@dataclass(frozen=True)
class Log:
    """`what` is a `Text` or a lazy translation, so that each reader gets their own language."""

    assessment: Assessment
    author: Instructor | Student | None
    student: Student | None = None
    is_for_student: bool = False

    def event(
        self, what: object, before: object = None, after: object = None, reason: str = ""
    ) -> None:
        entry = Event(
            assessment=self.assessment,
            author=str(self.author or ""),
            student=self.student,
            before=self._written(before),
            after=self._written(after),
            reason=reason,
            is_for_student=self.is_for_student,
            time_zone=self.assessment.course.time_zone,
        )
        entry.what = what if isinstance(what, Text) else in_every_language(lambda: what)
        entry.save()

    def change(self, what: object, before: object, after: object, reason: str = "") -> None:
        if before != after:
            self.event(what, before, after, reason)

    def _written(self, value: object) -> str:
        if isinstance(value, datetime):
            return value.astimezone(self.assessment.course.zone).strftime(LOGGED_TIME)
        if isinstance(value, Decimal):
            return f"{value.normalize():f}"
        return "" if value is None else str(value)
