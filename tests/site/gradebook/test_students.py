"""What a student sees, and whether they are admitted."""

import re
from decimal import Decimal

import pytest
from django.utils import timezone

from tests.site.gradebook.filling import begin, give, in_days, row, set_work
from tests.site.world import text_of, url
from tmm_grader.attempts import seating
from tmm_grader.attempts.models import Attempt, Seat, shows_results
from tmm_grader.gradebook import book, editing
from tmm_grader.gradebook.outline import outline_of
from tmm_grader.grading.models import Grade


def own_page(client, name="gradebook:mine"):
    return re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", text_of(client.get(url(name))))


def try_to_start(world, number=0):
    client = world.entered(world.students[number])
    client.post(url("attempts:start", world.assessment))
    return Attempt.objects.filter(
        seat__assessment=world.assessment, seat__student=world.students[number]
    ).exists()


def test_nothing_that_a_student_sees_depends_on_a_grade_that_is_not_out(world):
    student = world.students[0]
    homework, test = set_work(world, "Homework"), set_work(world, "Test", 20, kind="test")
    give(homework, student, 6)
    give(test, student, 20)
    editing.add_category(world.course, "Term", Decimal(40), [homework, test], drop_lowest=1)
    editing.set_condition(world.assessment, world.owner, 70, [test])
    client = world.entered(student)

    def seen():
        return own_page(client), own_page(client, "attempts:exams")

    with_the_best = seen()
    assert "No result yet: Test." in with_the_best[0]
    assert not row(world).admissions[0].is_admitted  # the book says what the student is told
    Grade.objects.filter(assessment=test).update(points=1, total=5, is_final=False)
    assert seen() == with_the_best
    Grade.objects.filter(assessment=test).update(points=20, is_final=True)
    test.released_at = timezone.now()
    test.save()
    assert "20 / 20" in own_page(client)
    assert try_to_start(world)


@pytest.mark.parametrize("shown", ["release", "close", "submission"])
def test_the_book_hides_exactly_what_the_result_pages_hide(world, shown):
    usual = {"kind": "exam", "results_shown": shown}
    set_work(world, "Closed", **usual)
    set_work(world, "Open", due=1, **usual)
    set_work(world, "Released", released_at=in_days(0), **usual)
    set_work(world, "Homework", due=1, results_shown=shown)
    begin(set_work(world, "Being written", **usual), world.students[0])
    seat = seating.stored_seat_of(set_work(world, "Retake", **usual), world.students[0])
    Seat.objects.filter(pk=seat.pk).update(closes_at=in_days(1))
    outline = outline_of(world.course)
    for place, column in enumerate(outline.columns):
        assert (place in outline.hidden) != shows_results(column.assessment, outline.now), column


def test_a_student_sees_what_is_due_next_and_nothing_of_others(world):
    set_work(world, "Later", due=9)
    set_work(world, "Sooner", due=2)
    draft = set_work(world, "Secret draft", kind="exam", opened_at=None)
    editing.set_condition(draft, world.owner, 50)
    editing.excuse(set_work(world, "Past"), world.students[1], "Another's illness", world.owner)
    page = own_page(world.entered(world.students[0]))
    due = re.search(r'<ul class="due">.*?</ul>', page, re.S)[0]
    assert re.findall(r">(\w+)</a>", due) == ["Sooner", "Later"]
    assert "Secret" not in page
    assert "illness" not in page
    assert "illness" in own_page(world.entered(world.students[1]))


def test_a_least_per_cent_in_the_other_work_is_enforced_and_explained(world):
    homework = set_work(world, "Homework", 100)
    give(homework, world.students[0], "59.4")
    give(homework, world.students[1], "59.5")
    address = url("gradebook:condition", world.assessment)
    world.teacher.post(address, {"least_percent": 60, "pass_mark": 55})
    assert (try_to_start(world, 0), try_to_start(world, 1)) == (False, True)
    reason, client = "Other work so far: 59%, with 60% needed.", world.entered(world.students[0])
    assert reason in own_page(client)
    assert reason in own_page(client, "attempts:exams")
    assert reason in text_of(world.teacher.get(url("gradebook:book", world.course)))
    world.teacher.post(address, {"pass_mark": 55})
    assert try_to_start(world, 0)


def test_a_failed_sitting_does_not_bar_its_own_retake(world):
    give(set_work(world, "Homework"), world.students[0], 9)
    exam = set_work(world, "Exam", 100, kind="exam", released_at=in_days(0))
    give(exam, world.students[0], 5)
    editing.set_condition(exam, world.owner, 60)
    assert seating.barred(exam, world.students[0]) == ""


def test_named_columns_must_each_be_passed_or_excused(world):
    labs = editing.add_column(world.course, "Labs", Decimal(20))
    passed, failed, absent = world.students
    editing.set_scores(labs, {passed: Decimal(11), failed: Decimal(10)}, world.owner)
    data = {"required": [f"typed-{labs.pk}"], "pass_mark": 55}
    world.teacher.post(url("gradebook:condition", world.assessment), data)
    refusal = "You are not admitted. Still to pass, with at least 55%: Labs."
    assert [seating.barred(world.assessment, one) for one in world.students] == ["", *[refusal] * 2]
    world.teacher.post(url("gradebook:excuse_typed", labs, absent), {"reason": "Done last year"})
    assert seating.barred(world.assessment, absent) == ""
    assert labs.changes.first().reason == "Done last year"


def test_an_instructor_s_decision_overrides_the_condition_both_ways(world):
    exam, (weak, strong, _third) = world.assessment, world.students
    give(set_work(world, "Homework"), strong, 10)
    editing.set_condition(exam, world.owner, 50)

    def decide(student, choice, reason=""):
        data = {"is_admitted": choice, "reason": reason}
        return text_of(world.teacher.post(url("gradebook:admit", exam, student), data))

    assert "Give a reason" in decide(weak, "yes")
    decide(weak, "yes", "Dean's order")
    decide(strong, "no", "No safety briefing")
    assert seating.barred(exam, weak) == ""
    assert "No safety briefing" in seating.barred(exam, strong)
    assert exam.log.filter(student=weak).get().reason == "Dean's order"
    decide(weak, "")
    assert "0%" in seating.barred(exam, weak)


def test_the_barrier_takes_one_query_when_there_is_no_condition(world, django_assert_num_queries):
    exam = set_work(world, "Exam", kind="exam")
    with django_assert_num_queries(1):
        assert book.admission_barrier(exam, world.students[0]) == ""
