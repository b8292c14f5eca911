from django import template

from tmm_grader.assessments import gallery, tabs

register = template.Library()
register.simple_tag(tabs.tabs_of)
register.simple_tag(gallery.tasks_of)
register.simple_tag(gallery.catalogue)
