"""Which skills are weak, for one learner or for a group."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from django.db.models import Count, QuerySet

from problems.families import FAMILIES
from problems.families.family import LEVELS, Level
from problems.text import Text
from problems.tickets import Blueprint
from tmm_grader.courses.models import Group, Student
from tmm_grader.practice.models import Outcome, Round

RECENT = 10  # tries at a skill; earlier ones are forgiven
WEAK = 0.7  # a smaller share of them is right


@dataclass
class Skill:
    family: str
    title: Text
    tries: list[bool] = field(default_factory=list)

    @property
    def family_title(self) -> Text:
        return FAMILIES[self.family].title

    @property
    def right(self) -> int:
        return sum(self.tries)

    @property
    def share(self) -> float:
        return self.right / len(self.tries)

    @property
    def is_weak(self) -> bool:
        return self.share < WEAK


@dataclass(frozen=True)
class Offer:
    family: str
    level: Level
    skill: Skill | None = None  # that it is for

    @property
    def title(self) -> Text:
        return FAMILIES[self.family].title


def _by_learner(rounds: QuerySet[Round]) -> dict[int | None, list[Skill]]:
    """Each one's skills, the weakest first."""
    rows = Outcome.objects.filter(
        variant__ticket__attempt__round__in=rounds, variant__family__in=FAMILIES
    ).order_by("-pk")
    columns = (
        "variant__ticket__attempt__seat__student",
        "variant__family",
        "skill_json",
        "is_right",
    )
    found: dict[int | None, dict[tuple[str, str], Skill]] = defaultdict(dict)
    for student, family, title, is_right in rows.values_list(*columns).iterator():
        skill = found[student].setdefault((family, title["en"]), Skill(family, Text(**title)))
        if len(skill.tries) < RECENT:
            skill.tries.append(is_right)
    return {student: _weakest_first(skills.values()) for student, skills in found.items()}


def _weakest_first(skills: Iterable[Skill]) -> list[Skill]:
    return sorted(skills, key=lambda skill: (skill.share, -len(skill.tries)))


def skills_in(rounds: QuerySet[Round]) -> list[Skill]:
    return next(iter(_by_learner(rounds).values()), [])


def next_problem(rounds: QuerySet[Round], skills: list[Skill]) -> Offer:
    """The weakest skill's; or else the exam's task that is furthest behind, one level up."""
    done = rounds.filter(attempt__ticket__variants__outcomes__isnull=False).order_by("pk")
    last = dict(done.values_list("attempt__ticket__variants__family", "level").distinct())
    ranks = {family: LEVELS.index(level) for family, level in last.items()}
    if skills and skills[0].is_weak:
        return Offer(skills[0].family, LEVELS[ranks[skills[0].family]], skills[0])
    family = min((slot.family for slot in Blueprint().problems), key=lambda one: ranks.get(one, -1))
    return Offer(family, LEVELS[min(ranks.get(family, -1) + 1, len(LEVELS) - 1)])


@dataclass(frozen=True)
class Picture:
    skills: list[tuple[Skill, int, int]]  # everybody's tries; how many tried it, and are weak at it
    students: list[tuple[Student, int, list[Skill]]]  # with their problems, and their weak skills


def picture(group: Group) -> Picture:
    rounds = Round.objects.filter(attempt__seat__student__group=group)
    each, pooled = _by_learner(rounds), defaultdict[tuple[str, Text], list[Skill]](list)
    for skill in (skill for skills in each.values() for skill in skills):
        pooled[skill.family, skill.title].append(skill)
    whole = _weakest_first(
        Skill(*key, [one for skill in own for one in skill.tries]) for key, own in pooled.items()
    )
    counts = dict(
        rounds.values_list("attempt__seat__student").annotate(Count("attempt__ticket__variants"))
    )
    return Picture(
        [
            (skill, len(own), sum(one.is_weak for one in own))
            for skill in whole
            for own in [pooled[skill.family, skill.title]]
        ],
        [
            (one, counts.get(one.pk, 0), [skill for skill in each.get(one.pk, []) if skill.is_weak])
            for one in group.class_list()
        ],
    )
