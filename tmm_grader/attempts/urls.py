from django.urls import path

from tmm_grader.attempts.views import board, entrance, files, sitting

app_name = "attempts"
urlpatterns = [
    path("enter/", entrance.enter, name="enter"),
    path("leave/", entrance.leave, name="leave"),
    path("my/", entrance.my_exams, name="exams"),
    path("my/exams/<int:pk>/start/", entrance.start, name="start"),
    path("my/attempts/<int:pk>/", sitting.attempt_page, name="attempt"),
    path("my/attempts/<int:pk>/answers/", sitting.save_answers, name="save"),
    path("my/attempts/<int:pk>/attachments/", files.change_attachments, name="attachments"),
    path("my/attempts/<int:pk>/submit/", sitting.submit, name="submit"),
    path("attachments/<int:pk>/", files.attachment_file, name="attachment"),
    path("exams/<int:pk>/board/", board.board, name="board"),
    path("exams/<int:pk>/add-time/", board.add_time_for_all, name="add_time_for_all"),
    path("exams/<int:pk>/close/", board.close_exam, name="close_exam"),
    path("exams/<int:pk>/students/<int:student>/", board.allowances, name="allowances"),
    path("attempts/<int:pk>/add-time/", board.add_time, name="add_time"),
    path("attempts/<int:pk>/close/", board.close_attempt, name="close"),
]
