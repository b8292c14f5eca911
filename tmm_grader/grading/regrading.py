"""Changing the rules or the keys after students have been marked. Answers and manual marks stay."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import Count, Max, Q
from django.utils.translation import gettext_lazy as _

from problems.marking.rules import Rules
from problems.sheet.model import Sheet
from problems.text import join
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment, Variant
from tmm_grader.assessments.policies import Covers
from tmm_grader.attempts import sitting, tries
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Student
from tmm_grader.grading import automatic, marks
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.models import ManualDeduction, Result
from tmm_grader.grading.script import Script, scripts
from tmm_grader.jobs import services as jobs
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language

TASK = "regrade_exam"
RECOUNT_TASK = "recount_lateness"


@dataclass(frozen=True)
class Change:
    student: Student
    before: Result
    after: Result  # unsaved
    passes: int  # how many more parts are passed, or fewer if it is negative

    @property
    def gain(self) -> Decimal:
        if self.before.attempt.policy.has_bands:
            return Decimal(self.after.total - self.before.total)
        return self.after.points - self.before.points


def preview(assessment: Assessment, rules: Rules, corrected: dict[int, Sheet]) -> list[Change]:
    """Everybody whose total or grade would change, the greatest loss first."""
    _check_items(assessment, rules)
    changes = []
    for attempt in scripts().filter(seat__assessment=assessment).iterator(100):
        if before := result_of(attempt):
            passed_before = _passed(attempt)
            marked = automatic.marked_again(attempt, rules, corrected)
            bare = Attempt(pk=attempt.pk, seat=attempt.seat)  # a list must not hold every sheet
            after = Result(attempt=Attempt(pk=attempt.pk, seat=attempt.seat))
            marks.fill(after, Script(attempt, rules, marked))
            passes = _passed(attempt) - passed_before
            before.attempt = bare
            if str(after) != str(before) or passes:
                changes.append(Change(attempt.student, before, after, passes))
    return sorted(changes, key=lambda change: change.gain)


def _passed(attempt: Attempt) -> int:
    if attempt.policy.covers is not Covers.STAGE:
        return 0
    return sum(bool(part.passed) for part in tries.parts(attempt))


@transaction.atomic
def apply(
    assessment: Assessment,
    rules: Rules,
    corrected: dict[int, Sheet],
    revision: int,
    author: Instructor,
    reason: str = "",
) -> None:
    """`revision` is that of the rules which were previewed, so a form sent twice applies once."""
    assessment = lifecycle.locked(assessment)
    if assessment.rules_revision != revision:
        raise NotAllowedError(
            _("The rules have changed since you opened them. Look at them again.")
        )
    _check_items(assessment, rules)
    ManualDeduction.objects.filter(attempt__seat__assessment=assessment).exclude(
        item__in=[item.key for item in rules.rubric]
    ).delete()
    log = Log(assessment, author)
    _log_rules(log, assessment.rules, rules, reason)
    for variant_id, sheet in corrected.items():
        Variant.objects.filter(pk=variant_id).update(corrected_sheet=sheet.to_json())
    if corrected:
        log.event(_("Keys corrected"), after=len(corrected), reason=reason)
    assessment.rules, assessment.rules_revision = rules, revision + 1
    assessment.save(update_fields=["rules_json", "rules_revision"])
    jobs.enqueue(TASK, assessment.pk)


def regrade(assessment_id: int, progress: jobs.Progress) -> None:
    has_work = Q(submitted_at__isnull=False) | Q(submissions__isnull=False)
    marked = Attempt.objects.filter(has_work, seat__assessment=assessment_id)
    ids = list(marked.values_list("pk", flat=True).distinct())
    for done, attempt_id in enumerate(ids, 1):
        marks.mark_attempt(attempt_id)
        progress(done, len(ids))


def queue_recount(assessment: Assessment, **_signal: Any) -> None:
    if assessment.policy.covers is Covers.ITEM and assessment.grades.exists():
        jobs.enqueue(RECOUNT_TASK, assessment.pk)


def recount_lateness(assessment_id: int, _progress: jobs.Progress) -> None:
    """After a deadline or the penalty has changed. The marks themselves stay."""
    marked = sitting.attempts().filter(seat__assessment=assessment_id, result__isnull=False)
    tried = marked.annotate(last_try=Max("submissions__at"), tries_made=Count("submissions"))
    for attempt in list(tried):
        # Lateness may also have made an earlier, weaker try the one that counts.
        has_several = attempt.tries_made > 1
        if has_several or attempt.result.late or attempt.seat.days_late(attempt.last_try):
            with transaction.atomic():
                marks.mark_tries(marks.locked_script(attempt.pk), [])


def _check_items(assessment: Assessment, rules: Rules) -> None:
    booked = ManualDeduction.objects.filter(attempt__seat__assessment=assessment).exclude(
        points=0, comment=""
    )
    if booked.exclude(item__in=[item.key for item in rules.rubric]).exists():
        raise NotAllowedError(
            _("A rubric item that has been used cannot be removed. Set its cap to 0 instead.")
        )


def _log_rules(log: Log, old: Rules, new: Rules, reason: str) -> None:
    log.change(
        _("Tolerance of computed values"),
        f"{old.tolerances.computed:.1%}",
        f"{new.tolerances.computed:.1%}",
        reason,
    )
    log.change(
        _("Tolerance of drawn values"),
        f"{old.tolerances.drawn:.1%}",
        f"{new.tolerances.drawn:.1%}",
        reason,
    )
    before, after = ({item.key: item.cap for item in rules.rubric} for rules in (old, new))
    for key, item in {item.key: item for item in (*old.rubric, *new.rubric)}.items():
        what = join([in_every_language(lambda: _("Cap")), item.title], ": ")
        log.change(what, before.get(key), after.get(key), reason)
    scales = (
        ", ".join(f"{band.ects} {band.lowest}" for band in rules.scale) for rules in (old, new)
    )
    log.change(_("Grade scale"), next(scales), next(scales), reason)
    voided = (", ".join(map(str, rules.voided)) for rules in (old, new))
    log.change(_("Voided tasks"), next(voided), next(voided), reason)
    was, now = ("✓" if rules.halves_retried_options else "—" for rules in (old, new))
    log.change(_("Halve a step for each other option that was tried"), was, now, reason)
    if new.edition != old.edition:
        log.event(_("The rule against copied answers is applied"), reason=reason)
