"""Balancing a rotor: the moments about plane I give correction II, and the sum gives I."""

from decimal import Decimal

from problems.families.rotor_balancing.given import PLANE_NAMES, Given, Plane
from problems.families.rotor_balancing.loads import resultant_of, write_loads, write_resultant
from problems.families.rotor_balancing.projections import (
    AXES,
    Polar,
    Projections,
    opposite_of_sum,
    projected,
    write_closing_side,
)
from problems.kits.rotation import STEEL_DENSITY
from problems.sheet.formula import PI, Formula, Pieces, Ref, arctan, degrees, direction
from problems.sheet.model import Sheet
from problems.sheet.units import (
    DEGREE,
    KILOGRAM,
    KILOGRAM_MILLIMETRE,
    KILOGRAM_PER_CUBIC_METRE,
    KILOGRAM_SQUARE_MILLIMETRE,
    MILLIMETRE,
    RPM,
)
from problems.sheet.writer import Ask, DataWriter
from problems.text import Text, _, join, symbol

TITLE = _("Balancing a rotor")

_CUBIC_MILLIMETRES = 1e9  # in a cubic metre


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    writer = DataWriter()
    _write_data(writer, given)
    unbalances = _write_unbalances(writer, given)
    if given.n_rpm and given.bearings_z_mm:
        write_loads(writer, unbalances)
    if len(given.planes) == 2:
        _write_two_planes(writer, given, unbalances)
    else:
        _write_one_plane(writer, given, unbalances)
    return Sheet(TITLE, _statement(given), writer.finish(points), tuple(writer.data))


def _write_data(writer: DataWriter, given: Given) -> None:
    for number, mass in enumerate(given.masses, 1):
        writer.datum(f"m_{number}", f"m_{{{number}}}", KILOGRAM, mass.m_kg)
        writer.datum(f"r_{number}", f"r_{{{number}}}", MILLIMETRE, mass.r_mm)
        writer.datum(f"alpha_{number}", f"α_{{{number}}}", DEGREE, mass.angle_deg)
        if not given.is_a_disc:
            writer.datum(f"z_{number}", f"z_{{{number}}}", MILLIMETRE, mass.z_mm)
    for name, plane in zip(PLANE_NAMES, given.planes, strict=False):
        if not given.is_a_disc:
            writer.datum(f"z_{name}", f"z_{{cor{name}}}", MILLIMETRE, plane.z_mm)
        if plane.r_mm:
            writer.datum(f"r_{name}", f"r_{{cor{name}}}", MILLIMETRE, plane.r_mm)
        if plane.m_kg:
            writer.datum(f"m_{name}", f"m_{{cor{name}}}", KILOGRAM, plane.m_kg)
    if given.n_rpm:
        for name, place in zip("AB", given.bearings_z_mm or (), strict=False):
            writer.datum(f"z_{name}", f"z_{name}", MILLIMETRE, place)
        writer.datum("n", "n", RPM, given.n_rpm)
    if given.drill_mm:
        writer.datum("d", "d", MILLIMETRE, given.drill_mm)
        writer.datum("density", "ρ", KILOGRAM_PER_CUBIC_METRE, STEEL_DENSITY)


def _write_unbalances(writer: DataWriter, given: Given) -> list[Polar]:
    writer.heading(_("Unbalances"))
    writer.remark(_("An unbalance is a mass times its radius, and points along that radius."))
    unbalances = []
    for number in range(1, len(given.masses) + 1):
        size = writer.computed(
            f"D_{number}",
            f"D_{{{number}}}",
            KILOGRAM_MILLIMETRE,
            Ref(f"m_{number}") * Ref(f"r_{number}"),
            Ask(_("Unbalance of mass %(number)s", number=number), 0.4, skill=_("Unbalances")),
        )
        unbalances.append(Polar(size, Ref(f"alpha_{number}")))
    return unbalances


def _write_one_plane(writer: DataWriter, given: Given, unbalances: list[Polar]) -> None:
    writer.heading(_("Correction in plane %(plane)s", plane="I"))
    writer.remark(_("The correction closes the polygon of unbalances."), "unbalances")
    writer.remark(_("The centre of mass is on the axis when all the unbalances add up to zero."))
    vector = write_closing_side(writer, "D", "I", KILOGRAM_MILLIMETRE, unbalances)
    size = _write_size(writer, "I", vector, vector.length)
    _write_correction(writer, given, given.planes[0], "I", size, vector)
    if given.n_rpm and not given.bearings_z_mm:
        write_resultant(writer, size)
    if given.is_a_disc:
        conclusion = _("All the masses lie in one plane, so the rotor is now fully balanced.")
    else:
        conclusion = _(
            "The rotor is now balanced statically. One plane cannot, in general, cancel the "
            "moment of its unbalances as well."
        )
    writer.remark(conclusion, "corrections")


def _write_two_planes(writer: DataWriter, given: Given, unbalances: list[Polar]) -> None:
    writer.heading(_("Correction in plane %(plane)s", plane="II"))
    writer.remark(
        _(
            "Take moments about plane I, where the unknown correction I has none. Arms are "
            "positive towards plane II, and negative on the other side."
        )
    )
    span = writer.computed("L", "L", MILLIMETRE, _arm(given, "II"))
    moments = []
    for number, (mass, unbalance) in enumerate(zip(given.masses, unbalances, strict=True), 1):
        if mass.z_mm != given.planes[0].z_mm:
            moment = writer.computed(
                f"M_{number}",
                f"M_{{{number}}}",
                KILOGRAM_SQUARE_MILLIMETRE,
                unbalance.size * _arm(given, str(number)),
                signed=True,
            )
            moments.append(Polar(moment, unbalance.angle))
    writer.remark(
        _("Each moment is drawn along its unbalance, or against it if its arm is negative."),
        "moments",
    )
    writer.remark(_("The moment of correction II must cancel the sum of these moments."))
    closing = write_closing_side(writer, "M", "II", KILOGRAM_SQUARE_MILLIMETRE, moments)
    second = _write_size(writer, "II", closing, closing.length / span)
    angle = _write_correction(writer, given, given.planes[1], "II", second, closing)

    def of_second(axis: str) -> list[Formula]:
        return [getattr(closing, axis) / span]

    def other_ways(axis: str) -> list[Formula]:
        """With correction II as it was found, or by moments about plane II."""
        about_second = [
            Polar(one.size * (1 - _arm(given, str(number)) / span), one.angle)
            for number, one in enumerate(unbalances, 1)
        ]
        ways = [opposite_of_sum(projected(about_second, axis))]
        if angle:
            ways.append(opposite_of_sum([*projected(unbalances, axis), second * AXES[axis](angle)]))
        return ways

    writer.heading(_("Correction in plane %(plane)s", plane="I"))
    writer.remark(_("The correction closes the polygon of unbalances."), "unbalances")
    writer.remark(_("All the unbalances, with both corrections, must add up to zero."))
    vector = write_closing_side(
        writer, "D", "I", KILOGRAM_MILLIMETRE, unbalances, of_second, other_ways
    )
    first = _write_size(writer, "I", vector, vector.length)
    _write_correction(writer, given, given.planes[0], "I", first, vector)
    if given.n_rpm and not given.bearings_z_mm:
        write_resultant(writer, resultant_of(unbalances))
    writer.remark(
        _("Both polygons close, so the rotor is balanced dynamically, at any speed."), "corrections"
    )


def _arm(given: Given, name: str) -> Formula:
    """From plane I, towards plane II."""
    first, second = (plane.z_mm for plane in given.planes)
    place = Ref(f"z_{name}")
    if second < first:
        return Ref("z_I") - place
    return place - Ref("z_I") if first else place


def _write_size(writer: DataWriter, name: str, vector: Projections, formula: Formula) -> Ref:
    writer.remark(_("A vector's length follows from its projections."))
    return writer.find(
        f"D_{name}",
        f"D_{{cor{name}}}",
        KILOGRAM_MILLIMETRE,
        formula,
        _("Correcting unbalance in plane %(plane)s", plane=name),
        mistakes={
            abs(vector.x) + abs(vector.y): _("Projections add as the sides of a right triangle."),
            vector.length: _("This is the moment. Divide it by the distance between the planes."),
        },
    )


def _write_correction(
    writer: DataWriter, given: Given, plane: Plane, name: str, size: Ref, vector: Projections
) -> Ref | None:
    """Returns the correction's angle, which one of zero does not have."""
    writer.remark(_("Any mass and radius will do whose product is this unbalance."))
    mass, radius = Ref(f"m_{name}"), Ref(f"r_{name}")
    if plane.r_mm:
        label = _("Correcting mass in plane %(plane)s", plane=name)
        writer.find(mass.key, f"m_{{cor{name}}}", KILOGRAM, size / radius, label, 1.2)
    else:
        label = _("Radius of the correction in plane %(plane)s", plane=name)
        writer.find(radius.key, f"r_{{cor{name}}}", MILLIMETRE, size / mass, label, 1.2)
    if not writer.value(size):
        writer.remark(_("Plane %(plane)s needs no correction.", plane=name))
        return None
    writer.remark(_("The signs of the two projections tell the quadrant of the angle."))
    formula = direction(vector.x, vector.y)
    angle = writer.find(
        f"alpha_{name}",
        f"α_{{cor{name}}}",
        DEGREE,
        formula,
        _("Angle of the correcting unbalance in plane %(plane)s", plane=name),
        1.6,
        wraps=True,
        mistakes={
            formula + 180: _("This is the opposite direction: check the signs of the projections."),
            -formula: _("Angles are measured counter-clockwise."),
            arctan(vector.x / vector.y): _("The tangent of the angle is $y/x$, and not $x/y$."),
        },
    )
    if given.drill_mm:
        _write_hole(writer, name, mass, angle)
    return angle


def _write_hole(writer: DataWriter, name: str, mass: Ref, angle: Ref) -> None:
    writer.remark(_("Taking metal away on one side is the same as adding it on the other."))
    writer.find(
        f"beta_{name}",
        f"β_{{cor{name}}}",
        DEGREE,
        Pieces(angle, (180,), (angle + degrees(180), angle - degrees(180))),
        _("Angle of the hole in plane %(plane)s", plane=name),
        1.1,
        wraps=True,
        mistakes={angle: _("A hole here would double the unbalance.")},
    )
    writer.remark(
        _("The hole is a cylinder of the correcting mass. Mind the units of the density.")
    )
    depth = 4 * mass * _CUBIC_MILLIMETRES / (PI * Ref("density") * Ref("d") ** 2)
    writer.find(
        f"h_{name}",
        f"h_{{cor{name}}}",
        MILLIMETRE,
        depth,
        _("Depth of the hole in plane %(plane)s", plane=name),
        1.1,
        mistakes={depth / 4: _("The diameter was taken for the radius.")},
    )


def _statement(given: Given) -> Text:
    if given.is_a_disc:
        masses = _("A thin disc carries unbalanced masses $m_i$ at radii $r_i$ and angles $α_i$.")
    else:
        masses = _(
            "A rigid rotor carries unbalanced masses $m_i$ at radii $r_i$, angles $α_i$ and "
            "places $z_i$ along its axis."
        )
    sentences = [masses, _("Angles are measured counter-clockwise from the axis $x$.")]
    if len(given.planes) == 2:
        sentences.append(
            _(
                "Balance it dynamically in planes I and II. Find the unbalances $D_i$, and the "
                "projections of $M_{corII} = D_{corII}·L$ and of $D_{corI}$, where $L$ is the "
                "distance between the planes."
            )
        )
    else:
        sentences.append(
            _(
                "Balance it statically in plane I. Find the unbalances $D_i$ and the projections "
                "of the correcting unbalance $D_{corI}$."
            )
        )
    unknowns = []
    for name, plane in zip(PLANE_NAMES, given.planes, strict=False):
        letters = ("D", "m" if plane.r_mm else "r", "α")
        unknowns += [symbol(f"{letter}_{{cor{name}}}") for letter in letters]
    sentences.append(_("Find the correction: %(unknowns)s.", unknowns=join(unknowns)))
    if given.drill_mm:
        sentences.append(
            _(
                "Instead of adding a mass, a hole of diameter $d$ is drilled parallel to the axis "
                "at the same radius, in metal of density $ρ$. Find its angle $β$ and its depth $h$."
            )
        )
    if given.n_rpm and given.bearings_z_mm:
        sentences.append(
            _(
                "Find the loads on bearings $A$ and $B$ before balancing, at the speed $n$, "
                "with no weight."
            )
        )
    elif given.n_rpm:
        sentences.append(_("Find the resultant inertia force before balancing, at the speed $n$."))
    return join(sentences, " ")
