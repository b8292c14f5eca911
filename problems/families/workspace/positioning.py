"""An arm of three pairs: its coordinate system, its working volume, and where its pairs stand."""

from problems.families.tables import needed
from problems.families.workspace.given import Given
from problems.families.workspace.reach import write_radii
from problems.sheet.formula import PI, Formula, Ref, arccos, arctan, degrees, direction, root, sin
from problems.sheet.model import Option
from problems.sheet.units import CUBIC_METRE, DEGREE, METRE, SQUARE_METRE
from problems.sheet.writer import Ask, DataWriter
from problems.text import Refusal, Text, _, join

SYSTEMS = (
    Option("rectangular", _("rectangular")),
    Option("cylindrical", _("cylindrical")),
    Option("spherical", _("spherical")),
    Option("scara", _("angular, with vertical axes (SCARA)")),
)
_ALSO_AT_THE_POINT = {
    "cylindrical": _("how far the arm has slid out"),
    "spherical": _("the elevation $β$ and how far the arm has slid out"),
    "scara": _("the size $γ$ of the elbow's bend from a straight arm"),
}
_HOLLOW = _("The zone is hollow: the gripper cannot come nearer than $r_{min}$.")
_PART_OF_A_TURN = _("The arm sweeps only a part of a turn.")
_VOLUME = _("Working volume")


def write_positioning(writer: DataWriter, given: Given) -> Text:
    writer.heading(_("The working zone"))
    writer.remark(_("The coordinate system is named by the three motions that place the gripper."))
    writer.choice("system", SYSTEMS, given.arm, Ask(_("Coordinate system"), 0.7, final=True))
    least, most = write_radii(writer, given, _("Least reach"), _("Greatest reach"))
    sweep: Formula = degrees(360)
    if given.arm != "scara":
        sweep = writer.datum("phi_max", "φ_{max}", DEGREE, given.sweep_deg)
    if given.arm == "spherical":
        limits = _write_ball(writer, given, least, most, sweep)
    else:
        limits = _write_cylinder(writer, given, least, most, sweep)
    _write_point(writer, given, least, most)
    task = _(
        "Name the manipulator's coordinate system, and find its working volume. For the gripper "
        "at the point $P(x, y, z)$, find the reach $r$, the direction $φ$ of $P$, and %(rest)s. "
        "The axis $z$ is the column's, and $φ$ is counted from $x$ towards $y$.",
        rest=_ALSO_AT_THE_POINT[given.arm],
    )
    return join([limits, task], " ")


def _write_cylinder(
    writer: DataWriter, given: Given, least: Ref, most: Ref, sweep: Formula
) -> Text:
    lift = writer.datum("h", "h", METRE, needed(given.h, "h"))
    writer.remark(_("From above, the zone is a ring or a sector of one."), figure="zone")
    ring = PI * (most**2 - least**2)
    is_whole = given.arm == "scara"
    area = writer.find(
        "A",
        "A",
        SQUARE_METRE,
        ring if is_whole else ring * sweep / degrees(360),
        _("Area of the zone, seen from above"),
        1.5,
        mistakes={ring: _PART_OF_A_TURN, PI * most**2 * sweep / degrees(360): _HOLLOW},
    )
    writer.find("V", "V", CUBIC_METRE, area * lift, _VOLUME, 2)
    if is_whole:
        return _(
            "The arm's first link turns right round the column, and its elbow bends by up to "
            "$γ_{max}$ either way. The gripper rises from $z = 0$ by up to $h$."
        )
    return _(
        "The arm turns from $φ = 0$ to $φ_{max}$, rises from $z = 0$ by up to $h$, and slides out "
        "from the reach $r_{min}$ by up to $s$."
    )


def _write_ball(writer: DataWriter, given: Given, least: Ref, most: Ref, sweep: Formula) -> Text:
    if given.elevation_deg[0] >= given.elevation_deg[1]:
        raise Refusal(_("The first elevation must be the lower one."))
    low = writer.datum("beta_min", "β_{min}", DEGREE, given.elevation_deg[0])
    high = writer.datum("beta_max", "β_{max}", DEGREE, given.elevation_deg[1])
    writer.remark(
        _(
            "The zone is a part of a hollow ball. A belt of a sphere has an area in proportion to "
            "its height, and so to the difference of the sines of its elevations."
        ),
        figure="zone",
    )
    belt, turn = (sin(high) - sin(low)) / 2, sweep / degrees(360)
    shell = 4 * PI * (most**3 - least**3) / 3
    writer.find(
        "V",
        "V",
        CUBIC_METRE,
        shell * belt * turn,
        _VOLUME,
        3,
        mistakes={
            shell * belt: _PART_OF_A_TURN,
            4 * PI * most**3 / 3 * belt * turn: _HOLLOW,
            shell * (high - low) / degrees(180) * turn: _(
                "The volume goes with the sines of the elevations, and not with the angles."
            ),
        },
    )
    return _(
        "The arm turns from $φ = 0$ to $φ_{max}$, tilts about the origin from the elevation "
        "$β_{min}$ to $β_{max}$, and slides out from the reach $r_{min}$ by up to $s$."
    )


def _write_point(writer: DataWriter, given: Given, least: Ref, most: Ref) -> None:
    x, y, z = (
        writer.datum(name, name, METRE, value)
        for name, value in zip("xyz", given.points[0], strict=True)
    )
    writer.heading(_("The pairs at the point $P$"))
    level, whole = root(x**2 + y**2), root(x**2 + y**2 + z**2)
    is_spherical = given.arm == "spherical"
    mistake = _("The reach is measured along the arm. See whether this arm stays level.")
    reach = writer.find(
        "r",
        "r",
        METRE,
        whole if is_spherical else level,
        _("Reach at this point"),
        1.2,
        mistakes={level if is_spherical else whole: mistake},
    )
    if not writer.value(least) <= writer.value(reach) <= writer.value(most):
        raise Refusal(_("The point is out of the arm's reach."))
    bearing = writer.find(
        "phi",
        "φ",
        DEGREE,
        direction(x, y),
        _("Direction from the column to $P$"),
        1.2,
        wraps=True,
        mistakes={arctan(y / x): _("The arctangent alone does not tell the quadrant.")},
    )
    is_within = given.arm == "scara" or writer.value(bearing) <= given.sweep_deg
    if is_spherical:
        label = _("Elevation of the arm")
        tilt = writer.find("beta", "β", DEGREE, arctan(z / level), label, 1.2, signed=True)
        is_within &= given.elevation_deg[0] <= writer.value(tilt) <= given.elevation_deg[1]
    else:
        is_within &= 0 <= writer.value(z) <= writer.value(Ref("h"))
    if not is_within:
        raise Refusal(_("The point is out of the arm's reach."))
    if given.arm == "scara":
        _write_elbow(writer, reach)
    else:
        out = _("How far the arm has slid out")
        writer.find("q", "Δr", METRE, reach - least, out, 1.1, least_tolerance=0.005)


def _write_elbow(writer: DataWriter, reach: Ref) -> None:
    upper, lower = Ref("l_1"), Ref("l_2")
    writer.remark(_("The two links and the reach make a triangle."))
    inner = arccos((upper**2 + lower**2 - reach**2) / (2 * upper * lower))
    writer.find(
        "gamma",
        "γ",
        DEGREE,
        arccos((reach**2 - upper**2 - lower**2) / (2 * upper * lower)),
        _("Bend of the elbow"),
        1.5,
        mistakes={inner: _("This is the angle between the links. The bend is 180° less it.")},
    )
