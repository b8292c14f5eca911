"""The marker's form: points for written answers, overrides, deductions and replies to appeals."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from problems.text import Text
from tmm_grader.grading.review import Review
from tmm_grader.grading.script import Line, MarkedItem, RubricLine, Script
from tmm_grader.pages import language
from tmm_grader.pages.forms import PointsField


class ReviewForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, data: Any, script: Script) -> None:
        super().__init__(data, initial={"revision": script.attempt.result.revision})
        self._script = script
        for line in script.lines:
            points = PointsField(
                max_value=line.step.points,
                required=False,
                initial=getattr(line.override, "points", None),
            )
            self._add(f"points-{line.name}", points, _("Points"), line.title)
            self._add(
                f"reason-{line.name}",
                _comment(getattr(line.override, "reason", "")),
                _("Reason"),
                line.title,
            )
            if line.appeal:
                self._add(
                    f"reply-{line.name}",
                    _comment(line.appeal.reply),
                    _("Reply to the appeal"),
                    line.title,
                )
        for item in script.rubric:
            key, title, manual = item.charge.item.key, item.charge.item.title, item.manual
            points = PointsField(
                max_value=100, required=False, initial=manual.points or None if manual else None
            )
            self._add(f"deduct-{key}", points, _("Deduction"), title)
            self._add(
                f"comment-{key}", _comment(manual.comment if manual else ""), _("Comment"), title
            )

    def _add(self, name: str, field: forms.Field, role: object, title: Text) -> None:
        field.widget.attrs["aria-label"] = f"{role}: {title.plain(language.current())}"
        if isinstance(field, forms.CharField):
            field.widget.attrs["placeholder"] = role
        self.fields[name] = field

    def marked_items(
        self,
    ) -> Iterator[tuple[MarkedItem, list[tuple[Line, dict[str, forms.BoundField]]]]]:
        for item in self._script.items:
            yield (
                item,
                [
                    (line, self._bound(line.name, "points", "reason", "reply"))
                    for line in item.lines
                ],
            )

    def rubric(self) -> list[tuple[RubricLine, dict[str, forms.BoundField]]]:
        return [
            (item, self._bound(item.charge.item.key, "deduct", "comment"))
            for item in self._script.rubric
        ]

    def _bound(self, name: str, *roles: str) -> dict[str, forms.BoundField]:
        return {role: self[f"{role}-{name}"] for role in roles if f"{role}-{name}" in self.fields}

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for line in [] if self.errors else self._script.lines:
            points, reason = data[f"points-{line.name}"], data[f"reason-{line.name}"]
            if points is not None and line.appeal and not reason:
                reason = data[f"reason-{line.name}"] = data[f"reply-{line.name}"]
            if points is not None and not reason and not line.is_prose:
                self.add_error(
                    f"reason-{line.name}", _("Give a reason for changing the program's mark.")
                )
            elif points is None and reason and not line.override:
                self.add_error(
                    f"points-{line.name}", _("Give the points that this comment goes with.")
                )
        return data

    def review(self) -> Review:
        data, lines = self.cleaned_data, self._script.lines
        items = [item.charge.item.key for item in self._script.rubric]
        return Review(
            data["revision"],
            {
                line.name: (data[f"points-{line.name}"], data[f"reason-{line.name}"])
                for line in lines
            },
            {key: (data[f"deduct-{key}"], data[f"comment-{key}"]) for key in items},
            {line.name: data[f"reply-{line.name}"] for line in lines if line.appeal},
        )


class AppealForm(forms.Form):
    text = forms.CharField(
        label=_("Why should this step be marked differently?"),
        max_length=2000,
        widget=forms.Textarea({"rows": 5}),
    )


def _comment(initial: str) -> forms.CharField:
    widget = forms.TextInput({"list": "comments", "autocomplete": "off"})
    return forms.CharField(required=False, max_length=500, initial=initial, widget=widget)
