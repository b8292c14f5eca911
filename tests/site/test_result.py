"""What a student reads on a result: its rows add up, and it says who wrote what."""

import json
import random
import re
from datetime import timedelta
from decimal import Decimal
from html import unescape

import pytest
from django.utils import timezone
from msgspec import to_builtins
from msgspec.structs import replace

from problems.marking.rubric import DEFAULT_RUBRIC, SCHEME_ERRORS
from problems.marking.rules import Rules
from problems.tickets import ProblemSlot
from tests.guide import solved, typed_key
from tests.site.world import text_of, url
from tmm_grader.demo.answering import answer_sheet
from tmm_grader.practice.models import Round

AT_ONCE = {"results_shown": "submission"}


def result_page(session):
    return text_of(session.client.get(url("grading:result", session.attempt)))


def words(html):
    return " ".join(unescape(re.sub("<[^>]+>", " ", html)).split())


def rows_of(page):
    """Each row of the sum, as its words and its number, read as a student would read them."""
    rows = re.findall(r'<span class="name">(.*?)<strong>(.*?)</strong>', page, re.DOTALL)
    return [(words(name), Decimal(number.replace("−", "-"))) for name, number in rows]


def added_up(page):
    """Checks the page's arithmetic, and returns its total."""
    running = Decimal(0)
    for name, number in rows_of(page):
        if name in ("The tasks together", "Total"):
            assert number == running, name
        else:
            running += number
    assert name == "Total"
    assert Decimal(re.search('id="total">(.*?)<', page)[1]) == running
    return running


def turned(sheet):
    """The right answers, with every direction reversed."""
    opposite = {"cw": "ccw", "ccw": "cw", "up": "down", "down": "up"}
    opposite |= {"left": "right", "right": "left"}
    return {key: opposite.get(text, text) for key, text in typed_key(sheet).items()}


def answers_by(attempt, answer):
    return {
        f"{variant.position}-{key}": text
        for variant in attempt.ticket.variants.all()
        for key, text in answer(variant.sheet).items()
    }


def test_the_rows_add_up_to_the_grade_and_the_steps_to_their_rows(world):
    assessment, rng = world.opened(**AT_ONCE), random.Random(1)
    for number, ability in enumerate((0.9, 0.6, 0.3)):
        session = world.start(number, assessment)
        answers = answers_by(session.attempt, lambda one, a=ability: answer_sheet(one, a, rng))
        session.save(answers)
        session.submit()
        session.review({"points-1-answer": "6.25", "deduct-unexplained": "1.5"})
        page = result_page(session)
        assert added_up(page) == session.result.total
        assert f"{session.result.total} of 100" in words(page)
        for problem in page.split('<details id="task-')[1:]:
            opened = problem.partition('<div class="sum-row')[0]
            row, *steps = re.findall(r"<strong>([−\d.]+)</strong>", opened)
            assert Decimal(row) == sum(Decimal(step.replace("−", "-")) for step in steps)


def with_scheme_errors_up_to(cap):
    """With no cap, the rubric has no such item."""
    rubric = {item.key: item for item in DEFAULT_RUBRIC}
    item = rubric.pop(SCHEME_ERRORS)
    if cap is not None:
        rubric[SCHEME_ERRORS] = replace(item, cap=Decimal(cap))
    return to_builtins(Rules(rubric=tuple(rubric.values())))


@pytest.mark.parametrize(
    ("cap", "said"),
    [
        (1, "Given back: “Errors in schemes and drawings” can cost no more than 1"),
        (None, "Given back: deductions that this work does not use"),
    ],
)
def test_a_wrong_direction_earns_nothing_and_a_limit_gives_points_back(world, cap, said):
    slots = [ProblemSlot("gear-train", Decimal(50))]
    assessment = world.opened("test", slots, rules_json=with_scheme_errors_up_to(cap), **AT_ONCE)
    session = world.start(0, assessment)
    session.save(answers_by(session.attempt, turned))
    session.submit()
    page = result_page(session)
    assert set(re.findall(r"Wrong ([\d.]+) of", words(page))) == {"0"}
    assert said in dict(rows_of(page))
    assert added_up(page) == session.result.points == 50 - (cap or 0)


def test_the_instructors_words_are_labelled_and_a_total_stops_at_zero(world):
    session = world.start(0, world.opened(**AT_ONCE))
    session.save({"1-answer": "Links."})
    session.submit()
    session.review(
        {
            "points-1-answer": "2",
            "reason-1-answer": "<b>And pairs?",
            "deduct-presentation": "5",
            "comment-presentation": "Untidy.",
        }
    )
    page = result_page(session)
    assert "Your instructor's comment <b>And pairs?" in words(page)
    assert "Taken off by your instructor −5 Your instructor's comment Untidy." in words(page)
    assert dict(rows_of(page))["A total is never below zero"] == 3
    assert added_up(page) == 0


def test_withheld_follow_through_is_explained_once(world):
    session = world.start(0, world.opened(**AT_ONCE))
    pairs = json.loads(session.attempt.ticket.variants.get(position=4).given)["pairs"]
    other = ["planar" if pair != "planar" else "screw" for pair in pairs]
    copied = typed_key(solved("manipulator", {"pairs": other}))
    session.save({f"4-{key}": text for key, text in copied.items()})
    session.submit()
    page = result_page(session)
    assert page.count(">Not counted<") > 1
    assert page.count("do not fit this variant") == 1


def test_late_homework_has_a_row_for_what_lateness_took(world):
    slots = [ProblemSlot("gear-train", Decimal(4)), ProblemSlot("gear-train", Decimal(6))]
    homework = world.opened("homework", slots, late_days=5)
    session = world.start(0, homework)
    session.check(1)
    homework.closes_at = timezone.now() - timedelta(hours=1)
    homework.save()
    page = session.check(2)
    assert dict(rows_of(page))["Task 2 was late"] == Decimal("-0.6")
    assert added_up(page) == session.result.points


def test_a_mock_exam_adds_up_too(world):
    client = world.entered(world.students[0])
    client.post(url("practice:home"), {"mock": "", "family": "gear-train", "level": "easy"})
    mock = Round.objects.get()
    answers = answers_by(mock.attempt, turned)
    data = {f"answer-{name}": text for name, text in answers.items()}
    data |= {f"stamp-{name}": 0 for name in answers}
    response = client.post(mock.get_absolute_url(), data | {"finish": ""}, follow=True)
    assert 0 < added_up(text_of(response)) == response.context["grade"].total < 100


def test_the_list_of_work_puts_what_to_do_first(world):
    slots = [ProblemSlot("gear-train", Decimal(4))]
    tomorrow = timezone.now() + timedelta(days=1)
    done = world.start(0, world.opened("homework", slots, title="Solved"))
    done.check(1)
    world.opened("homework", slots, title="Coming", opens_at=tomorrow)
    world.opened("test", slots, title="Timed")
    world.opened("homework", slots, title="Due", closes_at=tomorrow)
    page = text_of(done.client.get(url("attempts:exams"))).partition('class="my-work"')[2]
    page = page.partition("</main>")[0]
    headings = [words(one) for one in re.findall("<h[23]>(.*?)</h", page)]
    assert headings == [
        *("To do now", "Timed", "Due"),
        *("Opens later", "Coming"),
        *("Done or closed", "Solved"),
        *("At any time", "Syllabus", "Practice"),
    ]
    assert page.count("primary") == 1
