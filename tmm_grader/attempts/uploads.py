"""A student's photo or PDF, checked by its content: its name and stated type count for nothing."""

import io
import logging
import secrets
from collections.abc import Iterable

import pypdf
from django.core.files.base import ContentFile
from django.db.models.fields.files import FieldFile
from django.http import FileResponse
from django.utils.translation import gettext as _
from PIL import Image

from tmm_grader.pages import pictures
from tmm_grader.pages.errors import NotAllowedError

MOST_MB = 20
MOST_PAGES = 40
_QUALITY = 85
_PDF_HEADER = b"%PDF-"
_PDF_HEADER_WITHIN = 1024  # bytes: as far as PDF viewers look for it

logger = logging.getLogger(__name__)


class UnknownFormatError(NotAllowedError):
    def __init__(self) -> None:
        super().__init__(
            _("This is not a whole JPEG, PNG, HEIC, WebP, AVIF, TIFF, BMP or GIF, nor a PDF.")
        )


def checked(data: bytes, most_pages: int = MOST_PAGES) -> tuple[bytes, bool]:
    """What to store, and whether it is a PDF rather than a JPEG."""
    check_size(data)
    try:
        return _rewritten(pictures.pages(data), most_pages)
    except pictures.NotAPictureError:
        start = data.find(_PDF_HEADER, 0, _PDF_HEADER_WITHIN + len(_PDF_HEADER))
    if start < 0:
        raise UnknownFormatError
    _check_pdf(data[start:], most_pages)
    return data[start:], True


def check_size(data: bytes) -> None:
    if len(data) > MOST_MB * 2**20:
        raise NotAllowedError(_("The file is larger than %(limit)s MB.") % {"limit": MOST_MB})


def store(file: FieldFile, content: bytes, extension: str) -> None:
    """Under a name of our own. Saves the row too."""
    try:
        file.save(f"{secrets.token_hex(16)}.{extension}", ContentFile(content))
    except OSError as error:
        logger.exception("An upload could not be stored")
        raise NotAllowedError(
            _("The server could not store the file. Tell your instructor.")
        ) from error


def served(file: FieldFile, name: str) -> FileResponse:
    """Only our own JPEGs are shown in the page, and nothing in a file can run."""
    response = FileResponse(file.open("rb"), as_attachment=not name.endswith(".jpg"), filename=name)
    response["Content-Security-Policy"] = "sandbox; default-src 'none'"
    return response


def page_count(file: FieldFile) -> int:
    """Of a stored PDF. One that can no longer be read is one page, so that its loss shows."""
    try:
        with file.open("rb") as content:
            return len(pypdf.PdfReader(content).pages)
    except Exception:  # the file may be gone, or damaged
        logger.warning("A stored PDF cannot be read")
        return 1


def _check_pdf(data: bytes, most_pages: int) -> None:
    try:
        pages = len(pypdf.PdfReader(io.BytesIO(data)).pages)
    except Exception as error:  # a damaged file can make the parser fail in any way
        raise NotAllowedError(_("This PDF is damaged or protected by a password.")) from error
    _check_page_count(pages, most_pages)


def _check_page_count(pages: int, most_pages: int) -> None:
    if not 1 <= pages <= most_pages:
        raise NotAllowedError(
            _("A PDF or TIFF must have from 1 to %(limit)s pages.") % {"limit": most_pages}
        )


def _rewritten(pages: Iterable[Image.Image], most_pages: int) -> tuple[bytes, bool]:
    """One page as a JPEG, or several as a PDF. Neither keeps the place where a photo was taken."""
    jpegs: list[bytes] = []
    for page in pages:
        _check_page_count(len(jpegs) + 1, most_pages)
        written = io.BytesIO()
        page.save(written, "JPEG", quality=_QUALITY)
        jpegs.append(written.getvalue())
    _check_page_count(len(jpegs), most_pages)
    if len(jpegs) == 1:
        return jpegs[0], False
    return _bound(jpegs), True


def _bound(jpegs: Iterable[bytes]) -> bytes:
    """A PDF of the pages. They are decoded one at a time, since each takes much memory."""
    book, written = pypdf.PdfWriter(), io.BytesIO()
    for jpeg in jpegs:
        sheet = io.BytesIO()
        Image.open(io.BytesIO(jpeg)).save(sheet, "PDF", resolution=200, quality=_QUALITY)
        book.append(sheet)
    book.write(written)
    return written.getvalue()
