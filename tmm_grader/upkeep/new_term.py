"""Copying a course to a new term: all that its instructors set up, and nothing of its students."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime
from zoneinfo import ZoneInfo

import msgspec
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.marking.method import LATEST_EDITION
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment, Window, days_later
from tmm_grader.assessments.policies import GRADED
from tmm_grader.courses.models import Course, Group
from tmm_grader.coursework import setting
from tmm_grader.coursework.models import DEFENCE
from tmm_grader.coursework.setting import Dates
from tmm_grader.gradebook.copying import copy_setup
from tmm_grader.pages import language
from tmm_grader.practice.models import Policy

USUAL_SHIFT = 52 * 7  # days, so that every date keeps its day of the week


@dataclass(frozen=True)
class LeftOut:
    """Dates in which one group differed from those that the copy takes."""

    assessment: Assessment
    group: Group
    dates: list[tuple[str, datetime | None]]  # each with its label


def first_day(course: Course) -> date:
    """A guess at when its term began: the earliest date of any of its work, or else today."""
    times = [one.opened_at for one in _graded(course) if one.opened_at]
    for assessment in _graded(course):
        for dates in _dates_by_group(assessment)[1].values():
            times += dates.values()
    return min(times, default=timezone.now()).astimezone(course.zone).date()


@transaction.atomic
def copy_course(old: Course, title: str, days: int, group_name: str) -> Course:
    """The new course has one empty group, which is set all the work, so many days later."""
    new = Course.objects.create(
        title=title,
        institution=old.institution,
        department=old.department,
        examiner=old.examiner,
        head_of_department=old.head_of_department,
        time_zone=old.time_zone,
    )
    for rows in (old.staff.all(), old.questions.all(), old.mechanisms.all()):
        for row in rows:
            _copy_row(row, course=new)
    for policy in Policy.objects.filter(course=old):
        _copy_row(policy, course=new, invitation="")
    group = new.groups.create(name=group_name)
    copies: dict[int, Assessment] = {}  # by the id of the original
    for original in _graded(old):
        copies[original.pk] = _copy_assessment(original, group, days)
    copy_setup(old, new, copies, days)
    return new


def dates_left_out(course: Course, days: int) -> list[LeftOut]:
    """What a copy cannot hold, having one group, as it would fall in the new term."""
    found = []
    for assessment in _graded(course):
        taken = _shifted(_dates_to_copy(assessment), days, course.zone)
        for group, dates in _dates_by_group(assessment)[1].items():
            own = _shifted(dates, days, course.zone)
            differing = [
                (label, own.get(key))
                for key, label in _labels(assessment).items()
                if own.get(key) != taken.get(key)
            ]
            if differing:
                found.append(LeftOut(assessment, group, differing))
    return found


def _graded(course: Course) -> list[Assessment]:
    return list(course.assessments.filter(kind__in=GRADED).order_by("pk"))


def _copy_row(row: models.Model, **changes: object) -> None:
    values = {one.name: getattr(row, one.name) for one in row._meta.fields if not one.primary_key}
    type(row)._default_manager.create(**values | changes)


def _copy_assessment(original: Assessment, group: Group, days: int) -> Assessment:
    dates = _shifted(_dates_to_copy(original), days, group.course.zone)
    if original.policy.has_tickets:
        names = ("title", "language", *original.policy.settings)
        settings = {name: getattr(original, name) for name in names}
        settings |= {name: dates.get(name) for name in Window._fields}
        copy = lifecycle.of_kind(original.kind, course=group.course, **settings)
        lifecycle.create(copy, {group: lifecycle.USUAL_DATES}, original.blueprint.slots)
    else:
        terms = replace(setting.terms_of(original.assignment), groups={group: {}}, dates=dates)
        copy = setting.create(group.course, original.assignment.subject, terms).assessment
    copy.rules = msgspec.structs.replace(original.rules, voided=(), edition=LATEST_EDITION)
    copy.save(update_fields=["rules_json"])
    return copy


def _dates_by_group(assessment: Assessment) -> tuple[Dates, Mapping[Group, Dates]]:
    """The usual dates, and all that held for each group: its own, with the usual in the gaps."""
    own: Mapping[Group, Dates]
    if assessment.policy.has_tickets:
        usual = _given(Window(assessment.opens_at, assessment.closes_at))
        own = {group: _given(window) for group, window in lifecycle.own_dates(assessment).items()}
    else:
        terms = setting.terms_of(assessment.assignment)
        usual, own = terms.dates, terms.groups
    return usual, {group: {**usual, **dates} for group, dates in own.items()}


def _dates_to_copy(assessment: Assessment) -> Dates:
    """The usual dates if any group kept to them, and otherwise the first group's."""
    usual, by_group = _dates_by_group(assessment)
    if usual in by_group.values():
        return usual
    return next(iter(by_group.values()), usual)


def _given(window: Window) -> Dates:
    return {name: time for name, time in window._asdict().items() if time}


def _shifted(dates: Dates, days: int, zone: ZoneInfo) -> Dates:
    moved = {key: days_later(time, days, zone) for key, time in dates.items()}
    if moved.keys() == set(Window._fields) and moved["closes_at"] <= moved["opens_at"]:
        # It now opens in the hour that the clocks skip, so it keeps its length instead.
        moved["closes_at"] = moved["opens_at"] + (dates["closes_at"] - dates["opens_at"])
    return moved


def _labels(assessment: Assessment) -> dict[str, str]:
    if assessment.policy.has_tickets:
        closing = _("Closes at") if assessment.policy.has_clock else _("Deadline")
        return {"opens_at": _("Opens at"), "closes_at": closing}
    stages = assessment.assignment.item.stages
    labels = {stage.key: stage.title.plain(language.current()) for stage in stages}
    return labels | {setting.REPORT: _("Report"), DEFENCE: _("Defence")}
