"""The orders in which a marker goes through an assessment: by script, or by one task of each."""

from collections import defaultdict
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from django.db.models import Exists, OuterRef, Prefetch
from django.urls import reverse

from problems.marking.key_points import WrittenQuestion
from problems.marking.mark import Verdict
from problems.tickets import THEORY
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.models import Assessment, Item, Variant
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.grading.colleagues import colleague_at
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.models import Appeal, Override, StepMark
from tmm_grader.grading.parts import parts_of
from tmm_grader.grading.script import Script, scripts
from tmm_grader.grading.standings import Sitting


def address_of(attempt_id: int, part: str = "", *, by_question: bool = False) -> str:
    address = reverse("grading:mark", args=[attempt_id])
    if not part:
        return address
    return f"{address}?{urlencode({'question' if by_question else 'part': part})}"


@dataclass(frozen=True)
class Entry:
    """One script in a queue or, if `part` names one, a part of it."""

    attempt: Attempt
    part: str = ""
    is_waiting: bool = False  # for a mark, or for a reply to an appeal
    is_doubtful: bool = False  # the program could not read an answer
    question: WrittenQuestion | None = None
    colleague: str = ""  # who has the script open

    @property
    def address(self) -> str:
        return address_of(self.attempt.pk, self.part, by_question=True)


def free_first(entries: list[Entry]) -> list[Entry]:
    """Those that a colleague has open go last."""
    return sorted(entries, key=lambda entry: bool(entry.colleague))


@dataclass(frozen=True)
class Queue:
    """Its entries in order, and the marker's place among them."""

    entries: list[Entry]
    place: int = 0

    def at(self, attempt: Attempt, part: str = "") -> "Queue | None":
        for place, entry in enumerate(self.entries):
            if (entry.attempt, entry.part) == (attempt, part):
                return replace(self, place=place)
        return None

    @property
    def current(self) -> Entry:
        return self.entries[self.place]

    @property
    def previous(self) -> Entry | None:
        return self.entries[self.place - 1] if self.place else None

    @property
    def next(self) -> Entry | None:
        return self.entries[self.place + 1] if self.place + 1 < len(self.entries) else None

    @property
    def waiting(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.is_waiting]

    @property
    def doubtful(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.is_doubtful]

    @property
    def done(self) -> int:
        return len(self.entries) - len(self.waiting)

    @property
    def first(self) -> Entry:
        """Where to begin."""
        if self.is_for_reading:
            return self.entries[0]
        return [*free_first(self.waiting), *self.doubtful, *self.entries][0]

    @property
    def is_for_reading(self) -> bool:
        """Of a task that the program marks. Whoever opens it wants to see every script."""
        return bool(self.current.part) and self.current.question is None

    def after_saving(self, *, was_waiting: bool) -> Entry | None:
        """The next that needs a person, going round. None when the marker has finished."""
        earlier, later = self.entries[: self.place], self.entries[self.place + 1 :]
        if self.is_for_reading:
            return self.next
        wanted = [entry for entry in later if entry.is_waiting or entry.is_doubtful]
        wanted += [entry for entry in earlier if entry.is_waiting]
        if wanted:
            return free_first(wanted)[0]
        is_rereading = self.current.part and not was_waiting
        return self.next if is_rereading else None

    def by_question(self) -> list["Queue"]:
        """Students draw different questions. A queue for each, of those who drew it."""
        drew: dict[WrittenQuestion, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            if entry.question:
                drew[entry.question].append(entry)
        return [Queue(entries) for entries in drew.values()]


class Queues:
    """Those of one assessment, in a fixed number of queries."""

    def __init__(self, assessment: Assessment, sittings: list[Sitting], marker: Instructor) -> None:
        self._assessment, self._marker = assessment, marker
        self._sittings = [sitting for sitting in sittings if sitting.result]
        self._unreadable = _unreadable(assessment)

    def by_script(self) -> Queue:
        doubtful = {attempt_id for attempt_id, _position in self._unreadable}
        return Queue(
            [
                Entry(
                    one.attempt,
                    is_waiting=one.needs_marker,
                    is_doubtful=one.attempt.pk in doubtful,
                    colleague=colleague_at(one.attempt.result, self._marker),
                )
                for one in self._sittings
            ]
        )

    def by_task(self) -> list[tuple[Item, Queue]]:
        """Answers to the same question stand together. A task with nothing to read is left out."""
        written, written_tasks = self._written_answers()
        unanswered = Appeal.objects.filter(attempt__seat__assessment=self._assessment, reply="")
        appealed = set(unanswered.values_list("attempt", "variant__position"))
        found = []
        for item in self._assessment.items.all():
            if item.position in written_tasks:
                questions = Queue(written[item.position]).by_question()
                entries = [entry for queue in questions for entry in queue.entries]
            else:
                entries = [
                    Entry(
                        one.attempt,
                        str(item.position),
                        is_waiting=(one.attempt.pk, item.position) in appealed,
                        is_doubtful=(one.attempt.pk, item.position) in self._unreadable,
                    )
                    for one in self._sittings
                ]
            if entries:
                found.append((item, Queue(entries)))
        return found

    def _written_answers(self) -> tuple[dict[int, list[Entry]], set[int]]:
        """By the task's position, without the blank ones; and the tasks that ask for any.

        Only the theory is loaded: the problems' sheets are large.
        """
        rules = self._assessment.rules
        attempts = (
            scripts()
            .filter(seat__assessment=self._assessment, result__isnull=False)
            .order_by("ticket__number", "pk")
            .prefetch_related(None)
            .prefetch_related(
                Prefetch("ticket__variants", Variant.objects.filter(family=THEORY)),
                Prefetch("submissions", Submission.objects.filter(variant__family=THEORY)),
                "submissions__marks",
                "overrides",
                "appeals",
            )
        )
        entries, positions = defaultdict(list), set()
        for attempt in attempts:
            attempt.seat.assessment = self._assessment
            for part in parts_of(Script(attempt, rules)) if result_of(attempt) else []:
                if part.question is None:
                    continue
                line, position = part.lines[0], part.item.variant.position
                positions.add(position)
                if line.mark.verdict != Verdict.BLANK or line.override or line.appeal:
                    entry = Entry(
                        attempt,
                        part.name,
                        is_waiting=part.is_waiting,
                        question=part.question,
                        colleague=colleague_at(attempt.result, self._marker),
                    )
                    entries[position].append(entry)
        return entries, positions


def _unreadable(assessment: Assessment) -> set[tuple[int, int]]:
    """Each attempt and task with an unreadable answer that no person has marked.

    Where work is checked try by try, the student is told and tries again.
    """
    if assessment.policy.has_tries:
        return set()
    marked = Override.objects.filter(
        attempt=OuterRef("submission__attempt"),
        variant=OuterRef("submission__variant"),
        key=OuterRef("key"),
    )
    found = StepMark.objects.filter(
        ~Exists(marked), submission__attempt__seat__assessment=assessment, verdict=Verdict.INVALID
    ).exclude(submission__variant__position__in=assessment.rules.voided)
    return set(found.values_list("submission__attempt", "submission__variant__position"))
