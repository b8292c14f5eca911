"""An assessment's marking rules as a form."""

from decimal import Decimal
from itertools import pairwise
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from msgspec.structs import replace

from problems.marking.method import LATEST_EDITION
from problems.marking.rubric import ARITHMETIC, SCHEME_ERRORS, RubricItem
from problems.marking.rules import Rules
from problems.sheet.tolerances import Tolerances
from problems.text import join
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import Covers
from tmm_grader.pages import language
from tmm_grader.pages.forms import PointsField, Sectioned

_MOST_ITEMS = 9  # each has a digit key on the marking page


class RulesForm(Sectioned, forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    computed = PointsField(
        label=_("Computed values, per cent"),
        min_value=Decimal("0.1"),
        max_value=10,
        decimal_places=1,
    )
    drawn = PointsField(
        label=_("Values from a drawing, per cent"),
        help_text=_(
            "Linkages are tested to be solvable with a ruler at 5. Less than that is unfair on "
            "paper."
        ),
        min_value=1,
        max_value=20,
        decimal_places=1,
    )
    new_item = forms.CharField(label=_("Another item"), max_length=100, required=False)
    new_cap = PointsField(label=_("Its cap"), max_value=100, required=False)
    voided = forms.TypedMultipleChoiceField(
        label=_("Voided tasks"),
        help_text=_("Everybody gets the full points of a voided task."),
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    solve_again = forms.BooleanField(
        label=_("Correct the keys"),
        help_text=_(
            "Solves the issued tickets again. Use it after an upgrade that mends a wrong key."
        ),
        required=False,
    )
    latest_edition = forms.BooleanField(
        label=_("Apply the rule against copied answers"),
        help_text=_(
            "This work was marked before the rule existed. Under it, a solution of another "
            "variant earns no follow-through, swapped digits must give the key exactly, and "
            "every typical mistake is followed through."
        ),
        required=False,
    )
    halves_retried_options = forms.BooleanField(
        label=_("Halve a step for each other option that was tried"),
        help_text=_(
            "Without this, students can find the right option by trying them in turn. Typed "
            "numbers and directions never lose for a new try."
        ),
        required=False,
    )
    reason = forms.CharField(label=_("Reason, for the log"), max_length=300, required=False)

    def __init__(self, data: Any, assessment: Assessment) -> None:
        self._rules = rules = assessment.rules
        shares = {
            name: Decimal(f"{getattr(rules.tolerances, name) * 100:.1f}")
            for name in ("computed", "drawn")
        }
        super().__init__(
            data,
            initial={"revision": assessment.rules_revision, "voided": list(rules.voided), **shares},
        )
        if rules.edition == LATEST_EDITION:
            del self.fields["latest_edition"]
        self.initial = {**self.initial, "halves_retried_options": rules.halves_retried_options}
        if assessment.policy.covers is not Covers.ITEM:
            del self.fields["halves_retried_options"]
        for item in rules.rubric:
            self.fields[f"cap-{item.key}"] = PointsField(
                label=item.title.plain(language.current()),
                max_value=100,
                initial=item.cap,
                required=item.key
                in (ARITHMETIC, SCHEME_ERRORS),  # the program books to these itself
            )
        for band in rules.scale[:-1] if assessment.policy.has_bands else ():
            self.fields[f"from-{band.ects}"] = forms.IntegerField(
                label=f"{band.ects} ({band.five_point})",
                min_value=1,
                max_value=100,
                initial=band.lowest,
            )
        voided = self.fields["voided"]
        assert isinstance(voided, forms.ChoiceField)
        voided.choices = [
            (item.position, f"{item.position}. {item.title.plain(language.current())}")
            for item in assessment.items.all()
        ]
        self.sections = [
            (_("Tolerances"), ["computed", "drawn"]),
            (_("Checks"), ["halves_retried_options"]),
            (
                _("Most points deducted for each item (empty removes it)"),
                [*(f"cap-{item.key}" for item in rules.rubric), "new_item", "new_cap"],
            ),
            (_("Lowest percentage for each grade"), [f"from-{band.ects}" for band in rules.scale]),
        ]
        if lifecycle.has_attempts(assessment):
            self.sections += [
                (_("Regrading"), ["voided", "solve_again", "latest_edition", "reason"])
            ]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        rubric = [
            replace(item, cap=cap)
            for item in self._rules.rubric
            if (cap := data[f"cap-{item.key}"]) is not None
        ]
        if bool(data["new_item"]) != (data["new_cap"] is not None):
            raise forms.ValidationError(_("A new rubric item needs both a name and a cap."))
        if data["new_item"]:
            rubric.append(
                RubricItem(f"own_{data['revision']}", join([data["new_item"]]), data["new_cap"])
            )
        if len(rubric) > _MOST_ITEMS:
            raise forms.ValidationError(
                _("The rubric can have at most %(most)s items.") % {"most": _MOST_ITEMS}
            )
        scale = tuple(
            replace(band, lowest=data.get(f"from-{band.ects}", band.lowest))
            for band in self._rules.scale
        )
        if any(higher.lowest <= lower.lowest for higher, lower in pairwise(scale)):
            raise forms.ValidationError(
                _("Each grade must need more points than the one below it.")
            )
        tolerances = Tolerances(float(data["computed"] / 100), float(data["drawn"] / 100))
        edition = LATEST_EDITION if data.get("latest_edition") else self._rules.edition
        halves = data.get("halves_retried_options", self._rules.halves_retried_options)
        voided = tuple(data["voided"])
        values = self._rules.key_point_values
        data["rules"] = Rules(tolerances, tuple(rubric), scale, voided, edition, halves, values)
        return data
