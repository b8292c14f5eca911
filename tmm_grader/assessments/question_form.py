"""Editing one theory question in up to three languages."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from problems.text import LANGUAGES, Text
from problems.theory.bank import Concept, Question, built_in
from tmm_grader.assessments.bank import Item
from tmm_grader.pages import language
from tmm_grader.pages.forms import Sectioned

_MOST_OPTIONS, _MOST_KEY_POINTS = 6, 12


class QuestionForm(Sectioned, forms.Form):
    section = forms.ChoiceField(label=_("Section"))
    is_used = forms.BooleanField(label=_("Use this question in new tickets"), required=False)

    def __init__(self, data: Any, item: Item) -> None:
        super().__init__(data, initial={"section": item.section, "is_used": item.is_used})
        self._question = question = item.question
        section = self.fields["section"]
        assert isinstance(section, forms.ChoiceField)
        section.choices = [(part.key, part.title.plain(language.current())) for part in built_in()]
        if isinstance(question, Concept):
            lines, label = (
                (question.right, *question.wrong),
                _("Options, one on a line, the right one first"),
            )
        else:
            lines, label = question.key_points, _("Key points for the marker, one on a line")
        sections: list[tuple[Any, list[str]]] = [(_("Question"), ["section", "is_used"])]
        for code in sorted(LANGUAGES, key=lambda code: code != language.current()):
            self.fields[f"text_{code}"] = _area(_("Question"), question.text.markup(code), 3, 600)
            self.fields[f"lines_{code}"] = _area(
                label, "\n".join(line.markup(code) for line in lines), 6, 4000
            )
            sections += [(dict(settings.LANGUAGES)[code], [f"text_{code}", f"lines_{code}"])]
        self.sections = sections

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        written = {
            code: [
                " ".join(data[f"text_{code}"].split()),
                *filter(None, map(str.strip, data[f"lines_{code}"].splitlines())),
            ]
            for code in LANGUAGES
        }
        filled = [lines for lines in written.values() if any(lines)]
        if not filled or not all(lines[0] for lines in filled):
            raise forms.ValidationError(
                _("Write the question in at least one language, and in each that has lines.")
            )
        if len({len(lines) for lines in filled}) > 1:
            raise forms.ValidationError(
                _("Each language must have the same number of lines, in the same order.")
            )
        if any(line.count("$") % 2 for lines in filled for line in lines):
            raise forms.ValidationError(
                _("A formula is not closed. For a dollar sign itself, type it twice.")
            )
        text, *lines = (
            Text(*versions)
            for versions in zip(
                *(lines if any(lines) else filled[0] for lines in written.values()), strict=True
            )
        )
        data["item"] = Item(data["section"], self._rewritten(text, lines), data["is_used"])
        return data

    def _rewritten(self, text: Text, lines: list[Text]) -> Question | Concept:
        old = self._question
        if isinstance(old, Question):
            if not 1 <= len(lines) <= _MOST_KEY_POINTS:
                raise forms.ValidationError(
                    _("Give from 1 to %(most)s key points.") % {"most": _MOST_KEY_POINTS}
                )
            return Question(old.key, text, tuple(lines))
        if not 2 <= len(set(lines)) == len(lines) <= _MOST_OPTIONS:
            raise forms.ValidationError(
                _("Give from 2 to %(most)s different options.") % {"most": _MOST_OPTIONS}
            )
        why = old.why if (text, lines[0]) == (old.text, old.right) else None
        return Concept(old.key, old.topic, text, lines[0], tuple(lines[1:]), why)


def _area(label: Any, initial: str, rows: int, longest: int) -> forms.CharField:
    return forms.CharField(
        label=label,
        initial=initial,
        required=False,
        max_length=longest,
        widget=forms.Textarea({"rows": rows}),
    )
