"""Velocities of a planar linkage, found by drawing its velocity plan."""

from decimal import Decimal

from problems.families.family import Family
from problems.families.velocity_plan.figures import draw
from problems.families.velocity_plan.given import Given
from problems.families.velocity_plan.sampling import sample
from problems.families.velocity_plan.solution import TITLE, solve

FAMILY = Family("velocity-plan", 1, TITLE, Decimal(30), Given, sample, solve, draw)
