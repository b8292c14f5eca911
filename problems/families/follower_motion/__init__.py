"""A follower's law of motion, its greatest speed and acceleration, and the cam's least radius."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.follower_motion.figures import draw
from problems.families.follower_motion.given import Given
from problems.families.follower_motion.sampling import sample
from problems.families.follower_motion.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "follower-motion",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Find a follower's greatest speed and acceleration, and the cam's least radius."),
    topic=syllabus.FOLLOWER_LAWS,
)
