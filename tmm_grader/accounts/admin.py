from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import Group

from tmm_grader.accounts.models import Instructor

admin.site.register(Instructor, UserAdmin)
admin.site.unregister(Group)
admin.site.site_header = admin.site.site_title = "tmm-grader"
