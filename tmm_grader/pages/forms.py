"""Form parts that behave the same all over the site."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils import timezone
from django.utils.formats import number_format
from django.utils.translation import gettext as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Renderer(TemplatesSetting):
    form_template_name = "pages/form_fields.html"
    field_template_name = "pages/field.html"


class Sectioned(forms.BaseForm):
    """A long form, shown as titled groups of fields."""

    sections: Sequence[tuple[StrOrPromise, Sequence[str]]] = ()
    folded: Collection[str] = ()  # fields whose groups start closed

    def groups(self) -> Iterator[tuple[StrOrPromise, list[forms.BoundField], bool]]:
        """Each with whether it is shown closed: never once something in it is changed or wrong."""
        for title, names in self.sections:
            if fields := [self[name] for name in names if name in self.fields]:
                touched = {*self.changed_data, *self.errors} if self.is_bound else set()
                yield title, fields, names[0] in self.folded and touched.isdisjoint(names)


class PointsField(forms.DecimalField):
    """Takes a decimal comma or point, whatever the language of the page."""

    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "class": "short", "autocomplete": "off"})
        super().__init__(**{"min_value": 0, "decimal_places": 2, "widget": widget, **options})

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.replace(",", ".") if isinstance(value, str) else value)

    def prepare_value(self, value: Any) -> Any:
        return points_text(value) if isinstance(value, Decimal) else value


class MomentInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M")

    @property
    def zone(self) -> str:
        """The zone in which the time is read, for the field's label."""
        return timezone.get_current_timezone_name()


class MomentField(forms.DateTimeField):
    widget = MomentInput

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value and not 2000 <= value.year <= 2100:
            raise forms.ValidationError(_("Check the year."))


def points_text(points: Decimal) -> str:
    return number_format(Decimal(f"{points.normalize():f}"))
