from django.urls import path

from tmm_grader.dashboard.views import preview, student

app_name = "dashboard"
urlpatterns = [
    path("students/<int:pk>/work/", student.student_page, name="student"),
    path("exams/<int:pk>/preview/", preview.preview_page, name="preview"),
]
