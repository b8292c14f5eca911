"""Going through scripts, alone or beside a colleague."""

import io
from decimal import Decimal

import pytest
from PIL import Image

from problems.tickets import TheorySlot
from tests.site.world import initial_data, text_of, url
from tmm_grader.attempts import attachments

AS_THE_PAGE = {"HX-Request": "true"}


def by_question(session, part="1-answer"):
    return f"{url('grading:mark', session.attempt)}?question={part}"


def opened(client, address):
    return initial_data(client.get(address).context["form"])


def go_on(client, address, changes, **options):
    return client.post(address, opened(client, address) | changes | {"next": ""}, **options)


def start_of(client, assessment):
    return client.get(url("grading:queue", assessment)).context["start"].address


def written_test(world):
    """The first and third tickets share their second and third questions."""
    test = world.opened("test", (TheorySlot(Decimal(20), "test"),))
    sessions = [world.start(number, test) for number in range(3)]
    for session in sessions:
        session.save({f"1-answer_{number}": "Words." for number in (1, 2, 3)})
        session.submit()
    return test, sessions


def test_by_question_keeps_a_question_together_and_skips_blank_answers(world):
    test, _sessions = written_test(world)
    address, visited = start_of(world.teacher, test), []
    while "question=" in address:
        page = world.teacher.get(address)
        part = page.context["shown"]
        assert f"Marked: {len(visited)} of 9" in text_of(page)
        visited.append((page.context["attempt"].ticket.number, part.label))
        address = go_on(world.teacher, address, {f"ticks-{part.name}": [1]}).url
    assert visited[:5] == [(1, "1.1"), (1, "1.2"), (3, "1.2"), (1, "1.3"), (3, "1.3")]
    assert (len(visited), address) == (9, url("grading:results", test))
    assert all(grade.is_final for grade in test.grades.all())


def test_by_script_stops_at_what_needs_a_person_and_folds_the_rest(world):
    first, second = world.start(0), world.sat(1)
    first.save(first.key | {"1-answer": "Words.", "3-W": "one or two"})
    first.submit()
    assert "With an unreadable answer: 1" in text_of(
        world.teacher.get(url("grading:queue", world.assessment))
    )
    address = url("grading:mark", first.attempt)
    unreadable = go_on(world.teacher, address, {"ticks-1-answer": [1], "shown": "1-answer"}).url
    assert unreadable == f"{address}?part=3"
    panes = world.teacher.get(unreadable).context["panes"][1:]
    assert [fields.line.name for pane in panes for fields in pane.open] == ["3-W"]
    assert go_on(world.teacher, unreadable, {}).url == url("grading:mark", second.attempt)


def test_a_problem_is_read_in_every_script(world):
    first, second = world.sat(0), world.sat(1)
    second.review({"points-1-answer": "5"})
    address = go_on(world.teacher, by_question(first, "2"), {"deduct-no_scheme": "2"}).url
    assert address == by_question(second, "2")
    assert "Script 2 of 2" in text_of(world.teacher.get(address))
    assert go_on(world.teacher, address, {}).url == url("grading:queue", world.assessment)


def test_the_page_is_told_whether_the_script_that_it_loaded_ahead_is_current(world):
    first, second = world.sat(0), world.sat(1)
    ahead = world.teacher.get(by_question(second), headers=AS_THE_PAGE)
    assert "<html" not in text_of(ahead)
    marks = {"ticks-1-answer": [1]}
    saved = go_on(world.teacher, by_question(first), marks, headers=AS_THE_PAGE).json()
    assert (saved["address"], saved["version"]) == (by_question(second), ahead.context["version"])
    assert "Marked: 1 of 2" in saved["progress"]
    second.review({"deduct-reasoning": "1"})
    saved = go_on(world.teacher, by_question(first), {}, headers=AS_THE_PAGE).json()
    assert saved["version"] != ahead.context["version"]


def test_the_page_is_told_why_a_reopened_script_is_not_saved(world):
    session = world.sat()
    data = opened(world.teacher, by_question(session))
    world.teacher.post(url("attempts:add_time", session.attempt), {"minutes": 5})
    refused = world.teacher.post(by_question(session), data, headers=AS_THE_PAGE)
    assert refused.status_code == 409
    assert "still being written" in refused.json()["refusal"]


def test_two_markers_are_led_to_different_scripts(world):
    sessions, other = [world.sat(number) for number in range(3)], world.joined("marker")
    world.teacher.get(by_question(sessions[0]))
    assert start_of(other, world.assessment) == by_question(sessions[1])
    assert "owner may be marking" in text_of(other.get(by_question(sessions[0])))
    other.get(by_question(sessions[1]))
    saved = go_on(world.teacher, by_question(sessions[0]), {"ticks-1-answer": [1]})
    assert saved.url == by_question(sessions[2])


def test_two_markers_marks_for_different_answers_of_a_script_are_both_kept(world):
    _test, (session, *_others) = written_test(world)
    other, address = world.joined("marker"), url("grading:mark", session.attempt)
    stale = opened(other, address) | {"points-1-answer_2": "2,5"}
    session.review({"points-1-answer_1": "4", "deduct-reasoning": "1"})
    for _sent_again_after_a_lost_reply in range(2):
        assert other.post(address, stale).status_code == 302
        assert session.result.points == Decimal("5.5")


@pytest.mark.parametrize("seen", ["", "[1]", "{"])
def test_a_form_that_cannot_say_what_it_showed_overwrites_nothing(world, seen):
    session = world.sat()
    address = url("grading:mark", session.attempt)
    stale = opened(world.teacher, address) | {"seen": seen}
    session.review({"points-1-answer": "8"})
    assert "changed while you had it open" in text_of(world.teacher.post(address, stale))
    assert session.result.total == 98


def test_ticks_for_an_answer_that_has_since_changed_are_not_saved_unseen(world):
    session = world.sat()
    stale = opened(world.teacher, by_question(session)) | {"ticks-1-answer": [1]}
    world.teacher.post(url("attempts:add_time", session.attempt), {"minutes": 5})
    session.save({"1-answer": "Something else."}, "1")
    session.submit()
    page = text_of(world.teacher.post(by_question(session), stale))
    assert ("changed while you had it open" in page, "Something else." in page) == (True, True)
    assert not session.result.is_final


def test_each_page_of_a_pdf_is_a_picture_for_the_marker(world):
    session, content = world.start(), io.BytesIO()
    pages = [Image.new("RGB", (100, 200), colour) for colour in ("white", "black")]
    pages[0].save(content, "PDF", save_all=True, append_images=pages[1:])
    attachment = attachments.attach(session.attempt, content.getvalue())
    session.submit()
    marker, address = world.joined("marker"), url("attempts:attachment", attachment)
    pictures = marker.get(url("grading:mark", session.attempt)).context["pictures"]
    assert [picture.title for picture in pictures] == ["PDF 1, page 1", "PDF 1, page 2"]
    drawn = Image.open(io.BytesIO(marker.get(pictures[1].address).content))
    assert (drawn.size, drawn.getpixel((600, 1200))) == ((1200, 2400), (0, 0, 0))
    for page in ("0", "3", "x"):
        assert marker.get(address, {"page": page}).status_code == 404
    attachment.file.storage.delete(attachment.file.name)
    assert marker.get(url("grading:mark", session.attempt)).status_code == 200
