from django.urls import path

from tmm_grader.grading.views import checks, key_points, marking, paper, results, rules, student

app_name = "grading"
urlpatterns = [
    path("exams/<int:pk>/marking/", marking.queue, name="queue"),
    path("exams/<int:pk>/marking/names/", marking.toggle_names, name="toggle_names"),
    path("exams/<int:pk>/marking/key-points/", key_points.values_page, name="key_points"),
    path("attempts/<int:pk>/mark/", marking.mark, name="mark"),
    path("attempts/<int:pk>/another-try/", marking.allow_another_try, name="another_try"),
    path("problems/<int:pk>/solution/", marking.solution, name="reference"),
    path("exams/<int:pk>/results/", results.results, name="results"),
    path("exams/<int:pk>/check/", results.check_again, name="check"),
    path("exams/<int:pk>/release/", results.release_page, name="release"),
    path("exams/<int:pk>/retake/", results.retake, name="retake"),
    path("exams/<int:pk>/rules/", rules.rules_page, name="rules"),
    path("exams/<int:pk>/statistics/", results.statistics_page, name="statistics"),
    path("exams/<int:pk>/paper/", paper.choose_ticket, name="choose_paper"),
    path("tickets/<int:pk>/enter/", paper.enter_answers, name="paper"),
    path("tickets/<int:pk>/enter/delete/", paper.delete_answers, name="delete_paper"),
    path("my/attempts/<int:pk>/tasks/", checks.checks_page, name="checks"),
    path("my/attempts/<int:pk>/result/", student.result, name="result"),
    path("my/attempts/<int:pk>/solution/<int:position>/", student.solution, name="solution"),
    path("my/attempts/<int:pk>/appeal/<str:name>/", student.appeal, name="appeal"),
]
