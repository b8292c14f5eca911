"""A term that follows the exam guide's syllabus, for any number of weeks."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from problems.families import FAMILIES
from problems.families.family import Level, Settings
from problems.text import Text
from problems.tickets import ProblemSlot, Slot, TheorySlot

_PROBLEM_POINTS, _THEORY_POINTS = Decimal(10), Decimal(5)


@dataclass(frozen=True)
class Lesson:
    """A problem, and the topics whose questions go with it."""

    family: str
    section: str
    numbers: tuple[int, ...]
    level: Level = "normal"

    @property
    def topics(self) -> list[str]:
        return [f"{self.section}-{number}" for number in self.numbers]


LESSONS = (
    Lesson("manipulator", "structure", (1, 2), "easy"),
    Lesson("spatial-mobility", "structure", (3, 5), "easy"),
    Lesson("planar-structure", "structure", (4, 6, 7)),
    Lesson("vector-loop", "kinematics", (1, 2, 3, 4)),
    Lesson("velocity-plan", "kinematics", (5,), "easy"),
    Lesson("acceleration-plan", "kinematics", (6,), "easy"),
    Lesson("gear-train", "kinematics", (7, 8)),
    Lesson("epicyclic", "kinematics", (9, 10, 11)),
    Lesson("follower-motion", "kinematics", (12, 13), "easy"),
    Lesson("reduction", "dynamics", (1, 2, 3, 4, 5)),
    Lesson("equation-of-motion", "dynamics", (6, 7)),
    Lesson("flywheel", "dynamics", (8,)),
    Lesson("drive-efficiency", "dynamics", (9,), "easy"),
    Lesson("screw", "dynamics", (9,), "easy"),
    Lesson("force-analysis", "dynamics", (10, 11, 12)),
    Lesson("linkage-balancing", "dynamics", (13,)),
    Lesson("rotor-balancing", "dynamics", (14,)),
    Lesson("vibration-isolation", "dynamics", (15,)),
    Lesson("quick-return", "synthesis", (1,)),
    Lesson("planetary-synthesis", "synthesis", (2, 3, 4)),
    Lesson("involute-pair", "synthesis", (5, 6, 7, 11, 12), "easy"),
    Lesson("involute-pair", "synthesis", (8, 9, 10, 13)),
    Lesson("cam-profile", "synthesis", (14, 15, 16, 17, 18)),
    Lesson("cyclogram", "automata", (1, 2, 3)),
    Lesson("workspace", "automata", (4, 5)),
)
# Each test: the sections that it is on, and its two problems.
_TESTS = (
    (("structure", "kinematics"), ("planar-structure", "epicyclic")),
    (("dynamics",), ("flywheel", "rotor-balancing")),
)
FEWEST_WEEKS, MOST_WEEKS = 6, len(LESSONS)


@dataclass(frozen=True)
class Week:
    lessons: tuple[Lesson, ...]

    @property
    def subjects(self) -> list[Text]:
        topics = (FAMILIES[lesson.family].topic for lesson in self.lessons)
        return list(dict.fromkeys(topic.title for topic in topics if topic))

    @property
    def slots(self) -> list[Slot]:
        topics = dict.fromkeys(topic for lesson in self.lessons for topic in lesson.topics)
        problems = [
            ProblemSlot(lesson.family, _PROBLEM_POINTS, Settings(lesson.level))
            for lesson in self.lessons
        ]
        return [TheorySlot(_THEORY_POINTS, "concepts", topics=tuple(topics)), *problems]


@dataclass(frozen=True)
class Test:
    week: int  # from 0: the one after the last homework on its sections
    slots: list[Slot]


def weeks(count: int) -> list[Week]:
    """The lessons in order, shared as evenly as they can be."""
    bounds = [round(week * len(LESSONS) / count) for week in range(count + 1)]
    return [Week(LESSONS[start:end]) for start, end in pairwise(bounds)]


def tests(term: list[Week]) -> list[Test]:
    found = []
    for sections, families in _TESTS:
        taught = [
            number
            for number, week in enumerate(term)
            if any(lesson.section in sections for lesson in week.lessons)
        ]
        problems = [ProblemSlot(name, _PROBLEM_POINTS, Settings("easy")) for name in families]
        theory = TheorySlot(_THEORY_POINTS, "concepts", sections)
        found.append(Test(taught[-1] + 1, [theory, *problems]))
    return found
