from tests.site.lms.visits import Visit
from tests.site.world import url
from tmm_grader.courses.models import Course, StaffMember, Student
from tmm_grader.lms.models import Link, Member, Teacher


def post_of(subject, course):
    account = Teacher.objects.get(subject=subject).instructor
    return StaffMember.objects.filter(course=course, instructor=account)


def new_exam(moodle, subject):
    visit = Visit(moodle, subject, choosing=True)
    visit.launch()
    return visit.press(exam="new").text


def test_a_launch_adds_an_instructor_and_changes_no_role(world, moodle):
    Visit(moodle, "3", assessment=world.assessment).launch()
    assert post_of("3", world.course).get().role == "instructor"
    for role in ("owner", "marker"):
        post_of("3", world.course).update(role=role)
        assert Visit(moodle, "3", assessment=world.assessment).launch().status_code == 200
        assert post_of("3", world.course).get().role == role
    assert "Final" not in Visit(moodle, "3", choosing=True).launch().text


def test_whoever_creates_the_course_owns_it_and_a_marker_sets_no_work(world, moodle):
    for subject in ("2", "3"):
        new_exam(moodle, subject)
    course = Course.objects.last()
    assert [post_of(subject, course).get().role for subject in "23"] == ["owner", "instructor"]
    post_of("3", course).update(role="marker")
    assert "You are a marker" in new_exam(moodle, "3")
    assert course.assessments.count() == 2

    world.signed_in(post_of("2", course).get().instructor).post(url("upkeep:archive", course))
    new_exam(moodle, "2")
    assert course.assessments.count() == 2
    assert Course.objects.last().assessments.count() == 1


def test_a_launch_changes_nothing_in_an_archived_course(world, moodle):
    def stored():
        return [list(model.objects.values()) for model in (Student, StaffMember, Link, Member)]

    for subject in ("2", "4"):
        Visit(moodle, subject, assessment=world.assessment).launch()
    Student.objects.update(email="")
    world.teacher.post(url("upkeep:archive", world.course))
    before = stored()
    for known in ("2", "4"):
        assert "It can be read" in Visit(moodle, known, assessment=world.assessment).launch().text
    for newcomer in ("3", "5"):
        assert "nobody new" in Visit(moodle, newcomer, assessment=world.assessment).launch().text
    assert stored() == before
