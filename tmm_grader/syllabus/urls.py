from django.urls import path

from tmm_grader.syllabus.views import instructor, learner

app_name = "syllabus"
urlpatterns = [
    path("courses/<int:pk>/syllabus/", instructor.map_page, name="map"),
    path("courses/<int:pk>/syllabus/<slug:key>/", instructor.topic_page, name="topic"),
    path("my/syllabus/", learner.map_page, name="my_map"),
    path("my/syllabus/<slug:key>/", learner.topic_page, name="my_topic"),
]
