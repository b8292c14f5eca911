"""The sources of items as an instructor chooses among them: described, pictured and sampled."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from problems.families import FAMILIES
from problems.families.family import Family, Settings
from problems.sheet.model import Figure, Sheet
from problems.text import Text
from problems.theory.bank import Section, built_in
from problems.theory.syllabus import topics
from problems.tickets import THEORY, Blueprint, Dealer, Slot, TheorySlot
from tmm_grader.assessments.bank import bank
from tmm_grader.assessments.item_form import LEVELS, SOURCES, THEORY_KINDS
from tmm_grader.assessments.models import Assessment, Item, Ticket, source_title
from tmm_grader.courses.models import Course
from tmm_grader.pages import language

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_THEORY_SUMMARY = _("A question to answer in writing, or five with options, from the theory bank.")
_PICTURE_SEED = 1


@dataclass(frozen=True)
class Source:
    """A family, or the theory bank."""

    name: str

    @property
    def family(self) -> Family[Any] | None:
        return FAMILIES.get(self.name)

    @property
    def title(self) -> Text:
        return source_title(self.name)

    @property
    def summary(self) -> StrOrPromise:
        if self.family is None:
            return _THEORY_SUMMARY
        return self.family.summary.plain(language.current()) if self.family.summary else ""

    @property
    def section(self) -> Section | None:
        """Of the syllabus."""
        if self.family is None or self.family.topic is None:
            return None
        return next(one for one in built_in() if one.key == self.family.topic.section)


@dataclass(frozen=True)
class Catalogue:
    sources: list[Source]
    sections: list[Section]  # that have any


def catalogue() -> Catalogue:
    """Theory, the families of the usual ticket, and then the others in the syllabus's order."""
    usual = [slot.family for slot in Blueprint().slots]
    others = [Source(name) for name in SOURCES if name not in usual]
    sources = [*map(Source, usual), *sorted(others, key=_place_in_syllabus)]
    used = {source.section.key for source in sources if source.section}
    return Catalogue(sources, [section for section in built_in() if section.key in used])


def _place_in_syllabus(source: Source) -> tuple[int, tuple[int, ...]]:
    keys = [section.key for section in built_in()]
    if source.family is None or source.family.topic is None:
        return len(keys), ()
    return keys.index(source.family.topic.section), source.family.topic.numbers


@cache
def picture(family: str) -> Figure:
    """Drawn once in a process, when a browser first asks for it."""
    return FAMILIES[family].generate([_PICTURE_SEED], Settings()).sheet.figures[-1]


def sample(slot: Slot, course: Course, seed: int) -> Sheet:
    """Dealt as for a ticket, and not stored."""
    questions = bank(course) if slot.family == THEORY else None
    (problem,) = Dealer(Blueprint(None, (slot,)), seed, questions).deal(1 + seed % 100)
    return problem.sheet


@dataclass(frozen=True)
class Task:
    """An assessment's item, with its settings in words."""

    item: Item
    source: Source
    settings: list[StrOrPromise]
    figure: Figure | None  # of its variant on a real ticket


def tasks_of(assessment: Assessment, ticket: Ticket | None = None) -> list[Task]:
    variants = ticket.variants.all() if ticket else ()
    figures = {one.position: one.sheet.figures[-1] for one in variants if one.sheet.figures}
    return [
        Task(item, Source(item.source), _settings_in_words(item.slot), figures.get(item.position))
        for item in assessment.items.all()
    ]


def _settings_in_words(slot: Slot) -> list[StrOrPromise]:
    spoken_in = language.current()
    if isinstance(slot, TheorySlot):
        sections = [one.title.plain(spoken_in) for one in built_in() if one.key in slot.sections]
        narrowed = [one.title.plain(spoken_in) for one in topics() if one.key in slot.topics]
        return [dict(THEORY_KINDS)[slot.kind], *(narrowed or sections)]
    family, settings = FAMILIES[slot.family], slot.settings
    words: list[StrOrPromise] = []
    if settings.own:
        words.append(_("Own mechanisms"))
    elif family.has_levels:
        words.append(f"{_('Difficulty')}: {dict(LEVELS)[settings.level].lower()}")
    words += [label.plain(spoken_in) for key, label in family.extras if key in settings.extras]
    return words
