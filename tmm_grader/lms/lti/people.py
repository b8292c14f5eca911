"""Moodle's users as instructors and students. They are known by issuer and subject alone.

An email address proves nothing: whoever runs a Moodle site can give any user any address.
"""

import secrets
from collections import Counter
from http import HTTPStatus

import msgspec
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import tickets
from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Course, Role, Student
from tmm_grader.jobs import services as jobs
from tmm_grader.lms.lti import passback, protocol
from tmm_grader.lms.lti.claims import Person
from tmm_grader.lms.lti.errors import LtiError, PauseError
from tmm_grader.lms.models import Context, Link, Member, Teacher

SYNC_TASK = "sync_class_list"
_ARCHIVED = _("This course is in the archive, so nobody new can join it.")


def printable(text: str | None, length: int = 100) -> str:
    return "".join(filter(str.isprintable, " ".join((text or "").split())))[:length]


@transaction.atomic
def instructor_for(context: Context, person: Person) -> Instructor:
    identity = {"issuer": context.platform.issuer, "subject": person.user_id}
    if teacher := Teacher.objects.filter(**identity).first():
        instructor: Instructor = teacher.instructor
    else:
        instructor = Instructor.objects.create_user(
            f"moodle-{secrets.token_hex(4)}",
            first_name=printable(person.given_name or person.name),
            last_name=printable(person.family_name),
        )
        Teacher.objects.create(**identity, instructor=instructor)
    if not instructor.is_active:
        raise LtiError(_("Your account here has been switched off by the administrator."))
    return instructor


def join_staff(course: Course, instructor: Instructor) -> None:
    """A launch leaves a role as it is. Moodle sends the same one for a non-editing teacher."""
    if not course.archived_at:
        course.staff.get_or_create(instructor=instructor, defaults={"role": Role.INSTRUCTOR})
    elif not course.staff.filter(instructor=instructor).exists():
        raise LtiError(_ARCHIVED)


def note_role(context: Context, launcher: Person) -> None:
    """Only a launch shows who teaches: a class list calls a non-editing teacher a learner."""
    members = context.members.filter(
        subject=launcher.user_id, student__group__course__archived_at=None
    )
    if members.exclude(is_teacher=launcher.teaches).update(is_teacher=launcher.teaches):
        passback.make_due(Q(context=context))


@transaction.atomic
def student_for(context: Context, assessment: Assessment, person: Person) -> Student:
    """A person stays one student, even if their group is not set this assessment.

    A newcomer joins whichever of its groups most of their classmates are in.
    """
    groups = list(assessment.groups.select_for_update(no_key=True, of=["self"]).order_by("pk"))
    same_person = Q(
        memberships__context__platform__issuer=context.platform.issuer,
        memberships__subject=person.user_id,
    )
    student = assessment.students.filter(same_person).first()
    if assessment.course.archived_at:
        if student is None:
            raise LtiError(_ARCHIVED)
        return student
    if student is None:
        in_course = Student.objects.filter(group__course=assessment.course_id)
        known = in_course.filter(memberships__context=context, memberships__subject=person.user_id)
        student = known.order_by("pk").first()
    if student is None:
        classmates = Counter(context.members.values_list("student__group", flat=True))
        student = Student(group=max(groups, key=lambda group: classmates[group.pk]))
    # Moodle may begin to share names and addresses only later. What an instructor typed stays.
    nameless = printable(f"Moodle {person.user_id}")
    if student.last_name in ("", nameless):
        student.last_name = printable(person.family_name or person.name) or nameless
        student.first_name = printable(person.given_name)
    student.middle_name = student.middle_name or printable(person.middle_name)
    student.email = student.email or printable(person.email, 254)
    student.record_book = student.record_book or printable(person.lis_person_sourcedid)
    student.save()
    _member, is_new = Member.objects.get_or_create(
        context=context, student=student, defaults={"subject": person.user_id}
    )
    if is_new:
        passback.make_due(Q(context=context))
    return student


def sync_class_list(link_id: int, progress: jobs.Progress) -> None:
    """Adds those who are missing. No student is removed, because they may have marks."""
    link = Link.objects.select_related("context__platform", "assessment").filter(pk=link_id).first()
    if link is None or link.assessment.course.archived_at:
        return
    context = link.context
    try:
        people = msgspec.convert(
            protocol.Services(context.platform).members(context.members_url),
            list[Person],
            strict=False,
        )
    except PauseError as error:
        if error.status == HTTPStatus.TOO_MANY_REQUESTS or error.retry_after:
            passback.pause(context.platform, error)
        raise
    except msgspec.ValidationError as error:
        raise LtiError(_("The site's answer could not be understood.")) from error
    teachers = Teacher.objects.filter(
        issuer=context.platform.issuer, instructor__courses=link.assessment.course_id
    )
    teaching = set(teachers.values_list("subject", flat=True))
    for done, person in enumerate(people, 1):
        if person.learns and person.status == "Active" and person.user_id not in teaching:
            student_for(context, link.assessment, person)
        progress(done, len(people))
    _unlist_teachers(context, link.assessment, teaching)
    tickets.supply(link.assessment)


def _unlist_teachers(context: Context, assessment: Assessment, teaching: set[str]) -> None:
    """Take teachers off the list of students, unless there is anything stored under their name."""
    assessment.students.filter(
        memberships__context=context,
        memberships__subject__in=teaching,
        memberships__is_teacher=True,
        seats=None,
    ).delete()
