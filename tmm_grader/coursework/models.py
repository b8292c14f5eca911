from datetime import datetime
from functools import cached_property
from typing import Any

from django.db import models
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from msgspec import Struct

from problems.families import family_named
from problems.families.family import BOARD, Family
from problems.marking.grades import ECTS_SCALE
from problems.sheet.model import Sheet
from problems.text import Text
from problems.theory.bank import Question, defence_questions
from tmm_grader.assessments.models import Assessment, Event, Item, Variant
from tmm_grader.attempts import tries
from tmm_grader.attempts.models import Attempt, protect_those
from tmm_grader.courses.models import Group, Student
from tmm_grader.pages.stored import Stored

DEFENCE = "defence"  # beside the stages' keys, among a group's own dates
GRADE_WORDS = {band.five_point: band.words for band in ECTS_SCALE}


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
    """What only course work has of an assessment. Its one item is the subject."""

    class Rule(models.TextChoices):
        POSITION = "position", _("By position on the class list")
        BOOK = "book", _("By the last digits of the record book")
        CIPHER = "cipher", _("By the five-digit personal cipher")
        SHUFFLED = "shuffled", _("At random, without repeats")
        GENERATED = "generated", _("New random data for each student")

    assessment = models.OneToOneField(Assessment, models.CASCADE, related_name="assignment")
    rule = models.CharField(_("Variants"), max_length=10, choices=Rule, default=Rule.POSITION)
    defence_at = models.DateTimeField(_("Defence"), null=True, blank=True)

    def __str__(self) -> str:
        return self.assessment.title

    def get_absolute_url(self) -> str:
        return reverse("coursework:assignment", args=[self.pk])

    @cached_property
    def item(self) -> Item:
        return self.assessment.items.all()[0]

    @property
    def subject(self) -> Family[Any]:
        return family_named(self.item.source)

    @property
    def on_board(self) -> bool:
        return BOARD in self.item.settings_json["extras"]

    @property
    def has_motion(self) -> bool:
        return self.subject.animate is not None

    @property
    def works(self) -> QuerySet["Work"]:
        return Work.objects.filter(attempt__seat__assessment=self.assessment_id)


def protect_handed_in(*arguments: Any) -> None:
    """A report that was accepted on paper has no answers or files to protect it."""
    protect_those(Q(first_handed_in_at__isnull=False))(*arguments)


class Work(models.Model):
    """What only course work has of an attempt: the report, its review and its defence."""

    class State(models.TextChoices):
        WORKING = "working", _("Under way")
        HANDED_IN = "handed_in", _("Handed in")
        RETURNED = "returned", _("Returned for rework")
        ACCEPTED = "accepted", _("Accepted")
        ADMITTED = "admitted", _("Admitted to the defence")
        GRADED = "graded", _("Graded")

    attempt = models.OneToOneField(Attempt, protect_handed_in, related_name="work")
    code = models.CharField(max_length=20, blank=True)  # of the variant; empty for random givens
    has_warning = models.BooleanField(default=False)  # so that a list need not read the sheets

    state = models.CharField(max_length=10, choices=State, default=State.WORKING)
    revision = models.PositiveIntegerField(default=0)  # tells one instructor of another's decision
    round = models.PositiveSmallIntegerField(default=1)  # of the report
    first_handed_in_at = models.DateTimeField(null=True)
    review_json = models.JSONField(default=dict)
    questions_json = models.JSONField(default=list)
    earlier_questions_json = models.JSONField(default=list)  # of defences that failed
    graded_at = models.DateTimeField(null=True)

    review = Stored("review_json", Review)
    questions = Stored("questions_json", tuple[Asked, ...])
    earlier_questions = Stored("earlier_questions_json", tuple[Asked, ...])

    def __str__(self) -> str:
        return str(self.student)

    def get_absolute_url(self) -> str:
        return reverse("coursework:work", args=[self.pk])

    @property
    def student_url(self) -> str:
        return reverse("coursework:mine", args=[self.pk])

    @property
    def student(self) -> Student:
        return self.attempt.student

    @property
    def assessment(self) -> Assessment:
        return self.attempt.seat.assessment

    @property
    def assignment(self) -> Assignment:
        return self.assessment.assignment

    @property
    def group(self) -> Group:
        """The one in which the student was given it."""
        schedule = self.attempt.seat.schedule
        return schedule.group if schedule else self.student.group

    @cached_property
    def variant(self) -> Variant:
        return self.attempt.ticket.variants.all()[0]

    @property
    def sheet(self) -> Sheet:
        return self.variant.sheet

    @property
    def stages(self) -> list[tries.Part]:
        return tries.parts(self.attempt)

    @property
    def history(self) -> QuerySet[Event]:
        return self.assessment.log.filter(student=self.student, is_for_student=True)

    @property
    def question_pool(self) -> tuple[Question, ...]:
        family = self.assignment.subject
        member = family.member(self.variant.givens) if family.member else family.name
        return defence_questions(member)

    @property
    def is_with_student(self) -> bool:
        return self.state in (self.State.WORKING, self.State.RETURNED)

    @property
    def is_any_part_sent(self) -> bool:
        """Whether a stage has been checked, or the report handed in."""
        return bool(self.first_handed_in_at or self.attempt.submissions.all())

    @property
    def is_bound_to_variant(self) -> bool:
        """A report that was accepted on paper has no checks and no files."""
        has_sent = self.attempt.submissions.exists() or self.files.exists()
        return self.state != self.State.WORKING or has_sent

    @property
    def report_due_at(self) -> datetime | None:
        return self.attempt.seat.window.closes_at

    @property
    def defence_at(self) -> datetime | None:
        schedule = self.attempt.seat.schedule
        return (schedule.dates.get(DEFENCE) if schedule else None) or self.assignment.defence_at

    @property
    def is_report_late(self) -> bool:
        due = self.report_due_at
        return bool(due and (self.first_handed_in_at or timezone.now()) > due)

    @property
    def grade(self) -> int | None:
        """On the five-point scale."""
        given = getattr(self.attempt, "grade", None)
        return given.band.five_point if given else None

    @property
    def grade_words(self) -> Text | None:
        return GRADE_WORDS.get(self.grade or 0)


def works() -> QuerySet[Work]:
    """With the rows above each."""
    return Work.objects.select_related(
        "attempt__grade",
        "attempt__ticket",
        "attempt__seat__student",
        "attempt__seat__schedule__group",
        "attempt__seat__assessment__assignment",
        "attempt__seat__assessment__course",
    )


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
