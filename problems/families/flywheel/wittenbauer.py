"""The inertia that a machine needs when its own varies with position: Wittenbauer's method."""

from functools import reduce

from problems.families.flywheel.given import Given
from problems.families.flywheel.work import IN_DEGREES, TO_RADIANS, WRONG_SIGN, ZERO, write_swing
from problems.kits.moment_diagram import Areas
from problems.sheet.formula import Constant, Formula, Ref, degrees, greatest, least
from problems.sheet.rounding import rounding_error
from problems.sheet.units import JOULE, MOMENT_OF_INERTIA, RADIAN_PER_SECOND
from problems.sheet.writer import Ask, DataWriter
from problems.text import _


def write_excess_work(writer: DataWriter, given: Given, mean: Ref) -> dict[float, Formula]:
    """The excess work at each numbered position, by the crank's angle."""
    cycle, positions = given.cycle, given.positions
    moment = cycle.moment.cut_at(positions)
    areas = Areas(moment, degrees, moment.mean, mean, counts_above=cycle.is_driving)
    writer.remark(_("The excess work is found at every corner of the two diagrams."), "work")
    writer.remark(
        _(
            "From one position to the next, $ΔT$ changes by the area between the two moments. "
            "It grows where the driving moment is the greater."
        )
    )
    changes: dict[float, Formula] = {positions[0]: ZERO}
    for number, piece in enumerate(moment.pieces[:-1], 1):
        before = changes[piece.start]
        is_gain = (piece.area > moment.mean * (piece.end - piece.start)) == cycle.is_driving
        area = areas.of([piece]) if is_gain else areas.reversed.of([piece])
        formula = _changed(before, area * TO_RADIANS, is_gain)
        label = _("Excess work from the start to %(angle)s°, with its sign", angle=piece.end)
        changes[piece.end] = writer.computed(
            f"dT_{number}",
            f"ΔT_{{{number}}}",
            JOULE,
            formula,
            Ask(label, 1, skill=_("Excess work")),
            signed=True,
            mistakes={
                _changed(before, area * TO_RADIANS, not is_gain): WRONG_SIGN,
                _changed(before, area, is_gain): IN_DEGREES,
            },
            least_tolerance=rounding_error(writer, formula, mean),
        )
    write_swing(writer, list(changes.values()))
    return changes


def _changed(before: Formula, by: Formula, is_gain: bool) -> Formula:
    if before == ZERO:
        return by if is_gain else -by
    return before + by if is_gain else before - by


def write_tangents(
    writer: DataWriter, given: Given, changes: dict[float, Formula], omega: Ref, delta: Ref
) -> Formula:
    """The distance between the points at which the two tangents cut the axis of energy."""
    writer.heading(_("Wittenbauer's diagram"))
    writer.remark(_("The extreme speeds lie equally far from the mean, and differ by $δ·ω$."))
    doubled = _("Each extreme differs from the mean speed by only half of $δ·ω$.")
    fastest = writer.find(
        "omega_max",
        "ω_{max}",
        RADIAN_PER_SECOND,
        omega * (1 + delta / 2),
        _("Greatest angular velocity"),
        0.5,
        mistakes={omega * (1 + delta): doubled},
    )
    slowest = writer.find(
        "omega_min",
        "ω_{min}",
        RADIAN_PER_SECOND,
        omega * (1 - delta / 2),
        _("Least angular velocity"),
        0.5,
        mistakes={omega * (1 - delta): doubled},
    )
    writer.remark(
        _(
            "Plot $ΔT$ against $J_v$. Along a line of slope $ω^2/2$ the speed is constant, so the "
            "curve lies between two tangents: the upper for $ω_{max}$ and the lower for $ω_{min}$."
        ),
        "wittenbauer",
    )
    lower, upper = given.tangents
    inertia, intercepts = given.inertia, []
    for name, tangent, speed, extreme, remark, label in (
        (
            "a",
            upper,
            fastest,
            greatest,
            _("The upper tangent touches where $ΔT − J_v·ω_{max}^2/2$ is greatest."),
            _("Where the upper tangent cuts the axis of energy, with its sign"),
        ),
        (
            "b",
            lower,
            slowest,
            least,
            _("The lower tangent touches where $ΔT − J_v·ω_{min}^2/2$ is least."),
            _("Where the lower tangent cuts the axis of energy, with its sign"),
        ),
    ):
        writer.remark(remark)
        number = list(changes).index(tangent.angle)
        touched = writer.computed(
            f"J_{name}", f"J_{{v{number}}}", MOMENT_OF_INERTIA, Constant(inertia.at(tangent.angle))
        )
        change = changes[tangent.angle]
        formula = _changed(change, touched * speed**2 / 2, is_gain=False)
        lines: list[Formula] = [
            work - inertia.at(angle) * speed**2 / 2 for angle, work in changes.items()
        ]
        elsewhere = _("This line passes through another corner, and cuts the diagram.")
        intercepts.append(
            writer.find(
                f"T_{name}",
                f"T_{name}",
                JOULE,
                formula,
                label,
                1.5,
                signed=True,
                other_ways=[reduce(extreme, lines)],
                mistakes={
                    **dict.fromkeys(lines, elsewhere),
                    change - touched * speed**2: _("Kinetic energy is half of $J·ω^2$."),
                },
                least_tolerance=rounding_error(writer, formula, speed),
            )
        )
    return abs(intercepts[0] - intercepts[1])
