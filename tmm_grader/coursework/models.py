import json
import uuid
from datetime import datetime
from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from msgspec import Struct

from problems.families import family_named
from problems.families.family import Family
from problems.marking.grades import ECTS_SCALE
from problems.sheet.model import Sheet
from problems.text import Text
from problems.theory.bank import Question, defence_questions
from tmm_grader.assessments.models import new_seed
from tmm_grader.attempts.models import TypedAnswer
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.pages.stored import Stored
from tmm_grader.printing.models import Printed

FAIL = 2
GRADE_WORDS = {band.five_point: band.words for band in ECTS_SCALE}


class Milestone(Struct, frozen=True):
    """A stage of the calculation, as the family had it when the work was set."""

    key: str
    title: Text
    due_at: datetime | None = None


class Review(Struct, frozen=True):
    marks: tuple[tuple[Text, int], ...] = ()  # each criterion, on the five-point scale
    grade: int | None = None  # recommended
    remarks: str = ""
    reviewer: str = ""
    at: datetime | None = None


class Asked(Struct, frozen=True):
    question: Question
    mark: int | None = None


class Assignment(models.Model):
    class Rule(models.TextChoices):
        POSITION = "position", _("By position on the class list")
        BOOK = "book", _("By the last digits of the record book")
        CIPHER = "cipher", _("By the five-digit personal cipher")
        SHUFFLED = "shuffled", _("At random, without repeats")
        GENERATED = "generated", _("New random data for each student")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    group = models.ForeignKey(
        Group, models.PROTECT, related_name="assignments", verbose_name=_("Group")
    )
    title = models.CharField(_("Title"), max_length=120)
    language = models.CharField(
        _("Language"), max_length=2, choices=settings.LANGUAGES, default="en"
    )
    family = models.CharField(max_length=40)
    rule = models.CharField(_("Variants"), max_length=10, choices=Rule, default=Rule.POSITION)
    checks_allowed = models.PositiveSmallIntegerField(_("Checks of each stage"), default=5)
    on_board = models.BooleanField(_("Plans are built on the drawing board"), default=False)
    report_due_at = models.DateTimeField(_("Report"), null=True, blank=True)
    defence_at = models.DateTimeField(_("Defence"), null=True, blank=True)
    stages_json = models.JSONField()
    seed = models.BigIntegerField(default=new_seed)
    opened_at = models.DateTimeField(null=True)

    stages = Stored("stages_json", tuple[Milestone, ...])

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("coursework:assignment", args=[self.pk])

    @property
    def subject(self) -> Family[Any]:
        return family_named(self.family)

    @property
    def has_motion(self) -> bool:
        return self.subject.animate is not None


class Work(models.Model):
    """One student's variant, stored whole, and how far they have come with it."""

    class State(models.TextChoices):
        WORKING = "working", _("Under way")
        HANDED_IN = "handed_in", _("Handed in")
        RETURNED = "returned", _("Returned for rework")
        ACCEPTED = "accepted", _("Accepted")
        ADMITTED = "admitted", _("Admitted to the defence")
        GRADED = "graded", _("Graded")

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="works")
    student = models.ForeignKey(Student, models.CASCADE, related_name="works")
    code = models.CharField(max_length=20, blank=True)  # of the variant; empty for random givens
    family_version = models.PositiveSmallIntegerField()
    given = models.TextField()  # JSON
    issued_sheet = models.TextField()
    digest = models.CharField(max_length=32, default="", db_index=True)  # of its fingerprint
    has_warning = models.BooleanField(default=False)  # so that a list need not read the sheets
    token = models.UUIDField(default=uuid.uuid4)  # names it in a browser's storage

    state = models.CharField(max_length=10, choices=State, default=State.WORKING)
    revision = models.PositiveIntegerField(default=0)  # tells one instructor of another's decision
    extra_checks_json = models.JSONField(default=dict)
    round = models.PositiveSmallIntegerField(default=1)  # of the report
    first_handed_in_at = models.DateTimeField(null=True)
    review_json = models.JSONField(default=dict)
    questions_json = models.JSONField(default=list)
    earlier_questions_json = models.JSONField(default=list)  # of defences that failed
    grade = models.PositiveSmallIntegerField(null=True)
    graded_at = models.DateTimeField(null=True)

    extra_checks = Stored("extra_checks_json", dict[str, int])
    review = Stored("review_json", Review)
    questions = Stored("questions_json", tuple[Asked, ...])
    earlier_questions = Stored("earlier_questions_json", tuple[Asked, ...])
    position = 1  # in the names of its fields

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", "student"], name="one_work_a_student"),
            models.CheckConstraint(
                condition=models.Q(grade=None) | models.Q(grade__range=(2, 5)),
                name="grade_on_the_five_point_scale",
            ),
        ]

    def __str__(self) -> str:
        return str(self.student)

    def get_absolute_url(self) -> str:
        return reverse("coursework:work", args=[self.pk])

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet.from_json(self.issued_sheet)

    @property
    def givens(self) -> Any:
        return self.assignment.subject.read(json.loads(self.given))

    @property
    def question_pool(self) -> tuple[Question, ...]:
        family = self.assignment.subject
        return defence_questions(family.member(self.givens) if family.member else family.name)

    @property
    def is_with_student(self) -> bool:
        return self.state in (self.State.WORKING, self.State.RETURNED)

    @property
    def is_bound_to_variant(self) -> bool:
        """A report that was accepted on paper has no checks and no files."""
        return self.state != self.State.WORKING or self.checks.exists() or self.files.exists()

    @property
    def is_report_late(self) -> bool:
        due = self.assignment.report_due_at
        return bool(due and (self.first_handed_in_at or timezone.now()) > due)

    @property
    def grade_words(self) -> Text | None:
        return GRADE_WORDS.get(self.grade or 0)


class Answer(TypedAnswer):
    work = models.ForeignKey(Work, models.PROTECT, related_name="answers")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["work", "key"], name="one_answer_a_step_of_work")
        ]


class Check(models.Model):
    """One check of a stage, with the answers as they stood. It passed if no step was wrong."""

    work = models.ForeignKey(Work, models.PROTECT, related_name="checks")
    stage = models.CharField(max_length=40)
    at = models.DateTimeField(default=timezone.now)
    responses = models.JSONField(default=dict)
    wrong_key = models.CharField(max_length=60, blank=True)
    feedback_json = models.JSONField(null=True)
    is_free = models.BooleanField(default=False)  # made by an instructor, or by the program

    feedback = Stored("feedback_json", Text)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.stage


class ReportFile(models.Model):
    work = models.ForeignKey(Work, models.PROTECT, related_name="files")
    round = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=120)  # the student's, with our own extension
    file = models.FileField(upload_to="reports/%Y")
    uploaded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-round", "pk"]

    def __str__(self) -> str:
        return self.name


class Event(models.Model):
    """The history of a work, which its student reads too. Events are only ever added."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="events")
    at = models.DateTimeField(default=timezone.now)
    author = models.CharField(max_length=310)
    what_json = models.JSONField()
    comment = models.TextField(blank=True)

    what = Stored("what_json", Text)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.what.plain()


class Document(Printed):
    """For one work or, with none, for the whole group."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="documents")
    work = models.ForeignKey(Work, models.CASCADE, null=True, related_name="+")
    kind = models.CharField(max_length=20)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["work", "kind"], name="one_document_for_a_work"),
            models.UniqueConstraint(
                fields=["assignment", "kind"],
                condition=models.Q(work=None),
                name="one_document_for_a_group",
            ),
        ]

    def __str__(self) -> str:
        return self.kind
