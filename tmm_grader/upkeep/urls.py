from django.urls import path

from tmm_grader.upkeep import views

app_name = "upkeep"
urlpatterns = [
    path("status/", views.status, name="status"),
    path("students/<int:pk>/data.zip", views.export_student, name="export"),
    path("students/<int:pk>/erase/", views.erase_student, name="erase"),
]
