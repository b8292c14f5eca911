"""What an exam's answers say about the group and about the steps."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from problems.text import Text
from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import Grading
from tmm_grader.grading.grades import result_of
from tmm_grader.grading.likeness import Likeness, fits_another_ticket
from tmm_grader.grading.models import Grade
from tmm_grader.grading.script import Script, scripts

FEWEST_FOR_DISCRIMINATION = 5


@dataclass(frozen=True)
class Skill:
    """Steps of one kind. Tickets differ, so this is what can be compared between students."""

    problem: Text
    title: Text
    success: float  # the share of its points that was earned
    discrimination: float | None  # its correlation with the rest of the ticket


@dataclass(frozen=True)
class Mistake:
    problem: Text
    hint: Text
    scripts: int  # how many have it


@dataclass(frozen=True)
class Statistics:
    scripts: int
    mean: float | None
    grades: list[tuple[str, int]]
    skills: list[Skill]
    mistakes: list[Mistake]
    likenesses: list[Likeness]


def statistics(assessment: Assessment) -> Statistics:
    marked = [
        Script(attempt)
        for attempt in scripts().filter(seat__assessment=assessment)
        if result_of(attempt)
    ]
    counted = list(assessment.grades.all())
    return Statistics(
        len(marked),
        float(np.mean([grade.total for grade in counted])) if counted else None,
        _histogram(assessment, counted),
        _skills(marked),
        _commonest_mistakes(marked),
        fits_another_ticket(marked),
    )


def _commonest_mistakes(marked: list[Script]) -> list[Mistake]:
    counts: Counter[tuple[Text, Text]] = Counter()
    for script in marked:
        recognised = [line for line in script.lines if line.mark.is_recognised]
        counts.update({(line.variant.sheet.title, line.mark.feedback) for line in recognised})
    found = [Mistake(problem, hint, count) for (problem, hint), count in counts.items()]
    return sorted(found, key=lambda mistake: (-mistake.scripts, mistake.hint.en))[:10]


def _histogram(assessment: Assessment, grades: list[Grade]) -> list[tuple[str, int]]:
    """Each bar's label and height."""
    grading = assessment.policy.grading
    if grading is Grading.BANDS:
        bands = Counter(grade.band.ects for grade in grades)
        return [(band.ects, bands[band.ects]) for band in reversed(assessment.rules.scale)]
    if grading is Grading.DEFENCE:
        given = Counter(grade.band.five_point for grade in grades)
        return [(str(mark), given[mark]) for mark in (2, 3, 4, 5)]
    fifths = Counter(min(grade.total // 20, 4) for grade in grades)
    return [(f"{20 * fifth}–{20 * fifth + 20}%", fifths[fifth]) for fifth in range(5)]


def _skills(marked: list[Script]) -> list[Skill]:
    scores: dict[tuple[Text, Text], list[tuple[float, float]]] = defaultdict(list)
    for script in marked:
        earned: dict[tuple[Text, Text], Decimal] = defaultdict(Decimal)
        possible: dict[tuple[Text, Text], Decimal] = defaultdict(Decimal)
        for line in script.lines:
            title = line.step.skill or line.step.label
            is_marked = line.submission and not (line.awaits_marker or line.is_voided)
            if title and line.step.points and is_marked:
                earned[line.variant.sheet.title, title] += line.net_points
                possible[line.variant.sheet.title, title] += line.step.points
        whole, most = sum(earned.values()), sum(possible.values())
        for skill, points in earned.items():
            rest = (whole - points) / (most - possible[skill] or 1)
            scores[skill].append((float(points / possible[skill]), float(rest)))
    found = []
    for (problem, title), pairs in scores.items():
        own, others = np.array(pairs).T
        is_defined = (
            len(pairs) >= FEWEST_FOR_DISCRIMINATION and min(np.ptp(own), np.ptp(others)) > 1e-9
        )
        discrimination = float(np.corrcoef(own, others)[0, 1]) if is_defined else None
        found.append(Skill(problem, title, float(own.mean()), discrimination))
    order = list(dict.fromkeys(skill.problem for skill in found))
    return sorted(found, key=lambda skill: order.index(skill.problem))
