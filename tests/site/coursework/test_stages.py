import json
import re

import pytest

from problems.sheet.model import Number, Remark
from problems.sheet.worked import key_text
from tests.guide import solved, typed_key
from tests.site.world import text_of, url
from tmm_grader.attempts import answers
from tmm_grader.attempts.edits import Edit


@pytest.fixture
def course_work(world):
    """The first student has variant 2: a motor of 1200 rpm and a ratio of 8."""
    found = world.set_work(checks_allowed=2)
    found.check("structure")
    return found


def used(course_work, stage):
    return course_work.of().attempt.submissions.filter(stage=stage).count()


def named(page):
    return re.findall(r'first went wrong at: <a href="#1-(\w+)"', page)


def test_a_check_names_only_the_first_wrong_step(course_work):
    assert named(course_work.check("reducer", n_1="170", omega_1="3")) == ["n_1"]
    page = course_work.check("reducer")
    assert (named(page), page.count(">Passed<")) == ([], 2)


def test_a_typical_mistake_has_its_hint(course_work):
    assert "upside down" in course_work.check("reducer", u="0,125")


@pytest.mark.parametrize(("typed", "cause"), [("", "is empty"), ("eight", "cannot be read")])
def test_no_check_is_spent_on_a_gap_and_the_other_answers_are_kept(course_work, typed, cause):
    assert f"{cause}, so no check was used" in course_work.check("reducer", u=typed)
    assert used(course_work, "reducer") == 0
    assert course_work.of().attempt.answers.get(key="n_1").text == "150"


def test_no_check_is_spent_on_the_same_answers(course_work):
    course_work.check("reducer", u="9")
    assert "checked already" in course_work.check("reducer", u="9,0")
    assert used(course_work, "reducer") == 1


def test_stages_go_in_order(course_work):
    assert "Finish the earlier stages" in course_work.check("velocities")
    assert used(course_work, "velocities") == 0


def test_with_no_checks_left_the_student_goes_on_and_the_instructor_can_help(course_work):
    for wrong in ("9", "10"):
        course_work.check("reducer", u=wrong)
    course_work.check("reducer")
    assert (used(course_work, "reducer"), course_work.of().attempt.answers.get(key="u").text) == (
        2,
        "10",
    )
    assert course_work.check("velocities").count(">Passed<") == 2
    assert "Look again." in course_work.decide(more="reducer", comment="Look again.")
    assert course_work.check("accelerations").count(">Passed<") == 3
    assert named(course_work.check("reducer", u="11")) == ["u"]
    course_work.decide(**{"pass": "reducer"})
    assert course_work.check("reducer").count(">Passed<") == 4
    assert course_work.of().attempt.answers.get(key="u").text == "11"


def test_a_passed_stage_keeps_its_answers_and_an_older_tab_is_told(course_work):
    address = url("coursework:save", course_work.of())

    def save(key, text, stamp):
        data = {f"answer-1-{key}": text, f"stamp-1-{key}": stamp}
        return course_work.client.post(address, data).json()["answers"][f"1-{key}"]

    assert save("W", "2", "1")["kept"] == "1"
    assert save("u", "3,2", "0:new:1") == {
        "revision": 1,
        "echo": "Read as 3.2",
        "unreadable": False,
        "kept": None,
    }
    assert save("u", "", "0:old:9")["kept"] == "3,2"


def test_a_stage_that_followed_from_a_mistake_opens_again_when_that_is_put_right(course_work):
    faster = typed_key(
        solved("slider-crank-drive", {"variant": 2, "values": {"n_motor_rpm": 3600}})
    )
    course_work.check("reducer", u="9")
    course_work.check("reducer", **faster)
    assert course_work.check("velocities", **faster).count(">Passed<") == 2
    motion = course_work.client.get(url("coursework:my_motion", course_work.of()))
    assert len(motion.context["figures"]) == 2
    course_work.decide(more="reducer")
    assert named(course_work.check("reducer")) == ["v_B"]
    assert course_work.check("velocities").count(">Passed<") == 3


def test_a_page_left_open_on_a_replaced_variant_saves_nothing(world):
    course_work = world.set_work()
    old = course_work.of()
    token = old.attempt.token
    world.teacher.post(
        url("coursework:variant", course_work.assignment, old.student), {"code": "9"}
    )
    address = f"{url('coursework:save', old)}?token={token}"
    assert course_work.client.post(address, {"answer-1-u": "8", "stamp-1-u": "0"}).json() == {
        "state": "over"
    }
    assert (course_work.of().code, course_work.of().attempt.answers.count()) == ("9", 0)


def test_late_work_is_taken_and_marked(world):
    course_work = world.set_work(due_structure="2020-01-01T10:00", due_reducer="2099-01-01T10:00")
    page = course_work.check("structure")
    assert (page.count(">Passed<"), page.count(">Late<")) == (1, 1)


def test_nothing_of_the_key_reaches_the_student(course_work):
    work = course_work.of()
    pages = course_work.check("reducer", u="9", n_1="1", omega_1="1")
    for name in ("report", "my_motion", "my_documents"):
        pages += text_of(course_work.client.get(url(f"coursework:{name}", work)))
    words = re.sub(r"<svg.*?</svg>", "", pages)
    assert not any(figure.svg[4:] in pages for figure in work.sheet.solution_figures)
    for line in work.sheet.lines:
        if isinstance(line, Remark):
            assert line.text.html("en") not in words
        elif (
            isinstance(line, Number)
            and line.points
            and line.unit
            and line.value != round(line.value)
        ):
            assert key_text(line).plain() not in words
    assert (
        course_work.client.post(url("coursework:my_documents", work), {"order": "note"}).status_code
        == 404
    )


def test_plans_and_graphs_are_shown_as_their_stages_are_passed(world, course_work):
    def shown(client, page):
        return [
            figure.name for figure in client.get(url(page, course_work.of())).context["figures"]
        ]

    assert shown(course_work.client, "coursework:my_motion") == ["mechanism", "graph-s"]
    for stage in ("reducer", "velocities"):
        course_work.check(stage)
    assert shown(course_work.client, "coursework:my_motion") == [
        "mechanism",
        "velocities",
        "graph-s",
        "graph-v",
    ]
    assert len(shown(world.teacher, "coursework:motion")) == 7


def test_on_the_board_a_stage_needs_its_plan_and_is_told_one_fault(world):
    course_work = world.set_work("six-bar", on_board=True)
    course_work.check("structure")
    assert "is empty, so no check was used" in course_work.check("velocities", velocity_plan="")
    course_work.check("velocities")
    plan = json.loads(typed_key(course_work.of().sheet)["acceleration_plan"])
    plan["moves"][1]["length"] *= -1
    page = course_work.check("accelerations", acceleration_plan=json.dumps(plan))
    assert page.count("must be parallel to") == 1
    assert "plan in blue" not in page.split('id="stage-accelerations"')[1]
    course_work.check("accelerations")
    assert [check.wrong_key for check in course_work.of().attempt.submissions.all()][-2:] == [
        "acceleration_plan",
        "",
    ]


def from_a_wrong_motor(**more):
    given = {"variant": 2, "values": {"n_motor_rpm": 3600}} | more
    return typed_key(solved("slider-crank-drive", given))


@pytest.mark.parametrize("is_right", [True, False])
def test_the_reference_plan_is_shown_only_if_every_stage_so_far_is_passed(world, is_right):
    course_work = world.set_work(on_board=True, checks_allowed=1)
    typed = {} if is_right else from_a_wrong_motor(board=True)
    for stage in ("structure", "reducer", "velocities"):
        page = course_work.check(stage, **typed)
    assert course_work.of().stages[2].passed
    assert ("over the reference" in page) == is_right


def test_counting_a_corrected_stage_as_passed_reopens_what_followed_from_its_mistake(world):
    course_work = world.set_work(checks_allowed=1)
    for stage in ("structure", "reducer", "velocities"):
        course_work.check(stage, **from_a_wrong_motor())
    course_work.decide(more="reducer")
    work = course_work.of()
    right, fields = typed_key(work.sheet), answers.fields(work.attempt.ticket, work.attempt)
    answers.save(
        work.attempt, {k: Edit(right[f.step.key], f.answer.revision) for k, f in fields.items()}
    )
    course_work.decide(**{"pass": "reducer"})
    reducer, velocities = course_work.of().stages[1:3]
    assert (bool(reducer.passed), velocities.passed, velocities.left) == (True, None, 1)
