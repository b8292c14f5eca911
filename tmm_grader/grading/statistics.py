"""What an exam's answers say about the group and about the steps."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from problems.text import Text
from tmm_grader.assessments.models import Assessment
from tmm_grader.grading.likeness import Likeness, fits_another_ticket
from tmm_grader.grading.marks import result_of
from tmm_grader.grading.script import Script, scripts
from tmm_grader.grading.standings import standings

FEWEST_FOR_DISCRIMINATION = 5


@dataclass(frozen=True)
class Skill:
    """Steps of one kind. Tickets differ, so this is what can be compared between students."""

    problem: Text
    title: Text
    success: float  # the share of its points that was earned
    discrimination: float | None  # its correlation with the rest of the ticket


@dataclass(frozen=True)
class Statistics:
    scripts: int
    mean: float | None
    grades: list[tuple[str, int]]
    skills: list[Skill]
    mistakes: list[tuple[Text, int]]  # with the number of scripts that have each
    likenesses: list[Likeness]


def statistics(assessment: Assessment) -> Statistics:
    marked = [
        Script(attempt)
        for attempt in scripts().filter(seat__assessment=assessment)
        if result_of(attempt)
    ]
    counted = [
        best.result for standing in standings(assessment) if (best := standing.best) and best.result
    ]
    grades = Counter(result.band.ects for result in counted)
    mistakes = Counter(
        hint
        for script in marked
        for hint in {line.mark.feedback for line in script.lines if line.mark.is_recognised}
    )
    return Statistics(
        len(marked),
        float(np.mean([result.total for result in counted])) if counted else None,
        [(band.ects, grades[band.ects]) for band in reversed(assessment.rules.scale)],
        _skills(marked),
        sorted(mistakes.items(), key=lambda found: (-found[1], found[0].en))[:10],
        fits_another_ticket(marked),
    )


def _skills(marked: list[Script]) -> list[Skill]:
    scores: dict[tuple[Text, Text], list[tuple[float, float]]] = defaultdict(list)
    for script in marked:
        earned: dict[tuple[Text, Text], Decimal] = defaultdict(Decimal)
        possible: dict[tuple[Text, Text], Decimal] = defaultdict(Decimal)
        for line in script.lines:
            title = line.step.skill or line.step.label
            if title and line.step.points and not (line.awaits_marker or line.is_voided):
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
