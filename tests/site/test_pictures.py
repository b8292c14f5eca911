"""Every ordinary picture of a student's working stays legible."""

import io
import struct
import subprocess
import sys
from pathlib import Path

import numpy as np
import pypdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image, ImageDraw, ImageOps

from tests.site.test_attachments import pdf, send
from tmm_grader.attempts import uploads
from tmm_grader.pages import pictures
from tmm_grader.pages.errors import NotAllowedError

# `working()` on its side, with the turn that sets it upright, as a phone stores a photo.
HEIC = Path(__file__).with_name("samples") / "working.heic"


def working():
    """A black bar and a grey one, placed so that any turn or mirror shows."""
    page = Image.new("L", (120, 160), 255)
    page.paste(0, (10, 10, 70, 40))
    page.paste(128, (10, 60, 40, 140))
    return page


def saved(picture, kind, **options):
    written = io.BytesIO()
    picture.save(written, kind, **options)
    return written.getvalue()


def stored(data):
    content, is_pdf = uploads.checked(data)
    assert not is_pdf
    return Image.open(io.BytesIO(content), formats=["JPEG"]).convert("L")


def difference(picture, expected):
    assert picture.size == expected.size
    return np.abs(np.asarray(picture.convert("L"), float) - np.asarray(expected)).mean()


def deep(white, dtype):
    return Image.fromarray((np.asarray(working()) / 255 * white).astype(dtype))


def ink_on_nothing(colour):
    picture = Image.new("RGBA", working().size, colour)
    picture.putalpha(ImageOps.invert(working()))
    return picture


def turned(kind):
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(working().transpose(Image.Transpose.ROTATE_90), kind, exif=exif)


FILES = {
    "16-bit PNG": lambda: saved(deep(65535, "<u2"), "PNG"),
    "16-bit big-endian TIFF": lambda: saved(deep(65535, ">u2"), "TIFF"),
    "12 bits of 16": lambda: saved(deep(4095, "<u2"), "PNG"),
    "32-bit TIFF": lambda: saved(deep(2**30, "<i4"), "TIFF"),
    "floating-point TIFF": lambda: saved(deep(1, "<f4"), "TIFF"),
    "transparent PNG": lambda: saved(ink_on_nothing("black"), "PNG"),
    "grey with alpha": lambda: saved(ink_on_nothing("black").convert("LA"), "PNG"),
    "transparent palette": lambda: saved(ink_on_nothing("black").quantize(), "PNG"),
    "CMYK JPEG": lambda: saved(working().convert("CMYK"), "JPEG"),
    "CMYK TIFF": lambda: saved(working().convert("CMYK"), "TIFF"),
    "GIF": lambda: saved(working(), "GIF"),
    "BMP": lambda: saved(working(), "BMP"),
    "JPEG with a second frame": lambda: saved(
        working(), "MPO", save_all=True, append_images=[Image.new("L", (9, 9))]
    ),
    "HEIC": HEIC.read_bytes,
    **{
        f"{kind} on its side": lambda kind=kind: turned(kind)
        for kind in ("JPEG", "PNG", "WEBP", "AVIF", "TIFF")
    },
}


@pytest.mark.parametrize("name", FILES)
def test_it_looks_as_it_did(name):
    assert difference(stored(FILES[name]()), working()) < 3


@pytest.mark.parametrize("has_black_too", [False, True])
def test_white_ink_on_nothing_shows(has_black_too):
    picture = ink_on_nothing("white")
    if has_black_too:
        picture.paste("black", (80, 100, 110, 130))
    page = stored(saved(picture, "PNG"))
    paper = page.getpixel((100, 70))
    assert page.getpixel((30, 25)) - paper > 80
    assert (paper - page.getpixel((95, 115)) > 80) == has_black_too


@pytest.mark.parametrize(
    ("mode", "kind", "options"),
    [("1", "PNG", {}), ("1", "TIFF", {"compression": "group4"}), ("P", "PNG", {})],
)
def test_a_fine_scan_keeps_every_hairline(mode, kind, options):
    scan = Image.new("1", (1700, 7016), 1)  # as tall as A4 at 600 dots an inch
    for y in range(50, 7000, 101):
        ImageDraw.Draw(scan).line((0, y, scan.width, y), 0)
    wide = scan.resize((4960, 7016)).convert(mode)
    column = np.asarray(stored(saved(wide, kind, dpi=(600, 600), **options)))[:, 100]
    is_dark = column < 225
    assert (is_dark[1:] & ~is_dark[:-1]).sum() == len(range(50, 7000, 101))


@pytest.mark.parametrize(
    ("size", "options", "kept"),
    [
        ((1080, 14400), {}, (1080, 14400)),
        ((14400, 1080), {}, (14400, 1080)),
        ((100, 131_000), {}, (50, 65_500)),
        ((4000, 3000), {}, (2400, 1800)),
        ((4950, 3510), {"dpi": (300, 300)}, (3300, 2340)),  # a scan of A3
    ],
)
def test_it_shrinks_only_as_far_as_it_can_be_read(size, options, kept):
    assert stored(saved(Image.new("L", size), "PNG", **options)).size == kept


def exif_of(*entries):
    """Each entry is a tag, a type, a count and four bytes of value."""
    table = b"".join(struct.pack("<HHI4s", *entry) for entry in entries)
    return b"Exif\0\0II*\0\x08\0\0\0" + struct.pack("<H", len(entries)) + table + bytes(4)


TURNED = (0x0112, 3, 1, b"\x06")


@pytest.mark.filterwarnings("ignore:Corrupt EXIF|Truncated File")
@pytest.mark.parametrize(
    ("exif", "is_turned"),
    [
        (exif_of(TURNED, (0x011A, 2, 4, b"abc")), True),  # the resolution is text
        (exif_of(TURNED, (0x011A, 2, 2, b"7"), (0x0128, 3, 1, b"\x02")), True),
        (exif_of((0x010F, 11, 1, b"\0\0\x80?"), TURNED), True),  # the maker is a number
        (exif_of(TURNED, (0x8769, 2, 4, b"abc")), True),  # a pointer is text
        (exif_of((0x0112, 2, 2, b"6")), True),
        (exif_of((0x0112, 2, 4, b"top")), False),
        (b"Exif\0\0nonsense", False),
    ],
    ids=range(7),
)
def test_broken_exif_costs_at_most_the_turn(exif, is_turned):
    picture = working().transpose(Image.Transpose.ROTATE_90) if is_turned else working()
    assert difference(stored(saved(picture, "JPEG", exif=exif)), working()) < 3


def test_every_page_of_a_tiff_is_kept(monkeypatch):
    sheets = [working(), ImageOps.flip(working()), working().rotate(90, expand=True)]
    scan = saved(
        sheets[0], "TIFF", save_all=True, append_images=[sheets[1].convert("RGB"), sheets[2]]
    )
    content, is_pdf = uploads.checked(scan)
    assert is_pdf
    for page, sheet in zip(pypdf.PdfReader(io.BytesIO(content)).pages, sheets, strict=True):
        assert difference(page.images[0].image, sheet) < 3
    with pytest.raises(NotAllowedError, match="from 1 to 2 pages"):
        uploads.checked(scan, most_pages=2)
    monkeypatch.setattr(pictures, "MOST_MEGAPIXELS_IN_ALL_PAGES", 0.05)
    with pytest.raises(NotAllowedError, match="too many large pages"):
        uploads.checked(scan)


@pytest.mark.parametrize("before", [b"\n", b"\xef\xbb\xbf", b"Content-Type: pdf\r\n\r\n" * 40])
def test_bytes_before_a_pdfs_header_are_dropped(before):
    assert uploads.checked(before + pdf(2)) == (pdf(2), True)


def test_a_photo_that_mentions_a_pdf_is_still_a_photo():
    assert difference(stored(saved(working(), "JPEG", comment="%PDF-1.4")), working()) < 3


@pytest.mark.filterwarnings("ignore:Corrupt EXIF|Truncated File")
@pytest.mark.parametrize("name", ["HEIC", "AVIF on its side", "BMP", "CMYK TIFF", "16-bit PNG"])
def test_a_file_that_is_cut_short_is_refused(name):
    whole = FILES[name]()
    with pytest.raises(NotAllowedError, match="not a whole"):
        uploads.checked(whole[: len(whole) * 3 // 4])


def test_an_exam_and_a_report_take_the_same_files(world):
    session, course_work = world.start(), world.set_work()
    files = [HEIC.read_bytes(), FILES["BMP"](), FILES["CMYK TIFF"](), b"\n" + pdf(1)]
    for content in files:
        send(session, content)
    course_work.report(files=[SimpleUploadedFile("page.bin", content) for content in files])
    assert [one.is_pdf for one in session.attempt.attachments.all()] == [False] * 3 + [True]
    assert [one.name for one in course_work.of().files.all()] == ["page.jpg"] * 3 + ["page.pdf"]


def test_the_heic_reader_is_not_loaded_at_start_up():
    program = (
        "import sys, django; django.setup(); import tmm_grader.urls, worker.tasks; "
        "print('tmm_grader.pages.pictures' in sys.modules, 'pi_heif' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert run.stdout.split() == ["True", "False"], run.stderr
