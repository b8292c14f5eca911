from django.urls import path

from tmm_grader.exams.views import exams, questions

app_name = "exams"
urlpatterns = [
    path("courses/<int:pk>/questions/", questions.question_list, name="questions"),
    path("courses/<int:pk>/questions/new/", questions.new_question, name="new_question"),
    path("courses/<int:pk>/questions/<slug:key>/", questions.edit_question, name="question"),
    path("courses/<int:pk>/exams/new/", exams.new_exam, name="new"),
    path("exams/<int:pk>/", exams.overview, name="exam"),
    path("exams/<int:pk>/progress/", exams.progress, name="progress"),
    path("exams/<int:pk>/settings/", exams.edit_exam, name="edit"),
    path("exams/<int:pk>/copy/", exams.copy_exam, name="copy"),
    path("exams/<int:pk>/supply/", exams.supply, name="supply"),
    path("exams/<int:pk>/open/", exams.open_exam, name="open"),
    path("exams/<int:pk>/extend/", exams.extend, name="extend"),
    path("exams/<int:pk>/delete/", exams.delete_exam, name="delete"),
    path("exams/<int:pk>/tickets/", exams.ticket_list, name="tickets"),
    path("exams/<int:pk>/log/", exams.log, name="log"),
    path("tickets/<int:pk>/", exams.ticket, name="ticket"),
]
