"""An assessment's settings: those that its policy offers, its groups' dates, and its items."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.tickets import Slot
from tmm_grader.assessments import item_list, lifecycle
from tmm_grader.assessments.models import Assessment, Window
from tmm_grader.courses.models import Course, Group
from tmm_grader.pages.forms import MomentField, Sectioned, points_text

_ABOUT = ("title", "group", "language", "on_paper", "by_last_digit")
_TIME = (
    "opens_at",
    "closes_at",
    "duration",
    "attempts_allowed",
    "tries_allowed",
    "late_days",
    "late_penalty",
    "results_shown",
    "spare_tickets",
)
LIMITS = {
    "duration": (1, 10_080),
    "attempts_allowed": (1, 10),
    "tries_allowed": (1, 20),
    "late_days": (0, 365),
    "late_penalty": (0, 100),
    "spare_tickets": (0, 200),
}


def groups_field(course: Course) -> forms.Field:
    return forms.ModelMultipleChoiceField(
        course.groups.all(), label=_("Groups"), widget=forms.CheckboxSelectMultiple
    )


class AssessmentForm(Sectioned, forms.ModelForm):  # type: ignore[type-arg]
    """Once it is valid, `chosen_groups` and `chosen_slots` go with the instance."""

    class Meta:
        model = Assessment
        fields = [name for name in (*_ABOUT, *_TIME) if name != "group"]
        field_classes = {"opens_at": MomentField, "closes_at": MomentField}
        help_texts = {
            "on_paper": _(
                "You print the tickets and type in the answers. Students use the site only to "
                "see results."
            ),
            "by_last_digit": _(
                "Students with the same last digit share a variant. A retake, or a student with "
                "no record book, gets a new one."
            ),
            "language": _("Of printed documents. On the site, each student chooses their own."),
            "opens_at": _(
                "It opens at this time once you schedule it on its page. Leave the times empty "
                "to open and close it by hand."
            ),
            "attempts_allowed": _("Each attempt has a new ticket, and the best one counts."),
            "tries_allowed": _("A check says which steps are right. The best one counts."),
            "late_days": _("After the deadline. With 0, late work is not taken."),
            "late_penalty": _("For each day begun, from what a late check earns."),
        }

    def __init__(
        self,
        data: QueryDict | None,
        assessment: Assessment,
        groups: Mapping[Group, Window],
        slots: Sequence[Slot],
    ) -> None:
        self.is_rearranged = item_list.is_rearranging(data)
        initial = {"group": list(groups)}
        super().__init__(None if self.is_rearranged else data, instance=assessment, initial=initial)
        self.policy, self._slots = assessment.policy, tuple(slots)
        self.is_locked = lifecycle.has_attempts(assessment)
        self.chosen_groups: dict[Group, Window] = {}
        self.chosen_slots: tuple[Slot, ...] = self._slots
        self._keep_the_policys_fields()
        self.fields["group"] = groups_field(assessment.course)
        self.sections = [
            (assessment.get_kind_display(), _ABOUT),
            (_("Time and results"), _TIME),
        ]
        self._add_own_dates(groups)
        self.items = [] if self.is_locked else item_list.item_forms(data, slots, assessment.course)
        if assessment.pk and not self.is_locked:
            self.fields["replace"] = forms.BooleanField(
                label=_("Replace the tickets. Nobody has written on a printed one."),
                required=False,
            )
        if data and self.is_rearranged:
            item_list.keep_typed(self, data)

    def _keep_the_policys_fields(self) -> None:
        offered = ("title", "language", *self.policy.settings)
        self.fields = {name: field for name, field in self.fields.items() if name in offered}
        for name, field in self.fields.items():
            if name in LIMITS:
                low, high = LIMITS[name]
                field.validators += [MinValueValidator(low), MaxValueValidator(high)]
                field.widget.attrs |= {"min": low, "max": high}
            if name in ("on_paper", "by_last_digit"):
                field.disabled = self.is_locked
        if not self.policy.has_clock:
            self.fields["closes_at"].label = _("Deadline")
            self.fields["closes_at"].help_text = _("After it, students can open the solutions.")

    def _add_own_dates(self, groups: Mapping[Group, Window]) -> None:
        offered = list(self.instance.course.groups.all())
        names = []
        for group in offered:
            own = groups.get(group, lifecycle.USUAL_DATES)
            if len(offered) == 1 and not any(own):
                return
            for date, time in own._asdict().items():
                names.append(f"{date}_{group.pk}")
                self.fields[names[-1]] = MomentField(
                    label=f"{group}: {self.fields[date].label}", required=False, initial=time
                )
        self.sections = [*self.sections, (_("Other dates for a group"), names)]
        if not any(any(own) for own in groups.values()):
            self.folded = names

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        if not self.errors:
            self._take_groups(data)
            self._check_times(data)
        shows_at_once = data.get("results_shown") == Assessment.Showing.ON_SUBMISSION
        if data.get("by_last_digit") and shows_at_once:
            self.add_error(
                "results_shown",
                _(
                    "Students share these variants, so the first to finish would show the key to "
                    "the rest. Choose a later time."
                ),
            )
        if not self.is_locked:
            self._take_items(data)
        return data

    def _take_groups(self, data: dict[str, Any]) -> None:
        for group in data["group"]:
            own = Window(data.get(f"opens_at_{group.pk}"), data.get(f"closes_at_{group.pk}"))
            self.chosen_groups[group] = own
            opens, closes = own.opens_at or data["opens_at"], own.closes_at or data["closes_at"]
            if any(own) and opens and closes and opens >= closes:
                self.add_error(f"closes_at_{group.pk}", _("The window must open before it closes."))

    def _check_times(self, data: dict[str, Any]) -> None:
        """A slip of the finger here must not open the work, or end anybody's attempt."""
        now, assessment = timezone.now(), self.instance
        is_scheduled = assessment.status == Assessment.Status.SCHEDULED
        for name, value in list(data.items()):
            is_opening = name.startswith("opens_at") and is_scheduled
            is_closing = name.startswith("closes_at") and name in self.changed_data
            if is_closing and self._is_still_late_enough(name, value):
                continue
            if (is_opening or is_closing) and value and value <= now:
                self.add_error(name, _("This time has already passed."))
        if self.is_locked and data.get("duration", assessment.duration) < assessment.duration:
            earliest = now - timedelta(minutes=data["duration"])
            writing = assessment.tickets.filter(attempt__submitted_at=None)
            if writing.filter(attempt__started_at__lte=earliest).exists():
                self.add_error(
                    "duration", _("Some students have already been writing for longer than this.")
                )

    def _is_still_late_enough(self, name: str, value: Any) -> bool:
        """A deadline may move later and stay in the past: that only forgives lateness."""
        before = self[name].initial
        return bool(self.policy.has_tries and before and value and value > before)

    def _take_items(self, data: dict[str, Any]) -> None:
        for item in self.items:
            if item.is_valid() and data.get("on_paper"):
                item.refuse_what_paper_lacks()
        if any(item.errors for item in self.items):
            raise forms.ValidationError(_("Nothing was saved. See the marked fields."))
        self.chosen_slots = tuple(filter(None, (item.slot() for item in self.items)))
        total = sum((slot.points for slot in self.chosen_slots), Decimal(0))
        if not total:
            raise forms.ValidationError(_("Add at least one task, and give it points."))
        if self.policy.adds_up_to not in (None, total):
            raise forms.ValidationError(
                _("The points add up to %(total)s. They must add up to 100.")
                % {"total": points_text(total)}
            )
        if self.chosen_slots != self._slots and not data.get("replace", True):
            self.add_error(
                "replace", _("This change needs new tickets. Tick the box to confirm it.")
            )


class ExtensionForm(forms.Form):
    days = forms.IntegerField(label=_("Days to add"), min_value=1, max_value=365, initial=7)


class ReplacementForm(forms.Form):
    """The site cannot know who holds a printed ticket."""

    is_unused = forms.BooleanField(label=_("Nobody has been handed this ticket on paper."))
