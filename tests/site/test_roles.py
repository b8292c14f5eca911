"""Managing people, and how far a marker's sight goes."""

import io
from datetime import timedelta

import pytest
from django.db.models import ProtectedError
from django.utils import timezone
from PIL import Image

from problems.tickets import ProblemSlot
from tests.site.world import initial_data, text_of, url
from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts import attachments
from tmm_grader.coursework import reports


def roles(course):
    return dict(course.staff.values_list("instructor__username", "role"))


def photo():
    content = io.BytesIO()
    Image.new("RGB", (9, 9)).save(content, "PNG")
    return content.getvalue()


def test_a_colleague_is_added_in_a_role_that_only_its_own_form_changes(world):
    def share(username, role):
        data = {"username": username, "role": role}
        return text_of(world.teacher.post(url("courses:share", world.course), data))

    assert "No instructor has" in share("nobody", "marker")
    assert "valid choice" in share("outsider", "dean")
    share("outsider", "marker")
    assert "already" in share("outsider", "owner")
    assert roles(world.course)["outsider"] == "marker"
    for role in ("instructor", "dean"):
        world.teacher.post(url("courses:role", world.course, world.outsider), {"role": role})
        assert roles(world.course)["outsider"] == "instructor"


def test_a_course_keeps_an_owner_who_can_sign_in(world):
    def step_down():
        world.teacher.post(url("courses:role", world.course, world.owner), {"role": "marker"})
        return text_of(
            world.teacher.post(url("courses:unshare", world.course, world.owner), follow=True)
        )

    world.joined("instructor")
    with pytest.raises(ProtectedError):
        Instructor.objects.filter(username__in=["owner", "colleague"]).delete()
    Instructor.objects.filter(username="colleague").update(is_active=False)
    assert "needs an owner" in step_down()
    world.colleague.delete()
    assert "needs an owner" in step_down()
    assert roles(world.course) == {"owner": "owner", "new-instructor": "instructor"}


def test_an_owner_from_moodle_cannot_remove_or_lower_a_local_one(world):
    guest = Instructor.objects.create_user("moodle-1")
    world.course.instructors.add(guest)
    client = world.signed_in(guest)
    client.post(url("courses:role", world.course, world.owner), {"role": "marker"})
    client.post(url("courses:unshare", world.course, world.owner))
    assert roles(world.course)["owner"] == "owner"


def test_a_marker_sees_a_scripts_files_and_solution_once_it_is_handed_in(world):
    marker, session = world.joined("marker"), world.start()
    pages = [
        url("attempts:attachment", attachments.attach(session.attempt, photo())),
        url("grading:reference", session.attempt.ticket.variants.last()),
    ]
    assert [marker.get(page).status_code for page in pages] == [403, 403]
    session.save({"1-answer": "Links and pairs."})
    session.submit()
    assert [marker.get(page).status_code for page in pages] == [200, 200]
    spare = world.assessment.pool.filter(attempt=None).first()
    for page in (url("grading:reference", spare.variants.last()), url("grading:paper", spare)):
        assert "handed in" in text_of(marker.get(page))

    saved = session.review({"points-1-answer": "5", "next": ""}, marker)
    assert saved.url == url("grading:queue", world.assessment)
    assert session.result.reviewed_by == "new-marker"


def test_a_marker_sees_only_the_homework_tasks_that_were_checked(world):
    slots = [ProblemSlot("gear-train", 10)] * 2
    marker, session = world.joined("marker"), world.start(0, world.opened("homework", slots))
    session.check(1)
    name = next(name for name in session.key if name.startswith("2-"))
    session.review({f"points-{name}": "0", f"reason-{name}": "Seen in class"})
    sent, unsent = (url("grading:reference", one) for one in session.attempt.ticket.variants.all())
    page = text_of(marker.get(url("grading:mark", session.attempt)))
    assert (sent in page, unsent in page) == (True, False)
    assert f'type="hidden" name="reason-{name}" value="Seen in class"' in page
    assert marker.get(unsent).status_code == 403
    assert unsent in text_of(world.teacher.get(url("grading:mark", session.attempt)))


def test_a_marker_types_in_papers_from_the_exams_opening_time(world):
    marker = world.joined("marker")
    test = world.opened("test", on_paper=True, opens_at=timezone.now() + timedelta(days=1))
    address = url("grading:paper", test.pool.first())
    assert marker.get(address).status_code == 403
    test.opens_at = timezone.now()
    test.save()
    marker.post(
        address, initial_data(marker.get(address).context["form"], student=world.students[0].pk)
    )
    assert test.grades.get().student == world.students[0]
    assert "Delete this entry" not in text_of(marker.get(address))


def test_a_marker_decides_on_course_work_once_some_of_it_is_sent(world):
    marker, course_work = world.joined("marker"), world.set_work()
    work, stages = course_work.of(), course_work.assignment.item.stages
    reports.attach(work, "note.png", photo())
    pages = [url(f"coursework:{name}", work) for name in ("work", "solution", "motion", "review")]
    for page in (*pages, url("coursework:file", work.files.get())):
        assert marker.get(page).status_code == 403, page
    course_work.check(stages[0].key)
    sent = {"revision": course_work.of().revision, "comment": "Good."}
    assert marker.post(pages[0], sent | {"more": stages[1].key}).status_code == 403
    marker.post(pages[0], sent | {"accept": ""})
    assert course_work.of().state == "accepted"
