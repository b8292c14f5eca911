"""The problem families. To add one, write its module and list it here."""

from typing import Any

from problems.families import (
    acceleration_plan,
    cam_profile,
    cyclogram,
    design,
    drive_efficiency,
    epicyclic,
    equation_of_motion,
    fatigue,
    flywheel,
    follower_motion,
    force_analysis,
    friction_wear,
    gear_train,
    gearbox,
    involute_pair,
    linkage_balancing,
    manipulator,
    plain_bearing,
    planar_structure,
    planetary_synthesis,
    quick_return,
    reduction,
    rotor_balancing,
    screw,
    six_bar,
    slider_crank_drive,
    spatial_mobility,
    stiffness,
    vector_loop,
    velocity_plan,
    vibration_isolation,
    workspace,
)
from problems.families.family import Family
from problems.text import Refusal, _, join

_MODULES = (
    velocity_plan,
    gear_train,
    manipulator,
    slider_crank_drive,
    six_bar,
    gearbox,
    acceleration_plan,
    cam_profile,
    cyclogram,
    drive_efficiency,
    epicyclic,
    equation_of_motion,
    fatigue,
    flywheel,
    follower_motion,
    force_analysis,
    friction_wear,
    involute_pair,
    linkage_balancing,
    plain_bearing,
    planar_structure,
    planetary_synthesis,
    quick_return,
    reduction,
    rotor_balancing,
    screw,
    spatial_mobility,
    stiffness,
    vector_loop,
    vibration_isolation,
    workspace,
)
FAMILIES: dict[str, Family[Any]] = {
    family.name: family for family in (*(module.FAMILY for module in _MODULES), *design.FAMILIES)
}


def family_named(name: object) -> Family[Any]:
    if isinstance(name, str) and name in FAMILIES:
        return FAMILIES[name]
    raise Refusal(
        _(
            "There is no family “%(name)s”. The families are: %(families)s.",
            name=str(name)[:60],
            families=join(FAMILIES),
        )
    )
