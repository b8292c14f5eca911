"""Editing one theory question in up to three languages."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _
from msgspec.structs import replace

from problems.sheet.model import Figure
from problems.text import LANGUAGES, Text, join
from problems.theory.bank import Concept, Question, built_in
from problems.theory.figures import topic_figure
from tmm_grader.assessments.bank import Item
from tmm_grader.assessments.own_figures import FigureField
from tmm_grader.pages import language
from tmm_grader.pages.forms import Sectioned

_MOST_OPTIONS, _MOST_KEY_POINTS = 6, 12
_ROOM, _ROOM_OF_AN_OPTION = 100 + 60j, 40 + 36j  # millimetres
_OPTION_FIGURES = [f"option_figure_{number}" for number in range(1, _MOST_OPTIONS + 1)]


class UseForm(forms.Form):
    """For a generated question, which has no words of its own to edit."""

    is_used = forms.BooleanField(label=_("Use this question in new tickets"), required=False)

    def __init__(self, data: Any, files: Any, item: Item) -> None:
        super().__init__(data, files, initial={"section": item.section, "is_used": item.is_used})
        self._item = item

    def item(self) -> Item:
        return Item(self._item.section, self._item.question, self.cleaned_data["is_used"])


class QuestionForm(Sectioned, UseForm):
    section = forms.ChoiceField(label=_("Section"))

    def __init__(self, data: Any, files: Any, item: Item) -> None:
        super().__init__(data, files, item)
        question = item.question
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
        self._add_figures(question)
        self.sections = [
            *sections,
            (_("Pictures"), ["figure", "model_figure"]),
            (_("Pictures as options"), _OPTION_FIGURES),
        ]

    def _add_figures(self, question: Question | Concept) -> None:
        self._add_figure("figure", _("The question's picture"), question.figure, _ROOM)
        if isinstance(question, Question):
            model = question.model_figure
            self._add_figure("model_figure", _("The model answer's figure"), model, _ROOM)
            if topic_figure(question.key):
                self.fields["model_figure"].help_text = _("With none, that of the topic is shown.")
            return
        present = dict(zip(_OPTION_FIGURES, question.option_figures, strict=False))
        for number, name in enumerate(_OPTION_FIGURES):
            wrong = _("Wrong option %(number)s") % {"number": number}
            label = wrong if number else _("The right option")
            self._add_figure(name, label, present.get(name), _ROOM_OF_AN_OPTION)
        self.fields[_OPTION_FIGURES[0]].help_text = _(
            "Give every option a picture, or none. With pictures, the options need no words."
        )
        if not present:
            self.folded = _OPTION_FIGURES

    def _add_figure(self, name: str, label: Any, present: Figure | None, room: complex) -> None:
        # Its label could tell a student which option is right.
        description = language.in_every_language(_("A picture from your instructor").__str__)
        file_name = name.replace("_", "-")
        self.fields[name] = FigureField(file_name, description, room, label=label, initial=present)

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
        old = self._item.question
        if isinstance(old, Question):
            data["question"] = self._written(old, text, lines)
        else:
            data["question"] = self._with_options(old, text, lines)
        return data

    def item(self) -> Item:
        data = self.cleaned_data
        return Item(data["section"], data["question"], data["is_used"])

    def _written(self, old: Question, text: Text, key_points: list[Text]) -> Question:
        if not 1 <= len(key_points) <= _MOST_KEY_POINTS:
            raise forms.ValidationError(
                _("Give from 1 to %(most)s key points.") % {"most": _MOST_KEY_POINTS}
            )
        data = self.cleaned_data
        return Question(old.key, text, tuple(key_points), data["figure"], data["model_figure"])

    def _with_options(self, old: Concept, text: Text, lines: list[Text]) -> Concept:
        data = self.cleaned_data
        figures = [data[name] for name in _OPTION_FIGURES if data[name]]
        if figures and not (data[_OPTION_FIGURES[0]] and len(lines) in (0, len(figures))):
            raise forms.ValidationError(
                _("Give every option a picture, or none. With pictures, the options need no words.")
            )
        told_apart_by = lines or [figure.svg for figure in figures]
        if not 2 <= len(set(told_apart_by)) == len(told_apart_by) <= _MOST_OPTIONS:
            raise forms.ValidationError(
                _("Give from 2 to %(most)s different options.") % {"most": _MOST_OPTIONS}
            )
        right, *wrong = lines or [join([])] * len(figures)
        return replace(
            old,
            text=text,
            right=right,
            wrong=tuple(wrong),
            why=old.why if (text, right) == (old.text, old.right) else None,
            figure=data["figure"],
            option_figures=tuple(figures),
        )


def _area(label: Any, initial: str, rows: int, longest: int) -> forms.CharField:
    return forms.CharField(
        label=label,
        initial=initial,
        required=False,
        max_length=longest,
        widget=forms.Textarea({"rows": rows}),
    )
