"""Which exam an activity in Moodle opens."""

from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment
from tmm_grader.courses import access
from tmm_grader.courses.models import Course, Role
from tmm_grader.lms.lti import passback
from tmm_grader.lms.lti.claims import Claims
from tmm_grader.lms.lti.errors import LtiError
from tmm_grader.lms.lti.people import join_staff, printable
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
def link_of(
    context: Context, claims: Claims, launched_at: datetime, chosen: Assessment | None = None
) -> Link | None:
    """Any teacher can edit an activity's parameter, so it counts only for an exam chosen here."""
    assert claims.activity
    Context.objects.select_for_update(no_key=True).get(pk=context.pk)
    link = Link.objects.filter(context=context, remote_id=claims.activity.id).first()
    if link and link.launched_at and link.launched_at >= launched_at and not chosen:
        return link  # a page that was left open must not undo a later choice
    parameter = printable(str(claims.custom.get(EXAM_PARAMETER, "")))
    if not chosen and not (link and link.parameter == parameter):
        chosen = next(
            (
                assessment
                for assessment in context.assessments.all()
                if str(assessment.pk) == parameter
            ),
            None,
        )
    opened = chosen or (link.assessment if link else None)
    if opened and opened.course.archived_at:
        return Link(context=context, assessment=opened)  # for this launch alone, and never saved
    if link is None:
        if chosen is None:
            return None
        link = Link.objects.create(context=context, remote_id=claims.activity.id, assessment=chosen)
    # Moodle also leaves the column out of a launch when the activity has more than one.
    latest = (chosen or link.assessment, claims.gradebook.lineitem or link.lineitem_url)
    if latest != (link.assessment, link.lineitem_url):
        passback.make_due(Q(pk=link.pk))
    link.assessment, link.lineitem_url = latest
    link.parameter, link.launched_at = parameter, launched_at
    link.save(update_fields=["assessment", "lineitem_url", "parameter", "launched_at"])
    return link


@transaction.atomic
def disconnect(link: Link) -> None:
    link.context.assessments.remove(link.assessment)
    Link.objects.filter(context=link.context, assessment=link.assessment).delete()


@transaction.atomic
def choose(context: Context, assessment: Assessment | None, instructor: Instructor) -> Assessment:
    """With no `exam`, a new one is made, in a course and a group named after the Moodle course."""
    if assessment is None:
        if context.course is None or context.course.archived_at:
            context.course = Course.objects.create(title=context.title)
            context.save(update_fields=["course"])
            context.course.staff.create(instructor=instructor, role=Role.OWNER)
        join_staff(context.course, instructor)
        if context.course not in access.courses_to_teach(instructor):
            raise LtiError(_("You are a marker on this course, so you cannot set work in it."))
        group, _created = context.course.groups.get_or_create(name=context.title)
        exam = Assessment(course=context.course, title=_("Exam"), language=language.current())
        assessment = lifecycle.create(exam, {group: lifecycle.USUAL_DATES})
    context.assessments.add(assessment)
    return assessment
