"""An arm with a wrist: its zones, and from how many sides its gripper can come to a point.

The wrist can be anywhere between two radii, and turns the hand any way. So the gripper can come to
a point along each direction that leaves the wrist between those radii.
"""

from problems.families.tables import needed
from problems.families.workspace.given import Given
from problems.families.workspace.reach import write_radii
from problems.sheet.formula import PI, Formula, Ref, arccos, cos, degrees, root, total
from problems.sheet.units import (
    CUBIC_METRE,
    DEGREE,
    FRACTION,
    METRE,
    SQUARE_METRE,
    STERADIAN,
)
from problems.sheet.writer import Ask, DataWriter, Mistakes
from problems.text import Refusal, Text, _, join, symbol

_WRONG_WAY = _("See which way the hand must be able to point there.")


def write_service(writer: DataWriter, given: Given) -> Text:
    writer.heading(_("The working zone"))
    least, most = write_radii(
        writer,
        given,
        _("Least distance of the wrist from $O$"),
        _("Greatest distance of the wrist from $O$"),
    )
    hand = writer.datum("l_3", "l_3", METRE, needed(given.l_3, "l_3"))
    if writer.value(hand) >= min(writer.value(least), writer.value(most - least) / 2):
        raise Refusal(
            _(
                "The hand is too long: it must be shorter than the wrist's least distance, and "
                "than half of the wrist's range."
            )
        )
    writer.remark(_("The hand adds its length to the wrist's range at both ends."), figure="zone")
    outer = writer.find("R_max", "R_{max}", METRE, most + hand, _("Outer radius of the zone"), 0.6)
    inner = writer.find("R_min", "R_{min}", METRE, least - hand, _("Inner radius of the zone"), 0.6)
    size = _write_size(writer, given, "V", _("Working volume"), inner, outer)
    writer.remark(
        _("Service is full where the wrist stays in its range whichever way the hand points.")
    )
    first, last = (
        writer.find(key, name, METRE, radius, label, 0.8, mistakes={wrong: _WRONG_WAY})
        for key, name, radius, wrong, label in (
            ("R_a", "R_a", least + hand, least - hand, _("Inner radius of full service")),
            ("R_b", "R_b", most - hand, most + hand, _("Outer radius of full service")),
        )
    )
    for number, point in enumerate(given.points, 1):
        _write_point(writer, given, number, point)
    if given.mean:
        _write_mean(writer, given, size, first, last)
    return _statement(given)


def _between(given: Given, inner: Formula, outer: Formula) -> Formula:
    if given.arm == "planar":
        return PI * (outer**2 - inner**2)
    return 4 * PI / 3 * (outer**3 - inner**3)


def _write_size(
    writer: DataWriter, given: Given, key: str, label: Text, inner: Ref, outer: Ref
) -> Ref:
    """A volume or, of a planar arm, an area."""
    size = _between(given, inner, outer)
    if given.arm != "planar":
        return writer.find(key, key, CUBIC_METRE, size, label, 1.2)
    label = _("Area of the zone") if key == "V" else label
    return writer.find(key.replace("V", "A"), key.replace("V", "A"), SQUARE_METRE, size, label, 1.2)


def _write_point(writer: DataWriter, given: Given, number: int, point: tuple[float, ...]) -> None:
    name = symbol(f"P_{number}")
    axes = "xy" if given.arm == "planar" else "xyz"
    place = [
        writer.datum(f"{axis}_{number}", f"{axis}_{number}", METRE, value)
        for axis, value in zip(axes, point, strict=False)
    ]
    writer.heading(_("Service at %(point)s", point=name))
    distance = writer.computed(
        f"R_{number}",
        f"R_{number}",
        METRE,
        root(total(one**2 for one in place)),
        Ask(_("Distance from $O$ to %(point)s", point=name), 0.8, skill=_("Distance to a point")),
    )
    at = writer.value(distance)
    if not writer.value(Ref("R_min")) < at < writer.value(Ref("R_max")):
        raise Refusal(_("The point is out of the arm's reach."))
    if writer.value(Ref("R_a")) <= at <= writer.value(Ref("R_b")):
        raise Refusal(_("Service at this point is full, so there is nothing to find."))
    half = _write_half_angle(writer, number, distance, is_far=at > writer.value(Ref("R_b")))
    angle_label, label = (
        _("Service angle at %(point)s", point=name),
        _("Service coefficient at %(point)s", point=name),
    )
    angle_ask = Ask(angle_label, 1.5, final=True, skill=_("Service angle"))
    ask = Ask(label, 1.5, final=True, skill=_("Service coefficient"))
    if given.arm == "planar":
        mistakes: Mistakes = {half: _("The hand can lean to either side.")}
        angle = writer.computed(
            f"psi_{number}", f"ψ_{number}", DEGREE, 2 * half, angle_ask, mistakes=mistakes
        )
        writer.computed(f"theta_{number}", f"θ_{number}", FRACTION, angle / degrees(360), ask)
        return
    writer.remark(_("These directions fill a cone, and the service angle is its solid angle."))
    angle = writer.computed(
        f"psi_{number}",
        f"ψ_{number}",
        STERADIAN,
        2 * PI * (1 - cos(half)),
        angle_ask,
        mistakes={
            2 * PI * (1 + cos(half)): _("These are the directions from which it cannot come."),
            2 * half * PI / degrees(180): _("This is the cone's plane angle, in radians."),
        },
    )
    mistakes = {angle / (2 * PI): _("All directions in space make 4π steradians.")}
    writer.computed(
        f"theta_{number}", f"θ_{number}", FRACTION, angle / (4 * PI), ask, mistakes=mistakes
    )


def _write_half_angle(writer: DataWriter, number: int, distance: Ref, *, is_far: bool) -> Ref:
    hand, bound = Ref("l_3"), Ref("r_max" if is_far else "r_min")
    if is_far:
        said = _(
            "The point is beyond full service. The hand can lean from the radius until the wrist "
            "is "
            "at its greatest distance. The law of cosines gives that lean."
        )
    else:
        said = _(
            "The point is nearer than full service, so the hand points inwards. It can lean until "
            "the wrist is at its least distance. The law of cosines gives that lean."
        )
    writer.remark(said, figure=f"service-{number}")
    outwards = (distance**2 + hand**2 - bound**2) / (2 * distance * hand)
    inwards = (bound**2 - distance**2 - hand**2) / (2 * distance * hand)
    label = _(
        "Greatest lean of the hand from the radius, at %(point)s", point=symbol(f"P_{number}")
    )
    return writer.computed(
        f"alpha_{number}",
        f"α_{number}",
        DEGREE,
        arccos(outwards if is_far else inwards),
        Ask(label, 2, skill=_("Lean of the hand")),
        mistakes={arccos(inwards if is_far else outwards): _WRONG_WAY},
    )


def _write_mean(writer: DataWriter, given: Given, size: Ref, first: Ref, last: Ref) -> None:
    writer.heading(_("Service over the whole zone"))
    _write_size(writer, given, "V_1", _("Size of the zone of full service"), first, last)
    writer.remark(
        _(
            "With the hand held in any one direction, the gripper covers as much as the wrist "
            "does. "
            "So the mean coefficient is the wrist's zone over the gripper's."
        )
    )
    writer.find(
        "theta_mean",
        "θ_{av}",
        FRACTION,
        _between(given, Ref("r_min"), Ref("r_max")) / size,
        _("Mean service coefficient"),
        2,
        mistakes={
            _between(given, first, last) / size: _("The zones of partial service count too.")
        },
    )


def _statement(given: Given) -> Text:
    if given.arm == "planar":
        sentences = [_("A planar arm has three hinges, of which the last is its wrist $W$.")]
    else:
        sentences = [_("An arm has spherical pairs at its shoulder $O$ and at its wrist $W$.")]
    if given.arm == "telescopic":
        sentences.append(_("The distance $OW$ grows from $r_{min}$ by up to $s$."))
    elif given.bend_deg < 180:
        sentences.append(_("Its elbow bends by up to $γ_{max}$, and its other pairs turn freely."))
    else:
        sentences.append(_("All its pairs turn freely."))
    points = join(symbol(f"P_{number}") for number in range(1, len(given.points) + 1))
    sentences.append(
        _(
            "The hand has the length $l_3$. Find the working zone, the zone of full service, and "
            "the "
            "service angle and coefficient at %(points)s. The origin is at $O$.",
            points=points,
        )
    )
    if given.mean:
        sentences.append(_("Find also the mean service coefficient over the working zone."))
    return join(sentences, " ")
