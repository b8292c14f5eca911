from datetime import date, timedelta
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from problems.term import FEWEST_WEEKS, MOST_WEEKS
from tmm_grader.assessments.forms import groups_field
from tmm_grader.courses.models import Course
from tmm_grader.syllabus.ready_term import Plan

_USUAL_WEEKS = 15
_FARTHEST = timedelta(days=2 * 365)


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and abs(value - timezone.localdate()) > _FARTHEST:
            raise forms.ValidationError(_("Check the year."))


class TermForm(forms.Form):
    first_day = DayField(label=_("First day of the term"))
    weeks = forms.IntegerField(
        label=_("Weeks of classes"), min_value=FEWEST_WEEKS, max_value=MOST_WEEKS
    )
    exam_day = DayField(
        label=_("Day of the exam"),
        required=False,
        help_text=_("If it is left empty, the exam is a week after classes end."),
    )
    opens_homework = forms.BooleanField(
        label=_("Open each week's homework by itself, on its date"), required=False
    )

    def __init__(self, data: QueryDict | None, course: Course) -> None:
        today = timezone.localdate()
        initial = {
            "first_day": today + timedelta(days=7 - today.weekday()),
            "weeks": _USUAL_WEEKS,
            "groups": list(course.groups.all()),
            "opens_homework": True,
        }
        super().__init__(data, initial=initial)
        self.fields["groups"] = groups_field(course)
        self.order_fields(["first_day", "weeks", "exam_day", "groups"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        after_classes = data["first_day"] + timedelta(weeks=data["weeks"])
        data["exam_day"] = data["exam_day"] or after_classes + timedelta(weeks=1)
        if after_classes <= timezone.localdate():
            self.add_error("first_day", _("With this day and these weeks, the term is over."))
        elif data["exam_day"] < after_classes:
            cause = _("The exam cannot be before %(day)s, when classes are over.")
            self.add_error("exam_day", cause % {"day": date_format(after_classes)})
        return data

    def plan(self) -> Plan:
        return Plan(**self.cleaned_data)
