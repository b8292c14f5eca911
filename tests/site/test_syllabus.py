"""The map of topics, for a student and for a group."""

import json
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from problems.families.family import Settings
from problems.theory.bank import exam_guide
from problems.theory.syllabus import topics
from problems.tickets import ProblemSlot, TheorySlot
from tests.site.world import initial_data, text_of, url
from tmm_grader.practice.models import Round

TOPIC = "structure-5"  # one of those that a manipulator serves
ARM = ProblemSlot("manipulator", Decimal(10), Settings("easy"))
TOPIC_OF = {one.key: one.topic for section in exam_guide() for one in section.concepts}


@pytest.fixture
def student(world):
    return world.entered(world.students[0])


def standing(client, topic=TOPIC):
    return client.get(url("syllabus:my_topic", topic)).context["standing"]


def answer_questions(client, right):
    """Answers so many of a new round's questions rightly, and the others wrongly."""
    client.post(url("syllabus:my_topic", TOPIC))
    round_ = Round.objects.latest("pk")
    form = {}
    for number, step in enumerate(round_.variants[0].sheet.steps):
        wrong = next(option.key for option in step.options if option.key != step.value)
        form[f"answer-1-{step.key}"] = step.value if number < right else wrong
        form[f"stamp-1-{step.key}"] = 0
    return round_, text_of(client.post(url("practice:round", round_), form, follow=True))


def test_the_map_leads_to_every_topic(student):
    page = text_of(student.get(url("syllabus:my_map")))
    assert all(url("syllabus:my_topic", topic.key) in page for topic in topics())
    assert student.get(url("syllabus:my_topic", "structure-99")).status_code == 404


def test_a_topics_questions_are_its_own_and_are_explained_only_once_answered(student):
    student.post(url("syllabus:my_topic", TOPIC))
    fresh = text_of(student.get(url("practice:round", Round.objects.get())))
    assert 'class="feedback"' not in fresh
    round_, page = answer_questions(student, right=3)
    asked = json.loads(round_.variants[0].given)["questions"]
    assert (len(set(asked)), {TOPIC_OF[key] for key in asked}) == (5, {TOPIC})
    assert page.count('<p class="feedback" data-verdict>') == 5
    assert (standing(student).percent, standing(student).is_weak) == (60, True)
    assert student.get(url("syllabus:my_map")).context["suggested"].key == TOPIC


def test_old_mistakes_are_forgiven(student):
    for right in (0, 5, 5):
        answer_questions(student, right)
    assert standing(student).percent == 100


def test_homework_counts_by_its_first_check(world):
    homework = world.start(assessment=world.opened("homework", [ARM]))
    homework.check(1, W="77")
    homework.check(1)
    steps = len(homework.key)
    assert (steps - 3) / steps <= standing(homework.client).problems[0] <= (steps - 1) / steps
    assert standing(homework.client, "structure-1") is None


def test_an_exam_shows_on_the_groups_map_at_once_and_on_the_students_after_release(world):
    test = world.opened("test", [TheorySlot(Decimal(10), "concepts", topics=(TOPIC,)), ARM])
    session = world.start(assessment=test)
    session.save({name: text for name, text in session.key.items() if name.startswith("1-")})
    assert session.client.get(url("syllabus:my_map")).status_code == 403
    session.submit()
    assert standing(session.client) is None
    tried = world.teacher.get(url("syllabus:topic", world.course, TOPIC)).context["tried"]
    assert [(one, own.percent) for one, own in tried] == [(world.students[0], 50)]
    world.teacher.post(url("grading:release", test))
    assert standing(session.client).percent == 50


def test_the_groups_map_counts_students_in_a_fixed_number_of_queries(world):
    def opened():
        with CaptureQueriesContext(connection) as queries:
            return world.teacher.get(url("syllabus:map", world.course)), len(queries)

    _empty, fewest = opened()
    for student, right in zip(world.students, (5, 1), strict=False):
        answer_questions(world.entered(student), right)
    page, count = opened()
    assert count == fewest
    assert "Going well: 1. Needing work: 1. Students: 3." in text_of(page)
    assert [topic.key for topic in page.context["weakest"]] == [TOPIC]


def test_an_instructors_own_wording_is_kept_out_of_practice(world, student):
    for key in (TOPIC, f"{TOPIC}a"):
        address = url("assessments:question", world.course, key)
        form = world.teacher.get(address).context["form"]
        world.teacher.post(address, initial_data(form, text_en="A secret?"))
    shown = student.get(url("syllabus:my_topic", TOPIC)).context
    assert shown["questions"] == []
    assert f"{TOPIC}a" not in [one.key for one in shown["concepts"]]
    assert "A secret?" in text_of(world.teacher.get(url("syllabus:topic", world.course, TOPIC)))


def test_a_theory_task_keeps_its_topics_through_the_settings_form(world):
    slot = TheorySlot(Decimal(10), "concepts", topics=("structure-1", TOPIC))
    homework = world.opened("homework", [slot])
    address = url("assessments:edit", homework)
    form = world.teacher.get(address).context["form"]
    assert world.teacher.post(address, initial_data(form)).status_code == 302
    assert homework.blueprint.slots == (slot,)
    refused = world.teacher.post(address, initial_data(form, theory_sections=["dynamics"]))
    assert "in a section that is not ticked" in text_of(refused)
