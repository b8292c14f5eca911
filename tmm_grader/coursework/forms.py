from collections.abc import Sequence
from typing import Any

from django import forms
from django.conf import settings
from django.core.validators import RegexValidator
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from problems.families.family import Family, Variant
from problems.marking.grades import FAIL
from problems.variants import rules_for
from tmm_grader.assessments.forms import LIMITS, groups_field
from tmm_grader.assessments.models import Stage
from tmm_grader.courses.models import Course, Student
from tmm_grader.coursework import defence
from tmm_grader.coursework.models import DEFENCE, GRADE_WORDS, Assignment, Work
from tmm_grader.coursework.setting import REPORT, Dates, Terms
from tmm_grader.pages import language
from tmm_grader.pages.forms import MomentField, Sectioned

_CHOICES = ("title", "language", "rule", "checks_allowed", "on_board")


class TermsForm(Sectioned, forms.Form):
    title = forms.CharField(label=_("Title"), max_length=120)
    language = forms.ChoiceField(
        label=_("Language"), choices=settings.LANGUAGES, help_text=_("Of the printed documents.")
    )
    checks_allowed = forms.IntegerField(
        label=_("Checks of each stage"),
        min_value=LIMITS["tries_allowed"][0],
        max_value=LIMITS["tries_allowed"][1],
        help_text=_("A check names the first wrong step, and never shows the key."),
    )
    on_board = forms.BooleanField(
        label=_("Plans are built on the drawing board"),
        required=False,
        help_text=_("A stage then passes only when its plan is right as well."),
    )

    def __init__(
        self,
        data: QueryDict | None,
        course: Course,
        subject: Family[Any],
        stages: Sequence[Stage],
        terms: Terms,
        *,
        is_opened: bool = False,
    ) -> None:
        initial = {name: getattr(terms, name) for name in _CHOICES}
        super().__init__(data, initial=initial | {"group": list(terms.groups)})
        self.fields["group"] = groups_field(course)
        self.fields["rule"] = forms.ChoiceField(
            label=_("Variants"),
            choices=[(key, Assignment.Rule(key).label) for key in rules_for(subject)],
        )
        self.fields["rule"].disabled = self.fields["on_board"].disabled = is_opened
        if not subject.has_board:
            del self.fields["on_board"]
        spoken_in = language.current()
        # Each date's key, its field's name and its label, in the order of the term.
        self._dates: list[tuple[str, str, Any]] = [
            *((one.key, f"due_{one.key}", one.title.plain(spoken_in)) for one in stages),
            (REPORT, "report_due_at", _("Report")),
            (DEFENCE, "defence_at", _("Defence")),
        ]
        self.sections = [(_("Course work"), ["title", "group", *_CHOICES[1:]])]
        self._add_dates(_("Due dates. Late work is still taken, and marked as late."), terms.dates)
        groups = list(course.groups.all())
        for group in groups:
            own = terms.groups.get(group, {})
            if own or len(groups) > 1:
                heading = f"{_('Other dates for a group')}: {group}"
                self._add_dates(heading, own, f"_{group.pk}")

    def _add_dates(self, heading: Any, dates: Dates, suffix: str = "") -> None:
        names = []
        for key, name, label in self._dates:
            names.append(name + suffix)
            self.fields[names[-1]] = MomentField(
                label=label, required=False, initial=dates.get(key)
            )
        self.sections = [*self.sections, (heading, names)]
        if suffix and not dates:
            self.folded = {*self.folded, names[0]}

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        usual = self._dates_in_order({}, "")
        if not self.errors:
            groups = {one: self._dates_in_order(usual, f"_{one.pk}") for one in data["group"]}
            chosen = {name: data[name] for name in _CHOICES if name in data}
            data["terms"] = Terms(groups=groups, dates=usual, **chosen)
        return data

    def _dates_in_order(self, usual: Dates, suffix: str) -> Dates:
        """The dates that were typed. With the `usual` ones in the gaps, they must be in order."""
        typed, latest = {}, None
        for key, name, _label in self._dates:
            if own := self.cleaned_data.get(name + suffix):
                typed[key] = own
            date = own or usual.get(key)
            if date and latest and date < latest:
                self.add_error(name + suffix, _("This is earlier than the date before it."))
            latest = date or latest
        return typed


class VariantForm(forms.Form):
    code = forms.ChoiceField()
    cipher = forms.CharField(
        label=_("Or a cipher"),
        required=False,
        validators=[RegexValidator(r"\A[0-9]{5}\Z", _("A cipher has five digits."))],
    )

    def __init__(self, assignment: Assignment, student: Student, data: QueryDict | None) -> None:
        given = dict(assignment.works.values_list("attempt__seat__student", "code"))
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
