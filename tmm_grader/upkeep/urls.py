from django.urls import path

from tmm_grader.upkeep import account_views, term_views, views

app_name = "upkeep"
urlpatterns = [
    path("status/", views.status, name="status"),
    path("accounts/", account_views.account_list, name="accounts"),
    path("accounts/new/", account_views.new_account, name="new_account"),
    path("accounts/<int:pk>/", account_views.edit_account, name="account"),
    path("accounts/<int:pk>/password/", account_views.set_password, name="set_password"),
    path("accounts/<int:pk>/off/", account_views.switch_off, name="switch_off"),
    path("accounts/<int:pk>/on/", account_views.switch_on, name="switch_on"),
    path("accounts/<int:pk>/delete/", account_views.delete_account, name="delete_account"),
    path("students/<int:pk>/data.zip", views.export_student, name="export"),
    path("students/<int:pk>/erase/", views.erase_student, name="erase"),
    path("courses/<int:pk>/copy/", term_views.copy_course, name="copy"),
    path("courses/<int:pk>/copied/<int:copy>/", term_views.copied, name="copied"),
    path("courses/<int:pk>/archive/", term_views.archive, name="archive"),
    path("courses/<int:pk>/unarchive/", term_views.unarchive, name="unarchive"),
]
