"""The forces that a rotor's unbalances cause before it is balanced."""

from collections.abc import Sequence

from problems.families.rotor_balancing.projections import AXES, Polar, Projections, projected
from problems.kits.rotation import write_angular_velocity
from problems.sheet.formula import Formula, Ref, root, total
from problems.sheet.units import KILOGRAM_MILLIMETRE, NEWTON
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_FORCE = _("An unbalance in kg·m, times the square of the angular velocity, is a force in newtons.")


def resultant_of(vectors: Sequence[Polar]) -> Formula:
    return root(total(total(projected(vectors, axis)) ** 2 for axis in AXES))


def write_resultant(writer: DataWriter, unbalance: Formula) -> None:
    omega = _write_speed(writer)
    writer.remark(_FORCE)
    _write_force(writer, "F", unbalance, omega, _("Resultant inertia force before balancing"))


def write_loads(writer: DataWriter, unbalances: Sequence[Polar]) -> None:
    omega = _write_speed(writer)
    writer.remark(
        _(
            "By the lever rule, bearing $B$ takes a part $D_{Bi}$ of each unbalance, and bearing "
            "$A$ the rest. For an overhung mass one of the two parts is negative."
        )
    )
    shares = []
    for number, unbalance in enumerate(unbalances, 1):
        lever = (Ref(f"z_{number}") - Ref("z_A")) / (Ref("z_B") - Ref("z_A"))
        share = _write_share(writer, f"B{number}", unbalance.size * lever)
        shares.append(Polar(share, unbalance.angle))
    at_b = [_write_share(writer, f"B{axis}", total(projected(shares, axis))) for axis in AXES]
    at_a = [
        _write_share(writer, f"A{axis}", total(projected(unbalances, axis)) - taken)
        for axis, taken in zip(AXES, at_b, strict=True)
    ]
    writer.remark(_FORCE)
    lengths = Projections(*at_a).length, Projections(*at_b).length
    for name, own, other in zip("AB", lengths, reversed(lengths), strict=True):
        mistakes: dict[Formula, Text] = {
            other * omega**2 / 1000: _("This is the load on the other bearing."),
            resultant_of(unbalances) * omega**2 / 2000: _(
                "The bearings do not share the resultant equally: take moments about each."
            ),
        }
        label = _("Load on bearing %(name)s before balancing", name=name)
        _write_force(writer, f"R_{name}", own, omega, label, mistakes)


def _write_speed(writer: DataWriter) -> Ref:
    writer.heading(_("Forces before balancing"))
    return write_angular_velocity(writer, Ref("n"), _("Angular velocity of the rotor"))


def _write_share(writer: DataWriter, name: str, formula: Formula) -> Ref:
    return writer.computed(f"D_{name}", f"D_{{{name}}}", KILOGRAM_MILLIMETRE, formula, signed=True)


def _write_force(
    writer: DataWriter,
    key: str,
    unbalance: Formula,
    omega: Ref,
    label: Text,
    mistakes: dict[Formula, Text] | None = None,
) -> None:
    writer.find(
        key,
        key,
        NEWTON,
        unbalance * omega**2 / 1000,
        label,
        1.6,
        mistakes={
            unbalance * omega / 1000: _("The angular velocity must be squared."),
            unbalance * Ref("n") ** 2 / 1000: _("The speed must be in rad/s here, not in rpm."),
            **(mistakes or {}),
        },
    )
