"""Saving a script whose written answer has no points yet."""

from tests.site.world import initial_data, text_of, url


def test_it_stays_open_and_says_that_it_is_still_unmarked(world):
    first, _second = world.sat(0), world.sat(1)
    saved = first.review({"deduct-reasoning": "2", "next": ""})
    assert saved.url == url("grading:mark", first.attempt)
    page = text_of(world.teacher.get(saved.url))
    assert "Ticket 1 is still unmarked" in page
    assert "are saved" not in page
    assert (first.result.deducted, first.result.is_final) == (2, False)


def test_it_can_be_left_for_later_and_a_zero_is_a_mark(world):
    first, second = world.sat(0), world.sat(1)
    left = first.review({"leave": ""})
    assert left.url == url("grading:mark", second.attempt)
    assert "Ticket 1 is still unmarked" in text_of(world.teacher.get(left.url))
    marked = second.review({"points-1-answer": "0", "next": ""})
    assert marked.url == url("grading:mark", first.attempt)
    assert "ticket 2 are saved" in text_of(world.teacher.get(marked.url))


def test_a_paper_script_says_so_too(world):
    ticket = world.opened(on_paper=True).tickets.first()
    address = url("grading:paper", ticket)
    form = world.teacher.get(address).context["form"]
    entered = world.teacher.post(
        address, initial_data(form, student=world.students[0].pk), follow=True
    )
    assert "still unmarked" in text_of(entered)
