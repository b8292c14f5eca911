from typing import Any

import msgspec
from django import forms
from django.http import QueryDict
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from problems.families.velocity_plan.own import MOST_SIGNS, OMEGA, Template, read_template
from problems.text import Refusal, format_number
from tmm_grader.mechanisms.models import Mechanism
from tmm_grader.pages import language
from tmm_grader.pages.forms import PointsField


def _template(content: str | bytes) -> Template:
    try:
        return read_template(content)
    except Refusal as refusal:
        raise forms.ValidationError(refusal.cause.plain(language.current())) from refusal


class _Revised(forms.Form):
    """Does not overwrite a colleague's change unawares: it warns, and may then be sent again."""

    revision = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, mechanism: Mechanism, data: QueryDict | None, **initial: Any) -> None:
        super().__init__(data, initial={"revision": mechanism.revision, **initial})
        self.mechanism = mechanism

    def store(self, template: Template, **more: Any) -> bool:
        drawing, seen = msgspec.json.encode(template).decode(), self.cleaned_data["revision"]
        unchanged = Mechanism.objects.filter(pk=self.mechanism.pk, revision=seen)
        if unchanged.update(drawing=drawing, revision=seen + 1, **more):
            return True
        self.add_error(
            None, _("Somebody has changed this mechanism meanwhile. Save again to overwrite that.")
        )
        self.mechanism.refresh_from_db()
        self.data = {name: self.data.get(name) for name in self.fields}
        self.data["revision"] = self.mechanism.revision
        return False


class DrawingForm(_Revised):
    title = forms.CharField(label=gettext_lazy("Title"), max_length=120)
    drawing = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, mechanism: Mechanism, data: QueryDict | None) -> None:
        super().__init__(mechanism, data, title=mechanism.title, drawing=mechanism.drawing)

    def clean_drawing(self) -> Template:
        return _template(self.cleaned_data["drawing"])

    def save(self) -> bool:
        return self.store(self.cleaned_data["drawing"], title=self.cleaned_data["title"])


class ImportForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("Or import a JSON file"))

    def clean_file(self) -> Template:
        return _template(self.cleaned_data["file"].read(4 * MOST_SIGNS + 1))


class RangesForm(_Revised):
    """Raises `Refusal` unless the mechanism can move."""

    def __init__(self, mechanism: Mechanism, data: QueryDict | None) -> None:
        super().__init__(mechanism, data)
        self._spans, spoken_in = mechanism.template.spans(), language.current()
        for number, (dimension, *ends) in enumerate(self._spans):
            for role, word, end in zip(("low", "high"), (_("from"), _("to")), ends, strict=True):
                field = PointsField(
                    min_value=0.001 if dimension.is_length else -1e6,
                    max_value=1e6,
                    decimal_places=None,
                    initial=_shown(end),
                )
                field.widget.attrs["aria-label"] = f"{dimension.label.plain(spoken_in)}: {word}"
                field.widget.attrs["inputmode"] = "text"
                self.fields[f"{role}_{number}"] = field

    def rows(self) -> list[tuple[str, str, forms.BoundField, forms.BoundField]]:
        return [
            (
                mark_safe(one.label.html(language.current())),
                _shown(one.value),
                self[f"low_{number}"],
                self[f"high_{number}"],
            )
            for number, (one, _low, _high) in enumerate(self._spans)
        ]

    def clean(self) -> dict[str, Any]:
        data, ranges = self.cleaned_data, {}
        for number, (one, _low, _high) in enumerate([] if self.errors else self._spans):
            low, high = (float(data[f"{role}_{number}"]) for role in ("low", "high"))
            if low > high:
                self.add_error(f"high_{number}", _("This is less than the start of the range."))
            elif one.key == OMEGA and low == high == 0:
                self.add_error(f"high_{number}", _("The crank must turn."))
            elif one.key in Template.USUAL or {_shown(low), _shown(high)} != {_shown(one.value)}:
                ranges[one.key] = (low, high)
        return data | {"ranges": ranges}

    def save(self) -> bool:
        ranges = self.cleaned_data["ranges"]
        return self.store(msgspec.structs.replace(self.mechanism.template, ranges=ranges))


def _shown(value: float) -> str:
    return format_number(round(value, 2), language.current(), 8).replace("−", "-")
