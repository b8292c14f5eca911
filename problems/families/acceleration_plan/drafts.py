"""The acceleration plan in millimetres: exactly, and as a careful drafter would build it."""

from problems.drawing.scales import extent
from problems.kits.planar.accelerations import (
    AccelerationPlan,
    as_read,
    constructed,
    exact_plan,
    is_built_line_by_line,
    known_parts,
)
from problems.kits.planar.plan import CRANK_PIN_MM, Plan
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import Linkage

PIN_MM = 80  # the crank pin's acceleration, unless the plan would then be too large
LARGEST_MM = 140  # both ways
_SHORTER_PINS = (60, 50, 40, 30, 20, 10, 5, 2, 1)


def pin_length(motion: Motion, plan: Plan) -> int:
    places, knees = on_paper(motion, plan, 1)
    low, high = extent([0j, *places.values(), *knees.values()])
    side = max((high - low).real, (high - low).imag)
    return next((pin for pin in (PIN_MM, *_SHORTER_PINS) if pin * side <= LARGEST_MM), 1)


def on_paper(motion: Motion, plan: Plan, pin_mm: float) -> AccelerationPlan:
    exact = exact_plan(motion, plan)
    return exact.scaled(pin_mm / abs(exact.places[plan.pin]))


def drafted(linkage: Linkage, motion: Motion, plan: Plan, pin_mm: float) -> AccelerationPlan:
    """Its normal and Coriolis parts come from velocities that were read to the millimetre."""
    if not is_built_line_by_line(plan):
        return on_paper(motion, plan, pin_mm)
    pin = plan.pin.motion_in(motion)
    millimetre = abs(pin.velocity) / CRANK_PIN_MM
    known = known_parts(motion, plan, lambda velocity: as_read(velocity, millimetre))
    built = constructed(linkage, plan, pin.acceleration, known)
    return built.scaled(pin_mm / abs(pin.acceleration))
