"""The plans of velocities and accelerations, and Zhukovsky's lever, at true scale."""

from problems.drawing import symbols
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import Lettering, Stroke
from problems.kits.kinetostatics.groups import NOTHING, Force
from problems.kits.kinetostatics.lever import lever_of
from problems.kits.kinetostatics.schemes import force_arrow, show_arm
from problems.kits.kinetostatics.study import Statics, Study
from problems.kits.planar.accelerations import AccelerationPlan
from problems.kits.planar.figures import (
    acceleration_plan,
    join_similar,
    show_spots,
    velocity_plan,
)


def velocities(study: Study) -> Drawing:
    places = {spot: v / study.scales.velocity for spot, v in study.state.velocities.items()}
    return velocity_plan(Scene(required=True), study.linkage, study.plan, places).finish()


def accelerations(study: Study) -> Drawing:
    scale = study.scales.acceleration
    drawn = AccelerationPlan(
        {spot: complex(place) / scale for spot, place in study.state.accelerations.items()},
        {leg: complex(knee) / scale for leg, knee in study.state.knees.items()},
    )
    return acceleration_plan(Scene(required=True), study.linkage, study.plan, drawn).finish()


def lever(study: Statics) -> Drawing:
    scene, motion = Scene(required=True), study.state.motion
    places, loads = lever_of(study)
    join_similar(scene, study.plan, places)
    scene.add(Stroke((0j, place)) for spot, place in places.items() if spot.point[0] != "S")
    scene.add(Stroke((places[leg.base], places[spot])) for spot, leg in study.plan.relative)
    show_spots(scene, study.linkage, places, "p", rays=False)
    acting = []
    for force, place in loads:
        if force.is_couple:
            _couple(scene, force, place, motion.links[force.link].omega * study.omega)
            continue
        if force.shifted:
            scene.add(symbols.dot(place), on_top=True)
            scene.label(Lettering("k", force.link), place)
        force_arrow(scene, force, place)
        acting += [(force, place)] * (force.key != "F_b")
    for force, place in acting:
        show_arm(scene, force, place, 0j, force.arm_name("H"))
    return scene.finish()


def _couple(scene: Scene, force: Force, place: complex, with_the_crank: float) -> None:
    """On the lever, a couple is reversed if its link turns against the crank."""
    if abs(with_the_crank) < NOTHING:
        return
    sense = force.load.moment * with_the_crank
    arcs = [
        symbols.turning_arrow(place, place + radius * way, sense)
        for radius in (7, 11)
        for way in (1j, -1j, 1, -1)
    ]
    shaft, head = arcs[scene.clearest([[head] for _shaft, head in arcs])]
    scene.add([shaft, head])
    scene.label(force.name._replace(upper="*").lettering, head.outline[0], shaft.outline[0])
