from django.urls import path

from tmm_grader.attempts.views import entrance, files, live, my_work, saving, sitting

app_name = "attempts"
urlpatterns = [
    path("enter/", entrance.enter, name="enter"),
    path("leave/", entrance.leave, name="leave"),
    path("my/", my_work.my_work, name="exams"),
    path("my/exams/<int:pk>/start/", my_work.start, name="start"),
    path("my/attempts/<int:pk>/", sitting.attempt_page, name="attempt"),
    path("my/attempts/<int:pk>/answers/", saving.save_answers, name="save"),
    path("my/attempts/<int:pk>/attachments/", files.change_attachments, name="attachments"),
    path("my/attempts/<int:pk>/submit/", sitting.submit, name="submit"),
    path("attachments/<int:pk>/", files.attachment_file, name="attachment"),
    path("exams/<int:pk>/board/", live.live_list, name="board"),
    path("exams/<int:pk>/add-time/", live.add_time_for_all, name="add_time_for_all"),
    path("exams/<int:pk>/close/", live.close_to_students, name="close_exam"),
    path("exams/<int:pk>/students/<int:student>/", live.allowances, name="allowances"),
    path("attempts/<int:pk>/add-time/", live.add_time, name="add_time"),
    path("attempts/<int:pk>/close/", live.close_attempt, name="close"),
]
