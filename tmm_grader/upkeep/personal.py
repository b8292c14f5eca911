"""All that is stored about one student. The models' own keys find it, so none is missed."""

import io
import json
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import Any

from django.db import models, transaction
from django.db.models import Q, QuerySet
from django.db.models.fields.files import FieldFile
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment, Ticket, Variant
from tmm_grader.assessments.policies import GRADED, SITTINGS
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Student
from tmm_grader.lms.models import Launch
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.printing.models import Document
from tmm_grader.upkeep.tables import as_text

_WITHHELD = {"issued_sheet", "corrected_sheet", "digest"}  # keys of work that may be under way
_NAMELESS = ("tickets", "answer_sheets", "key", "solutions")


def _with_dependants(rows: QuerySet[Any]) -> Iterator[QuerySet[Any]]:
    """Each after all that refers to it."""
    for relation in rows.model._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ManyToOneRel):
            referring: type[models.Model] = relation.field.model
            own = referring._base_manager.filter(**{f"{relation.field.name}__in": rows})
            yield from _with_dependants(own)
    yield rows


def _stored(student: Student) -> list[QuerySet[Any]]:
    return list(_with_dependants(Student.objects.filter(pk=student.pk)))


def _files(rows: QuerySet[Any]) -> list[FieldFile]:
    names = [one.name for one in rows.model._meta.fields if isinstance(one, models.FileField)]
    return [file for name in names for row in rows if (file := getattr(row, name))]


def _without_model_answers(stored: object) -> object:
    """Classmates draw the same defence questions."""
    if isinstance(stored, dict):
        return {
            key: _without_model_answers(one) for key, one in stored.items() if key != "key_points"
        }
    return list(map(_without_model_answers, stored)) if isinstance(stored, list) else stored


def export(student: Student) -> bytes:
    """A zip file of their rows as JSON, and of their uploads. Their access code is left out."""
    by_model: dict[type[models.Model], QuerySet[Any]] = {}
    own_variants = Variant.objects.filter(ticket__attempt__seat__student=student)
    for rows in (*_stored(student), own_variants.filter(ticket__is_personal=True)):
        by_model[rows.model] = rows | by_model.get(rows.model, rows.none())
    del by_model[Document]  # the reference note is the instructor's
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for model, rows in by_model.items():
            withheld = _WITHHELD | ({"code"} if model is Student else set())
            names = [one.attname for one in model._meta.fields if one.name not in withheld]
            if not (found := list(rows.values(*names))):
                continue
            text = json.dumps(
                _without_model_answers(found), default=as_text, ensure_ascii=False, indent=1
            )
            archive.writestr(f"{model._meta.label_lower}.json", text)
            for file in _files(rows):
                if file.name and file.storage.exists(file.name):
                    archive.write(file.path, f"files/{file.name}")
    return content.getvalue()


@transaction.atomic
def erase(student: Student, author: Instructor) -> None:
    assessments = [
        lifecycle.locked(assessment)
        for assessment in Assessment.objects.filter(
            seats__student=student, kind__in=GRADED
        ).order_by("pk")
    ]
    writing = Attempt.objects.filter(seat__assessment__kind__in=SITTINGS, submitted_at=None)
    if writing.filter(seat__student=student).exists():
        raise NotAllowedError(_("This student is writing an exam. Close their attempt first."))
    Ticket.objects.filter(attempt__seat__student=student).update(is_retired=True)
    # Documents of a whole group may have the name in them, and are made again when they are needed.
    printed = Document.objects.filter(
        Q(assessment__groups=student.group) | Q(assessment__in=assessments), attempt=None
    ).exclude(kind__in=_NAMELESS)
    Launch.objects.filter(
        claims__sub__in=list(student.memberships.values_list("subject", flat=True))
    ).delete()
    for rows in (printed, *_stored(student)):
        for file in _files(rows):
            transaction.on_commit(partial(file.delete, save=False))
        rows.delete()
    for assessment in assessments:
        Log(assessment, author).event(_("A student's data was erased"))
