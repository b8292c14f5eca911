from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.text import Text
from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Course, Student
from tmm_grader.pages.stored import Stored

_ID = 255
_ADDRESS = 1000


class ToolKey(models.Model):
    """This installation's RSA key pair. In the database, so that every process has the same."""

    private = models.TextField()
    public = models.TextField()

    def __str__(self) -> str:
        return f"key {self.pk}"


class Platform(models.Model):
    """One registration of this tool on a Moodle site."""

    name = models.CharField(_("Title"), max_length=120)
    issuer = models.CharField(_("Platform ID"), max_length=_ID)
    client_id = models.CharField(_("Client ID"), max_length=_ID)
    deployment_id = models.CharField(_("Deployment ID"), max_length=_ID)
    auth_url = models.CharField(_("Authentication request URL"), max_length=_ADDRESS, blank=True)
    token_url = models.CharField(_("Access token URL"), max_length=_ADDRESS, blank=True)
    keyset_url = models.CharField(_("Public keyset URL"), max_length=_ADDRESS, blank=True)
    is_active = models.BooleanField(_("Accept launches and send grades"), default=True)
    paused_until = models.DateTimeField(null=True, editable=False)  # no grade is sent before then

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["issuer", "client_id"],
                name="one_platform_of_a_client",
                violation_error_message=_("This site is already registered with this client ID."),
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def is_paused(self) -> bool:
        return self.paused_until is not None and self.paused_until > timezone.now()


class KeySet(models.Model):
    """The public keys with which a platform signs its launches, as they were last fetched."""

    platform = models.OneToOneField(Platform, models.CASCADE, related_name="key_set")
    keys = models.JSONField(default=dict)
    fetched_at = models.DateTimeField(null=True)
    asked_at = models.DateTimeField(null=True)  # when the last request ended, well or not
    error_json = models.JSONField(null=True)  # why it failed, if it did
    misses = models.PositiveIntegerField(default=0)  # launches in a row that fetched in vain

    error = Stored("error_json", Text)

    def __str__(self) -> str:
        return f"keys of {self.platform}"


class Invitation(models.Model):
    """An administrator's leave for one dynamic registration."""

    token = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"until {self.expires_at}"


class Launch(models.Model):
    """One trip from login to entry. Each stage is passed once, by a conditional update."""

    class Stage(models.TextChoices):
        SENT = "sent"
        VERIFIED = "verified"
        USED = "used"

    platform = models.ForeignKey(Platform, models.CASCADE)
    state = models.CharField(max_length=64, unique=True)
    nonce = models.CharField(max_length=64)
    browser = models.CharField(max_length=64)  # the value of a cookie set at login
    token = models.CharField(max_length=64, unique=True)  # told to the browser once verified
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.SENT)
    claims = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return f"{self.platform}: {self.stage}"


class Teacher(models.Model):
    issuer = models.CharField(max_length=_ID)
    subject = models.CharField(max_length=_ID)
    instructor = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["issuer", "subject"], name="one_teacher_a_subject")
        ]

    def __str__(self) -> str:
        return f"{self.subject} of {self.issuer}"


class Context(models.Model):
    """A course in Moodle. Its activities may open only the `exams` that a teacher chose in it."""

    platform = models.ForeignKey(Platform, models.CASCADE)
    remote_id = models.CharField(max_length=_ID)
    title = models.CharField(max_length=120)
    members_url = models.CharField(max_length=_ADDRESS, blank=True)
    course = models.ForeignKey(Course, models.SET_NULL, null=True)  # made for it, if one was
    assessments = models.ManyToManyField(Assessment, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["platform", "remote_id"], name="one_context_of_an_id")
        ]

    def __str__(self) -> str:
        return self.title


class Member(models.Model):
    context = models.ForeignKey(Context, models.CASCADE, related_name="members")
    subject = models.CharField(max_length=_ID)
    student = models.ForeignKey(Student, models.CASCADE, related_name="memberships")
    # Their last launch was as a teacher. A teacher is also a student after "Switch role to
    # Student", and a class list calls a non-editing teacher a learner.
    is_teacher = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["context", "student"], name="one_member_a_student")
        ]

    def __str__(self) -> str:
        return str(self.student)


class Link(models.Model):
    """An activity in Moodle that opens an exam."""

    context = models.ForeignKey(Context, models.CASCADE)
    remote_id = models.CharField(max_length=_ID)
    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="links")
    lineitem_url = models.CharField(max_length=_ADDRESS, blank=True)  # its column in the gradebook
    parameter = models.CharField(max_length=_ID, blank=True)  # the exam that it last named
    launched_at = models.DateTimeField(null=True)  # of the newest launch that told us of it
    due_at = models.DateTimeField(null=True, db_index=True)  # when to look for grades to send
    failures = models.PositiveSmallIntegerField(default=0)  # in a row

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["context", "remote_id"], name="one_link_of_an_id")
        ]

    def __str__(self) -> str:
        return f"{self.context}: {self.assessment}"


class Delivery(models.Model):
    """What became of one student's grade on its way to one activity."""

    link = models.ForeignKey(Link, models.CASCADE, related_name="deliveries")
    student = models.ForeignKey(Student, models.CASCADE, related_name="+")
    sent = models.TextField(blank=True)  # what Moodle is known to have taken, and into which column
    may_be_held = models.BooleanField(default=False)  # Moodle may have some grade of ours
    tried_at = models.DateTimeField(null=True)
    error_json = models.JSONField(null=True)

    error = Stored("error_json", Text)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["link", "student"], name="one_delivery_a_student")
        ]

    def __str__(self) -> str:
        return f"{self.student}: {self.sent}"
