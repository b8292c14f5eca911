from django.urls import path

from tmm_grader.upkeep import term_views, views

app_name = "upkeep"
urlpatterns = [
    path("status/", views.status, name="status"),
    path("students/<int:pk>/data.zip", views.export_student, name="export"),
    path("students/<int:pk>/erase/", views.erase_student, name="erase"),
    path("courses/<int:pk>/copy/", term_views.copy_course, name="copy"),
    path("courses/<int:pk>/copied/<int:copy>/", term_views.copied, name="copied"),
    path("courses/<int:pk>/archive/", term_views.archive, name="archive"),
    path("courses/<int:pk>/unarchive/", term_views.unarchive, name="unarchive"),
]
