from django.urls import path

from tmm_grader.lms.views import assessment, launch, platforms

app_name = "lms"
urlpatterns = [
    path("exams/<int:pk>/moodle/", assessment.moodle_page, name="exam"),
    path("exams/<int:pk>/moodle/bank.xml", assessment.question_bank, name="bank"),
    path("exams/<int:pk>/moodle/grades/", assessment.grade_file, name="grades"),
    path("links/<int:pk>/sync/", assessment.sync_class_list, name="sync"),
    path("links/<int:pk>/send/", assessment.send_again, name="send_again"),
    path("links/<int:pk>/disconnect/", assessment.disconnect, name="disconnect"),
    path("platforms/", platforms.platform_list, name="platforms"),
    path("platforms/new/", platforms.edit_platform, name="new_platform"),
    path("platforms/<int:pk>/", platforms.edit_platform, name="platform"),
    path("lti/register/<slug:token>/", platforms.register, name="register"),
    path("lti/keys/", platforms.key_set, name="keys"),
    path("lti/login/", launch.login, name="login"),
    path("lti/launch/", launch.launch, name="launch"),
    path("lti/enter/<slug:token>/", launch.enter, name="enter"),
]
