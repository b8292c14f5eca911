"""Zhukovsky's lever as data: the turned velocity plan, and each load at its place on it."""

from typing import NamedTuple

from problems.kits.kinetostatics.groups import NOTHING, Force
from problems.kits.kinetostatics.study import Statics
from problems.kits.planar.plan import Spot
from problems.mechanics.linkage import CRANK


class Lever(NamedTuple):
    """In millimetres from the pole. The plan is turned by 90° against the crank."""

    places: dict[Spot, complex]
    loads: list[tuple[Force, complex]]  # the balancing force first


def lever_of(study: Statics) -> Lever:
    turn = (-1j if study.omega > 0 else 1j) / study.scales.velocity
    places = {spot: complex(velocity) * turn for spot, velocity in study.state.velocities.items()}
    balancing = study.view.groups[-1].polygon[0]
    loads = []
    for force in (balancing, *(load for load in study.view.loads if load.link != CRANK)):
        if force.size >= NOTHING:
            point = study.state.motion.links[force.link].under(study.place_of(force))
            loads.append((force, complex(point.velocity) * turn))
    return Lever(places, loads)
