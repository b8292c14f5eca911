"""The fields of one item, within an assessment's settings."""

from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from problems.families import FAMILIES
from problems.families.family import BOARD, TABLE, Settings
from problems.families.velocity_plan.own import read_template
from problems.text import Text
from problems.theory.bank import built_in, exam_guide
from problems.theory.syllabus import topics
from problems.tickets import THEORY, ProblemSlot, Slot, TheorySlot
from tmm_grader.assessments.models import source_title
from tmm_grader.courses.models import Course
from tmm_grader.pages import language
from tmm_grader.pages.forms import PointsField

LEVELS = [("easy", _("Easy")), ("normal", _("Normal")), ("hard", _("Hard"))]
SOURCES = (THEORY, *FAMILIES)
THEORY_KINDS = [
    ("written", _("A written answer, which I mark")),
    ("concepts", _("Five questions with options, marked at once")),
    ("test", _("The written test on machine design: four questions, which I mark")),
]
_ONLINE_ONLY = {
    TABLE: _("A table of values cannot be handed in on paper."),
    BOARD: _("The drawing board cannot be used on paper."),
}


def source_of(name: str) -> str:
    """An item's name is its source's, with a number after a dot if the source repeats."""
    return name.partition(".")[0]


def unused_name(source: str, names: list[str]) -> str:
    candidates = (source, *(f"{source}.{number}" for number in range(2, len(names) + 2)))
    return next(name for name in candidates if name not in names)


def new_slot(source: str, points: Decimal) -> Slot:
    return TheorySlot(points) if source == THEORY else ProblemSlot(source, points)


class FoldedTicks(forms.CheckboxSelectMultiple):
    """A long list under headings. Closed, it names what is ticked."""

    template_name = "assessments/folded_ticks.html"


class ItemForm(forms.Form):
    """`slot` is the item as it is stored, or as a new one starts."""

    points = PointsField(label=_("Points"), max_value=100, required=False)

    def __init__(self, data: QueryDict | None, name: str, slot: Slot, course: Course) -> None:
        super().__init__(data, prefix=name, initial={"points": slot.points})
        self.name, self._slot = name, slot
        self._own: dict[str, str] = {}
        self.fields["points"].widget.attrs["data-summand"] = ""
        if isinstance(slot, TheorySlot):
            self._add_theory(slot)
        else:
            self._add_problem(slot, course)

    def add_prefix(self, field_name: str) -> str:
        return f"{self.prefix}_{field_name}"

    @property
    def title(self) -> Text:
        return source_title(self._slot.family)

    def _add_theory(self, slot: TheorySlot) -> None:
        titles = {section.key: section.title.plain(language.current()) for section in built_in()}
        self.fields["kind"] = forms.ChoiceField(
            label=_("Kind of question"), choices=THEORY_KINDS, initial=slot.kind
        )
        self.fields["sections"] = _ticks(
            _("Sections"), titles, list(slot.sections or _usual_sections())
        )
        self.fields["topics"] = forms.MultipleChoiceField(
            label=_("Only these topics"),
            choices=[(titles[section.key], _topics_in(section.key)) for section in exam_guide()],
            initial=list(slot.topics),
            widget=FoldedTicks,
            required=False,
        )

    def _add_problem(self, slot: ProblemSlot, course: Course) -> None:
        family, settings, spoken_in = FAMILIES[slot.family], slot.settings, language.current()
        if family.caveat:
            self.fields["points"].help_text = family.caveat.plain(spoken_in)
        if family.has_levels:
            self.fields["level"] = forms.ChoiceField(
                label=_("Difficulty"), choices=LEVELS, required=False, initial=settings.level
            )
        if family.extras:
            labels = {key: label.plain(spoken_in) for key, label in family.extras}
            self.fields["extras"] = _ticks(_("Also include"), labels, list(settings.extras))
        if family.takes_own:
            self._own = _own_mechanisms(course, settings)
        if self._own:
            self.fields["own"] = _ticks(
                _("Own mechanisms, in place of generated ones"),
                {key: _own_title(key, one) for key, one in self._own.items()},
                [key for key, one in self._own.items() if one in settings.own],
            )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not data.get("points"):
            return data
        family = FAMILIES.get(self._slot.family)
        least = family.fewest_points if family else 1
        if data["points"] < least:
            self.add_error("points", _("The fewest points are %(least)s.") % {"least": least})
        if data.get("sections") == []:
            self.add_error("sections", _("Choose at least one section."))
        elif data.get("topics") and data.get("sections"):
            self._check_topics(data["topics"], data["sections"])
        return data

    def _check_topics(self, chosen: list[str], sections: list[str]) -> None:
        for topic in topics():
            if topic.key in chosen and topic.section not in sections:
                cause = _("“%(topic)s” is in a section that is not ticked.")
                self.add_error("topics", cause % {"topic": topic.title.plain(language.current())})

    def refuse_what_paper_lacks(self) -> None:
        for extra in _ONLINE_ONLY.keys() & set(self.cleaned_data.get("extras", ())):
            self.add_error("extras", _ONLINE_ONLY[extra])

    def slot(self) -> Slot | None:
        """None if it has no points, which leaves it out."""
        data = self.cleaned_data
        if not data["points"]:
            return None
        if isinstance(self._slot, TheorySlot):
            sections = [] if data["sections"] == _usual_sections() else data["sections"]
            return TheorySlot(data["points"], data["kind"], tuple(sections), tuple(data["topics"]))
        own = tuple(self._own[key] for key in data.get("own", ()))
        settings = Settings(data.get("level") or "normal", tuple(data.get("extras", ())), own)
        return ProblemSlot(self._slot.family, data["points"], settings)


def _ticks(label: Any, choices: dict[str, str], initial: list[str]) -> forms.Field:
    return forms.MultipleChoiceField(
        label=label,
        choices=choices,
        initial=initial,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )


def _topics_in(section: str) -> list[tuple[str, str]]:
    within = (topic for topic in topics() if topic.section == section)
    return [(one.key, f"{one.number}. {one.title.plain(language.current())}") for one in within]


def _usual_sections() -> list[str]:
    return [section.key for section in exam_guide()]


def _own_mechanisms(course: Course, settings: Settings) -> dict[str, str]:
    """The course's mechanisms, and the item's copies of any that have since been changed."""
    current = {str(one.pk): one.for_a_blueprint for one in course.mechanisms.all() if one.can_move}
    kept = (one for one in settings.own if one not in current.values())
    return {f"kept-{number}": one for number, one in enumerate(kept)} | current


def _own_title(key: str, stored: str) -> str:
    title = read_template(stored).title
    return _("%(title)s, as it was before") % {"title": title} if "kept" in key else title
