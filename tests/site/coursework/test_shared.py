"""What course work has because it is an assessment like any other."""

from msgspec.structs import replace

from tests.site.world import initial_data, text_of, url


def regraded(world, course_work, **changes):
    """Returns the preview's changes, and then applies them."""
    address = url("grading:rules", course_work.assignment.assessment)
    data = initial_data(world.teacher.get(address).context["form"], **changes)
    previewed = world.teacher.post(address, data).context["changes"]
    world.teacher.post(address, data | {"apply": ""})
    world.work()
    return previewed


def reducer(course_work):
    return course_work.of().stages[1]


def test_a_wider_tolerance_passes_a_stage_by_an_earlier_check(world):
    course_work = world.set_work()
    course_work.check("structure")
    course_work.check("reducer", omega_1="16.6")
    course_work.check("reducer", omega_1="99")
    assert not reducer(course_work).passed
    (change,) = regraded(world, course_work, computed=8)
    assert change.passes == 1
    assert reducer(course_work).passed.responses["omega_1"] == "16.6"


def test_a_wrong_key_is_corrected(world):
    course_work = world.set_work()
    variant = course_work.of().variant
    lines = [
        replace(line, value=7, formula=None) if getattr(line, "key", "") == "W" else line
        for line in variant.sheet.lines
    ]
    variant.issued_sheet = replace(variant.sheet, lines=tuple(lines)).to_json()
    variant.save()
    course_work.check("structure", W="1")
    assert not course_work.of().stages[0].passed
    regraded(world, course_work, solve_again="on")
    assert course_work.of().stages[0].passed


def test_an_upheld_appeal_passes_the_stage_and_gives_no_grade(world):
    course_work = world.set_work()
    course_work.check("structure")
    assert "Appeal a step" in course_work.check("reducer", omega_1="15")
    work, assessment = course_work.of(), course_work.assignment.assessment
    course_work.client.post(url("grading:appeal", work.attempt, "1-omega_1"), {"text": "Rounded."})
    assert "Appeals to answer: 1" in text_of(world.teacher.get(assessment.get_absolute_url()))
    address = url("grading:mark", work.attempt)
    step = next(one for one in work.sheet.steps if one.key == "omega_1")
    decision = {"points-1-omega_1": step.points, "reply-1-omega_1": "Agreed."}
    world.teacher.post(
        address, initial_data(world.teacher.get(address).context["form"], **decision)
    )
    assert reducer(course_work).passed
    assert "Agreed." in text_of(course_work.client.get(work.student_url))
    assert not assessment.grades.exists()
    assert world.teacher.get(url("grading:statistics", assessment)).context["statistics"].skills


def test_each_group_has_its_own_dates_and_its_own_list_of_variants(world):
    other = world.course.groups.create(name="МТ-22")
    world.students[2].group = other
    world.students[2].save()
    dates = {"due_structure": "2090-03-01T10:00", f"due_structure_{other.pk}": "2090-03-08T10:00"}
    course_work = world.set_work(group=[world.group.pk, other.pk], **dates)
    works = [course_work.of(number) for number in (1, 2)]
    assert [(work.code, work.stages[0].stage.due_at.day) for work in works] == [("1", 1), ("1", 8)]


def test_the_variant_of_a_student_who_has_moved_is_not_given_again(world):
    course_work = world.set_work()
    world.students[2].group = world.course.groups.create(name="МТ-22")
    world.students[2].save()
    world.students.append(world.group.students.create(last_name="Ящук"))
    world.teacher.post(course_work.assignment.get_absolute_url())
    world.work()
    assert [course_work.of(number).code for number in (2, 3)] == ["3", "4"]


def test_no_key_is_reached_through_the_pages_of_other_kinds(world):
    course_work = world.set_work()
    course_work.check("structure")
    attempt = course_work.of().attempt
    for name in ("grading:checks", "grading:result", "attempts:attempt", "attempts:submit"):
        assert (
            course_work.client.post(url(name, attempt), {"reveal": "structure"}).status_code == 404
        )
    assert course_work.client.get(url("grading:solution", attempt, 1)).status_code == 404
