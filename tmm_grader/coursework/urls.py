from django.urls import path

from tmm_grader.coursework.views import assignments, student, works

app_name = "coursework"
urlpatterns = [
    path("courses/<int:pk>/course-work/", assignments.choose_subject, name="new"),
    path("courses/<int:pk>/course-work/<slug:family>/", assignments.new, name="create"),
    path("assignments/<int:pk>/", assignments.overview, name="assignment"),
    path("assignments/<int:pk>/settings/", assignments.edit, name="edit"),
    path("assignments/<int:pk>/delete/", assignments.delete, name="delete"),
    path(
        "assignments/<int:pk>/students/<int:student>/", assignments.choose_variant, name="variant"
    ),
    path("assignments/<int:pk>/documents/", assignments.documents, name="group_documents"),
    path(
        "assignments/<int:pk>/register.<slug:extension>", assignments.spreadsheet, name="register"
    ),
    path("works/<int:pk>/", works.work_page, name="work"),
    path("works/<int:pk>/review/", works.review, name="review"),
    path("works/<int:pk>/defence/", works.defend, name="defence"),
    path("works/<int:pk>/solution/", works.solution, name="solution"),
    path("works/<int:pk>/motion/", works.motion, name="motion"),
    path("works/<int:pk>/documents/", works.documents, name="documents"),
    path("report-files/<int:pk>/", student.report_file, name="file"),
    path("my/works/<int:pk>/", student.work_page, name="mine"),
    path("my/works/<int:pk>/answers/", student.save_answers, name="save"),
    path("my/works/<int:pk>/report/", student.report, name="report"),
    path("my/works/<int:pk>/motion/", student.motion, name="my_motion"),
    path("my/works/<int:pk>/documents/", student.documents, name="my_documents"),
]
