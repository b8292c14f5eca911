import secrets

from django.core.files.base import ContentFile
from django.db import models
from django.db.models import Q
from django.utils import timezone

from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts.models import Attempt


class Document(models.Model):
    """The latest file of one printable, for a whole assessment or for one attempt."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="documents")
    attempt = models.ForeignKey(Attempt, models.CASCADE, null=True, related_name="+")
    kind = models.CharField(max_length=20)  # the printable's key
    site_address = models.CharField(max_length=300)  # for QR codes: the worker has no request
    file = models.FileField(upload_to="printed", blank=True)
    edition = models.CharField(max_length=64, blank=True)  # of what the file was made from
    made_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["assessment", "kind"],
                condition=Q(attempt=None),
                name="one_document_of_a_kind",
            ),
            models.UniqueConstraint(fields=["attempt", "kind"], name="one_document_for_an_attempt"),
        ]

    def __str__(self) -> str:
        return self.kind

    def replace_file(self, content: bytes, extension: str, edition: str) -> None:
        old = self.file.name
        self.file.save(f"{secrets.token_hex(16)}.{extension}", ContentFile(content), save=False)
        self.edition, self.made_at = edition, timezone.now()
        self.save(update_fields=["file", "edition", "made_at"])
        if old:
            self.file.storage.delete(old)
