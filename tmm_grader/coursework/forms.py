from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from problems.families.family import Variant
from problems.variants import rules_for
from tmm_grader.courses.models import Student
from tmm_grader.coursework import defence
from tmm_grader.coursework.models import FAIL, GRADE_WORDS, Assignment, Milestone, Work
from tmm_grader.pages import language
from tmm_grader.pages.forms import MomentField, Sectioned

_MOST_CHECKS = 20


class AssignmentForm(Sectioned, forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Assignment
        fields = [
            "title",
            "group",
            "language",
            "rule",
            "checks_allowed",
            "on_board",
            "report_due_at",
            "defence_at",
        ]
        field_classes = {"report_due_at": MomentField, "defence_at": MomentField}
        help_texts = {
            "language": _("Of the printed documents."),
            "checks_allowed": _("A check names the first wrong step, and never shows the key."),
            "on_board": _("A stage then passes only when its plan is right as well."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        assignment: Assignment = self.instance
        group, rule, checks = (self.fields[name] for name in ("group", "rule", "checks_allowed"))
        assert isinstance(group, forms.ModelChoiceField)
        assert isinstance(rule, forms.ChoiceField)
        group.queryset, group.empty_label = assignment.course.groups.all(), None
        rule.choices = [(key, Assignment.Rule(key).label) for key in rules_for(assignment.subject)]
        group.disabled = rule.disabled = bool(assignment.opened_at)
        self.fields["on_board"].disabled = bool(assignment.opened_at)
        if not assignment.subject.has_board:
            del self.fields["on_board"]
        checks.validators += [MinValueValidator(1), MaxValueValidator(_MOST_CHECKS)]
        checks.widget.attrs |= {"min": 1, "max": _MOST_CHECKS}
        self._dates = [f"due_{stage.key}" for stage in assignment.stages]
        for name, stage in zip(self._dates, assignment.stages, strict=True):
            label = stage.title.plain(language.current())
            self.fields[name] = MomentField(label=label, required=False, initial=stage.due_at)
        self._dates += ["report_due_at", "defence_at"]
        self.sections = [
            (
                _("Course work"),
                ["title", "group", "language", "rule", "checks_allowed", "on_board"],
            ),
            (_("Due dates. Late work is still taken, and marked as late."), self._dates),
        ]

    def clean(self) -> dict[str, Any]:
        super().clean()
        data, latest = self.cleaned_data, None
        for name in self._dates:
            if latest and data.get(name) and data[name] < latest:
                self.add_error(name, _("This is earlier than the date before it."))
            latest = data.get(name) or latest
        if not self.errors:
            self.instance.stages = tuple(
                Milestone(stage.key, stage.title, data[f"due_{stage.key}"])
                for stage in self.instance.stages
            )
        return data


class VariantForm(forms.Form):
    code = forms.ChoiceField()
    cipher = forms.CharField(
        label=_("Or a cipher"),
        required=False,
        validators=[RegexValidator(r"\A[0-9]{5}\Z", _("A cipher has five digits."))],
    )

    def __init__(self, assignment: Assignment, student: Student, data: QueryDict | None) -> None:
        given = dict(assignment.works.values_list("student", "code"))
        super().__init__(data, initial={"code": given.pop(student.pk, "")})
        taken = set(given.values())
        self._variants = assignment.subject.variants
        self._listed = {variant.code: variant for variant in self._variants.listed()}
        codes = sorted(self._listed, key=lambda code: [int(part) for part in code.split("/")])
        self.fields["code"] = forms.ChoiceField(
            label=_("Variant"),
            required=False,
            choices=[
                ("", _("New random data")),
                *(
                    (
                        code,
                        _("%(code)s, which a classmate has") % {"code": code}
                        if code in taken
                        else code,
                    )
                    for code in codes
                ),
            ],
        )
        if not self._variants.by_cipher:
            del self.fields["cipher"]

    @property
    def variant(self) -> Variant | None:
        if (cipher := self.cleaned_data.get("cipher")) and self._variants.by_cipher:
            return self._variants.by_cipher(cipher)
        return self._listed.get(self.cleaned_data["code"])


def _five_point(label: object, initial: int | None, help_text: str = "") -> forms.Field:
    spoken_in = language.current()
    choices = [
        (grade, f"{grade} ({words.plain(spoken_in)})") for grade, words in GRADE_WORDS.items()
    ]
    return forms.TypedChoiceField(
        label=str(label),
        choices=[("", "—"), *choices],
        coerce=int,
        initial=initial,
        help_text=help_text,
    )


class DecisionForm(forms.Form):
    """What every decision on a work sends."""

    revision = forms.IntegerField(widget=forms.HiddenInput)
    comment = forms.CharField(
        label=_("Comment for the student"),
        required=False,
        max_length=4000,
        widget=forms.Textarea({"rows": 4}),
    )

    def __init__(self, work: Work, data: QueryDict | None) -> None:
        super().__init__(data, initial={"revision": work.revision})

    def refused(self, cause: str) -> None:
        """The page now shows the work as it stands, so the decision may be sent again."""
        self.add_error(None, cause)
        self.data = {**{name: self.data.get(name) for name in self.fields}, **self.initial}

    def _add_marks(self, marks: list[forms.Field], grade: forms.Field) -> None:
        self.fields |= {f"mark_{number}": field for number, field in enumerate(marks, 1)}
        self.fields |= {"grade": grade, "comment": self.fields.pop("comment")}

    @property
    def verdict(self) -> tuple[int, list[int], int, str]:
        """The revision, the marks, the grade and the comment."""
        data = self.cleaned_data
        marks = [value for name, value in data.items() if name.startswith("mark_")]
        return data["revision"], marks, data["grade"], data["comment"]


class ReviewForm(DecisionForm):
    def __init__(self, work: Work, data: QueryDict | None) -> None:
        super().__init__(work, data)
        old, spoken_in = work.review, language.current()
        marks = {words.en: mark for words, mark in old.marks}
        hint = str(_("It need not be the mean. Grade 2 returns the report for rework."))
        self._add_marks(
            [
                _five_point(words.plain(spoken_in), marks.get(words.en))
                for words in defence.criteria()
            ],
            _five_point(_("Recommended grade"), old.grade, hint),
        )
        self.fields["comment"].initial = old.remarks

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("grade") == FAIL and not data.get("comment"):
            self.add_error("comment", _("Say what the student has to rework."))
        return data


class GradeForm(DecisionForm):
    def __init__(self, work: Work, data: QueryDict | None) -> None:
        super().__init__(work, data)
        hint = _("The review recommends grade %(grade)s") % {"grade": work.review.grade}
        self._add_marks(
            [
                _five_point(_("Answer to question %(number)s") % {"number": number}, asked.mark)
                for number, asked in enumerate(work.questions, 1)
            ],
            _five_point(_("Grade"), work.grade, hint),
        )
