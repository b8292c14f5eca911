"""The demo course's own words. They are stored like anybody's, in one language at a time."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

COURSE = _("Demo course: Theory of Mechanisms and Machines")
INSTITUTION = _("Demo Institute")
DEPARTMENT = _("Demo Department of Machine Design")
GROUPS = (_("DEMO-1"), _("DEMO-2"))
DEMO = pgettext_lazy("a name", "Demo")
INSTRUCTOR = pgettext_lazy("a name", "Instructor")
STUDENT = pgettext_lazy("a name", "Student")

PAST_HOMEWORK = _("Homework 1: structure (demo)")
OPEN_HOMEWORK = _("Homework 2: gear trains (demo)")
NEXT_HOMEWORK = _("Homework 3: velocity plans (demo)")
TEST = _("Demo test")
PAST_EXAM = _("Demo exam, marked and released")
OPEN_EXAM = _("Demo exam, open now")
COURSE_WORK = _("Demo course work")
MECHANISM = _("Demo mechanism: a drawing press")
LABS = _("Demo labs")
CATEGORY = _("Demo: work in the term")

EXCUSE = _("Demo reason: a certificate of illness.")
COMMENT = _("Demo comment: say what each symbol stands for.")
REVIEW = _("Demo comment.")
REPORT = _("Demo report, a blank page.pdf")
ANSWER = _("(Demo answer.)")  # begins a written answer, and is translated with it

ALL = (
    COURSE,
    INSTITUTION,
    DEPARTMENT,
    *GROUPS,
    DEMO,
    INSTRUCTOR,
    STUDENT,
    PAST_HOMEWORK,
    OPEN_HOMEWORK,
    NEXT_HOMEWORK,
    TEST,
    PAST_EXAM,
    OPEN_EXAM,
    COURSE_WORK,
    MECHANISM,
    LABS,
    CATEGORY,
    EXCUSE,
    COMMENT,
    REVIEW,
    REPORT,
)
