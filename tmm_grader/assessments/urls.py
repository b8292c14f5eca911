from django.urls import path

from tmm_grader.assessments.views import assessments, gallery, groups, questions, tickets

app_name = "assessments"
urlpatterns = [
    path("courses/<int:pk>/questions/", questions.question_list, name="questions"),
    path("courses/<int:pk>/questions/new/", questions.new_question, name="new_question"),
    path("courses/<int:pk>/questions/<slug:key>/", questions.edit_question, name="question"),
    path("courses/<int:pk>/problems/", gallery.gallery_page, name="gallery"),
    path("courses/<int:pk>/problems/<slug:family>/", gallery.sample, name="sample"),
    path("families/<slug:family>.svg", gallery.picture, name="picture"),
    path("courses/<int:pk>/assessments/", assessments.assessment_list, name="list"),
    path("courses/<int:pk>/exams/new/", assessments.new, name="new"),
    path("courses/<int:pk>/new/<slug:kind>/", assessments.new, name="new_of_kind"),
    path("groups/<int:pk>/work/", groups.set_to_group, name="set_to_group"),
    path("exams/<int:pk>/", assessments.overview, name="overview"),
    path("exams/<int:pk>/progress/", assessments.progress, name="progress"),
    path("exams/<int:pk>/settings/", assessments.edit, name="edit"),
    path("exams/<int:pk>/copy/", assessments.copy, name="copy"),
    path("exams/<int:pk>/supply/", assessments.supply, name="supply"),
    path("exams/<int:pk>/open/", assessments.open_to_students, name="open"),
    path("exams/<int:pk>/extend/", assessments.extend, name="extend"),
    path("exams/<int:pk>/delete/", assessments.delete, name="delete"),
    path("exams/<int:pk>/tickets/", tickets.ticket_list, name="tickets"),
    path("exams/<int:pk>/log/", assessments.log, name="log"),
    path("tickets/<int:pk>/", tickets.ticket, name="ticket"),
    path("tickets/<int:pk>/replace/", tickets.replace, name="replace_ticket"),
]
