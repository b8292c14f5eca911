"""A course with an owner, a colleague, an outsider and three students, and ways to act in it."""

from functools import cached_property

from django.test import Client
from django.urls import reverse

from tests.guide import typed_key
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.attempts import sitting, tries
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Course
from tmm_grader.coursework.models import Assignment
from tmm_grader.grading.models import Result
from tmm_grader.jobs.models import Job
from worker.tasks import app


def url(name, *args):
    return reverse(name, args=[getattr(arg, "pk", arg) for arg in args])


def text_of(response):
    return response.content.decode()


def initial_data(form, **changes):
    """What a browser would send if the form were left as it is."""
    values = {field.html_name: field.value() for field in form}
    if items := getattr(form, "items", None):
        values["items"] = [item.name for item in items]
        values |= {field.html_name: field.value() for item in items for field in item}
    return {
        name: value for name, value in values.items() if value is not None and value is not False
    } | changes


class World:
    def __init__(self):
        self.course = Course.objects.create(
            title="TMM", time_zone="Europe/Kyiv", institution="Test Institute"
        )
        self.owner, self.colleague, self.outsider = (
            Instructor.objects.create_user(name, password="a long password")
            for name in ("owner", "colleague", "outsider")
        )
        self.course.instructors.add(self.owner, self.colleague)
        self.group = self.course.groups.create(name="МТ-21")
        self.students = [
            self.group.students.create(last_name=name, record_book=f"00{k}")
            for k, name in enumerate(("Єрко", "Андрієнко", "Яценко"))
        ]
        self.teacher = self.signed_in(self.owner)

    def signed_in(self, instructor):
        client = Client()
        client.force_login(instructor, "django.contrib.auth.backends.ModelBackend")
        return client

    def joined(self, role):
        """A new account in that role on the course, signed in."""
        account = Instructor.objects.create_user(f"new-{role}", password="a long password")
        self.course.staff.create(instructor=account, role=role)
        return self.signed_in(account)

    def entered(self, student):
        client = Client()
        client.post(url("attempts:enter"), {"code": student.code})
        return client

    @cached_property
    def assessment(self):
        return self.opened()

    def opened(self, kind="exam", slots=(), groups=None, **settings):
        usual = {"course": self.course, "title": "Final", "seed": 7_000_000_001, "spare_tickets": 0}
        assessment = lifecycle.create(
            lifecycle.of_kind(kind, **usual | settings),
            groups or {self.group: lifecycle.USUAL_DATES},
            slots,
        )
        self.work()
        if not assessment.on_paper:
            lifecycle.open_to_students(assessment, self.owner)
        assessment.refresh_from_db()
        return assessment

    def set_work(self, family="slider-crank-drive", opened=True, **settings):
        address = url("coursework:create", self.course, family)
        form = self.teacher.get(address).context["form"]
        response = self.teacher.post(
            address, initial_data(form, **{"group": self.group.pk, **settings})
        )
        assert response.status_code == 302, response.context["form"].errors
        self.work()
        if opened:
            self.teacher.post(response.url, {"open": ""})
            self.work()
        return CourseWork(self, Assignment.objects.latest("pk"))

    def work(self):
        """Run every queued job through the worker's own task."""
        while job := Job.objects.filter(state="queued").order_by("pk").first():
            app.tasks[job.task].run(job.pk)

    def start(self, number=0, assessment=None):
        assessment, client = assessment or self.assessment, self.entered(self.students[number])
        client.post(url("attempts:start", assessment))
        return Sitting(
            self,
            client,
            Attempt.objects.filter(
                seat__student=self.students[number], seat__assessment=assessment
            ).last(),
        )

    def sat(self, number=0, assessment=None, **changes):
        """Right in every step but for `changes`, by the step's key; submitted and checked."""
        session = self.start(number, assessment)
        session.save(
            {
                name: changes.get(name[2:], text)
                for name, text in (session.key | {"1-answer": "Links and pairs."}).items()
            }
        )
        session.submit()
        return session


class CourseWork:
    """Acts as the first student unless told another's number."""

    def __init__(self, world, assignment):
        self.world, self.assignment = world, assignment

    @cached_property
    def client(self):
        return self.world.entered(self.world.students[0])

    def of(self, number=0):
        return self.assignment.works.get(attempt__seat__student=self.world.students[number])

    def check(self, stage, **changes):
        """Sends the stage's right answers but for `changes`, as a browser with no JavaScript."""
        work = self.of()
        keys = [step.key for step in tries.steps_of(work.sheet, stage)]
        texts, revisions = (
            typed_key(work.sheet) | changes,
            dict(work.attempt.answers.values_list("key", "revision")),
        )
        data = {f"answer-1-{key}": texts[key] for key in keys}
        data |= {f"stamp-1-{key}": revisions.get(key, 0) for key in keys}
        return text_of(
            self.client.post(url("coursework:mine", work), data | {"check": stage}, follow=True)
        )

    def report(self, **data):
        return text_of(self.client.post(url("coursework:report", self.of()), data, follow=True))

    def decide(self, page="work", **data):
        work = self.of()
        sent = {"revision": work.revision} | data
        return text_of(self.world.teacher.post(url(f"coursework:{page}", work), sent, follow=True))


class Sitting:
    def __init__(self, world, client, attempt):
        self.world, self.client, self.attempt = world, client, attempt

    @property
    def key(self):
        problems = self.attempt.ticket.variants.all()
        return {
            f"{p.position}-{key}": text
            for p in problems
            for key, text in typed_key(p.sheet).items()
        }

    @property
    def saved(self):
        return {
            f"{answer.variant.position}-{answer.key}": answer.text
            for answer in self.attempt.answers.all()
        }

    @property
    def result(self):
        return Result.objects.get(attempt=self.attempt)

    @property
    def now_stored(self):
        return sitting.attempts().get(pk=self.attempt.pk)

    def save(self, texts, stamp="0"):
        data = {f"answer-{name}": text for name, text in texts.items()} | {
            f"stamp-{name}": stamp for name in texts
        }
        return self.client.post(url("attempts:save", self.attempt), data)

    def check(self, position, **changes):
        """Sends one item's right answers but for `changes`, as a browser with no JavaScript."""
        variant = self.attempt.ticket.variants.get(position=position)
        saved = self.attempt.answers.filter(variant=variant)
        revisions, data = dict(saved.values_list("key", "revision")), {"check": position}
        for key, text in (typed_key(variant.sheet) | changes).items():
            data[f"answer-{position}-{key}"] = text
            data[f"stamp-{position}-{key}"] = revisions.get(key, 0)
        return text_of(self.client.post(url("grading:checks", self.attempt), data, follow=True))

    def submit(self):
        self.client.post(url("attempts:submit", self.attempt))
        self.world.work()

    def review(self, changes, marker=None):
        marker, address = marker or self.world.teacher, url("grading:mark", self.attempt)
        return marker.post(address, initial_data(marker.get(address).context["form"], **changes))
