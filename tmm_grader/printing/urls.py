from django.urls import path

from tmm_grader.printing import views

app_name = "printing"
urlpatterns = [
    path("exams/<int:pk>/print/", views.document_list, name="list"),
    path("exams/<int:pk>/print/<slug:kind>/", views.in_browser, name="in_browser"),
    path("exams/<int:pk>/print/<slug:kind>/order/", views.order, name="order"),
    path("exams/<int:pk>/print/<slug:kind>.pdf", views.pdf_file, name="download"),
    path("exams/<int:pk>/register.<slug:extension>", views.spreadsheet, name="spreadsheet"),
]
