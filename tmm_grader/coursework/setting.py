"""Setting course work, and changing what was set."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext_lazy as _

from problems.families.family import BOARD, TABLE, Family, Settings
from problems.tickets import ProblemSlot
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment, Item, Stage, Window
from tmm_grader.assessments.policies import Kind
from tmm_grader.courses.models import Course, Group
from tmm_grader.coursework.models import DEFENCE, Assignment
from tmm_grader.pages.errors import NotAllowedError

REPORT = "report"

Dates = Mapping[str, datetime]  # by a stage's key, `REPORT` or `DEFENCE`


@dataclass(frozen=True)
class Terms:
    """All that an instructor chooses about course work, but for its subject."""

    title: str
    groups: Mapping[Group, Dates]  # each with the dates in which it differs
    language: str = "en"
    rule: str = Assignment.Rule.POSITION
    checks_allowed: int = 5
    on_board: bool = False
    dates: Dates = field(default_factory=dict)


def terms_of(assignment: Assignment) -> Terms:
    assessment = assignment.assessment
    usual = {stage.key: stage.due_at for stage in assignment.item.stages}
    return Terms(
        assessment.title,
        {
            one.group: _given({**one.dates, REPORT: one.closes_at})
            for one in assessment.schedules.select_related("group")
        },
        assessment.language,
        assignment.rule,
        assessment.tries_allowed,
        assignment.on_board,
        _given({**usual, REPORT: assessment.closes_at, DEFENCE: assignment.defence_at}),
    )


@transaction.atomic
def create(course: Course, subject: Family[Any], terms: Terms) -> Assignment:
    assessment = lifecycle.create(
        lifecycle.of_kind(Kind.COURSE_WORK, course=course),
        dict.fromkeys(terms.groups, lifecycle.USUAL_DATES),
        [ProblemSlot(subject.name, subject.points)],
    )
    assignment = Assignment(assessment=assessment)
    _apply(assignment, [Stage(*stage) for stage in subject.stages], terms)
    return assignment


@transaction.atomic
def change(assignment: Assignment, terms: Terms, author: Instructor) -> None:
    """Until it is opened, a change of the rule or of the groups deals the variants anew."""
    assessment = lifecycle.locked(assignment.assessment)
    assignment = assessment.assignment
    old = terms_of(assignment)
    is_dealt_otherwise = (old.rule, old.on_board) != (terms.rule, terms.on_board)
    loses_a_group = not old.groups.keys() <= terms.groups.keys()
    if is_dealt_otherwise or (loses_a_group and not assessment.opened_at):
        _take_the_variants_back(assessment)
    own = {group: Window(None, dates.get(REPORT)) for group, dates in terms.groups.items()}
    lifecycle.set_groups(assessment, own, author)
    log = Log(assessment, author)
    log.change(_("Report"), old.dates.get(REPORT), terms.dates.get(REPORT))
    log.change(_("Checks of each stage"), old.checks_allowed, terms.checks_allowed)
    _apply(assignment, list(assignment.item.stages), terms)
    tickets.supply(assessment)


def _take_the_variants_back(assessment: Assessment) -> None:
    refusal = _("Students already have their variants, so these cannot change.")
    if assessment.opened_at:
        raise NotAllowedError(refusal)
    try:
        assessment.seats.all().delete()
    except ProtectedError as error:
        raise NotAllowedError(refusal) from error


def _apply(assignment: Assignment, stages: list[Stage], terms: Terms) -> None:
    assessment, item = assignment.assessment, assignment.item
    assessment.title, assessment.language = terms.title, terms.language
    assessment.tries_allowed, assessment.closes_at = terms.checks_allowed, terms.dates.get(REPORT)
    assessment.save()
    extras = (TABLE, BOARD) if terms.on_board else (TABLE,)
    slot = ProblemSlot(item.source, item.points, Settings(extras=extras))
    item.settings_json = Item.of(assessment, item.position, slot).settings_json
    item.stages = tuple(Stage(one.key, one.title, terms.dates.get(one.key)) for one in stages)
    item.save()
    for schedule in assessment.schedules.select_related("group"):
        own = dict(terms.groups[schedule.group])
        schedule.closes_at = own.pop(REPORT, None)
        schedule.dates = own
        schedule.save()
    assignment.rule, assignment.defence_at = terms.rule, terms.dates.get(DEFENCE)
    assignment.save()


def _given(dates: Mapping[str, datetime | None]) -> Dates:
    return {key: date for key, date in dates.items() if date}
