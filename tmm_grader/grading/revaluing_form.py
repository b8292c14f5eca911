"""The values of one question's key points."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from problems.marking.key_points import WrittenQuestion
from tmm_grader.assessments.models import Assessment
from tmm_grader.pages.forms import PointsField


class ValuesForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    reason = forms.CharField(label=_("Reason"), required=False, max_length=500)

    def __init__(self, data: Any, assessment: Assessment, question: WrittenQuestion) -> None:
        super().__init__(data, initial={"revision": assessment.rules_revision})
        self.key_points = question.key_points(assessment.rules)
        for point in self.key_points:
            field = PointsField(max_value=question.points, initial=point.value)
            field.widget.attrs["data-summand"] = True
            self.fields[f"value-{point.number}"] = field

    def values(self) -> list[Decimal]:
        return [self.cleaned_data[f"value-{point.number}"] for point in self.key_points]
