"""The loaded scheme, and for the solution the free group, its polygon and the lever."""

from collections.abc import Iterator

from problems.drawing.scene import Scene
from problems.drawing.shapes import THIN
from problems.families.family import Plate
from problems.families.force_analysis.given import Given
from problems.families.force_analysis.solution import acceleration_name
from problems.families.force_analysis.statics import GroupStatics
from problems.kits.kinetostatics.figures import group_plates, lever_plate
from problems.kits.planar.figures import arrow_at, describe
from problems.kits.planar.loads import show_loads
from problems.kits.planar.scheme import LARGEST_MM, Scheme
from problems.mechanics.linkage import CRANK
from problems.mechanics.vectors import unit
from problems.text import _


def draw(given: Given) -> Iterator[Plate]:
    study = GroupStatics(given)
    linkage, plan = study.drawn, study.plan
    scheme = Scheme(linkage, Scene(required=True, largest=LARGEST_MM))
    scheme.show_turning(CRANK, (plan.pivot.point, plan.pin.point), given.omega_1)
    show_loads(scheme, given, linkage, plan)
    for link, acceleration in study.accelerations.items():
        is_slider = link not in plan.turning  # its force is on the same line, and would be hidden
        if acceleration and not is_slider:
            name, place = acceleration_name(study, link), linkage.points[study.centres[link]]
            arrow_at(scheme.scene, name.lettering, complex(place), unit(acceleration), THIN)
    yield Plate("scheme", scheme.scene.finish(), _("Kinematic scheme"), describe(linkage))
    for group in study.view.groups if given.crank else study.view.groups[:1]:
        yield from group_plates(study, group)
    yield lever_plate(study)
