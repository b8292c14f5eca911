"""The register of an assessment: each group's rows, date and count of grades."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from operator import attrgetter

from django.utils import timezone
from django.utils.translation import gettext as _

from problems.marking.grades import ECTS_SCALE
from tmm_grader.assessments.models import Assessment, Schedule
from tmm_grader.courses.models import Student
from tmm_grader.grading.models import ManualDeduction
from tmm_grader.grading.standings import Standing, standings
from tmm_grader.pages import language

Cell = str | int | Decimal


@dataclass(frozen=True)
class Entry:
    student: Student
    cells: list[Cell]  # those after the name and the record book
    outcome: int | str  # a five-point grade, or words for having none
    day: date | None = None  # when they did the work


@dataclass(frozen=True)
class Summary:
    """What a group's page says around its table."""

    day: date | None
    counts: list[tuple[str, int]]


def counted(outcomes: Iterable[int | str], *, has_grades: bool = True) -> list[tuple[str, int]]:
    """How many have each grade, from the best down, and then each other outcome."""
    counts = Counter(outcomes)
    words = {band.five_point: band.words.plain(language.current()) for band in ECTS_SCALE}
    grades = [(f"{text} ({grade})", counts[grade]) for grade, text in words.items()]
    others = [(text, count) for text, count in counts.items() if isinstance(text, str)]
    return [*grades, *others] if has_grades else others


@dataclass(frozen=True)
class Register:
    head: list[str]
    groups: dict[str, list[list[Cell]]]  # each one's rows, by its name
    widths: tuple[int, ...]  # in letters
    summaries: dict[str, Summary] = field(default_factory=dict)  # by the group's name

    def pages(self) -> list[tuple[str, list[list[Cell]], Summary]]:
        return [(name, rows, self.summaries[name]) for name, rows in self.groups.items()]

    def as_one_table(self) -> tuple[list[list[Cell]], tuple[int, ...]]:
        """The rows under their head, and the widths. Several groups get a last column."""
        if len(self.groups) == 1:
            (rows,) = self.groups.values()
            return [[*self.head], *rows], self.widths
        rows = [[*row, name] for name, own in self.groups.items() for row in own]
        return [[*self.head, _("Group")], *rows], (*self.widths, 14)


def has_ended(assessment: Assessment) -> bool:
    """From then on, whoever has not begun it is absent."""
    return bool(assessment.released_at) or assessment.has_closed(timezone.now())


def register(assessment: Assessment) -> Register:
    has_bands = assessment.policy.has_bands
    columns = [(_("Ticket"), 8), (_("Points"), 9)]
    if has_bands:
        columns += [("ECTS", 8), (_("Grade"), 8), (_("Grade in words"), 22)]
    columns += [(_("Note"), 18), (_("Comments"), 50)]
    comments: dict[int, list[str]] = {}
    commented = ManualDeduction.objects.filter(attempt__seat__assessment=assessment)
    for row in commented.exclude(comment="").order_by("pk"):
        comments.setdefault(row.attempt_id, []).append(row.comment)
    every, entries = standings(assessment), []
    begun = {standing.student.group_id for standing in every if standing.sittings}
    is_over = has_ended(assessment)
    for standing in every:
        best, grade = standing.best, standing.grade
        cells: list[Cell] = [best.attempt.ticket.number if best else ""]
        cells.append(grade.shown_points if grade else "")
        if has_bands and grade:
            band = grade.band
            cells += [band.ects, band.five_point, band.words.plain(language.current())]
        elif has_bands:
            cells += ["", "", ""]
        remarks = comments.get(best.attempt.pk, []) if best else []
        is_to_come = not (is_over or standing.student.group_id in begun)
        note = "" if is_to_come else _note(assessment, standing)
        cells += [note, "; ".join(remarks)]
        outcome = _outcome(assessment, standing, note)
        entries.append(Entry(standing.student, cells, outcome, _day(assessment, standing)))
    return by_group(assessment, columns, entries, has_grades=has_bands)


def by_group(
    assessment: Assessment,
    columns: list[tuple[str, int]],
    entries: list[Entry],
    *,
    has_grades: bool = True,
) -> Register:
    """Numbers the students of each group. `columns` are the headings and widths after the name."""
    schedules = {one.group.name: one for one in assessment.schedules.select_related("group")}
    groups = {schedule.group_id: name for name, schedule in schedules.items()}
    seated = dict(assessment.seats.values_list("student", "schedule__group"))
    listed: dict[str, list[Entry]] = {name: [] for name in sorted(schedules)}
    for entry in entries:
        student = entry.student
        # One who has since moved away stays with the group in which they did the work.
        name = groups.get(student.group_id) or groups.get(seated.get(student.pk, 0))
        listed.setdefault(name or student.group.name, []).append(entry)
    rows: dict[str, list[list[Cell]]] = {
        name: [
            [number, str(entry.student), entry.student.record_book, *entry.cells]
            for number, entry in enumerate(own, 1)
        ]
        for name, own in listed.items()
    }
    every_column = [("№", 5), (_("Student"), 38), (_("Record book"), 16), *columns]
    return Register(
        [heading for heading, _width in every_column],
        rows,
        tuple(width for _heading, width in every_column),
        {
            name: _summary(own, schedules.get(name), has_grades=has_grades)
            for name, own in listed.items()
        },
    )


def _summary(entries: Sequence[Entry], schedule: Schedule | None, *, has_grades: bool) -> Summary:
    """Its day is the one on which most of the group did the work, or else the one that is set."""
    days = Counter(entry.day for entry in entries if entry.day)
    day = days.most_common(1)[0][0] if days else None
    if day is None and schedule:
        window = schedule.window
        moment = window.opens_at if schedule.assessment.policy.is_sitting else window.closes_at
        day = moment.astimezone(schedule.assessment.course.zone).date() if moment else None
    outcomes = [entry.outcome for entry in entries if entry.outcome]
    return Summary(day, counted(outcomes, has_grades=has_grades) if outcomes else [])


def _day(assessment: Assessment, standing: Standing) -> date | None:
    """A paper's attempt begins when it is typed in, which may be days after the exam."""
    first = min((one.attempt for one in standing.sittings), key=attrgetter("pk"), default=None)
    if first is None or not assessment.policy.is_sitting:
        return None
    schedule = first.seat.schedule
    if first.on_paper and schedule and (schedule.opens_at or assessment.opens_at):
        return None
    return first.started_at.astimezone(assessment.course.zone).date()


def _outcome(assessment: Assessment, standing: Standing, note: str) -> int | str:
    grade = standing.final_grade
    if grade is None:
        return note
    return grade.band.five_point if assessment.policy.has_bands else _("handed in")


def _note(assessment: Assessment, standing: Standing) -> str:
    if standing.grade:
        return "" if standing.grade.is_final else _("provisional")
    if not assessment.policy.is_sitting:
        return _("not handed in")
    return _("not marked") if standing.sittings else _("did not sit")
