"""Where today's tables keep what the first release stored, so that every value can be compared."""

import json

import msgspec
from django.apps import apps

from problems.tickets import ProblemSlot, TheorySlot
from tests.stored.moodle import stored_rows
from tmm_grader.assessments.models import Assessment
from tmm_grader.coursework.models import Assignment, Work
from tmm_grader.upkeep import tables

# The last two are kept by Django, by the names of models.
NOT_USERS_DATA = ("jobs_pulse", "jobs_worker", "django_content_type", "auth_permission")
RENAMED_TABLES = {
    "exams_exam": "exams_assessment",
    "exams_problem": "exams_variant",
    "exams_logentry": "exams_event",
    "attempts_miss": "attempts_failedcodeentry",
    "lms_context_exams": "lms_context_assessments",
}
RENAMED_COLUMNS = {"exam_id": "assessment_id", "problem_id": "variant_id"}

# Rows that kept their ids, with the lookup of each column that moved. None is checked apart.
_VARIANT = "attempt__ticket__variants__"
MOVED_COLUMNS = {
    "exams_exam": {"group_id": "schedules__group", "blueprint_json": None},
    "grading_stepmark": {"attempt_id": "submission__attempt", "problem_id": "submission__variant"},
    "coursework_assignment": {
        **{
            name: f"assessment__{name}"
            for name in ("course_id", "title", "language", "seed", "opened_at")
        },
        "group_id": "assessment__schedules__group",
        "family": "assessment__items__source",
        "stages_json": "assessment__items__stages_json",
        "checks_allowed": "assessment__tries_allowed",
        "report_due_at": "assessment__closes_at",
        "on_board": None,
    },
    "coursework_work": {
        **{name: _VARIANT + name for name in ("family_version", "given", "issued_sheet", "digest")},
        "assignment_id": "attempt__seat__assessment__assignment",
        "student_id": "attempt__seat__student",
        "token": "attempt__token",
        "extra_checks_json": "attempt__extra_tries_json",
        "grade": None,
    },
    "practice_round": {
        "course_id": "attempt__seat__assessment__course",
        "student_id": "attempt__seat__student",
        "token": "attempt__token",
        "started_at": "attempt__started_at",
        "is_mock": None,
    },
    "practice_outcome": {"task_id": None},
    "jobs_job": {"task": None, "subject": None},
}
# Rows that joined another table, under new ids. The first lookup finds their owner.
MERGED = {
    "coursework_answer": ("attempts.Answer", {"work_id": "attempt__work"}),
    "coursework_check": ("attempts.Submission", {"work_id": "attempt__work"}),
    "coursework_document": (
        "printing.Document",
        {"assignment_id": "assessment__assignment", "work_id": "attempt__work"},
    ),
}
CHECKED_APART = ("coursework_event", "practice_task", "practice_answer")


def as_json(value):
    return json.loads(json.dumps(value, default=tables.as_text))


def is_kept(stored, found):
    """Equal, except that a JSON object may have gained keys."""
    if isinstance(stored, dict):
        return all(key in found and is_kept(value, found[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(found) and all(map(is_kept, stored, found))
    return stored == found


def every_row_is_kept(archive, manifest):
    now = tables.tables(tables.applied())
    for name, listed in manifest["tables"].items():
        if name in (*NOT_USERS_DATA, *CHECKED_APART):
            continue
        columns = listed["columns"]
        if name in MERGED:
            model, moved = MERGED[name]
            owned = {f"{next(iter(moved.values()))}__isnull": False}
            rows = apps.get_model(model).objects.filter(**owned)
            columns = [column for column in columns if column != "id"]
        else:
            moved = MOVED_COLUMNS.get(name, {})
            rows = now[RENAMED_TABLES.get(name, name)]._base_manager.all()
            rows = rows.filter(pk__in=[row[columns[0]] for row in stored_rows(archive, name)])
        lookups = {one: moved.get(one, RENAMED_COLUMNS.get(one, one)) for one in columns}
        lookups = {column: lookup for column, lookup in lookups.items() if lookup}
        stored = [[row[column] for column in lookups] for row in stored_rows(archive, name)]
        found = as_json(list(rows.order_by("pk").values_list(*lookups.values())))
        if name in MERGED:
            stored, found = sorted(stored, key=str), sorted(found, key=str)
        assert is_kept(stored, found), name
    if "exams_exam" in manifest["tables"]:
        _blueprints_are_kept(archive)
    if "coursework_event" in manifest["tables"]:
        _course_work_is_kept(archive)
    if "practice_task" in manifest["tables"]:
        _practice_is_kept(archive)


def _blueprints_are_kept(archive):
    for row in stored_rows(archive, "exams_exam"):
        theory, problems = (row["blueprint_json"][key] for key in ("theory", "problems"))
        slots = msgspec.convert(problems, tuple[ProblemSlot, ...])
        if theory:
            slots = (msgspec.convert(theory, TheorySlot), *slots)
        assert Assessment.objects.get(pk=row["id"]).blueprint.slots == slots


def _course_work_is_kept(archive):
    for row in stored_rows(archive, "coursework_assignment"):
        assert Assignment.objects.get(pk=row["id"]).on_board == row.get("on_board", False)
    events = stored_rows(archive, "coursework_event")
    for row in stored_rows(archive, "coursework_work"):
        work = Work.objects.get(pk=row["id"])
        assert work.grade == row["grade"]
        assert as_json(list(work.history.values_list("at", "author", "what_json", "reason"))) == [
            [one["at"], one["author"], one["what_json"], one["comment"]]
            for one in reversed(events)
            if one["work_id"] == work.pk
        ]


def _practice_is_kept(archive):
    rounds = apps.get_model("practice.Round").objects
    for row in stored_rows(archive, "practice_round"):
        assert rounds.get(pk=row["id"]).is_mock == row["is_mock"]
    answers, outcomes = (stored_rows(archive, f"practice_{one}") for one in ("answer", "outcome"))
    columns = ("key", "text", "revision", "writer", "sequence", "saved_at")
    for task in stored_rows(archive, "practice_task"):
        round_ = rounds.get(pk=task["round_id"])
        variant = round_.attempt.ticket.variants.get(position=task["position"])
        assert (variant.family, variant.issued_sheet) == (task["family"], task["issued_sheet"])
        for key, count in task["hints_json"].items():
            assert round_.hints[f"{variant.position}-{key}"] == count
        found = round_.attempt.answers.filter(variant=variant).order_by("pk").values_list(*columns)
        assert as_json(list(found)) == [
            [one[column] for column in columns] for one in answers if one["task_id"] == task["id"]
        ]
        assert set(variant.outcomes.values_list("pk", flat=True)) == {
            one["id"] for one in outcomes if one["task_id"] == task["id"]
        }
