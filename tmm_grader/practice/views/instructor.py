from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.courses.access import taught, taught_course
from tmm_grader.courses.models import Group
from tmm_grader.pages.addresses import reach
from tmm_grader.pages.views import posted
from tmm_grader.practice import admission, progress
from tmm_grader.practice.forms import PolicyForm


def policy_page(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    policy = admission.policy_of(course)
    invitation, form = policy.invitation, PolicyForm(posted(request), instance=policy)
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("practice:policy", pk)
    link = invitation and reach(request).address + reverse("practice:visit", args=[invitation])
    context = {"course": course, "form": form, "link": link, "crowd": admission.CROWD}
    return render(request, "practice/policy.html", context)


def group_picture(request: HttpRequest, pk: int) -> HttpResponse:
    group = taught(request, Group.objects.all(), pk)
    context = {
        "course": group.course,
        "group": group,
        "picture": progress.picture(group),
        "remembered": progress.RECENT,
    }
    return render(request, "practice/group.html", context)
