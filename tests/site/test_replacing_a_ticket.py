from decimal import Decimal
from itertools import count

import pytest

from problems.families.family import fingerprint
from problems.tickets import ProblemSlot, TheorySlot
from tests.site.world import text_of, url
from tmm_grader.assessments import tickets
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Variant
from tmm_grader.pages.errors import NotAllowedError

GEARS = [ProblemSlot("gear-train", Decimal(20))]


def replace(world, ticket, confirmed=True):
    data = {"is_unused": "on"} if confirmed else {}
    back = {"Referer": "http://testserver" + url("assessments:tickets", ticket.assessment)}
    address = url("assessments:replace_ticket", ticket)
    return text_of(world.teacher.post(address, data, headers=back, follow=True))


def sheets(assessment):
    variants = Variant.objects.filter(ticket__assessment=assessment)
    return {(one.ticket.number, one.position): one.sheet for one in variants}


def test_one_ticket_gets_new_problems_under_its_number(world):
    assessment = world.assessment
    old, before = assessment.pool.get(number=2), sheets(assessment)
    assert "Ticket 2 has new problems" in replace(world, old)
    after = sheets(assessment)
    assert after.keys() == before.keys()
    assert all(after[key] == before[key] for key in before if key[0] != 2)
    for position in (2, 3, 4):
        earlier = {fingerprint(before[number, position]) for number in (1, 2, 3)}
        assert fingerprint(after[2, position]) not in earlier
        assert after[2, position].max_points == before[2, position].max_points
    entry = assessment.log.first()
    assert (str(entry), entry.after, entry.author) == ("Ticket replaced", "№ 2", "owner")
    # The QR code of its old answer sheet must not lead to the new key.
    assert world.teacher.get(url("grading:paper", old)).status_code == 404
    world.start(0)
    assert world.sat(1).attempt.ticket == assessment.pool.get(number=2)


def test_what_was_printed_of_it_is_out_of_date(world, monkeypatch):
    monkeypatch.setattr("tmm_grader.printing.pdf.to_pdf", lambda parts: b"%PDF")
    assessment = world.opened("test", GEARS, on_paper=True)
    for kind in ("slips", "tickets", "answer_sheets", "key", "solutions"):
        world.teacher.post(url("printing:order", assessment, kind))
    world.work()
    assert "Out of date" not in text_of(world.teacher.get(url("printing:list", assessment)))
    replace(world, assessment.pool.first())
    response = world.teacher.get(url("printing:list", assessment))
    assert [row.printable.key for row in response.context["rows"] if row.is_current] == ["slips"]
    assert text_of(response).count("Out of date") == 4


def test_it_must_be_confirmed(world):
    assessment = world.opened("test", GEARS)
    before = sheets(assessment)
    assert "required" in replace(world, assessment.pool.first(), confirmed=False)
    assert sheets(assessment) == before


@pytest.mark.parametrize("by_last_digit", [False, True])
def test_a_ticket_that_was_given_out_stays(world, by_last_digit):
    assessment = world.opened("test", GEARS, by_last_digit=by_last_digit)
    given = world.start(1, assessment).attempt.ticket
    in_the_pool = assessment.pool.get(number=given.number)
    for ticket in (given, in_the_pool):
        assert "has been given this ticket" in replace(world, ticket)
        assert "Replace this" not in text_of(world.teacher.get(url("assessments:ticket", ticket)))
    assert not assessment.pool.exclude(replaced_at=None).exists()


def test_a_student_who_takes_it_while_the_new_one_is_dealt_keeps_it(world, monkeypatch):
    assessment, deal = world.opened("test", GEARS), tickets._dealt_again

    def overtaken(ticket):
        world.start(0, assessment)
        return deal(ticket)

    monkeypatch.setattr(tickets, "_dealt_again", overtaken)
    first = assessment.pool.first()
    with pytest.raises(NotAllowedError, match="has been given"):
        tickets.replace_one(first, Log(assessment, world.owner))
    assert assessment.pool.first() == first


def test_not_while_other_tickets_are_being_made(world):
    assessment = world.opened("test", GEARS)
    tickets.supply(assessment, 5)
    assert "Tickets are being made" in replace(world, assessment.pool.first())


def test_a_new_ticket_avoids_the_questions_of_the_others(world, monkeypatch):
    assessment = world.opened("test", [TheorySlot(Decimal(10))], spare_tickets=27)
    monkeypatch.setattr(tickets, "new_seed", count(1).__next__)
    for ticket in list(assessment.pool[:4]):
        tickets.replace_one(ticket, Log(assessment, world.owner))
    asked = Variant.objects.filter(ticket__assessment=assessment).values_list("given", flat=True)
    assert len(set(asked)) == len(asked) == 30
