"""Setting a group the work that its course already has."""

from collections.abc import Sequence

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import GRADED
from tmm_grader.courses.access import taught
from tmm_grader.courses.models import Group
from tmm_grader.pages.times import moment
from tmm_grader.pages.views import form_page, posted

_NOT_BEGUN = (Assessment.Status.DRAFT, Assessment.Status.SCHEDULED, Assessment.Status.PAPER)


class WorkForm(forms.Form):
    """Work that is open or over is offered too, but is not ticked."""

    def __init__(self, data: QueryDict | None, offered: Sequence[Assessment]) -> None:
        super().__init__(data)
        self.fields["work"] = forms.TypedMultipleChoiceField(
            label=_("The term's work"),
            coerce=int,
            choices=[(one.pk, _described(one)) for one in offered],
            initial=[one.pk for one in offered if one.status in _NOT_BEGUN],
            widget=forms.CheckboxSelectMultiple,
        )


def _described(assessment: Assessment) -> str:
    due = moment(assessment.closes_at) if assessment.closes_at else _("no closing time")
    return f"{assessment} · {assessment.status.label} · {due}"


def set_to_group(request: HttpRequest, pk: int) -> HttpResponse:
    group = taught(request, Group.objects.all(), pk)
    graded = group.course.assessments.filter(kind__in=GRADED)
    offered = list(graded.exclude(groups=group).prefetch_related("schedules").order_by("pk"))
    if not offered:
        messages.info(request, _("This group is already set all of the course's work."))
        return redirect(group)
    form = WorkForm(posted(request), offered)
    if form.is_valid():
        chosen = [one for one in offered if one.pk in form.cleaned_data["work"]]
        with transaction.atomic():
            for assessment in chosen:
                _add(request, assessment, group)
        messages.success(request, _("The work is set to %(group)s.") % {"group": group})
        return redirect(group.course)
    intro = _(
        "The group gets the usual dates, and sees at once any work that is open. To give it "
        "other dates, use each work's settings."
    )
    title, back = _("Set existing work"), group.get_absolute_url()
    return form_page(
        request,
        form,
        f"{title}: {group}",
        _("Set the work"),
        back,
        intro=intro,
        course=group.course,
    )


def _add(request: HttpRequest, assessment: Assessment, group: Group) -> None:
    changed = lifecycle.add_group(assessment, group, instructor_of(request))
    if assessment.opened_at and not changed.opened_at:
        warning = _("“%(work)s” is no longer scheduled: give %(group)s an opening time first.")
        messages.warning(request, warning % {"work": assessment, "group": group})
