"""Where a work stands in each stage. It is derived from its checks, and never reads the sheet."""

from dataclasses import dataclass, replace

from django.utils import timezone

from tmm_grader.courses.models import Student
from tmm_grader.coursework.models import Assignment, Check, Milestone, Work


@dataclass(frozen=True)
class Standing:
    stage: Milestone
    checks: list[Check]
    allowed: int
    is_reached: bool = False
    is_cleared: bool = False  # it no longer holds up the later stages, or the report
    # It and all before it are passed. After a stage that is not, a pass may follow from a mistake.
    shows_key: bool = False

    @property
    def passed(self) -> Check | None:
        return self.checks[-1] if self.checks and not self.checks[-1].wrong_key else None

    @property
    def used(self) -> int:
        return sum(not check.is_free for check in self.checks)

    @property
    def left(self) -> int:
        return max(0, self.allowed - self.used)

    @property
    def is_over(self) -> bool:
        """Its answers are fixed as they were last checked."""
        return bool(self.passed) or not self.left

    @property
    def is_late(self) -> bool:
        done_at = next((check.at for check in self.checks if not check.wrong_key), timezone.now())
        return bool(self.stage.due_at and done_at > self.stage.due_at)


def standings(work: Work) -> list[Standing]:
    """A student who has used up a stage's checks goes on, and more checks do not hold them back."""
    assignment, checks, extra = work.assignment, list(work.checks.all()), work.extra_checks
    stages, usual = assignment.stages, assignment.checks_allowed
    found: list[Standing] = []
    for number, stage in enumerate(stages, 1):
        own = [check for check in checks if check.stage == stage.key]
        standing = Standing(stage, own, usual + extra.get(stage.key, 0))
        later = {one.key for one in stages[number:]}
        is_left = any(check.stage in later and not check.is_free for check in checks)
        is_cleared = is_left or bool(standing.passed) or standing.used >= usual
        is_reached = bool(own) or all(one.is_cleared for one in found)
        shows_key = all(one.passed for one in (*found, standing))
        found.append(
            replace(standing, is_reached=is_reached, is_cleared=is_cleared, shows_key=shows_key)
        )
    return found


def class_list(assignment: Assignment) -> list[tuple[Student, Work | None]]:
    """The group, and then any who have left it for another but keep their work."""
    rows = (
        assignment.works.defer("issued_sheet").select_related("student").prefetch_related("checks")
    )
    works = {work.student_id: work for work in rows.order_by("pk")}
    listed = [(student, works.pop(student.pk, None)) for student in assignment.group.class_list()]
    return [*listed, *((work.student, work) for work in works.values())]
