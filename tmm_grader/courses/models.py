from typing import Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.courses import codes

_ALPHABET = "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя"
_IN_ORDER = str.maketrans(_ALPHABET, "".join(chr(0x500 + rank) for rank in range(len(_ALPHABET))))


class Course(models.Model):
    title = models.CharField(_("Title"), max_length=120)
    institution = models.CharField(_("Institution"), max_length=150, blank=True)
    department = models.CharField(_("Department"), max_length=120, blank=True)
    examiner = models.CharField(_("Examiner"), max_length=120, blank=True)
    head_of_department = models.CharField(_("Head of department"), max_length=120, blank=True)
    time_zone = models.CharField(_("Time zone"), max_length=60, default="UTC")
    # Everybody on its staff, in any role. One who is added with no role is an owner.
    instructors: "models.ManyToManyField[Instructor, StaffMember]" = models.ManyToManyField(
        settings.AUTH_USER_MODEL, through="StaffMember", related_name="courses"
    )
    archived_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("courses:course", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def examiner_name(self) -> str:
        """For registers. Unless one is named, it is the first owner whose account has a name."""
        owners = self.staff.filter(role=Role.OWNER, instructor__is_active=True)
        names = (one.instructor.get_full_name() for one in owners.select_related("instructor"))
        return self.examiner or next(filter(None, names), "")


class Role(models.TextChoices):
    """`courses.access` says what each may do."""

    OWNER = "owner", _("Owner")
    INSTRUCTOR = "instructor", _("Instructor")
    MARKER = "marker", _("Marker")


def protect_last_owner(collector: Any, field: Any, rows: models.QuerySet[Any], using: str) -> None:
    """An `on_delete` that keeps an account while a course has no other owner."""
    other_owners = StaffMember.objects.filter(role=Role.OWNER).exclude(pk__in=rows)
    if last := rows.filter(role=Role.OWNER).exclude(course__in=other_owners.values("course")):
        models.PROTECT(collector, field, last, using)
    models.CASCADE(collector, field, rows, using)


class StaffMember(models.Model):
    """An account's role on a course."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="staff")
    instructor = models.ForeignKey(
        settings.AUTH_USER_MODEL, protect_last_owner, related_name="posts"
    )
    role = models.CharField(max_length=10, choices=Role, default=Role.OWNER)

    class Meta:
        db_table = "courses_course_instructors"
        ordering = ["pk"]
        unique_together = [("course", "instructor")]

    def __str__(self) -> str:
        return f"{self.course}: {self.get_role_display()}"


class Group(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="groups")
    name = models.CharField(_("Name of the group"), max_length=100)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["course", "name"], name="one_group_of_a_name")
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("courses:group", args=[self.pk])

    def class_list(self) -> list["Student"]:
        """In alphabetical order, which databases get wrong for Ё, Є, І, Ї and Ґ."""
        return sorted(
            self.students.all(),
            key=lambda student: (str(student).casefold().translate(_IN_ORDER), student.pk),
        )


class Student(models.Model):
    group = models.ForeignKey(Group, models.CASCADE, related_name="students")
    last_name = models.CharField(_("Last name"), max_length=100)
    first_name = models.CharField(_("First name"), max_length=100, blank=True)
    middle_name = models.CharField(_("Patronymic"), max_length=100, blank=True)
    email = models.EmailField(_("Email"), blank=True)
    record_book = models.CharField(_("Record book"), max_length=100, blank=True)
    # Kept readable, so that a slip can be printed again.
    code = models.CharField(max_length=codes.LENGTH, unique=True, default=codes.new_code)

    def __str__(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.middle_name)))

    @property
    def shown_code(self) -> str:
        return codes.as_shown(self.code)
