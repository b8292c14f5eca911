"""A course's sections, and an assessment's tabs."""

import re

import pytest

from tests.site.test_access import OF_A_COURSE, RULE_OF, addresses  # noqa: F401
from tests.site.world import text_of, url

FIVE_TABS = ["Overview", "Print", "Marking", "Results", "Settings"]


def links_of(response, navigation):
    """Each link's words, with its address and whether it is the current one."""
    found = re.search(rf'<nav class="[^"]*{navigation}.*?</nav>', text_of(response), re.S)
    links = re.findall(r'<a href="(.*?)"(.*?)>(.*?)</a>', found[0] if found else "")
    return {
        re.sub("<.*?>", "", words).replace("&#x27;", "'"): (
            address,
            bool(re.search('current="(page|true)', attributes)),
        )
        for address, attributes, words in links
    }


def current(response, navigation):
    return [words for words, (_to, is_here) in links_of(response, navigation).items() if is_here]


def test_every_page_of_a_course_has_the_same_sections(world, addresses):  # noqa: F811
    usual = list(links_of(world.teacher.get(world.course.get_absolute_url()), "course-navigation"))
    assert len(usual) == 12
    without = set()
    for name, address in addresses.items():
        if RULE_OF[name] not in OF_A_COURSE:
            continue
        response = world.teacher.get(address)
        if response.status_code != 200 or response.streaming or b"masthead" not in response.content:
            continue
        if sections := links_of(response, "course-navigation"):
            assert list(sections) == usual, name
            assert len(current(response, "course-navigation")) == 1, name
        else:
            without.add(name)
    assert without <= {"grading:mark"}  # which needs the whole screen


@pytest.mark.parametrize(
    ("route", "row", "section"),
    [
        ("courses:course", "course", "Home"),
        ("courses:import", "group", "Students"),
        ("assessments:new_question", "course", "Theory questions"),
        ("gradebook:weights", "course", "Grade book"),
        ("upkeep:copy", "course", "Course settings"),
        ("grading:statistics", "assessment", "The term's work"),
    ],
)
def test_a_page_is_in_its_section(world, route, row, section):
    response = world.teacher.get(url(route, getattr(world, row)))
    assert current(response, "course-navigation") == [section]


def test_a_marker_gets_only_what_they_may_open_and_a_student_nothing(world):
    response = world.joined("marker").get(world.assessment.get_absolute_url())
    assert list(links_of(response, "course-navigation")) == [
        "All courses",
        "Home",
        "The term's work",
    ]
    assert list(links_of(response, "assessment-tabs")) == ["Overview", "Marking"]
    assert "In ticket" not in text_of(response)
    student = world.entered(world.students[0])
    assert "course-navigation" not in text_of(student.get(url("attempts:exams")))


@pytest.mark.parametrize(
    ("kind", "settings", "own_pages"),
    [
        ("exam", {}, {"Tickets", "Live board", "Grades"}),
        ("test", {"on_paper": True}, {"Tickets", "Paper answers", "Grades"}),
        ("homework", {}, {"Tickets", "Who is working", "Grades"}),
        ("course_work", {}, set()),
    ],
)
def test_five_tabs_lead_to_every_page_of_each_kind(world, kind, settings, own_pages):
    if kind == "course_work":
        assessment = world.set_work().assignment.assessment
    else:
        assessment = world.opened(kind, **settings)
    overview = world.teacher.get(assessment.get_absolute_url())
    for item in assessment.items.all():
        assert item.title.plain() in text_of(overview)
    tabs, reached = links_of(overview, "assessment-tabs"), set()
    assert list(tabs) == FIVE_TABS
    for tab, (address, _is_here) in tabs.items():
        opened = world.teacher.get(address, follow=True)
        assert current(opened, "assessment-tabs") == [tab]
        for name, (within, _is_here) in links_of(opened, "subtabs").items():
            response = world.teacher.get(within, follow=True)
            assert current(response, "assessment-tabs") == [tab]
            assert current(response, "subtabs") == [name]
            reached.add(name)
    assert reached >= {"Statistics", "Moodle", "Marking rules", "Log", *own_pages}


def test_students_are_found_by_name_or_record_book(world):
    def found(query):
        response = world.teacher.get(url("courses:students", world.course), {"q": query})
        return [student.last_name for student in response.context["found"]]

    assert found("єРК") == ["Єрко"]
    assert found("002") == ["Яценко"]
    assert found("нко") == ["Андрієнко", "Яценко"]
    assert found("нко 000") == []
