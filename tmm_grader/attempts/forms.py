from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.attempts import proctoring
from tmm_grader.attempts.models import Seat
from tmm_grader.courses import codes
from tmm_grader.courses.models import Student
from tmm_grader.pages.forms import MomentField


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Access code"),
        max_length=40,
        widget=forms.TextInput(
            {
                "autocomplete": "off",
                "autocapitalize": "characters",
                "spellcheck": "false",
                "class": "code",
                "placeholder": "····-····-····",
            }
        ),
    )

    def clean_code(self) -> Student:
        code = codes.as_stored(self.cleaned_data["code"])
        if len(code) != codes.LENGTH:
            raise forms.ValidationError(
                _("A code has 12 letters and digits. Check it against your slip.")
            )
        if student := Student.objects.filter(code=code).first():
            return student
        raise forms.ValidationError(
            _("This code is not known. Check it, or ask your instructor for a new one.")
        )


class MinutesForm(forms.Form):
    minutes = forms.IntegerField(label=_("Minutes"), min_value=1, max_value=1440, initial=10)
    reason = forms.CharField(label=_("Reason"), max_length=300, required=False)


class SeatForm(forms.ModelForm):  # type: ignore[type-arg]
    reason = forms.CharField(label=_("Reason"), max_length=300, required=False)

    class Meta:
        model = Seat
        fields = proctoring.ALLOWANCES
        field_classes = {"opens_at": MomentField, "closes_at": MomentField}
        help_texts = {
            "extra_attempts": _("Each retake has a new ticket, and the best attempt counts."),
            "closes_at": _(
                "The student's own window replaces the exam's, and holds even when the exam is "
                "closed."
            ),
        }

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        if not data.get("closes_at") and not self.errors:
            if data["opens_at"]:
                self.add_error("closes_at", _("Say when the window closes."))
            elif data[
                "extra_attempts"
            ] > self.instance.extra_attempts and self.instance.exam.has_closed(timezone.now()):
                self.add_error(
                    "closes_at", _("The exam is closed, so a retake needs a window of its own.")
                )
        return data
