"""Which exam an activity in Moodle opens."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.courses.models import Course
from tmm_grader.exams import lifecycle
from tmm_grader.exams.models import Exam
from tmm_grader.lms.lti.claims import Claims
from tmm_grader.lms.lti.people import printable
from tmm_grader.lms.models import Context, Link, Platform
from tmm_grader.pages import language

EXAM_PARAMETER = "tmm_exam"


def context_of(platform: Platform, claims: Claims) -> Context:
    latest = {"title": printable(claims.context.title or claims.context.id)}
    if claims.class_list.context_memberships_url:
        latest["members_url"] = claims.class_list.context_memberships_url
    return Context.objects.update_or_create(
        platform=platform, remote_id=claims.context.id, defaults=latest
    )[0]


@transaction.atomic
def link_of(context: Context, claims: Claims, chosen: Exam | None = None) -> Link | None:
    """Any teacher can edit an activity's parameters, so they count only for an exam chosen here."""
    assert claims.activity
    where = Link.objects.filter(context=context, remote_id=claims.activity.id)
    named = str(claims.custom.get(EXAM_PARAMETER, ""))
    known = where.first()
    exam = chosen or next(
        (exam for exam in context.exams.all() if str(exam.pk) == named),
        known.exam if known else None,
    )
    if exam is None:
        return None
    link, _created = where.get_or_create(
        context=context, remote_id=claims.activity.id, defaults={"exam": exam}
    )
    lineitem = claims.gradebook.lineitem or ""
    if (link.exam, link.lineitem_url) != (exam, lineitem):
        link.exam, link.lineitem_url, link.due_at = exam, lineitem, timezone.now()
        link.save()
        link.deliveries.all().delete()
    return link


@transaction.atomic
def choose(context: Context, exam: Exam | None, instructor: Instructor) -> Exam:
    """With no `exam`, a new one is made, in a course and a group named after the Moodle course."""
    if exam is None:
        if context.course is None:
            context.course = Course.objects.create(title=context.title)
            context.save(update_fields=["course"])
        context.course.instructors.add(instructor)
        group, _created = context.course.groups.get_or_create(name=context.title)
        exam = lifecycle.create(
            Exam(course=context.course, group=group, title=_("Exam"), language=language.current())
        )
    context.exams.add(exam)
    return exam
