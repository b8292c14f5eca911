"""An exam's settings and the blueprint of its tickets."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.families import FAMILIES
from problems.families.family import BOARD, TABLE, Settings
from problems.families.velocity_plan.own import read_template
from problems.theory.bank import built_in, exam_guide
from problems.tickets import Blueprint, ProblemSlot, TheorySlot
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment
from tmm_grader.pages import language
from tmm_grader.pages.forms import MomentField, Sectioned

LEVELS = [("easy", _("Easy")), ("normal", _("Normal")), ("hard", _("Hard"))]
_THEORY_KINDS = [
    ("written", _("A written answer, which I mark")),
    ("concepts", _("Five questions with options, marked at once")),
    ("test", _("The written test on machine design: four questions, which I mark")),
]
_LIMITS = {"duration": (1, 10_080), "attempts_allowed": (1, 10), "spare_tickets": (0, 200)}
_FEWEST_THEORY_POINTS = 5
_ONLINE_ONLY = {
    TABLE: _("A table of values cannot be handed in on paper."),
    BOARD: _("The drawing board cannot be used on paper."),
}


def _usual_sections() -> list[str]:
    return [section.key for section in exam_guide()]


def _own_title(key: str, stored: str) -> str:
    title = read_template(stored).title
    return _("%(title)s, as it was before") % {"title": title} if "kept" in key else title


def _points_field() -> forms.IntegerField:
    return forms.IntegerField(
        label=_("Points"),
        min_value=0,
        max_value=100,
        required=False,
        help_text=_("0 leaves it out."),
        widget=forms.NumberInput({"data-summand": ""}),
    )


class AssessmentForm(Sectioned, forms.ModelForm):  # type: ignore[type-arg]
    first_offered = ""  # the field that the heading `offer` stands above
    offer = _("Other tasks that you can add")
    adds_up_to = 100

    class Meta:
        model = Assessment
        fields = lifecycle.SETTINGS
        field_classes = {"opens_at": MomentField, "closes_at": MomentField}
        help_texts = {
            "on_paper": _(
                "You print the tickets and type in the answers. Students use the site only to "
                "see results."
            ),
            "language": _("Of printed documents. On the site, each student chooses their own."),
            "opens_at": _(
                "The exam opens at this time once you press “Schedule the exam” on its page. "
                "Leave the times empty to open and close it by hand."
            ),
            "attempts_allowed": _("Each attempt has a new ticket, and the best one counts."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        assessment: Assessment = self.instance
        self._own: dict[str, str] = {}
        group = self.fields["group"]
        assert isinstance(group, forms.ModelChoiceField)
        group.queryset, group.empty_label = assessment.course.groups.all(), None
        for name, (low, high) in _LIMITS.items():
            self.fields[name].validators += [MinValueValidator(low), MaxValueValidator(high)]
            self.fields[name].widget.attrs |= {"min": low, "max": high}
        self.sections = [
            (_("Exam"), ["title", "group", "language", "on_paper"]),
            (
                _("Time and results"),
                [
                    "opens_at",
                    "closes_at",
                    "duration",
                    "attempts_allowed",
                    "results_shown",
                    "spare_tickets",
                ],
            ),
        ]
        self.is_locked = lifecycle.has_attempts(assessment)
        if self.is_locked:
            group.disabled = self.fields["on_paper"].disabled = True
        else:
            self.sections += [self._add_theory(assessment.blueprint.theory)]
            slots = {slot.family: slot for slot in assessment.blueprint.problems}
            offered = [name for name in FAMILIES if name not in slots]
            self.sections += [self._add_problem(one, slots.get(one)) for one in (*slots, *offered)]
            self.first_offered = f"{offered[0]}_points" if offered else ""
            if assessment.pk:
                self.fields["replace"] = forms.BooleanField(
                    label=_("Replace the tickets. Nobody has written on a printed one."),
                    required=False,
                )
                self.sections += [(_("If you have changed a task"), ["replace"])]

    def _add_theory(self, slot: TheorySlot | None) -> tuple[Any, list[str]]:
        titles = {section.key: section.title.plain(language.current()) for section in built_in()}
        fields = {
            "theory_points": _points_field(),
            "theory_kind": forms.ChoiceField(label=_("Kind of question"), choices=_THEORY_KINDS),
            "theory_sections": forms.MultipleChoiceField(
                label=_("Sections"),
                choices=titles,
                widget=forms.CheckboxSelectMultiple,
                required=False,
            ),
        }
        self.fields |= fields
        self.initial = {
            **self.initial,
            "theory_points": int(slot.points) if slot else 0,
            "theory_kind": slot.kind if slot else "written",
            "theory_sections": list(slot.sections if slot and slot.sections else _usual_sections()),
        }
        return _("Theory"), list(fields)

    def _add_problem(self, name: str, slot: ProblemSlot | None) -> tuple[Any, list[str]]:
        family, settings = FAMILIES[name], slot.settings if slot else Settings()
        fields: dict[str, forms.Field] = {
            f"{name}_points": _points_field(),
            f"{name}_level": forms.ChoiceField(
                label=_("Difficulty"), choices=LEVELS, required=False
            ),
        }
        if family.extras:
            fields[f"{name}_extras"] = forms.MultipleChoiceField(
                label=_("Also include"),
                choices=[(key, label.plain(language.current())) for key, label in family.extras],
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )
        if family.takes_own and (own := self._own_choices(settings)):
            fields[f"{name}_own"] = forms.MultipleChoiceField(
                label=_("Own mechanisms, in place of generated ones"),
                choices=[(key, _own_title(key, one)) for key, one in own.items()],
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )
        if not family.has_levels:
            del fields[f"{name}_level"]
        if family.caveat:
            fields[f"{name}_points"].help_text = family.caveat.plain(language.current())
        if not slot:
            self.folded = {*self.folded, f"{name}_points"}
        self.fields |= fields
        self.initial = {
            **self.initial,
            f"{name}_points": int(slot.points) if slot else 0,
            f"{name}_level": settings.level,
            f"{name}_extras": list(settings.extras),
            f"{name}_own": [key for key, one in self._own.items() if one in settings.own],
        }
        return family.title.plain(language.current()), list(fields)

    def _own_choices(self, settings: Settings) -> dict[str, str]:
        """The course's mechanisms, and the exam's copies of any that have since been changed."""
        mechanisms = self.instance.course.mechanisms.all()
        self._own = {str(one.pk): one.for_a_blueprint for one in mechanisms if one.can_move}
        kept = (one for one in settings.own if one not in self._own.values())
        self._own = {f"kept-{number}": one for number, one in enumerate(kept)} | self._own
        return self._own

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        if not self.errors:
            self._check_times(data)
        if self.errors or self.is_locked:
            return data
        points = {name: value or 0 for name, value in data.items() if name.endswith("_points")}
        for name, value in points.items():
            family = FAMILIES.get(name.removesuffix("_points"))
            least = family.fewest_points if family else _FEWEST_THEORY_POINTS
            if 0 < value < least:
                self.add_error(
                    name, _("Give it at least %(least)s points, or 0.") % {"least": least}
                )
        if data["on_paper"]:
            for name in FAMILIES:
                for extra in _ONLINE_ONLY.keys() & set(data.get(f"{name}_extras", ())):
                    self.add_error(f"{name}_extras", _ONLINE_ONLY[extra])
        if points["theory_points"] and not data["theory_sections"]:
            self.add_error("theory_sections", _("Choose at least one section."))
        if (total := sum(points.values())) != self.adds_up_to:
            self.add_error(
                None,
                _("The points add up to %(total)s. They must add up to 100.") % {"total": total},
            )
        if self.errors:
            return data
        blueprint = self._blueprint(data)
        if blueprint != self.instance.blueprint and not data.get("replace", True):
            self.add_error(
                "replace", _("This change needs new tickets. Tick the box to confirm it.")
            )
        self.instance.blueprint = blueprint
        return data

    def _check_times(self, data: dict[str, Any]) -> None:
        """A slip of the finger here must not open the exam, or end anybody's attempt."""
        now, assessment = timezone.now(), self.instance
        is_scheduled = assessment.status == Assessment.Status.SCHEDULED
        if is_scheduled and data["opens_at"] and data["opens_at"] <= now:
            self.add_error("opens_at", _("This time has already passed."))
        if "closes_at" in self.changed_data and data["closes_at"] and data["closes_at"] <= now:
            self.add_error("closes_at", _("This time has already passed."))
        if self.is_locked and data["duration"] < assessment.duration:
            earliest = now - timedelta(minutes=data["duration"])
            if assessment.tickets.filter(
                attempt__submitted_at=None, attempt__started_at__lte=earliest
            ):
                self.add_error(
                    "duration", _("Some students have already been writing for longer than this.")
                )

    def _blueprint(self, data: dict[str, Any]) -> Blueprint:
        sections = [] if data["theory_sections"] == _usual_sections() else data["theory_sections"]
        theory = TheorySlot(
            Decimal(data["theory_points"] or 0), data["theory_kind"], tuple(sections)
        )
        problems = tuple(
            ProblemSlot(
                name,
                Decimal(data[f"{name}_points"]),
                Settings(
                    data.get(f"{name}_level") or "normal",
                    tuple(data.get(f"{name}_extras", ())),
                    tuple(self._own[key] for key in data.get(f"{name}_own", ())),
                ),
            )
            for name in FAMILIES
            if data[f"{name}_points"]
        )
        return Blueprint(theory if theory.points else None, problems)


class ExtensionForm(forms.Form):
    days = forms.IntegerField(label=_("Days to add"), min_value=1, max_value=365, initial=7)
