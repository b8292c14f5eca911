"""The pages through which Moodle's users arrive. They may be in an iframe that gets no cookies."""

import re
import secrets
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext_lazy as _
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.csrf import csrf_exempt

from problems.text import LANGUAGES, Refusal
from tmm_grader.assessments import tickets
from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import GRADED
from tmm_grader.attempts.views import my_work
from tmm_grader.courses import access
from tmm_grader.lms.lti import activities, launches, people, protocol
from tmm_grader.lms.lti.claims import Claims
from tmm_grader.lms.lti.errors import LtiError
from tmm_grader.lms.lti.turns import BusyError
from tmm_grader.lms.models import Context, Launch, Link
from tmm_grader.pages import language, origins
from tmm_grader.pages.middleware import policy
from tmm_grader.pages.views import site_address

_BROWSER_COOKIE = "lti_browser"


def opened_by_moodle(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @login_not_required
    @csrf_exempt
    @xframe_options_exempt
    @wraps(view)
    def explaining(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        try:
            return view(request, **kwargs)
        except Refusal as error:
            return render(request, "lms/refused.html", {"cause": error.cause}, status=400)
        except BusyError:
            fields = request.POST or request.GET
            return render(request, "lms/waiting.html", {"fields": fields}, status=202)

    return explaining


@opened_by_moodle
def login(request: HttpRequest) -> HttpResponse:
    browser = request.COOKIES.get(_BROWSER_COOKIE, "")
    browser = browser if re.fullmatch(r"[\w-]{43}", browser) else secrets.token_urlsafe(32)
    parameters = (request.POST or request.GET).dict()
    response = redirect(
        launches.begin(
            {name: str(value) for name, value in parameters.items()},
            browser,
            request.build_absolute_uri(reverse("lms:launch")),
        )
    )
    response.set_cookie(
        _BROWSER_COOKIE, browser, httponly=True, samesite="Lax", secure=request.is_secure()
    )
    return response


@opened_by_moodle
def launch(request: HttpRequest) -> HttpResponse:
    """This POST comes from another site and so brings no cookies. The GET after it does."""
    verified = launches.verify(request.POST.get("state", ""), request.POST.get("id_token", ""))
    return redirect("lms:enter", verified.token)


@opened_by_moodle
def enter(request: HttpRequest, token: str) -> HttpResponse:
    verified, claims = launches.verified(token)
    spoken = (claims.presentation.locale or "")[:2].lower()
    translation.activate(spoken if spoken in LANGUAGES else language.current())
    if not (claims.teaches or (claims.learns and not claims.choosing)):
        raise LtiError(_("Your role in the Moodle course does not allow this."))
    if request.method == "POST" and request.headers.get("Origin") != site_address(request):
        origins.report_mismatch(request)
        raise LtiError(_("This request did not come from our own page."))
    context = activities.context_of(verified.platform, claims)
    people.note_role(context, claims)
    link = None if claims.choosing else activities.link_of(context, claims, verified.created_at)
    if link is None:
        return _choose(request, verified, claims, context)
    # Unless this very browser began the launch, the user must see whose name it is and agree.
    is_framed = (
        claims.presentation.document_target == "iframe"
        or request.headers.get("Sec-Fetch-Dest") == "iframe"
    )
    if request.method != "POST" and (
        is_framed or request.COOKIES.get(_BROWSER_COOKIE) != verified.browser
    ):
        return render(
            request,
            "lms/new_window.html",
            {"claims": claims, "assessment": link.assessment, "is_framed": is_framed},
        )
    launches.use(verified)
    response = _sign_in(request, claims, link)
    if spoken in LANGUAGES:
        response.set_cookie(settings.LANGUAGE_COOKIE_NAME, spoken, samesite="Lax")
    return response


def _sign_in(request: HttpRequest, claims: Claims, link: Link) -> HttpResponse:
    if claims.teaches:
        instructor = people.instructor_for(link.context, claims)
        people.join_staff(link.assessment.course, instructor)
        access.dismiss(request)
        auth.login(request, instructor, "django.contrib.auth.backends.ModelBackend")
        return redirect(link.assessment)
    auth.logout(request)
    access.admit(request, people.student_for(link.context, link.assessment, claims))
    if not link.assessment.course.archived_at:
        tickets.supply(link.assessment)
    request.session[my_work.CAME_FOR] = link.assessment_id
    return redirect("attempts:exams")


def _choose(
    request: HttpRequest, verified: Launch, claims: Claims, context: Context
) -> HttpResponse:
    if not claims.teaches:
        raise LtiError(_("Nothing has been chosen for this activity yet. Tell your instructor."))
    instructor = people.instructor_for(context, claims)
    offered = (
        Assessment.objects.filter(course__in=access.courses_to_teach(instructor), kind__in=GRADED)
        .select_related("course")
        .prefetch_related("groups")
        .order_by("-pk")
    )
    assessments: dict[str, Assessment | None] = {
        str(assessment.pk): assessment for assessment in offered
    } | {"new": None}
    if request.POST.get("exam") not in assessments:
        return render(
            request, "lms/choose.html", {"assessments": offered, "instructor": instructor}
        )
    if not claims.choosing:
        activities.link_of(
            context,
            claims,
            verified.created_at,
            activities.choose(context, assessments[request.POST["exam"]], instructor),
        )
        return redirect("lms:enter", verified.token)
    address = str(claims.choosing.get("deep_link_return_url"))
    if not (origin := re.match(r"https?://[\w.:\[\]-]+(?=/|\Z)", address)):
        raise LtiError(_("This is not a complete LTI 1.3 launch."))
    launches.use(verified)
    assessment = activities.choose(context, assessments[request.POST["exam"]], instructor)
    answer = protocol.choice_token(
        verified.platform,
        claims.choosing,
        assessment.title,
        {activities.EXAM_PARAMETER: str(assessment.pk)},
    )
    response = render(request, "lms/chosen.html", {"address": address, "answer": answer})
    response["Content-Security-Policy"] = policy(forms_to=origin[0])
    return response
