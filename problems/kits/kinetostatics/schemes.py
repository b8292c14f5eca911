"""Schemes of the machine and of its groups, with the forces on them."""

import cmath
import math

from problems.drawing import symbols
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import THIN, Lettering, Stroke
from problems.kits.kinetostatics.groups import NOTHING, Force, Group
from problems.kits.kinetostatics.study import Statics, Study
from problems.kits.planar.figures import arrow_at, name_line
from problems.kits.planar.notation import Name
from problems.kits.planar.scheme import Scheme
from problems.mechanics.linkage import CRANK
from problems.mechanics.vectors import dot, unit


def task_scheme(study: Study, scale: float) -> Drawing:
    """With the axes, the crank's angle and turning, and the resistance."""
    linkage = study.linkage.scaled(1 / scale)
    scheme = Scheme(linkage, Scene(required=True), frame=study.frame, names_guides=False)
    scene, crank = scheme.scene, complex(study.linkage.points[study.plan.pin.point]) / scale
    reach, angle = abs(crank) + 13, cmath.phase(crank) % math.tau
    scene.add([Stroke(symbols.arc(0j, abs(crank), 0, math.tau, fine=True), THIN / 2)])
    for name, way in (("x", 1 + 0j), ("y", 1j)):
        scene.add(symbols.arrow((2 * way, reach * way)))
        scene.label(Lettering(name, size=3.8), reach * way)
    if 1e-6 < angle < math.tau - 1e-6:
        sweep = symbols.arc(0j, abs(crank) + 4, 0, angle, fine=True)
        scene.add([Stroke((crank, crank + 6 * unit(crank)), THIN), *symbols.arrow(sweep)])
        middles = (sweep[round(share * (len(sweep) - 1))] for share in (0.5, 0.3, 0.7, 0.15))
        scene.label(Lettering("φ", CRANK), *middles)
    _show_crank(study, scheme)
    for force in study.view.loads:
        if force.key == "F_r":
            force_arrow(scene, force, study.place_of(force) / scale)
    return scene.finish()


def turning_scheme(study: Study, scale: float) -> Drawing:
    scheme = _scheme(study, scale)
    _show_crank(study, scheme)
    for link, (base, spot) in study.plan.arms.items():
        body = study.state.motion.links[link]
        for letter, value in (("ω", body.omega), ("ε", body.epsilon)):
            if link != CRANK and abs(value) > NOTHING:
                scheme.show_turning(link, (base.point, spot.point), value, Lettering(letter, link))
    return scheme.scene.finish()


def group_scheme(study: Statics, group: Group, scale: float) -> Drawing:
    scheme = _scheme(study, scale, group.links)
    scene = scheme.scene
    for force in (*group.unknown, *group.applied):
        if force.is_couple or force.size < NOTHING:
            continue
        place = study.place_of(force) / scale
        if force.shifted:
            scene.add(symbols.dot(place), on_top=True)
            scene.label(Lettering("K", force.link), place)
        force_arrow(scene, force, place)
    for force in group.applied:
        if force.is_couple and force.link in study.plan.arms:  # a slider's only loads its guide
            base, spot = study.plan.arms[force.link]
            ends = (base.point, spot.point)
            scheme.show_turning(force.link, ends, force.load.moment, force.name.lettering)
    for sought, about in group.levered:
        for force in group.applied:
            if force.link == sought.link and not force.is_couple and force.size > NOTHING:
                place = study.place_of(force) / scale
                show_arm(scene, force, place, study.state.at(about) / scale, force.arm_name("h"))
                if force.shifted:
                    show_arm(
                        scene,
                        force,
                        place,
                        study.state.at(force.point) / scale,
                        Name("h", force.link),
                    )
    return scene.finish()


def show_arm(scene: Scene, force: Force, place: complex, about: complex, name: Name) -> None:
    """The force's line of action, and the perpendicular to it from the centre of moments."""
    along, centre = complex(unit(force.load.force)), complex(about)
    foot = place - along * dot(along, place - centre)
    if abs(foot - centre) > 6:
        scene.add([Stroke((place, foot, centre), THIN / 2)])
        name_line(scene, Lettering(name.letter, name.lower, size=3.6), foot, centre)


def force_arrow(scene: Scene, force: Force, place: complex) -> None:
    arrow_at(scene, force.name.lettering, place, complex(unit(force.load.force)))


def _scheme(study: Statics, scale: float, only: tuple[str, ...] = ()) -> Scheme:
    return Scheme(study.linkage.scaled(1 / scale), Scene(required=True), only, study.frame)


def _show_crank(study: Study, scheme: Scheme) -> None:
    scheme.show_turning(CRANK, (study.plan.pivot.point, study.plan.pin.point), study.machine.omega)
