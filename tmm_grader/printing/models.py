import secrets

from django.core.files.base import ContentFile
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.assessments.models import Assessment


class Printed(models.Model):
    """The latest file of one kind, made by the worker."""

    site_address = models.CharField(max_length=300)  # for QR codes: the worker has no request
    file = models.FileField(upload_to="printed", blank=True)
    edition = models.CharField(max_length=64, blank=True)  # of what the file was made from
    made_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    def replace_file(self, content: bytes, extension: str, edition: str) -> None:
        old = self.file.name
        self.file.save(f"{secrets.token_hex(16)}.{extension}", ContentFile(content), save=False)
        self.edition, self.made_at = edition, timezone.now()
        self.save(update_fields=["file", "edition", "made_at"])
        if old:
            self.file.storage.delete(old)


class Document(Printed):
    """A PDF for an exam."""

    class Kind(models.TextChoices):
        SLIPS = "slips", _("Access slips")
        TICKETS = "tickets", _("Tickets")
        ANSWER_SHEETS = "answer_sheets", _("Answer sheets")
        KEY = "key", _("Examiner's key")
        SOLUTIONS = "solutions", _("Worked solutions")
        REGISTER = "register", _("Register")

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="documents")
    kind = models.CharField(max_length=20, choices=Kind)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assessment", "kind"], name="one_document_of_a_kind")
        ]

    def __str__(self) -> str:
        return self.kind
