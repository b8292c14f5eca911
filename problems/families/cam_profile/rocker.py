"""The pitch curve of a rocker's cam, from the triangle of the two axes and the roller's centre."""

from problems.families.cam_profile.positions import Position
from problems.mechanics.cams import Follower
from problems.sheet.formula import Formula, Ref, arccos, arctan, cos, direction, root, sin
from problems.sheet.units import DEGREE, MILLIMETRE
from problems.sheet.writer import DataWriter
from problems.text import _

_A, _L, _START = Ref("a"), Ref("l"), Ref("psi_0")


def write_start(writer: DataWriter, follower: Follower) -> None:
    writer.datum("a", "a", MILLIMETRE, follower.pivot)
    writer.datum("l", "l", MILLIMETRE, follower.arm)
    writer.remark(
        _(
            "The axes $O$ and $C$ and the rocker's end $B$ make a triangle. The cosine rule gives "
            "its angle $ψ_0$ at $C$ in the lowest position. Its angle at $O$ is called $χ$."
        )
    )
    cosine = (_A**2 + _L**2 - Ref("r_0") ** 2) / (2 * _A * _L)
    writer.find("psi_0", "ψ_0", DEGREE, arccos(cosine), _("Least angle of the rocker"))
    _write_angle_at_the_cam(writer, "0", _START)


def write_point(writer: DataWriter, position: Position) -> None:
    n, swing = position.index, position.find_lift()
    writer.remark(_("The triangle's angle at $C$ is now $γ$, and its side $OB$ is the radius."))
    angle = writer.computed(f"gamma_{n}", f"γ_{n}", DEGREE, _START + swing)
    no_start = _("The least angle of the rocker is left out.")
    position.find_radius(_third_side(angle), {_third_side(swing): no_start})
    writer.remark(_("The line $OC$ has gone round by the cam's angle, and $χ$ has changed too."))
    lean = Ref("chi_0") - _write_angle_at_the_cam(writer, n, angle)
    position.find_polar_angle(lean, {})
    speed = position.find_speed()
    writer.remark(
        _(
            "The normal is square to the velocity of $B$ relative to the cam. On the rise the "
            "rocker turns against the cam, so their angular velocities add."
        )
    )
    across = _A * sin(angle)
    same_way = (_L * (1 - speed) - _A * cos(angle)) / across
    position.find_pressure_angle(
        (_L * (1 + speed) - _A * cos(angle)) / across,
        {arctan(same_way): _("This is for a cam that turns the other way.")},
    )


def _third_side(angle: Formula) -> Formula:
    return root(_A**2 + _L**2 - 2 * _A * _L * cos(angle))


def _write_angle_at_the_cam(writer: DataWriter, index: str, angle: Formula) -> Ref:
    formula = direction(_A - _L * cos(angle), _L * sin(angle))
    return writer.computed(f"chi_{index}", f"χ_{index}", DEGREE, formula, signed=True)
