from django.urls import path

from tmm_grader.courses.views import class_lists, courses, groups, people

app_name = "courses"
urlpatterns = [
    path("courses/", courses.course_list, name="list"),
    path("courses/new/", courses.new_course, name="new"),
    path("courses/<int:pk>/", courses.course, name="course"),
    path("courses/<int:pk>/settings/", courses.edit_course, name="edit"),
    path("courses/<int:pk>/instructors/", people.share, name="share"),
    path("courses/<int:pk>/instructors/<int:instructor>/role/", people.change_role, name="role"),
    path("courses/<int:pk>/instructors/<int:instructor>/remove/", people.unshare, name="unshare"),
    path("courses/<int:pk>/students/", groups.student_list, name="students"),
    path("courses/<int:pk>/groups/new/", groups.new_group, name="new_group"),
    path("courses/<int:pk>/delete/", courses.delete_course, name="delete"),
    path("groups/<int:pk>/delete/", groups.delete_group, name="delete_group"),
    path("groups/<int:pk>/", groups.group, name="group"),
    path("groups/<int:pk>/rename/", groups.rename_group, name="rename_group"),
    path("groups/<int:pk>/import/", class_lists.import_students, name="import"),
    path("students/<int:pk>/", groups.edit_student, name="student"),
    path("students/<int:pk>/code/", groups.reissue_code, name="reissue"),
    path("students/<int:pk>/remove/", groups.remove_student, name="remove_student"),
]
