"""What the administrator does to instructors' accounts."""

from axes.utils import reset as end_sign_in_pause
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.courses.models import Course, Role, StaffMember
from tmm_grader.pages.errors import NotAllowedError


def owned_alone(account: Instructor) -> QuerySet[Course]:
    """The courses that would be left with no owner who can sign in."""
    owners = StaffMember.objects.filter(role=Role.OWNER)
    others = owners.filter(instructor__is_active=True).exclude(instructor=account)
    own = owners.filter(instructor=account)
    return Course.objects.filter(pk__in=own.values("course")).exclude(
        pk__in=others.values("course")
    )


def set_password(account: Instructor, password: str) -> None:
    """This also ends the account's sessions, and any pause after wrong passwords."""
    account.set_password(password)
    account.save(update_fields=["password"])
    end_sign_in_pause(username=account.username)


@transaction.atomic
def switch_off(account: Instructor, successor: Instructor | None, author: Instructor) -> None:
    """The account keeps its roles, so that switching it on again restores them."""
    _leave(account, successor, author)
    Instructor.objects.filter(pk=account.pk).update(is_active=False)


@transaction.atomic
def delete(account: Instructor, successor: Instructor | None, author: Instructor) -> None:
    _leave(account, successor, author)
    account.delete()


def _leave(account: Instructor, successor: Instructor | None, author: Instructor) -> None:
    if account == author:
        raise NotAllowedError(
            _("This is your own account. Only another administrator can close it.")
        )
    for course in owned_alone(account).select_for_update(no_key=True):
        if successor is None:
            raise NotAllowedError(_("A course needs an owner. Make somebody else an owner first."))
        course.staff.update_or_create(instructor=successor, defaults={"role": Role.OWNER})
