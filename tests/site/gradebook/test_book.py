"""What counts, how each cell stands, and the total on every page and export."""

import io
import re
from decimal import Decimal

import openpyxl
import pypdf
import pytest
import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.site.gradebook.filling import begin, figures, give, in_days, row, set_work, states
from tests.site.world import text_of, url
from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts import seating, sitting
from tmm_grader.attempts.models import Attempt, Seat
from tmm_grader.coursework.models import Work
from tmm_grader.gradebook import editing
from tmm_grader.grading import grades
from tmm_grader.printing import pdf


def sheet_rows(world, query=""):
    response = world.teacher.get(url("gradebook:spreadsheet", world.course, "xlsx") + query)
    head, *rows = openpyxl.load_workbook(io.BytesIO(response.content)).active.values
    return {cells[1]: dict(zip(head, cells, strict=True)) for cells in rows}


def book_row(world, number=0):
    page = text_of(world.teacher.get(url("gradebook:book", world.course)))
    return re.search(rf'<tr id="student-{world.students[number].pk}">.*', page)[0]


def test_the_only_marked_work_has_no_weight(world):
    quiz = set_work(world, "Quiz")
    give(quiz, world.students[0], 1)
    editing.set_weight(quiz, Decimal(0))
    editing.end_term(world.course, world.owner)
    assert figures(world) == (None, None, None)
    assert "no total yet" in book_row(world)


def test_marked_and_missing_and_not_yet_due_and_then_excused(world):
    first, second = set_work(world, "First", due=-2), set_work(world, "Second")
    third = set_work(world, "Third", due=5)
    for work, weight in ((first, 20), (second, 20), (third, 60)):
        editing.set_weight(work, Decimal(weight))
    student = world.students[0]
    give(first, student, 8)
    assert figures(world) == (16, 40, None)
    assert states(world) == {"First": "scored", "Second": "missing", "Third": "not-due"}
    assert "<small>missing</small>" in book_row(world)
    page = text_of(world.entered(student).get(url("gradebook:mine")))
    assert "has earned 16 of its 40 points, which is 40% so far" in page

    address = url("gradebook:excuse", second, student)
    assert "required" in text_of(world.teacher.post(address, {"reason": " "}))
    world.teacher.post(address, {"reason": "In hospital"})
    assert figures(world) == (20, 80, None)
    event = second.log.get()
    assert (event.student, event.author, event.reason) == (student, "owner", "In hospital")
    world.teacher.post(address, {"undo": "1"})
    assert figures(world) == (16, 40, None)


def test_three_parts_are_rounded_once_on_every_page_and_export(world):
    student = world.students[0]
    for title, most in (("A", 30), ("B", 30), ("C", 40)):
        give(set_work(world, title, most), student, "24.5")
    assert figures(world) == (74, 74, "D")
    assert '<td class="sum">74</td>' in book_row(world)
    for page in (
        world.entered(student).get(url("gradebook:mine")),
        world.teacher.get(url("gradebook:student", student)),
    ):
        assert "<dd>74</dd>" in text_of(page)
        assert "The sum, 73.5, is rounded once, to 74." in text_of(page)
    listed = sheet_rows(world)[str(student)]
    assert (listed["Points of 100"], listed["ECTS"], listed["A (30)"]) == (74, "D", 24.5)
    csv = world.teacher.get(url("gradebook:spreadsheet", world.course, "csv"))
    assert '74,74,"D"' in text_of(csv)
    register = world.teacher.get(url("gradebook:register", world.course))
    assert "<td>74</td><td>74</td><td>D</td><td>3 (satisfactory)</td>" in text_of(register)


@pytest.mark.skipif(not pdf.is_available(), reason="Pango is not installed.")
def test_the_pdf_has_a_page_for_each_group_of_thirty(world):
    world.course.groups.create(name="Empty")
    world.course.groups.create(name="ТМ-22").students.create(last_name="Коваль")
    for _ in range(27):
        world.group.students.create(last_name="Васильченко", first_name="Олександр Володимирович")
    work = set_work(world, "A", 100)
    give(work, world.students[0], "73.5")
    editing.set_condition(work, world.owner, 50)
    content = world.teacher.get(url("gradebook:pdf", world.course)).content
    first, second = (page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages)
    assert re.search(r"Єрко\s+000\s+74\s+74\s+D", first)
    assert "Коваль" in second


def test_nobody_fails_until_the_term_is_ended(world):
    set_work(world, "Week 1")
    assert figures(world) == (0, 0, None)
    assert sheet_rows(world)["Єрко"]["Note"] == "below a pass so far"
    world.teacher.post(url("gradebook:end_term", world.course))
    assert figures(world) == (0, 0, "F")
    set_work(world, "Retake week", due=3)
    assert figures(world) == (0, 0, None)


def test_the_end_of_the_term_settles_what_has_no_date_to_do_so(world):
    set_work(world, "Undated", due=None)
    set_work(world, "Paper", kind="exam", on_paper=True, opened_at=None)
    begin(set_work(world, "Project", 100, kind="course_work"), world.students[0])
    editing.add_column(world.course, "Labs", Decimal(5))
    before = {"Undated": "not-due", "Paper": "awaited", "Project": "overdue", "Labs": "not-due"}
    assert states(world) == before
    editing.end_term(world.course, world.owner)
    assert states(world) == dict.fromkeys(before, "missing")
    world.teacher.post(url("gradebook:resume_term", world.course))
    assert states(world) == before


def test_only_what_is_set_to_the_group_or_has_a_grade_counts(world):
    other, student = world.course.groups.create(name="ТМ-22"), world.students[0]
    set_work(world, "Draft", opened_at=None)
    set_work(world, "Practice", kind="practice")
    set_work(world, "Theirs", groups=[other])
    give(set_work(world, "Before the move", 30, groups=[other]), student, 30)
    give(set_work(world, "Ours", 10), student, 2)
    assert states(world) == {"Theirs": "not-set", "Before the move": "scored", "Ours": "scored"}
    assert figures(world) == (80, 80, "C")


def test_a_group_s_dates_and_an_extension_decide_what_is_missing(world):
    work = set_work(world, "Work", due=5)
    work.schedules.update(closes_at=in_days(-1))
    seating.stored_seat_of(work, world.students[1])
    Seat.objects.update(closes_at=in_days(2))
    begin(work, world.students[2], submitted_at=in_days(-1))  # opened, and nothing typed
    assert [states(world, k)["Work"] for k in range(3)] == ["missing", "not-due", "missing"]
    assert "own date" in book_row(world, 1)


def test_an_exam_is_not_missing_while_it_is_written_or_marked(world):
    exam = set_work(world, "Exam", 100, kind="exam")
    begin(exam, world.students[0])
    begin(exam, world.students[1], submitted_at=in_days(-1))
    give(exam, world.students[2], 20, is_final=False)
    assert [states(world, k)["Exam"] for k in range(3)] == ["open", "awaited", "provisional"]
    editing.end_term(world.course, world.owner)
    assert figures(world, 2) == (20, None, None)


def test_open_homework_adds_its_points_and_does_not_lower_the_per_cent(world):
    give(set_work(world, "Done"), world.students[0], 9)
    homework = world.opened("homework", title="Open", closes_at=in_days(1), late_days=0)
    assert figures(world) == (45, 90, None)
    session = world.start(0, homework)
    session.check(1, **{session.attempt.ticket.variants.get().sheet.steps[-1].key: ""})
    points, so_far, _band = figures(world)
    assert (states(world)["Open"], so_far) == ("open", 90)
    assert 45 < points < 95
    with time_machine.travel(in_days(2)):
        sitting.close_expired()
        world.work()
        assert figures(world)[:2] == (points, points)


@pytest.mark.parametrize(
    ("penalty", "shown"), [(10, "9<small>in progress, late"), (0, "10<small>late")]
)
def test_late_work_is_overdue_until_it_comes_and_then_late(world, penalty, shown):
    settings = {"closes_at": in_days(1), "late_days": 2, "late_penalty": penalty}
    homework = world.opened("homework", title="Work", **settings)
    world.start(1, homework).check(1)
    with time_machine.travel(in_days(1.5)):
        assert (states(world)["Work"], figures(world)) == ("overdue", (0, 0, None))
        world.start(0, homework).check(1)
        assert f">{shown}</small>" in book_row(world)
        assert sheet_rows(world)["Єрко"]["Comments"].endswith(" late")
        assert "late" not in book_row(world, 1)


def test_course_work_is_followed_to_its_five_point_grade(world):
    work = world.set_work().of(0)
    project, student = work.assessment, work.student
    Assessment.objects.update(title="Project", closes_at=in_days(-1))
    assert world.teacher.get(url("gradebook:work", project, student)).url == work.get_absolute_url()
    assert states(world) == {"Project": "overdue"}
    Work.objects.filter(pk=work.pk).update(first_handed_in_at=in_days(0))
    assert states(world) == {"Project": "open"}  # it was returned for rework
    Attempt.objects.update(submitted_at=in_days(0))
    assert states(world) == {"Project": "awaited"}
    grades.record_five_point(work.attempt, 4)
    assert '/work/">4<small>late</small>' in book_row(world)
    assert sheet_rows(world)["Єрко"]["Project (5)"] == 4
    assert figures(world) == (80, 80, "C")
    assert "4 / 5" in text_of(world.entered(student).get(url("gradebook:mine")))
    assert row(world).total.whole_weight == 100


def test_categories_share_their_weight_and_an_empty_one_keeps_its_place(world):
    works = [set_work(world, f"Week {week}") for week in (1, 2, 3)]
    give(works[0], world.students[0], 10)
    give(works[1], world.students[0], 5)
    editing.add_category(world.course, "Homework", Decimal(40), works, drop_lowest=1)
    editing.add_category(world.course, "Exam", Decimal(60))
    assert figures(world) == (30, 75, None)
    assert row(world).total.dropped == {2}
    assert "missing, dropped" in book_row(world)
    editing.end_term(world.course, world.owner)
    assert figures(world) == (75, 75, "C")


def test_a_cell_leads_to_its_work(world):
    attempt, exam = world.sat().attempt, world.assessment
    assert url("gradebook:work", exam, world.students[0]) in book_row(world)
    marked, absent = (world.teacher.get(url("gradebook:work", exam, k)) for k in world.students[:2])
    assert marked.url == url("grading:mark", attempt)
    assert absent.url == url("attempts:allowances", exam, world.students[1])


def test_the_filter_keeps_one_group_and_knows_no_other_course_s(world):
    other = world.course.groups.create(name="ТМ-22")
    other.students.create(last_name="=Коваль")
    set_work(world, "Work")
    address = url("gradebook:book", world.course)
    page = text_of(world.teacher.get(address, {"group": other.pk}))
    assert ("Коваль" in page, "Єрко" in page) == (True, False)
    assert list(sheet_rows(world, f"?group={other.pk}")) == ["=Коваль"]
    for wrong in (other.pk + 1, "x", "9" * 30):
        assert world.teacher.get(address, {"group": wrong}).status_code == 404


def test_300_students_by_30_assessments_take_as_many_queries_as_a_few(world):
    def queries():
        with CaptureQueriesContext(connection) as made:
            page = text_of(world.teacher.get(url("gradebook:book", world.course)))
        return len(made), page.count("/work/")

    def add(groups, size, exams):
        for number in range(groups):
            group = world.course.groups.create(name=f"{size}-{number}")
            for _ in range(size):
                group.students.create(last_name="Student")
        for _ in range(exams):
            exam = set_work(world, "Exam", kind="exam", results_shown="close", late_days=1, due=-3)
            give(exam, world.students[0], 5)
            Seat.objects.filter(assessment=exam).update(closes_at=in_days(-2))
            editing.excuse(exam, world.students[1], "Ill", world.owner)
        editing.add_category(world.course, "Exams", Decimal(10), [exam])
        editing.set_condition(exam, world.owner, 50, [world.course.assessments.first()])
        for work in world.course.assessments.all():
            work.groups.set(world.course.groups.all())

    add(0, 0, 2)
    few, cells = queries()
    assert cells == 6
    add(11, 27, 28)
    assert queries() == (few, 9000)
