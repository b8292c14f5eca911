"""The report: its files, handing it in, and the instructor's answer."""

import io
import re
import zipfile
from pathlib import PurePath

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.marking.grades import FAIL
from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts import uploads
from tmm_grader.coursework import history
from tmm_grader.coursework.models import ReportFile, Review, Work
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError

MOST_FILES = 12
MOST_PAGES = 200
_DXF = re.compile(rb"(\xef\xbb\xbf)?\s*(999\r?\n[^\n]*\n *)*0\s+SECTION|AutoCAD Binary DXF")


def attach(work: Work, name: str, data: bytes) -> None:
    content, extension = _checked(data)
    stem = "".join(char for char in PurePath(name).stem if char.isprintable())[:100] or "report"
    with transaction.atomic():
        work = _with_student(work)
        if work.files.filter(round=work.round).count() >= MOST_FILES:
            raise NotAllowedError(
                _("A report can have at most %(limit)s files.") % {"limit": MOST_FILES}
            )
        row = ReportFile(work=work, round=work.round, name=f"{stem}.{extension}")
        uploads.store(row.file, content, extension)


@transaction.atomic
def remove(row: ReportFile) -> None:
    if row.round != _with_student(row.work).round:
        raise NotAllowedError(_("Files that were handed in are kept."))
    row.delete()
    transaction.on_commit(lambda: row.file.delete(save=False))


def unfinished(work: Work) -> str:
    """What stands in the way of handing in, if the calculation does."""
    for part in work.stages:
        if not part.is_cleared:
            title = part.stage.title.plain(language.current())
            return _("Before you hand the report in, finish the stage “%(stage)s”.") % {
                "stage": title
            }
    return ""


@transaction.atomic
def hand_in(work: Work, comment: str) -> None:
    work = _with_student(work)
    if cause := unfinished(work):
        raise NotAllowedError(cause)
    if not work.files.filter(round=work.round).exists():
        raise NotAllowedError(_("Attach the report first."))
    work.state = Work.State.HANDED_IN
    work.first_handed_in_at = work.first_handed_in_at or timezone.now()
    history.record(work, work.student, lambda: _("The report is handed in"), comment)


@transaction.atomic
def accept(work: Work, revision: int, comment: str, author: Instructor) -> None:
    """A report that was brought on paper is accepted with no files."""
    work = history.locked(work, revision)
    if not (work.is_with_student or work.state == Work.State.HANDED_IN):
        raise NotAllowedError(_("The report is accepted already."))
    work.state = Work.State.ACCEPTED
    work.first_handed_in_at = work.first_handed_in_at or timezone.now()
    history.record(work, author, lambda: _("The report is accepted"), comment)


@transaction.atomic
def send_back(work: Work, revision: int, comment: str, author: Instructor) -> None:
    work = history.locked(work, revision)
    if work.is_with_student or work.state == Work.State.GRADED:
        raise NotAllowedError(
            _("Only a report that is handed in and not yet graded can be returned.")
        )
    if not comment.strip():
        raise NotAllowedError(_("Say what the student has to rework."))
    work.state, work.round = Work.State.RETURNED, work.round + 1
    work.questions = ()
    if work.review.grade != FAIL:
        work.review = Review()  # it spoke of the version that is now to change
    history.record(work, author, lambda: _("The report is returned for rework"), comment)


def _with_student(work: Work) -> Work:
    work = history.locked(work)
    if not work.is_with_student:
        raise NotAllowedError(_("The work has been handed in."))
    return work


def _checked(data: bytes) -> tuple[bytes, str]:
    uploads.check_size(data)
    if data.startswith(b"PK"):
        try:
            zipfile.ZipFile(io.BytesIO(data)).getinfo("word/document.xml")
        except (zipfile.BadZipFile, KeyError, NotImplementedError, ValueError) as error:
            raise NotAllowedError(
                _("This is not a whole docx file. Save it as docx or PDF.")
            ) from error
        return data, "docx"
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise NotAllowedError(_("This is not a whole docx file. Save it as docx or PDF."))
    if _DXF.match(data[:400]):
        return data, "dxf"
    try:
        content, is_pdf = uploads.checked(data, MOST_PAGES)
    except uploads.UnknownFormatError as error:
        raise NotAllowedError(_("This is not a PDF, docx or DXF file, nor a photo.")) from error
    return content, "pdf" if is_pdf else "jpg"
