from django.urls import path

from tmm_grader.practice.views import instructor, learner

app_name = "practice"
urlpatterns = [
    path("courses/<int:pk>/practice/", instructor.policy_page, name="policy"),
    path("groups/<int:pk>/practice/", instructor.group_picture, name="group"),
    path("practice/<slug:token>/", learner.visit, name="visit"),
    path("my/practice/", learner.home, name="home"),
    path("my/rounds/<int:pk>/", learner.round_page, name="round"),
    path("my/rounds/<int:pk>/answers/", learner.save_answers, name="save"),
    path("my/rounds/<int:pk>/advice/", learner.advise, name="advice"),
    path("my/rounds/<int:pk>/solution/<int:position>/", learner.solution, name="solution"),
]
