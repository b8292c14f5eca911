from xml.etree import ElementTree

import pytest

from tests.site.world import text_of, url


@pytest.fixture
def graded(world):
    """The first has a final grade, the second a provisional one, and the third did not sit."""
    for number, student in enumerate(world.students):
        student.email = f"s{number}@example.invalid"
        student.save()
    world.sat(0).review(
        {"points-1-answer": "4,5", "deduct-reasoning": "1", "comment-reasoning": 'ends in \\"'}
    )
    world.sat(1)
    return lambda **query: world.teacher.get(url("lms:grades", world.assessment), query)


def test_only_final_grades_are_written_so_that_none_is_erased(graded):
    assert graded(kind="email", download="").content.decode("utf-8-sig").splitlines() == [
        "email,Points,Comments",
        's0@example.invalid,94,"ECTS A, 5 (excellent)"',
    ]
    assert "no final grade: Андрієнко; Яценко" in text_of(graded(kind="email"))


def test_xml_names_the_grade_item_and_keeps_leading_zeros(graded):
    assert "ID number in Moodle" in text_of(graded(kind="xml", download=""))
    (result,) = ElementTree.fromstring(graded(kind="xml", item="exam <1>", download="").content)
    assert [field.text for field in result] == ["exam <1>", "000", "94", "ECTS A, 5 (excellent)"]


@pytest.mark.parametrize("record_book", ["", "001", "=1+1", "a\\"])
def test_a_student_with_no_usable_identifier_is_named_before_the_download(
    world, graded, record_book
):
    world.students[0].record_book = record_book
    world.students[0].save()
    page = text_of(graded(kind="record_book", download=""))
    assert "missing, unusable or shared: Єрко" in page
    assert "Grades in the file: 0" in page
