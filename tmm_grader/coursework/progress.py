"""Where a work stands in each stage. It is derived from its checks, and never reads the sheet."""

from dataclasses import dataclass

from django.utils import timezone

from tmm_grader.courses.models import Student
from tmm_grader.coursework.models import Assignment, Check, Milestone, Work


@dataclass(frozen=True)
class Standing:
    stage: Milestone
    checks: list[Check]
    allowed: int
    is_reached: bool  # every earlier stage is over

    @property
    def passed(self) -> Check | None:
        return next((check for check in self.checks if not check.wrong_key), None)

    @property
    def used(self) -> int:
        return sum(not check.by_instructor for check in self.checks)

    @property
    def left(self) -> int:
        return max(0, self.allowed - self.used)

    @property
    def is_over(self) -> bool:
        """A student who has used up a stage's checks goes on, and the instructor decides on it."""
        return bool(self.passed) or not self.left

    @property
    def is_late(self) -> bool:
        done_at = self.passed.at if self.passed else timezone.now()
        return bool(self.stage.due_at and done_at > self.stage.due_at)


def standings(work: Work) -> list[Standing]:
    assignment, checks, extra = work.assignment, list(work.checks.all()), work.extra_checks
    found: list[Standing] = []
    for stage in assignment.stages:
        own = [check for check in checks if check.stage == stage.key]
        allowed = assignment.checks_allowed + extra.get(stage.key, 0)
        found.append(Standing(stage, own, allowed, all(one.is_over for one in found)))
    return found


def class_list(assignment: Assignment) -> list[tuple[Student, Work | None]]:
    """The group, and then any who have left it for another but keep their work."""
    rows = (
        assignment.works.defer("issued_sheet").select_related("student").prefetch_related("checks")
    )
    works = {work.student_id: work for work in rows.order_by("pk")}
    listed = [(student, works.pop(student.pk, None)) for student in assignment.group.class_list()]
    return [*listed, *((work.student, work) for work in works.values())]
