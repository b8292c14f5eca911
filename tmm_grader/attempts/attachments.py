"""A student's photos of their working."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.attempts import sitting, uploads
from tmm_grader.attempts.models import Attachment, Attempt
from tmm_grader.pages.errors import NotAllowedError

MOST_FILES = 12


def attach(attempt: Attempt, data: bytes) -> Attachment:
    now = timezone.now()
    content, is_pdf = uploads.checked(data)
    attachment = Attachment(attempt=attempt, is_pdf=is_pdf)
    with transaction.atomic():
        if sitting.locked_running(attempt.pk, now).attachments.count() >= MOST_FILES:
            raise NotAllowedError(
                _("An attempt can have at most %(limit)s files.") % {"limit": MOST_FILES}
            )
        uploads.store(attachment.file, content, "pdf" if is_pdf else "jpg")
    return attachment


@transaction.atomic
def remove(attachment: Attachment) -> None:
    sitting.locked_running(attachment.attempt_id, timezone.now())
    attachment.delete()
    transaction.on_commit(lambda: attachment.file.delete(save=False))
