"""The documents of one work, or of a whole group, made by the worker and kept until stale."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from tmm_grader.courses.models import Student
from tmm_grader.coursework import progress
from tmm_grader.coursework.documents.kinds import BY_KEY, FOR_A_GROUP, Kind
from tmm_grader.coursework.models import Assignment, Document, Work
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.printing.readiness import Readiness, readiness

TASK = "print_course_work"


@dataclass(frozen=True)
class Shelf:
    assignment: Assignment
    work: Work | None
    site_address: str = ""

    def rows(self, kinds: Iterable[Kind]) -> dict[Kind, Readiness]:
        made = {document.kind: document for document in self._documents()}
        return {
            kind: readiness(made[kind.key], TASK, self.edition(kind))
            if kind.key in made
            else Readiness()
            for kind in kinds
        }

    @transaction.atomic
    def order(self, kind: Kind) -> None:
        document, _created = Document.objects.update_or_create(
            assignment=self.assignment,
            work=self.work,
            kind=kind.key,
            defaults={"site_address": self.site_address},
        )
        jobs.enqueue(TASK, document.pk)

    def content(self, kind: Kind) -> bytes:
        document = self._documents().filter(kind=kind.key, edition=self.edition(kind)).first()
        if document is None:
            raise NotAllowedError(_("That file is out of date. Make it again."))
        with document.file.open("rb") as file:
            return bytes(file.read())

    def edition(self, kind: Kind) -> str:
        """Changes with anything that the document shows."""
        assignment, course = self.assignment, self.assignment.course
        facts: list[object] = [
            course.title,
            course.institution,
            course.department,
            course.time_zone,
        ]
        facts += [assignment.title, assignment.language, assignment.group.name, self.site_address]
        facts += [assignment.stages_json, assignment.report_due_at, assignment.defence_at]
        for student, work in self._people:
            facts += [str(student), student.record_book, student.code, work and work.token]
            facts += [work.revision] if work and kind in FOR_A_GROUP else []
        return hashlib.sha256(repr(facts).encode()).hexdigest()

    @cached_property
    def _people(self) -> list[tuple[Student, Work | None]]:
        return (
            [(self.work.student, self.work)] if self.work else progress.class_list(self.assignment)
        )

    def _documents(self) -> QuerySet[Document]:
        return self.assignment.documents.filter(work=self.work)


def produce(document_id: int, _progress: jobs.Progress) -> None:
    document = Document.objects.filter(pk=document_id).first()
    if document is None:
        return
    assignment, kind = document.assignment, BY_KEY[document.kind]
    made_from = Shelf(assignment, document.work, document.site_address).edition(kind)
    with translation.override(assignment.language), timezone.override(assignment.course.zone):
        document.replace_file(kind.make(document), kind.extension, made_from)
