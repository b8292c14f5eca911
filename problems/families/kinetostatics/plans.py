"""The plans of velocities, accelerations and forces, and Zhukovsky's lever, at true scale."""

from itertools import pairwise

from problems.drawing import symbols
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import THICK, THIN, Lettering, Stroke
from problems.families.kinetostatics.groups import NOTHING, Force, Group
from problems.families.kinetostatics.motion import knee_names
from problems.families.kinetostatics.schemes import force_arrow, show_arm
from problems.families.kinetostatics.study import Study
from problems.families.planar.equations import line_of
from problems.families.planar.figures import (
    found_line,
    show_spots,
    vector,
    velocity_plan,
)
from problems.families.planar.notation import guide_names, lettering
from problems.families.planar.plan import Similar, Spot
from problems.mechanics.vectors import cross, dot, unit

_ASIDE = 1.8  # a side of a polygon that would hide another is drawn this far beside it


def velocities(study: Study) -> Drawing:
    places = {spot: v / study.scales.velocity for spot, v in study.state.velocities.items()}
    return velocity_plan(Scene(required=True), study.linkage, study.plan, places).finish()


def accelerations(study: Study) -> Drawing:
    scene, scale, guides = (
        Scene(required=True),
        study.scales.acceleration,
        guide_names(study.linkage),
    )
    places = {spot: complex(a) / scale for spot, a in study.state.accelerations.items()}
    names = knee_names(study.plan)
    _join_similar(scene, study, places)
    for step in study.plan.meetings:
        for leg in step.legs:
            base, end = places.get(leg.base, 0j), places[step.spot]
            knee = complex(study.state.knees[step.spot, leg]) / scale
            found_line(scene, line_of(leg, step.spot, guides), knee, end)
            if name := names.get((step.spot, leg)):
                vector(scene, base, knee)
                vector(scene, knee, end)
                scene.label(lettering(name), knee)
    show_spots(scene, study.linkage, places, "π")
    return scene.finish()


def polygon(study: Study, group: Group) -> Drawing:
    scene = Scene(required=True)
    corners = [complex(corner) / study.force_scale(group) for corner in group.corners]
    drawn: list[tuple[complex, complex]] = []

    def side(force: Force, start: complex, end: complex, weight: float) -> None:
        if force.size < NOTHING:
            return
        shift = 1j * _ASIDE * unit(end - start)
        ways = [(start + k * shift, end + k * shift) for k in (0, 1, -1, 2, -2)]
        a, b = next((way for way in ways if not any(_hides(way, one) for one in drawn)), ways[0])
        drawn.append((a, b))
        if a != start:
            scene.add([Stroke((start, a), THIN / 2), Stroke((end, b), THIN / 2)])
        scene.add(symbols.arrow((a, b), weight) if abs(b - a) > 4 else [Stroke((a, b), weight)])
        anchors = (a + share * (b - a) for share in (0.5, 0.62, 0.38, 0.75, 0.25))
        # Beside a side that has a neighbour close by, a name could be taken for the other's.
        scene.label(force.name.lettering, *anchors, leader=True)

    for force, (start, end) in zip(group.polygon, pairwise(corners), strict=True):
        side(force, start, end, THICK)
    sides = {force.key for force in group.polygon}
    for force, start, end in group.resultants:
        if force.key not in sides and (start, end) != (0, 1):
            side(force, corners[start], corners[end], THIN)
    scene.add(symbols.dot(0j), on_top=True)
    return scene.finish()


def _hides(one: tuple[complex, complex], other: tuple[complex, complex]) -> bool:
    """Whether the two run together, closer than a line is thick, for some way."""
    (a, b), (c, d) = one, other
    along = unit(b - a)
    if abs(cross(along, unit(d - c))) > 0.1:
        return False
    low, high = sorted((dot(along, c - a), dot(along, d - a)))
    low, high = max(low, 0), min(high, abs(b - a))
    gaps = (abs(cross(unit(d - c), a + at * along - c)) for at in (low, high))
    return bool(high - low > 1.5 and max(gaps) < 1)


def lever(study: Study) -> Drawing:
    scene, motion = Scene(required=True), study.state.motion
    turn = (-1j if study.machine.omega > 0 else 1j) / study.scales.velocity
    places = {spot: complex(v) * turn for spot, v in study.state.velocities.items()}
    _join_similar(scene, study, places)
    scene.add(Stroke((0j, place)) for spot, place in places.items() if spot.point[0] != "S")
    scene.add(Stroke((places[leg.base], places[spot])) for spot, leg in study.plan.relative)
    show_spots(scene, study.linkage, places, "p", rays=False)
    forces = [study.view.groups[-1].polygon[0], *study.view.loads]
    acting = []
    for force in forces:
        place = complex(motion.links[force.link].under(study.place_of(force)).velocity) * turn
        if force.size < NOTHING or (force.link == "1" and force.key != "F_b"):
            continue
        if force.is_couple:
            _couple(scene, force, place, motion.links[force.link].omega * study.machine.omega)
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


def _join_similar(scene: Scene, study: Study, places: dict[Spot, complex]) -> None:
    scene.add(
        Stroke((places.get(known, 0j), places[step.spot]), THIN)
        for step in study.plan.moves
        if isinstance(step, Similar)
        for known in step.known
    )
