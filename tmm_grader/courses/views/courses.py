from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.courses.access import taught_course
from tmm_grader.courses.forms import ColleagueForm, CourseForm
from tmm_grader.courses.models import Course
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import confirm_page, form_page, posted


def course_list(request: HttpRequest) -> HttpResponse:
    return render(request, "courses/list.html", {"courses": instructor_of(request).courses.all()})


@transaction.atomic
def new_course(request: HttpRequest) -> HttpResponse:
    form = CourseForm(posted(request), initial={"title": _("Theory of Mechanisms and Machines")})
    if form.is_valid():
        created = form.save()
        created.instructors.add(instructor_of(request))
        return redirect(created)
    return form_page(request, form, _("New course"), _("Create course"), reverse("courses:list"))


def course(request: HttpRequest, pk: int) -> HttpResponse:
    shown = taught_course(request, pk)
    context = {
        "course": shown,
        "groups": shown.groups.annotate(size=Count("students")).order_by("name"),
        "assessments": shown.assessments.filter(
            schedules__isnull=False
        )  # which practice has none of
        .distinct()
        .select_related("assignment")
        .prefetch_related("groups", "schedules")
        .order_by("-pk"),
    }
    return render(request, "courses/course.html", context)


def edit_course(request: HttpRequest, pk: int) -> HttpResponse:
    edited = taught_course(request, pk)
    form = CourseForm(posted(request), instance=edited)
    if form.is_valid():
        return redirect(form.save())
    return form_page(request, form, _("Course settings"), _("Save"), edited.get_absolute_url())


def share(request: HttpRequest, pk: int) -> HttpResponse:
    shared = taught_course(request, pk)
    form = ColleagueForm(posted(request))
    if form.is_valid():
        shared.instructors.add(form.cleaned_data["username"])
        return redirect("courses:share", pk)
    return render(request, "courses/share.html", {"course": shared, "form": form})


def unshare(request: HttpRequest, pk: int, instructor: int) -> HttpResponse:
    shared = taught_course(request, pk)
    colleague = get_object_or_404(shared.instructors, pk=instructor)
    if colleague.has_usable_password() and not instructor_of(request).has_usable_password():
        raise NotAllowedError(
            _("An account that came from Moodle cannot remove a local instructor.")
        )
    if request.method != "POST":
        effects = [
            _("%(name)s will no longer see this course. Their marks stay.") % {"name": colleague}
        ]
        return confirm_page(
            request,
            _("Remove an instructor"),
            effects,
            _("Remove"),
            reverse("courses:share", args=[pk]),
        )
    with transaction.atomic():
        if Course.objects.select_for_update().get(pk=pk).instructors.count() == 1:
            raise NotAllowedError(_("A course needs at least one instructor."))
        shared.instructors.remove(colleague)
    return redirect("courses:list") if colleague == request.user else redirect("courses:share", pk)


def delete_course(request: HttpRequest, pk: int) -> HttpResponse:
    empty = taught_course(request, pk)
    if empty.groups.exists():
        raise NotAllowedError(_("Only a course with no groups can be deleted."))
    if request.method != "POST":
        effects = [
            _("“%(course)s” will be deleted, with its own theory questions.") % {"course": empty}
        ]
        return confirm_page(
            request, _("Delete the course"), effects, _("Delete"), empty.get_absolute_url()
        )
    empty.delete()
    return redirect("courses:list")
