"""A student's photo or PDF, checked by its content: its name and stated type count for nothing."""

import io
import logging
import secrets

import pypdf
from django.core.files.base import ContentFile
from django.db.models.fields.files import FieldFile
from django.http import FileResponse
from django.utils.translation import gettext as _
from PIL import Image, ImageFile, ImageOps

from tmm_grader.pages.errors import NotAllowedError

MOST_MB = 20
MOST_MEGAPIXELS = 65
MOST_PAGES = 40
_LONGER_SIDE = 2400  # enough to read handwriting on A4

logger = logging.getLogger(__name__)


def checked(data: bytes, most_pages: int = MOST_PAGES) -> tuple[bytes, bool]:
    """What to store, and whether it is a PDF rather than a JPEG."""
    check_size(data)
    if data.startswith(b"%PDF-"):
        _check_pdf(data, most_pages)
        return data, True
    if data[4:8] == b"ftyp":
        raise NotAllowedError(_("HEIC photos and videos cannot be read. Send the photo as a JPEG."))
    return _upright_jpeg(data), False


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


def _check_pdf(data: bytes, most_pages: int) -> None:
    try:
        pages = len(pypdf.PdfReader(io.BytesIO(data)).pages)
    except Exception as error:  # a damaged file can make the parser fail in any way
        raise NotAllowedError(_("This PDF is damaged or protected by a password.")) from error
    if not 1 <= pages <= most_pages:
        raise NotAllowedError(
            _("A PDF must have from 1 to %(limit)s pages.") % {"limit": most_pages}
        )


def _upright_jpeg(data: bytes) -> bytes:
    """Written anew, which also drops the place where the photo was taken."""
    too_large = _("The photo has more than %(limit)s megapixels.") % {"limit": MOST_MEGAPIXELS}
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint switches this on
    try:
        with Image.open(io.BytesIO(data), formats=("JPEG", "PNG", "WEBP")) as photo:
            if photo.width * photo.height > MOST_MEGAPIXELS * 10**6:
                raise NotAllowedError(too_large)
            photo.thumbnail((_LONGER_SIDE, _LONGER_SIDE))
            upright = ImageOps.exif_transpose(photo).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise NotAllowedError(too_large) from error
    except (OSError, ValueError, SyntaxError) as error:
        raise NotAllowedError(
            _("This is not a whole JPEG, PNG or WebP photo, nor a PDF.")
        ) from error
    page = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright)
    written = io.BytesIO()
    page.convert("RGB").save(written, "JPEG", quality=85)
    return written.getvalue()
