from django.urls import path

from tmm_grader.syllabus.views import instructor, learner, term

app_name = "syllabus"
urlpatterns = [
    path("courses/<int:pk>/syllabus/", instructor.map_page, name="map"),
    path("courses/<int:pk>/syllabus/<slug:key>/", instructor.topic_page, name="topic"),
    path("courses/<int:pk>/term/", term.new_term, name="new_term"),
    path("my/syllabus/", learner.map_page, name="my_map"),
    path("my/syllabus/<slug:key>/", learner.topic_page, name="my_topic"),
]
