from django.urls import path

from tmm_grader.help import views

app_name = "help"
urlpatterns = [
    path("help/", views.page, name="home"),
    path("help/offline.js", views.service_worker, name="service_worker"),
    path("help/<slug:language>/", views.page, name="contents"),
    path("help/<slug:language>.html", views.whole_file, name="file"),
    path("help/<slug:language>/<slug:name>/", views.page, name="guide"),
]
