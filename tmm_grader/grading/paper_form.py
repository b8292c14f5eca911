"""The grid for one paper ticket. Every cell takes typed text, so no mouse is needed."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from problems.sheet.answers import echo, is_blank, read_option
from problems.sheet.model import Choice, Prose
from problems.sheet.typed import MAX_LENGTH
from problems.text import Refusal
from tmm_grader.assessments.models import Ticket, Variant
from tmm_grader.attempts import answers
from tmm_grader.attempts.edits import Field
from tmm_grader.attempts.models import Attempt
from tmm_grader.pages import language
from tmm_grader.pages.forms import PointsField


class PaperForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    student = forms.TypedChoiceField(
        label=_("Student"), coerce=int, widget=forms.Select({"autofocus": True})
    )
    retake = forms.BooleanField(label=_("This is a retake"), required=False)

    def __init__(self, data: Any, ticket: Ticket, attempt: Attempt | None) -> None:
        initial = (
            {"revision": attempt.result.revision, "student": attempt.seat.student_id}
            if attempt
            else {"revision": 0}
        )
        super().__init__(data, initial=initial)
        self._cells = answers.fields(ticket, attempt)
        others = Attempt.objects.filter(seat__assessment=ticket.assessment).exclude(ticket=ticket)
        has_sat = set(others.values_list("seat__student", flat=True))
        self._new_for = has_sat - {attempt.seat.student_id if attempt else None}
        student = self.fields["student"]
        assert isinstance(student, forms.ChoiceField)
        student.choices = [("", "")] + [
            (person.pk, f"{person} · {person.record_book or f'№ {number}'}")
            for number, person in enumerate(ticket.assessment.class_list(), 1)
        ]
        marked = {row.step_id: row.points for row in attempt.overrides.all()} if attempt else {}
        for name, cell in self._cells.items():
            if isinstance(cell.step, Prose):
                points = marked.get((cell.variant.pk, cell.step.key))
                self.fields[name] = PointsField(
                    max_value=cell.step.points, required=False, initial=points
                )
            else:
                widget = forms.TextInput({"autocomplete": "off", "class": "short"})
                self.fields[name] = forms.CharField(
                    required=False, max_length=MAX_LENGTH, initial=_as_written(cell), widget=widget
                )

    def columns(self) -> Iterator[tuple[Variant, list[tuple[Field, forms.BoundField]]]]:
        for variant, groups in answers.by_variant(self._cells):
            yield variant, [(cell, self[cell.name]) for _heading, cells in groups for cell in cells]

    def clean(self) -> dict[str, Any]:
        """Unreadable text is refused here: a typist's slip must not cost the student."""
        data = self.cleaned_data
        if data.get("student") in self._new_for and not data["retake"]:
            self.add_error(
                "retake",
                _("This student already has another ticket. Check the name, or tick the box."),
            )
        texts: dict[str, str] = {}
        points: dict[str, Decimal | None] = {}
        for name, cell in self._cells.items():
            if name not in data:
                continue
            if isinstance(cell.step, Prose):
                points[name] = data[name]
                continue
            try:
                texts[name] = _as_stored(cell, data[name]) if data[name].strip("-–—") else ""
            except Refusal as refusal:
                self.add_error(name, refusal.cause.plain(language.current()))
        return {**data, "texts": texts, "prose_points": points}


def _as_written(cell: Field) -> str:
    """On paper an option goes by its number."""
    options = cell.step.options if isinstance(cell.step, Choice) else ()
    return next(
        (str(k) for k, option in enumerate(options, 1) if option.key == cell.answer.text),
        cell.answer.text,
    )


def _as_stored(cell: Field, text: str) -> str:
    if isinstance(cell.step, Choice) and not is_blank(text):
        numbered = {str(k): option for k, option in enumerate(cell.step.options, 1)}
        return (numbered.get(text) or read_option(cell.step, text)).key
    echo(cell.step, text)
    return text
