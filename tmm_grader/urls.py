from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

from tmm_grader.attempts.views import entrance
from tmm_grader.jobs.views import health

handler400 = "tmm_grader.pages.views.bad_request"
urlpatterns = [
    path("", entrance.home, name="home"),
    path("healthz", health, name="health"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("admin/", admin.site.urls),
    *(
        path("", include(f"tmm_grader.{app}.urls"))
        for app in (
            "accounts",
            "courses",
            "mechanisms",
            "assessments",
            "attempts",
            "grading",
            "printing",
            "coursework",
            "gradebook",
            "practice",
            "lms",
            "dashboard",
            "syllabus",
            "help",
            "upkeep",
        )
    ),
]
