from copy import copy

from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.courses.access import taught_course
from tmm_grader.courses.forms import CourseForm
from tmm_grader.courses.models import Role, Student
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import confirm_page, form_page, posted


def course_list(request: HttpRequest) -> HttpResponse:
    posts = instructor_of(request).posts.select_related("course").order_by("course")
    context = {
        "current": [post for post in posts if not post.course.archived_at],
        "archived": [post for post in posts if post.course.archived_at],
    }
    return render(request, "courses/list.html", context)


@transaction.atomic
def new_course(request: HttpRequest) -> HttpResponse:
    form = CourseForm(posted(request), initial={"title": _("Theory of Mechanisms and Machines")})
    if form.is_valid():
        created = form.save()
        created.staff.create(instructor=instructor_of(request), role=Role.OWNER)
        return redirect(created)
    return form_page(request, form, _("New course"), _("Create course"), reverse("courses:list"))


def course(request: HttpRequest, pk: int) -> HttpResponse:
    """Its template asks the `dashboard` app for what the apps above this one know."""
    shown = taught_course(request, pk)
    context = {
        "course": shown,
        "groups": shown.groups.annotate(size=Count("students")).order_by("name"),
        "groups_without_work": shown.groups.filter(schedules=None),
    }
    return render(request, "courses/course.html", context)


def edit_course(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = CourseForm(posted(request), instance=copy(course))  # the sidebar shows what is stored
    if form.is_valid():
        return redirect(form.save())
    context = {
        "course": course,
        "form": form,
        "title": _("Course settings"),
        "button": _("Save"),
        "has_students": Student.objects.filter(group__course=course).exists(),
    }
    return render(request, "courses/settings.html", context)


def delete_course(request: HttpRequest, pk: int) -> HttpResponse:
    empty = taught_course(request, pk)
    if Student.objects.filter(group__course=empty).exists():
        raise NotAllowedError(_("Only a course with no students can be deleted."))
    if request.method != "POST":
        effects = [
            _("“%(course)s” will be deleted, with its groups, work, own questions and mechanisms.")
            % {"course": empty}
        ]
        return confirm_page(
            request, _("Delete the course"), effects, _("Delete"), empty.get_absolute_url()
        )
    with transaction.atomic():
        empty.assessments.all().delete()  # first, because they protect their groups
        empty.delete()
    return redirect("courses:list")
