from django.urls import path

from tmm_grader.mechanisms import views

app_name = "mechanisms"
urlpatterns = [
    path("courses/<int:pk>/mechanisms/", views.shelf, name="shelf"),
    path("mechanisms/<int:pk>/", views.edit, name="edit"),
    path("mechanisms/<int:pk>/survey/", views.examine, name="survey"),
    path("mechanisms/<int:pk>/ranges/", views.ranges, name="ranges"),
    path("mechanisms/<int:pk>/samples/", views.samples, name="samples"),
    path("mechanisms/<int:pk>/linkage.json", views.export, name="export"),
    path("mechanisms/<int:pk>/delete/", views.delete, name="delete"),
]
