"""The page of a course's instructors and their roles."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tmm_grader.accounts.views import instructor_of
from tmm_grader.courses import staff
from tmm_grader.courses.access import taught_course
from tmm_grader.courses.forms import ColleagueForm, RoleForm
from tmm_grader.courses.models import Role
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import confirm_page, posted


def share(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = ColleagueForm(posted(request))
    if form.is_valid():
        _member, is_new = course.staff.get_or_create(
            instructor=form.cleaned_data["username"], defaults={"role": form.cleaned_data["role"]}
        )
        if is_new:
            return redirect("courses:share", pk)
        form.add_error("username", _("They are on the course already. Change their role above."))
    context = {
        "course": course,
        "members": course.staff.select_related("instructor"),
        "roles": Role.choices,
        "form": form,
    }
    return render(request, "courses/share.html", context)


@require_POST
def change_role(request: HttpRequest, pk: int, instructor: int) -> HttpResponse:
    course = taught_course(request, pk)
    member = get_object_or_404(course.staff, instructor=instructor)
    form = RoleForm(request.POST)
    if not form.is_valid():
        raise NotAllowedError(_("Choose one of the three roles."))
    role = Role(form.cleaned_data["role"])
    staff.set_role(member, role, instructor_of(request))
    messages.success(request, f"{member.instructor}: {role.label}")
    if member.instructor == request.user and role != Role.OWNER:
        return redirect(course)
    return redirect("courses:share", pk)


def unshare(request: HttpRequest, pk: int, instructor: int) -> HttpResponse:
    member = get_object_or_404(taught_course(request, pk).staff, instructor=instructor)
    colleague, back = member.instructor, reverse("courses:share", args=[pk])
    if request.method == "POST":
        staff.remove(member, instructor_of(request))
        return redirect("courses:list" if colleague == request.user else back)
    effects = [
        _("%(name)s will no longer see this course. Their marks stay.") % {"name": colleague}
    ]
    if not colleague.has_usable_password():
        effects.append(
            _("While they teach in the Moodle course, a launch brings them back as an instructor.")
        )
    return confirm_page(request, _("Remove an instructor"), effects, _("Remove"), back)
