"""Checking a student's photo or PDF by its content. Its name and stated type count for nothing."""

import io

import pypdf
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from tmm_grader.pages.errors import NotAllowedError

MOST_MB = 20
MOST_MEGAPIXELS = 65
MOST_PAGES = 40
_LONGER_SIDE = 2400  # enough to read handwriting on A4


def checked(data: bytes) -> tuple[bytes, bool]:
    """What to store, and whether it is a PDF rather than a JPEG."""
    if len(data) > MOST_MB * 2**20:
        raise NotAllowedError(_("The file is larger than %(limit)s MB.") % {"limit": MOST_MB})
    if data.startswith(b"%PDF-"):
        _check_pdf(data)
        return data, True
    if data[4:8] == b"ftyp":
        raise NotAllowedError(_("HEIC photos and videos cannot be read. Send the photo as a JPEG."))
    return _upright_jpeg(data), False


def _check_pdf(data: bytes) -> None:
    try:
        pages = len(pypdf.PdfReader(io.BytesIO(data)).pages)
    except Exception as error:  # a damaged file can make the parser fail in any way
        raise NotAllowedError(_("This PDF is damaged or protected by a password.")) from error
    if not 1 <= pages <= MOST_PAGES:
        raise NotAllowedError(
            _("A PDF must have from 1 to %(limit)s pages.") % {"limit": MOST_PAGES}
        )


def _upright_jpeg(data: bytes) -> bytes:
    """Written anew, which also drops the place where the photo was taken."""
    too_large = _("The photo has more than %(limit)s megapixels.") % {"limit": MOST_MEGAPIXELS}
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
