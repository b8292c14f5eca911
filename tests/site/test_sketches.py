"""A written answer with a sketch, drawn or photographed."""

import io
from datetime import timedelta
from decimal import Decimal

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from problems.sheet.sketches import Written
from problems.tickets import TheorySlot
from tests.site.world import text_of, url
from tmm_grader.attempts import sitting

STROKES = "M10,20 300,400M5,5 5,5"
WRITTEN = [TheorySlot(Decimal(10))]


def photo():
    written = io.BytesIO()
    Image.new("RGB", (9, 9)).save(written, "PNG")
    return SimpleUploadedFile("sketch.png", written.getvalue())


def test_a_sketch_alone_is_an_answer_that_waits_for_the_marker(world):
    session = world.start(assessment=world.opened("test", WRITTEN))
    session.save({"1-answer": Written("", STROKES).text})
    page = text_of(session.client.get(url("attempts:attempt", session.attempt)))
    assert (f'name="sketch-1-answer" value="{STROKES}"' in page, "[sketch]" in page) == (
        True,
        False,
    )
    session.submit()
    assert not session.result.is_final
    marking = text_of(world.teacher.get(url("grading:mark", session.attempt)))
    assert (f'<path d="{STROKES}"' in marking, "[sketch]" in marking) == (True, False)
    world.teacher.post(url("grading:release", session.attempt.seat.assessment))
    result = text_of(session.client.get(url("grading:result", session.attempt)))
    assert f'<path d="{STROKES}"' in result


def test_a_form_sent_without_javascript_keeps_the_sketch(world):
    session = world.start(assessment=world.opened("test", WRITTEN))
    form = {"answer-1-answer": "Words.", "sketch-1-answer": STROKES, "stamp-1-answer": 0}
    session.client.post(url("attempts:attempt", session.attempt), form)
    assert Written.read(session.saved["1-answer"]) == ("Words.", STROKES)


@pytest.mark.parametrize("tail", ['M1,2 3,4"/><script>', "of a cam", "M1,2", "M١,2 3,4", ""])
def test_what_only_looks_like_a_sketch_stays_words(tail):
    answer = f"See my\n[sketch] {tail}"
    assert Written.read(answer) == (answer, "")


@pytest.fixture
def homework(world):
    due = timezone.now() + timedelta(days=1)
    return world.start(assessment=world.opened("homework", WRITTEN, closes_at=due))


def test_homework_takes_a_photo_in_place_of_typed_words(world, homework):
    address = url("grading:checks", homework.attempt)
    assert "Nothing is typed yet" in text_of(homework.client.post(address, {"check": 1}))
    homework.client.post(url("attempts:attachments", homework.attempt), {"files": photo()})
    homework.client.post(address, {"check": 1})
    assert not homework.result.is_final
    attachment = url("attempts:attachment", homework.attempt.attachments.get())
    assert attachment in text_of(world.teacher.get(url("grading:mark", homework.attempt)))


def test_a_photo_that_was_never_checked_is_marked_when_homework_closes(world, homework):
    homework.client.post(url("attempts:attachments", homework.attempt), {"files": photo()})
    sitting.submit(homework.attempt.pk)
    world.work()
    assert not homework.result.is_final


def test_no_photo_is_taken_once_the_model_answer_can_be_opened(world, homework):
    with time_machine.travel(timezone.now() + timedelta(days=2)):
        client = world.entered(world.students[0])
        address = url("attempts:attachments", homework.attempt)
        page = text_of(client.post(address, {"files": photo()}, follow=True))
    assert "Files cannot change after the deadline" in page
    assert not homework.attempt.attachments.exists()
