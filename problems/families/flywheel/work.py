"""The work of a cycle, and the swing of the excess work within it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from string import ascii_lowercase

from problems.families.flywheel.given import Given
from problems.kits.moment_diagram import Areas
from problems.sheet.formula import (
    PI,
    Constant,
    Formula,
    Pieces,
    Ref,
    degrees,
    greatest,
    least,
    total,
)
from problems.sheet.rounding import rounding_error
from problems.sheet.units import DEGREE, JOULE, NEWTON_METRE, NEWTON_METRE_DEGREE, WATT
from problems.sheet.writer import Ask, DataWriter, Mistakes
from problems.text import Text, _

TO_RADIANS = PI / degrees(180)
IN_DEGREES = _("The angle was left in degrees. Work is a moment times an angle in radians.")
WRONG_SIGN = _("The sign is wrong: excess work is the driving work less the resisting work.")
ZERO = Constant(0)
# One loop, and what is left of the cycle on each side of it.
_MOST_STRETCHES_OF_ONE_LOOP = 3


@dataclass(frozen=True)
class Position:
    """A position of the crank, with the excess work done since the start of the cycle."""

    angle: Formula
    work: Formula


def has_one_loop(given: Given) -> bool:
    """Then the angles at which the moments cross are asked, in place of the areas."""
    return len(given.cycle.turning_angles) <= _MOST_STRETCHES_OF_ONE_LOOP


def crossing_names(given: Given) -> dict[float, str]:
    """A letter for each angle at which a sloping piece of the diagram crosses its mean."""
    moment = given.cycle.moment
    names = {}
    for number, angle in enumerate(moment.crossings(moment.mean)):
        lap, place = divmod(number, len(ascii_lowercase))
        names[angle] = ascii_lowercase[place] * (lap + 1)
    return names


def write_mean_moment(writer: DataWriter, given: Given, omega: Ref) -> Ref:
    moment = given.cycle.moment
    writer.remark(_("The work of a moment is the area under its diagram, with angles in radians."))
    area = writer.computed(
        "S", "S", NEWTON_METRE_DEGREE, Areas(moment, degrees).of(moment.pieces), signed=True
    )
    work = writer.find(
        "A_cycle",
        "A",
        JOULE,
        area * TO_RADIANS,
        _("Work of the varying moment in one cycle"),
        signed=True,
        mistakes={area: IN_DEGREES},
    )
    writer.remark(
        _(
            "In steady running the driving and the resisting work of a cycle are equal, so the "
            "constant moment is the mean of the varying one."
        )
    )
    half_turns = (moment.end - moment.start) / 180
    mean = writer.find(
        "M_mean",
        given.constant_moment,
        NEWTON_METRE,
        work / (PI if half_turns == 1 else half_turns * PI),
        _("The constant moment"),
        1.5,
        signed=True,
        mistakes={
            work / (2 * PI): _("This cycle is not one turn: divide by its own angle."),
            work / (moment.end - moment.start): IN_DEGREES,
        },
    )
    writer.remark(_("Power is a moment times the angular velocity of its shaft."))
    writer.find(
        "P",
        "P",
        WATT,
        mean * omega,
        _("Mean power"),
        1.2,
        signed=True,
        mistakes={mean * Ref("n"): _("The speed must be in rad/s here, not in rpm.")},
    )
    return mean


def write_loops(writer: DataWriter, given: Given, mean: Ref) -> tuple[list[Position], Ref]:
    """The positions at which the excess work turns back, and its swing."""
    moment = given.cycle.moment
    areas = _write_crossings(writer, given, mean)
    writer.remark(
        _("The diagram is cut into stretches at the angles where the two moments cross."), "work"
    )
    writer.remark(
        _(
            "The excess work on a stretch is the area between the two moments. It is positive "
            "where the driving moment is the greater."
        )
    )
    loops, works = moment.loops(moment.mean), []
    for number, loop in enumerate(loops, 1):
        area = areas.of(loop.pieces)
        formula = ZERO if area == ZERO else area * TO_RADIANS
        label = _("Excess work on stretch %(number)s, with its sign", number=number)
        works.append(
            writer.computed(
                f"A_{number}",
                f"A_{{{number}}}",
                JOULE,
                formula,
                None if has_one_loop(given) else Ask(label, 1, skill=_("Excess work")),
                signed=True,
                mistakes={-formula: WRONG_SIGN, area: IN_DEGREES},
                least_tolerance=rounding_error(writer, formula, mean),
            )
        )
    writer.remark(
        _("Added up from the start of the cycle, these give the change $ΔT$ of kinetic energy.")
    )
    positions = [Position(degrees(moment.start), ZERO)]
    for number, (loop, work) in enumerate(zip(loops[:-1], works, strict=False), 1):
        so_far = work if number == 1 else positions[-1].work + work
        change = writer.computed(f"dT_{number}", f"ΔT_{{{number}}}", JOULE, so_far, signed=True)
        positions.append(Position(areas.angle(loop.end), change))

    changes = [position.work for position in positions]
    # With a mistake in an area, the student's cycle does not end at zero.
    at_the_end = changes[-1] + works[-1]
    largest = reduce(greatest, map(abs, works))
    is_one_area = abs(writer.value(largest - _range_of(changes))) < 1e-9 * writer.value(largest)
    other_ways = [_range_of([*changes[1:], at_the_end]), _range_of([*changes, at_the_end])]
    mistakes: dict[Formula, Text] = {
        largest: _("This is the largest single area. The swing may span several stretches."),
        total(map(abs, works)) / 2: _("The excesses were added up without the deficits between."),
    }
    if is_one_area:
        other_ways.append(largest)
    return positions, write_swing(writer, changes, other_ways, mistakes)


def _write_crossings(writer: DataWriter, given: Given, mean: Ref) -> Areas:
    moment = given.cycle.moment
    crossings, named = moment.crossings(moment.mean), {}
    areas = Areas(moment, degrees, moment.mean, mean)
    if crossings:
        writer.remark(
            _("Where a sloping side crosses the constant moment follows from similar triangles.")
        )
    for angle, name in crossing_names(given).items():
        formula, piece = areas.crossing(crossings[angle]), crossings[angle]
        label = _(
            "Angle between %(start)s° and %(end)s° at which the moments are equal",
            start=piece.start,
            end=piece.end,
        )
        named[angle] = writer.computed(
            f"phi_{name}",
            f"φ_{{{name}}}",
            DEGREE,
            formula,
            Ask(label, 1, skill=_("Where the moments cross")) if has_one_loop(given) else None,
            signed=True,
            mistakes={
                Constant(piece.start + piece.end) - formula: _(
                    "The distance was laid off from the wrong end of the sloping side."
                )
            },
        )
    return Areas(moment, degrees, moment.mean, mean, named, given.cycle.is_driving)


def write_swing(
    writer: DataWriter,
    changes: Sequence[Formula],
    other_ways: Sequence[Formula] = (),
    mistakes: Mistakes | None = None,
) -> Ref:
    writer.remark(_("The swing of the excess work is its greatest value less its least."))
    highest, lowest = max(changes, key=writer.value), min(changes, key=writer.value)
    if lowest == ZERO:
        formula = highest
    elif highest == ZERO:
        formula = -lowest
    else:
        formula = highest - lowest
    from_the_start = _(
        "This is counted from the start of the cycle, and not from the other extreme."
    )
    return writer.find(
        "delta_E",
        "ΔE",
        JOULE,
        formula,
        _("Swing of the excess work"),
        2,
        other_ways=[_range_of(changes), *other_ways],
        mistakes={highest: from_the_start, lowest: from_the_start, **(mistakes or {})},
    )


def write_extreme_angles(writer: DataWriter, given: Given, positions: Sequence[Position]) -> None:
    writer.remark(
        _("With a constant inertia, the speed is greatest and least where the energy $ΔT$ is.")
    )
    moment = given.cycle.moment
    slowest = min(positions, key=lambda position: writer.value(position.work))
    fastest = max(positions, key=lambda position: writer.value(position.work))
    for name, position, opposite, extreme, label in (
        ("max", fastest, slowest, greatest, _("Angle at which the speed is greatest")),
        ("min", slowest, fastest, least, _("Angle at which the speed is least")),
    ):
        # Whichever position has the extreme in the student's own working.
        own_extreme = reduce(extreme, (one.work for one in positions))
        own_angle = positions[0].angle
        for one in positions[1:]:
            own_angle = Pieces(-abs(one.work - own_extreme), (0,), (own_angle, one.angle))
        is_at_start = position is positions[0]
        writer.find(
            f"phi_{name}",
            f"φ_{{{name}}}",
            DEGREE,
            Constant(writer.value(position.angle)),
            label,
            1.1,
            signed=True,
            other_ways=[position.angle, own_angle],
            also=[(moment.end, 0.01 * abs(moment.end))] if is_at_start else (),
            mistakes={
                opposite.angle: _("The speed rises while the driving moment is the greater.")
            },
        )


def _range_of(values: Sequence[Formula]) -> Formula:
    return reduce(greatest, values) - reduce(least, values)
