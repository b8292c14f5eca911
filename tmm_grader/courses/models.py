from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from tmm_grader.courses import codes

_ALPHABET = "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя"
_IN_ORDER = str.maketrans(_ALPHABET, "".join(chr(0x500 + rank) for rank in range(len(_ALPHABET))))


class Course(models.Model):
    title = models.CharField(_("Title"), max_length=120)
    institution = models.CharField(_("Institution"), max_length=150, blank=True)
    department = models.CharField(_("Department"), max_length=120, blank=True)
    time_zone = models.CharField(_("Time zone"), max_length=60, default="UTC")
    instructors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="courses")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("courses:course", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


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
