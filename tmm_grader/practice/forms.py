import secrets
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

from tmm_grader.assessments.gallery import catalogue
from tmm_grader.assessments.item_form import LEVELS
from tmm_grader.pages import language
from tmm_grader.practice.models import Policy


def _families_by_section() -> list[tuple[str, list[tuple[str, str]]]]:
    listed, spoken_in = catalogue(), language.current()
    return [
        (
            section.title.plain(spoken_in),
            [
                (one.name, one.title.plain(spoken_in))
                for one in listed.sources
                if one.section is section
            ],
        )
        for section in listed.sections
    ]


class ChoiceForm(forms.Form):
    family = forms.ChoiceField(label=_("Kind of problem"), choices=_families_by_section)
    level = forms.ChoiceField(label=_("Difficulty"), choices=LEVELS, initial="normal")


class PolicyForm(forms.ModelForm):  # type: ignore[type-arg]
    visitors = forms.BooleanField(label=_("Anybody with the link may practise"), required=False)
    field_order = ["state", "visitors", "visitor_limit"]

    class Meta:
        model = Policy
        fields = ["state", "visitor_limit"]
        widgets = {"state": forms.RadioSelect}
        help_texts = {"state": _("A student who is writing an exam or a test can never practise.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["visitors"].initial = bool(self.instance.invitation)
        self.fields["visitor_limit"].validators += [MinValueValidator(1), MaxValueValidator(500)]

    def clean_visitors(self) -> bool:
        """Switching it off and on again makes a new link."""
        is_open: bool = self.cleaned_data["visitors"]
        if not is_open:
            self.instance.invitation = ""
        elif not self.instance.invitation:
            self.instance.invitation = secrets.token_hex(12)
        return is_open
