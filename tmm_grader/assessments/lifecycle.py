"""Creating, changing, scheduling and opening an assessment.

An opening time does nothing by itself. `opened_at` records that the instructor let the work open:
at once or, if it has an opening time still to come, then.
"""

from collections.abc import Mapping, Sequence

from django.db import transaction
from django.db.models import ProtectedError
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.text import join
from problems.tickets import Slot
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import tickets
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment, Item, Window, days_later
from tmm_grader.assessments.policies import PRESETS
from tmm_grader.courses.models import Group
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language

# Sent with `assessment`, under its lock, when anybody's dates or the cost of lateness may have
# changed. The apps above reopen work and count it again.
terms_changed = Signal()

USUAL_DATES = Window(None, None)
_LOGGED = (
    "opens_at",
    "closes_at",
    "duration",
    "attempts_allowed",
    "tries_allowed",
    "late_days",
    "late_penalty",
)


def locked(assessment: Assessment) -> Assessment:
    # A full lock would deadlock with whoever holds an attempt and writes to the log.
    return Assessment.objects.select_for_update(no_key=True).get(pk=assessment.pk)


def has_attempts(assessment: Assessment) -> bool:
    return bool(assessment.pk) and assessment.tickets.filter(attempt__isnull=False).exists()


def of_kind(kind: str, **settings: object) -> Assessment:
    """Unsaved, with the settings that its preset starts from."""
    return Assessment(kind=kind, **{**PRESETS[kind].defaults, **settings})


@transaction.atomic
def create(
    assessment: Assessment, groups: Mapping[Group, Window], slots: Sequence[Slot] = ()
) -> Assessment:
    """Each group comes with its own dates. With no `slots`, the items are the preset's."""
    assessment.save()
    for group, own in groups.items():
        assessment.schedules.create(group=group, **own._asdict())
    _set_items(assessment, slots or assessment.policy.slots)
    tickets.supply(assessment)
    return assessment


@transaction.atomic
def change(
    assessment: Assessment,
    author: Instructor,
    groups: Mapping[Group, Window] | None = None,
    slots: Sequence[Slot] | None = None,
) -> None:
    """Save the settings that were changed on `assessment`, and any groups and items given."""
    stored, log = locked(assessment), Log(assessment, author)
    was_scheduled = stored.status == Assessment.Status.SCHEDULED
    if has_attempts(stored) and _medium(assessment) != _medium(stored):
        raise NotAllowedError(_("The tickets cannot change once a student has one."))
    for name in _LOGGED:
        log.change(_label(name), getattr(stored, name), getattr(assessment, name))
    assessment.save(update_fields=["title", "language", *assessment.policy.settings])
    if groups is not None:
        set_groups(assessment, groups, author)
    if was_scheduled and not assessment.opens_later:
        _unschedule(assessment, author)  # or clearing the time would open it at once
    if slots is not None and tuple(slots) != stored.blueprint.slots:
        _set_items(assessment, slots)
        tickets.replace_all(assessment)
        log.event(_("Tickets replaced"))
    else:
        tickets.supply(assessment)
    terms_changed.send(Assessment, assessment=assessment)


def set_groups(assessment: Assessment, groups: Mapping[Group, Window], author: Instructor) -> None:
    dropped = assessment.schedules.exclude(group__in=groups)
    if begun := dropped.filter(seats__attempts__isnull=False).first():
        raise NotAllowedError(
            _("Students of %(group)s have begun, so the group stays.") % {"group": begun.group}
        )
    dropped.delete()
    for group, own in groups.items():
        schedule, _created = assessment.schedules.get_or_create(group=group)
        for name, time in own._asdict().items():
            what = join([group.name, in_every_language(_label(name).__str__)], ": ")
            Log(assessment, author).change(what, getattr(schedule, name), time)
            setattr(schedule, name, time)
        schedule.save()
        assessment.seats.filter(student__group=group, schedule=None).update(schedule=schedule)


@transaction.atomic
def add_group(assessment: Assessment, group: Group, author: Instructor) -> Assessment:
    """Set it to one more group, on the usual dates. Returns it as it then stands."""
    assessment = locked(assessment)
    change(assessment, author, {group: USUAL_DATES} | own_dates(assessment))
    return assessment


def own_dates(assessment: Assessment) -> dict[Group, Window]:
    schedules = assessment.schedules.select_related("group")
    return {one.group: Window(one.opens_at, one.closes_at) for one in schedules}


@transaction.atomic
def open_to_students(assessment: Assessment, author: Instructor) -> None:
    """Open it now or, if its opening time is still to come, schedule it."""
    assessment, now = locked(assessment), timezone.now()
    if assessment.released_at:
        raise NotAllowedError(
            _("The results are released. To let a student in, give them their own window.")
        )
    if assessment.has_run_out(now):
        raise NotAllowedError(_("The closing time has passed. Change it in the settings first."))
    assessment.opened_at, assessment.closed_at = assessment.opened_at or now, None
    assessment.save(update_fields=["opened_at", "closed_at"])
    if assessment.opens_later:
        Log(assessment, author).event(_("Opening scheduled"), after=assessment.first_opening)
    else:
        Log(assessment, author).event(_("Opened to students"))
    tickets.supply(assessment)
    terms_changed.send(Assessment, assessment=assessment)


@transaction.atomic
def open_now(assessment: Assessment, author: Instructor) -> None:
    """Open it to every group without waiting for its opening times, which are dropped."""
    assessment = locked(assessment)
    if assessment.opens_later:
        Log(assessment, author).change(_label("opens_at"), assessment.first_opening, None)
        assessment.opens_at = None
        assessment.save(update_fields=["opens_at"])
        assessment.schedules.update(opens_at=None)
    open_to_students(assessment, author)


@transaction.atomic
def cancel_schedule(assessment: Assessment, author: Instructor) -> None:
    assessment = locked(assessment)
    if assessment.status == Assessment.Status.DRAFT:
        return
    if assessment.status != Assessment.Status.SCHEDULED:
        raise NotAllowedError(_("It has already opened. You can close it instead."))
    _unschedule(assessment, author)


@transaction.atomic
def extend(assessment: Assessment, days: int, author: Instructor) -> None:
    """Move every group's closing time."""
    assessment = locked(assessment)
    zone, groups = assessment.course.zone, own_dates(assessment)
    if not any(window.closes_at for window in assessment.windows):
        raise NotAllowedError(_("There is no closing time to move."))
    if assessment.closes_at:
        assessment.closes_at = days_later(assessment.closes_at, days, zone)
    for group, own in groups.items():
        if own.closes_at:
            groups[group] = Window(own.opens_at, days_later(own.closes_at, days, zone))
    change(assessment, author, groups)


def delete(assessment: Assessment) -> None:
    try:
        assessment.delete()
    except ProtectedError as error:
        raise NotAllowedError(
            _("Students have begun this work, so it cannot be deleted.")
        ) from error


def _set_items(assessment: Assessment, slots: Sequence[Slot]) -> None:
    assessment.items.all().delete()
    Item.objects.bulk_create(
        Item.of(assessment, position, slot) for position, slot in enumerate(slots, 1)
    )


def _unschedule(assessment: Assessment, author: Instructor) -> None:
    assessment.opened_at = None
    assessment.save(update_fields=["opened_at"])
    Log(assessment, author).event(_("Schedule cancelled"))


def _medium(assessment: Assessment) -> tuple[bool, bool]:
    return assessment.on_paper, assessment.by_last_digit


def _label(name: str) -> object:
    return getattr(Assessment, name).field.verbose_name
