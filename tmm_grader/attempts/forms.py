import unicodedata
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.attempts import proctoring
from tmm_grader.attempts.guessing import Guesser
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

    last_name = forms.CharField(
        label=_("Last name"),
        help_text=_(
            "Many wrong codes have come from this network, so your last name is needed too."
        ),
    )

    def __init__(self, data: QueryDict | None, guesser: Guesser) -> None:
        super().__init__(data)
        self._guesser = guesser
        if not guesser.must_give_name:
            del self.fields["last_name"]

    def clean_code(self) -> str:
        code = codes.as_stored(self.cleaned_data["code"])
        if len(code) != codes.LENGTH:
            raise forms.ValidationError(
                _("A code has 12 letters and digits. Check it against your slip.")
            )
        if self._guesser.must_wait:
            raise forms.ValidationError(_("Too many wrong codes. Wait a minute, and try again."))
        return code

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        student = Student.objects.filter(code=data["code"]).first()
        if student and _folded(data.get("last_name", student.last_name)) == _folded(
            student.last_name
        ):
            return {"student": student}
        self._guesser.missed()
        unknown = _("This code is not known. Check it, or ask your instructor for a new one.")
        mismatch = _(
            "This code and this last name do not go together. Check both against your slip."
        )
        self.add_error("code", mismatch if "last_name" in data else unknown)
        return data


def _folded(name: str) -> str:
    """Without its case, accents and apostrophes."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name.casefold())))


class MinutesForm(forms.Form):
    minutes = forms.IntegerField(label=_("Minutes"), min_value=1, max_value=1440, initial=10)
    reason = forms.CharField(label=_("Reason"), max_length=300, required=False)


class LostMinutesForm(MinutesForm):
    since = MomentField(
        label=_("When the failure began"),
        required=False,
        help_text=_(
            "Attempts that have run out of time since then are reopened too. If results show on "
            "submission, those students may have seen the solution."
        ),
    )


class SeatForm(forms.ModelForm):  # type: ignore[type-arg]
    reason = forms.CharField(label=_("Reason"), max_length=300, required=False)

    class Meta:
        model = Seat
        fields = proctoring.ALLOWANCES
        field_classes = {"opens_at": MomentField, "closes_at": MomentField}
        help_texts = {
            "extra_attempts": _("Each retake has a new ticket, and the best attempt counts."),
            "closes_at": _(
                "It replaces the group's dates, and holds even when the work is closed."
            ),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.assessment.policy.has_clock:
            del self.fields["extra_minutes"], self.fields["extra_attempts"]
            self.fields["closes_at"].label = _("Own deadline")

    def clean(self) -> dict[str, Any]:
        super().clean()
        data, seat = self.cleaned_data, self.instance
        if data.get("closes_at") or self.errors:
            return data
        is_retake = data.get("extra_attempts", 0) > seat.extra_attempts
        if data["opens_at"]:
            self.add_error("closes_at", _("Say when the window closes."))
        elif is_retake and seat.assessment.has_closed(timezone.now()):
            self.add_error("closes_at", _("It is closed, so a retake needs a window of its own."))
        return data
