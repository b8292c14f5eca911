"""Reading an uploaded picture, from any phone or scanner, so that it stays legible."""

import io
from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _
from PIL import ExifTags, Image, ImageFile, TiffImagePlugin, UnidentifiedImageError

from tmm_grader.pages.errors import NotAllowedError

MOST_MEGAPIXELS = 65
MOST_MEGAPIXELS_IN_ALL_PAGES = 400  # a scan of pure black and white is tiny as a file

# AVIF comes before HEIF, whose reader also claims AVIF files but cannot decode them.
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP", "GIF", "AVIF", "HEIF")

_LONGER_SIDE = 2400  # pixels: enough to read handwriting on A4
_SHORTER_SIDE = 1200  # a long screenshot is as many pages in a row, and keeps its width
_LONGER_SIDE_OF_LINE_ART = 4800  # a line one pixel wide fades as it shrinks
_SCAN_DPI = 200  # what a scan keeps, so that a large drawing keeps its lettering
_LONGEST_JPEG_SIDE = 65_500

_EXIF_HEADER = b"Exif\0\0"
_LONGEST_EXIF = 2**16  # bytes, in a JPEG

_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


class NotAPictureError(Exception):
    """The file is in none of the formats that are read."""


def pages(data: bytes) -> Iterator[Image.Image]:
    """Each page, upright, opaque and no larger than it needs to be. Only a TIFF has several."""
    # Imported here, because it is large and most processes never read a picture.
    import pi_heif  # type: ignore[import-untyped]

    pi_heif.register_heif_opener()
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint switches this on
    try:
        with _opened(data) as picture:
            for number in _page_numbers(picture):
                picture.seek(number)
                yield _legible(picture)
    except NotAllowedError:
        raise
    except UnidentifiedImageError as error:
        raise NotAPictureError from error
    except Image.DecompressionBombError as error:
        raise _too_large() from error
    except Exception as error:  # a damaged file can make a decoder fail in any way
        raise NotAllowedError(
            _("This is not a whole JPEG or other picture: it is damaged or cut short.")
        ) from error


def _opened(data: bytes) -> Image.Image:
    try:
        return Image.open(io.BytesIO(data), formats=_FORMATS)
    except UnidentifiedImageError:
        start = data.find(_EXIF_HEADER)
        if start < 0:
            raise
    # Some broken EXIF makes Pillow reject a whole JPEG, so it is hidden while the file is opened.
    without_exif = data.replace(_EXIF_HEADER, bytes(len(_EXIF_HEADER)), 1)
    picture = Image.open(io.BytesIO(without_exif), formats=["JPEG"])
    picture.info["exif"] = data[start : start + _LONGEST_EXIF]
    return picture


def _too_large() -> NotAllowedError:
    return NotAllowedError(
        _("The photo has more than %(limit)s megapixels.") % {"limit": MOST_MEGAPIXELS}
    )


def _page_numbers(picture: Image.Image) -> Iterator[int]:
    """The other frames of other formats are previews, depth maps or animation."""
    if not isinstance(picture, TiffImagePlugin.TiffImageFile):
        yield picture.tell()
        return
    number = pixels = 0
    while True:
        is_preview = picture.tag_v2.get(ExifTags.Base.NewSubfileType, 0) & 1
        if not is_preview:
            pixels += picture.width * picture.height
            if pixels > MOST_MEGAPIXELS_IN_ALL_PAGES * 10**6:
                raise NotAllowedError(
                    _("This TIFF has too many large pages. Save it as a PDF, or in parts.")
                )
            yield number
        number += 1
        try:
            picture.seek(number)
        except EOFError:
            return


def _legible(picture: Image.Image) -> Image.Image:
    if picture.width * picture.height > MOST_MEGAPIXELS * 10**6:
        raise _too_large()
    scale = _scale(picture)
    width, height = (max(1, round(side * scale)) for side in picture.size)
    picture.draft(None, (width, height))  # a large JPEG is decoded at a fraction of its size
    picture.load()
    # Shrinking comes second: in black and white or with a palette, it would drop whole lines.
    page = _in_eight_bits(picture).resize((width, height), Image.Resampling.LANCZOS)
    if page.mode == "RGBA":
        page = _on_paper(page)
    if (turn := _turn(picture)) is not None:
        page = page.transpose(turn)
    page.info = {}
    return page


def _scale(picture: Image.Image) -> float:
    shorter, longer = sorted(picture.size)
    wanted = _LONGER_SIDE_OF_LINE_ART if picture.mode == "1" else _LONGER_SIDE
    scale = max(wanted / longer, _SHORTER_SIDE / shorter)
    if dpi := _scanned_at(picture):
        scale = max(scale, _SCAN_DPI / dpi)
    return min(1, scale, _LONGEST_JPEG_SIDE / longer)


def _scanned_at(picture: Image.Image) -> float | None:
    """Dots an inch. Screenshots and most phones state 72 or 96, which means nothing."""
    try:
        dpi = float(picture.info["dpi"][0])
    except (KeyError, TypeError, ValueError):
        return None
    return dpi if dpi >= 149 else None  # PNG counts dots a metre, so 150 is a little less


def _in_eight_bits(picture: Image.Image) -> Image.Image:
    """As L, RGB or RGBA."""
    if picture.mode == "F" or picture.mode.startswith("I"):
        return _deep_grey(picture)
    if picture.has_transparency_data:
        mode = "RGBA"
    elif picture.mode in ("1", "L"):
        mode = "L"
    else:
        mode = "RGB"
    return picture if picture.mode == mode else picture.convert(mode)


def _deep_grey(picture: Image.Image) -> Image.Image:
    """Pillow's own conversion makes all above 255 white. Scanners may use only the lower bits."""
    levels = np.nan_to_num(np.array(picture, dtype=np.float32), copy=False, posinf=0)
    brightest = float(levels.max())
    whites = (2**bits - 1 for bits in (1, 8, 10, 12, 16))
    white = next((white for white in whites if white >= brightest), brightest)
    if "transparency" in picture.info:
        levels[levels == picture.info["transparency"]] = white
    levels *= 255 / white
    return Image.fromarray(levels.clip(0, 255, out=levels).round(out=levels).astype(np.uint8))


def _on_paper(page: Image.Image) -> Image.Image:
    """White paper, unless the ink is light, as from a notes app with a dark theme.

    Where light ink is mixed with dark, the paper is a grey on which both show.
    """
    is_drawn = np.asarray(page.getchannel("A")) > 127
    ink = np.asarray(page.convert("L"))[is_drawn]
    if not 0 < ink.size < is_drawn.size / 2 or (ink > 200).mean() < 0.1:
        colour = "white"
    elif (ink < 80).mean() < 0.01:
        colour = "#202020"
    else:
        colour = "#a0a0a0"
    paper = Image.new("RGB", page.size, colour)
    paper.paste(page, mask=page)
    return paper


def _turn(picture: Image.Image) -> Image.Transpose | None:
    """What sets it upright. A picture whose EXIF cannot be read stays as it is."""
    try:
        return _TURNS.get(int(picture.getexif().get(ExifTags.Base.Orientation, 1)))
    except Exception:  # cameras and editors write every kind of broken EXIF
        return None
