"""A student's photos of their working."""

from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from tmm_grader.attempts import sitting, tries, uploads
from tmm_grader.attempts.models import Attachment, Attempt
from tmm_grader.pages.errors import NotAllowedError

MOST_FILES = 12


@dataclass(frozen=True)
class Picture:
    """A photo, or one page of a PDF."""

    title: str
    address: str
    file_address: str


def pictures_of(attempt: Attempt) -> list[Picture]:
    found = []
    for number, attachment in enumerate(attempt.attachments.all(), 1):
        address = reverse("attempts:attachment", args=[attachment.pk])
        if not attachment.is_pdf:
            found.append(Picture(f"{_('Photo')} {number}", address, address))
            continue
        for page in range(1, uploads.page_count(attachment.file) + 1):
            title = _("PDF %(number)s, page %(page)s") % {"number": number, "page": page}
            found.append(Picture(title, f"{address}?page={page}", address))
    return found


def attach(attempt: Attempt, data: bytes) -> Attachment:
    now = timezone.now()
    content, is_pdf = uploads.checked(data)
    attachment = Attachment(attempt=attempt, is_pdf=is_pdf)
    with transaction.atomic():
        if _locked_while_open(attempt.pk, now).attachments.count() >= MOST_FILES:
            raise NotAllowedError(
                _("An attempt can have at most %(limit)s files.") % {"limit": MOST_FILES}
            )
        uploads.store(attachment.file, content, "pdf" if is_pdf else "jpg")
    return attachment


@transaction.atomic
def remove(attachment: Attachment) -> None:
    _locked_while_open(attachment.attempt_id, timezone.now())
    attachment.delete()
    transaction.on_commit(lambda: attachment.file.delete(save=False))


def _locked_while_open(attempt_id: int, now: datetime) -> Attempt:
    attempt = sitting.locked_running(attempt_id, now)
    if tries.may_reveal(attempt, now):
        raise NotAllowedError(_("Files cannot change after the deadline, when solutions are open."))
    return attempt
