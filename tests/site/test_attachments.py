import io

import pypdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from tests.site.world import text_of, url


def photo(size=(40, 20), kind="JPEG", mode="RGB", **options):
    written = io.BytesIO()
    Image.new(mode, size).save(written, kind, **options)
    return written.getvalue()


def pdf(pages, password=None):
    writer, written = pypdf.PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(100, 100)
    if password:
        writer.encrypt(password)
    writer.write(written)
    return written.getvalue()


def send(session, content, name="working.jpg"):
    files = {"files": SimpleUploadedFile(name, content, "image/jpeg")}
    return session.client.post(
        url("attempts:attachments", session.attempt), files, headers={"HX-Request": "true"}
    )


def test_a_photo_is_turned_upright_shrunk_and_stripped(world):
    session, exif = world.start(), Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "A phone"
    send(session, photo((4800, 2400), exif=exif))
    served = world.teacher.get(url("attempts:attachment", session.attempt.attachments.get()))
    stored = Image.open(io.BytesIO(b"".join(served.streaming_content)))
    assert (stored.size, dict(stored.getexif()), served["Content-Type"]) == (
        (1200, 2400),
        {},
        "image/jpeg",
    )


def test_a_pdf_is_known_by_its_content_and_served_as_a_download(world):
    session = world.start()
    send(session, pdf(2), '"><script>.jpg')
    served = session.client.get(url("attempts:attachment", session.attempt.attachments.get()))
    assert b"".join(served.streaming_content) == pdf(2)
    assert served["Content-Disposition"].startswith('attachment; filename="working-')


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"<svg onload='x'/>", "not a whole JPEG"),
        (lambda: photo((900, 900))[:900], "not a whole JPEG"),
        (lambda: photo((9000, 8000), "PNG", "1"), "megapixels"),
        (lambda: photo() + bytes(21 * 2**20), "larger than 20 MB"),
        (lambda: bytes(26 * 2**20), "At most 25 MB"),
        (lambda: b"\0\0\0\x18ftypheic", "HEIC"),
        (lambda: b"%PDF-1.4 nothing", "damaged"),
        (lambda: pdf(1, "secret"), "password"),
        (lambda: pdf(41), "40 pages"),
    ],
)
def test_anything_else_is_refused_with_its_cause(world, content, cause):
    session = world.start()
    assert cause in text_of(send(session, content()))
    assert not session.attempt.attachments.exists()


def test_files_are_limited_in_number_and_fixed_on_submission(world):
    session = world.start()
    assert ["at most 12" in text_of(send(session, photo())) for _ in range(13)] == [False] * 12 + [
        True
    ]
    address = url("attempts:attachments", session.attempt)
    session.client.post(address, {"remove": session.attempt.attachments.first().pk})
    session.submit()
    session.client.post(address, {"remove": session.attempt.attachments.first().pk})
    assert "attempt is over" in text_of(send(session, photo()))
    assert session.attempt.attachments.count() == 11
    assert not session.result.is_final  # the theory answer may be in a photo
