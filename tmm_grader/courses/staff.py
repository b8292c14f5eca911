"""Changing who works on a course. It always keeps an owner."""

from django.db import transaction
from django.utils.translation import gettext as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.courses.models import Course, Role, StaffMember
from tmm_grader.pages.errors import NotAllowedError


@transaction.atomic
def set_role(member: StaffMember, role: Role, author: Instructor) -> None:
    _check_author(member, author)
    if role != Role.OWNER:
        _check_another_owner(member)
    StaffMember.objects.filter(pk=member.pk).update(role=role)


@transaction.atomic
def remove(member: StaffMember, author: Instructor) -> None:
    _check_author(member, author)
    _check_another_owner(member)
    member.delete()


def _check_author(member: StaffMember, author: Instructor) -> None:
    if member.instructor.has_usable_password() and not author.has_usable_password():
        raise NotAllowedError(
            _("An account that came from Moodle cannot remove a local one, or change its role.")
        )


def _check_another_owner(member: StaffMember) -> None:
    """Under the course's lock, so that two owners cannot both step down at once."""
    course = Course.objects.select_for_update(no_key=True).get(pk=member.course_id)
    owners = course.staff.filter(role=Role.OWNER, instructor__is_active=True)
    if not owners.exclude(pk=member.pk).exists():
        raise NotAllowedError(_("A course needs an owner. Make somebody else an owner first."))
