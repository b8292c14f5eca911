from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms
from django.db import transaction
from django.db.models import Max
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.gradebook import editing
from tmm_grader.gradebook.models import USUAL_PASS_MARK, Category, Column, Condition
from tmm_grader.gradebook.outline import Outline
from tmm_grader.pages.forms import MomentField, PointsField, points_text

_MOST = Decimal("9999.99")  # that the database holds


def key_of(column: Column) -> str:
    """Names a column in a form, whether it is stored yet or not."""
    return f"work-{column.assessment_id}" if column.assessment_id else f"typed-{column.pk}"


class CategoryForm(forms.ModelForm):  # type: ignore[type-arg]
    weight = PointsField(
        label=_("Weight"),
        max_value=_MOST,
        help_text=_("Weights that add up to 100 are points of the term. Any others are scaled."),
    )

    class Meta:
        model = Category
        fields = ["name", "weight", "drop_lowest"]
        help_texts = {"drop_lowest": _("Each student loses those that it helps them most to lose.")}


class ColumnForm(forms.ModelForm):  # type: ignore[type-arg]
    maximum = PointsField(label=_("Most points"), min_value=Decimal("0.01"), max_value=_MOST)
    due_at = MomentField(
        label=_("Deadline"),
        required=False,
        help_text=_("After it, an empty cell is missing and counts as 0. You may leave it out."),
    )

    class Meta:
        model = Column
        fields = ["title", "maximum", "due_at", "category"]

    def __init__(self, data: QueryDict | None, column: Column) -> None:
        super().__init__(data, instance=column)
        category = self.fields["category"]
        assert isinstance(category, forms.ModelChoiceField)
        category.queryset, category.empty_label = column.course.categories.all(), _("No category")

    def clean_maximum(self) -> Decimal:
        maximum: Decimal = self.cleaned_data["maximum"]
        if self.instance.pk:
            highest = self.instance.entries.aggregate(highest=Max("points"))["highest"]
            if highest and highest > maximum:
                raise forms.ValidationError(
                    _("A student already has %(points)s here.") % {"points": points_text(highest)}
                )
        return maximum


class WeightsForm(forms.Form):
    """Saves only the fields that were changed, so a colleague's changes to the others stay."""

    def __init__(self, data: QueryDict | None, outline: Outline) -> None:
        super().__init__(data)
        self._columns = outline.every_column
        self._categories = {str(category.pk): category for category in outline.categories}
        choices = [("", _("No category")), *self._categories.items()]
        for column in self._columns:
            category = forms.ChoiceField(
                choices=choices,
                required=False,
                initial=str(column.category_id or ""),
                show_hidden_initial=True,
            )
            weight = PointsField(
                required=False, max_value=_MOST, initial=column.weight, show_hidden_initial=True
            )
            category.widget.attrs["aria-label"] = f"{_('Category')}: {column}"
            weight.widget.attrs["aria-label"] = f"{_('Weight')}: {column}"
            weight.widget.attrs["placeholder"] = points_text(column.possible)
            self.fields[f"category-{key_of(column)}"] = category
            self.fields[f"weight-{key_of(column)}"] = weight

    def rows(self) -> Iterator[tuple[Column, forms.BoundField, forms.BoundField]]:
        for column in self._columns:
            yield column, self[f"category-{key_of(column)}"], self[f"weight-{key_of(column)}"]

    @transaction.atomic
    def save(self) -> None:
        for column, category, weight in self.rows():
            if category.name in self.changed_data:
                editing.set_category(column, self._categories.get(self.cleaned_data[category.name]))
            if weight.name in self.changed_data:
                editing.set_weight(column, self.cleaned_data[weight.name])


class ConditionForm(forms.Form):
    least_percent = forms.IntegerField(
        label=_("Least per cent so far in the term's other work"),
        required=False,
        min_value=0,
        max_value=100,
    )
    required = forms.MultipleChoiceField(
        label=_("Work that must be passed"), required=False, widget=forms.CheckboxSelectMultiple
    )
    pass_mark = forms.IntegerField(
        label=_("Per cent that passes it"), min_value=0, max_value=100, initial=USUAL_PASS_MARK
    )

    def __init__(self, data: QueryDict | None, outline: Outline, assessment: Assessment) -> None:
        initial = {}
        if condition := Condition.objects.filter(assessment=assessment).first():
            initial = {
                "least_percent": condition.least_percent,
                "required": [key_of(column) for column in condition.required.all()],
                "pass_mark": condition.pass_mark,
            }
        super().__init__(data, initial=initial)
        self._others = {
            key_of(column): column
            for column in outline.every_column
            if column.assessment_id != assessment.pk
        }
        required = self.fields["required"]
        assert isinstance(required, forms.ChoiceField)
        required.choices = [(key, str(column)) for key, column in self._others.items()]

    def clean_required(self) -> list[Column]:
        return [self._others[key] for key in self.cleaned_data["required"]]


def _reason_field(*, required: bool) -> forms.CharField:
    return forms.CharField(
        label=_("Reason"), required=required, max_length=300, help_text=_("The student sees it.")
    )


class ExcusalForm(forms.Form):
    reason = _reason_field(required=True)


class DecisionForm(forms.Form):
    is_admitted = forms.TypedChoiceField(
        label=_("Admission"),
        choices=[("", _("By the condition")), ("yes", _("Admit")), ("no", _("Do not admit"))],
        coerce=lambda choice: choice == "yes",
        empty_value=None,
        required=False,
        widget=forms.RadioSelect,
    )
    reason = _reason_field(required=False)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("is_admitted") is not None and data.get("reason") == "":
            self.add_error("reason", _("Give a reason for the decision."))
        return data
