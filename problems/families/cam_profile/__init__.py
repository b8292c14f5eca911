"""Inversion both ways: a cam's profile from its follower's law, and the law from a profile."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.cam_profile.figures import draw
from problems.families.cam_profile.given import Given
from problems.families.cam_profile.sampling import sample
from problems.families.cam_profile.solution import TITLE, solve
from problems.families.family import Family
from problems.text import _

FAMILY = Family(
    "cam-profile",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_(
        "Find a cam's profile from the follower's law by inversion, or the law from the cam."
    ),
    topic=syllabus.CAM_PROFILES,
)
