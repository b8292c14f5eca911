from django.urls import path

from tmm_grader.dashboard.views import student

app_name = "dashboard"
urlpatterns = [
    path("students/<int:pk>/work/", student.student_page, name="student"),
]
