"""A student's photos of their working."""

import logging
import secrets

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.attempts import sitting, uploads
from tmm_grader.attempts.models import Attachment, Attempt
from tmm_grader.pages.errors import NotAllowedError

MOST_FILES = 12

logger = logging.getLogger(__name__)


def attach(attempt: Attempt, data: bytes) -> Attachment:
    now = timezone.now()
    content, is_pdf = uploads.checked(data)
    attachment = Attachment(attempt=attempt, is_pdf=is_pdf)
    with transaction.atomic():
        if sitting.locked_running(attempt.pk, now).attachments.count() >= MOST_FILES:
            raise NotAllowedError(
                _("An attempt can have at most %(limit)s files.") % {"limit": MOST_FILES}
            )
        try:
            attachment.file.save(
                f"{secrets.token_hex(16)}.{'pdf' if is_pdf else 'jpg'}", ContentFile(content)
            )
        except OSError as error:
            logger.exception("An attachment could not be stored")
            raise NotAllowedError(
                _("The server could not store the file. Tell your instructor.")
            ) from error
    return attachment


@transaction.atomic
def remove(attachment: Attachment) -> None:
    sitting.locked_running(attachment.attempt_id, timezone.now())
    attachment.delete()
    transaction.on_commit(lambda: attachment.file.delete(save=False))
