"""A study's figures, for a page and for the large sheet. Only their schemes differ, in scale."""

from collections.abc import Iterator

from problems.drawing.scales import scale_to_fit
from problems.drawing.scene import Drawing
from problems.kits.kinetostatics import plans, polygons, schemes
from problems.kits.kinetostatics.groups import Group
from problems.kits.kinetostatics.stages import ACCELERATIONS, VELOCITIES
from problems.kits.kinetostatics.study import Statics, Study
from problems.kits.parts import Plate
from problems.kits.planar.figures import describe, scale_text
from problems.kits.planar.moving import fitted
from problems.mechanics.linkage import CRANK
from problems.sheet.units import ACCELERATION_SCALE, FORCE_SCALE, LENGTH_SCALE, VELOCITY_SCALE
from problems.text import Text, _, join

_TASK = 125 + 105j
_SCHEME_ON_A_PAGE = 132 + 115j
_GROUP_ON_A_PAGE = 92 + 90j
_CRANK_ON_A_PAGE = 45 + 45j


def task_figure(study: Study) -> Plate:
    drawing = schemes.task_scheme(study, 1 / fitted([_outline(study)], _TASK))
    return Plate("scheme", drawing, _("Kinematic scheme"), describe(study.linkage, study.frame))


def solution_figures(study: Study, *, large: bool = False) -> Iterator[list[Plate]]:
    """In groups that belong side by side."""
    scales = study.scales
    scale = scales.length if large else scale_to_fit(_outline(study), _SCHEME_ON_A_PAGE)
    yield [
        _plate(
            "turning",
            schemes.turning_scheme(study, scale),
            _("Kinematic scheme"),
            scale_text("μ_l", scale, LENGTH_SCALE),
            _("The scheme, with arcs that show each link's angular velocity and acceleration."),
        )
    ]
    mu_v = scale_text("μ_v", scales.velocity, VELOCITY_SCALE)
    mu_a = scale_text("μ_a", scales.acceleration, ACCELERATION_SCALE)
    from_the_pole = _("Vectors from the pole to each point's image, and the lines that find them.")
    yield [_plate(VELOCITIES.key, plans.velocities(study), VELOCITIES.title, mu_v, from_the_pole)]
    yield [
        _plate(
            ACCELERATIONS.key, plans.accelerations(study), ACCELERATIONS.title, mu_a, from_the_pole
        )
    ]
    for group in study.view.groups:
        yield group_plates(study, group, large=large)
    yield [lever_plate(study)]


def group_plates(study: Statics, group: Group, *, large: bool = False) -> list[Plate]:
    """The group cut free, and its force polygon."""
    first, is_crank = group.links[0], group.links == (CRANK,)
    places = [study.state.at(point) for link in group.links for point in study.linkage.links[link]]
    room = _CRANK_ON_A_PAGE if is_crank else _GROUP_ON_A_PAGE
    scale = study.length_scale(group) if large else scale_to_fit(places, room)
    return [
        _plate(
            f"group-{first}",
            schemes.group_scheme(study, group, scale),
            _("The crank") if is_crank else _("Group of links %(links)s", links=join(group.links)),
            scale_text("μ_l", scale, LENGTH_SCALE),
            _("These links alone, with an arrow for each load and reaction."),
        ),
        _plate(
            f"forces-{first}",
            polygons.polygon(study, group),
            _("Force polygon of the crank")
            if is_crank
            else _("Force polygon of links %(links)s", links=join(group.links)),
            scale_text("μ_F", study.force_scale(group), FORCE_SCALE),
            _("The forces, laid off one after another into a closed polygon."),
        ),
    ]


def lever_plate(study: Statics) -> Plate:
    scale = scale_text("μ_v", study.scales.velocity, VELOCITY_SCALE)
    turned = _("The velocity plan turned by 90°, with every load at its point.")
    return _plate("lever", plans.lever(study), _("Zhukovsky's lever"), scale, turned)


def _outline(study: Study) -> list[complex]:
    """The points of the scheme, and the crank's circle."""
    crank = study.linkage.points[study.plan.pin.point]
    return [*study.linkage.points.values(), *(abs(crank) * 1j**k for k in range(4))]


def _plate(name: str, drawing: Drawing, title: Text, scale: Text, description: Text) -> Plate:
    return Plate(name, drawing, join([title, scale]), description, solution=True)
