"""A position of the cam that is sought: the follower's motion there, and the point's steps."""

from dataclasses import dataclass

from problems.families.cam_profile.given import Motion
from problems.kits.cams.laws import Stroke, write_radians
from problems.sheet.formula import PI, Constant, Formula, Ref, arctan, degrees
from problems.sheet.units import DEGREE, MILLIMETRE, NUMBER, RADIAN
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_STILL = Constant(0)


@dataclass(frozen=True)
class Position:
    writer: DataWriter
    index: str
    angle: Ref
    lift: Formula
    speed: Formula
    acceleration: Formula
    uniform_lift: Formula  # what a student gets who ignores the law
    is_rocker: bool

    def find_lift(self) -> Ref:
        n = self.index
        mistakes = {
            self.uniform_lift: _("The lift is not in proportion to the angle: use the law.")
        }
        if self.is_rocker:
            label = _("Swing of the rocker from its least angle in position %(number)s", number=n)
            return self.writer.find(
                f"psi_{n}", f"ψ_{n}", DEGREE, self.lift, label, mistakes=mistakes
            )
        label = _("Lift in position %(number)s", number=n)
        return self.writer.find(f"s_{n}", f"s_{n}", MILLIMETRE, self.lift, label, mistakes=mistakes)

    def find_speed(self) -> Ref:
        n = self.index
        self.writer.remark(_("The analogue is positive on the rise, and negative on the return."))
        key, name, unit = ("dpsi", "ψ'", NUMBER) if self.is_rocker else ("ds", "s'", MILLIMETRE)
        return self.writer.find(
            f"{key}_{n}",
            f"{name}_{n}",
            unit,
            self.speed,
            _("Analogue of the speed in position %(number)s", number=n),
            signed=True,
            mistakes={
                -self.speed: _("The analogue is positive on the rise, and negative on the return.")
            },
        )

    def find_acceleration(self) -> Ref:
        n = self.index
        label = _("Analogue of the acceleration in position %(number)s", number=n)
        return self.writer.find(
            f"dds_{n}", f"s''_{n}", MILLIMETRE, self.acceleration, label, signed=True
        )

    def write_motion(self) -> list[Ref]:
        """The lift and both analogues, as lines of the working."""
        n = self.index
        return [
            self.writer.computed(f"{key}_{n}", f"{name}_{n}", MILLIMETRE, formula, signed=True)
            for key, name, formula in (
                ("s", "s", self.lift),
                ("ds", "s'", self.speed),
                ("dds", "s''", self.acceleration),
            )
        ]

    def find_radius(self, formula: Formula, mistakes: dict[Formula, Text]) -> Ref:
        n = self.index
        label = _("Polar radius of point %(number)s", number=n)
        return self.writer.find(
            f"r_{n}", f"r_{n}", MILLIMETRE, formula, label, 1.1, mistakes=mistakes
        )

    def find_polar_angle(self, lean: Formula, mistakes: dict[Formula, Text]) -> Ref:
        """`lean` is how far the point is ahead of the ray at the cam's angle."""
        n = self.index
        wrong_way = _("The correction to the cam's angle has the wrong sign.")
        return self.writer.find(
            f"polar_{n}",
            f"α_{n}",
            DEGREE,
            self.angle + lean,
            _("Polar angle of point %(number)s", number=n),
            1.1,
            wraps=True,
            mistakes=mistakes | {self.angle - lean: wrong_way},
        )

    def find_pressure_angle(self, tangent: Formula, mistakes: dict[Formula, Text]) -> Ref:
        n = self.index
        angle = arctan(abs(tangent))
        transmission = _("This is the transmission angle, which is 90° less the pressure angle.")
        return self.writer.find(
            f"theta_{n}",
            f"ϑ_{n}",
            DEGREE,
            angle,
            _("Pressure angle in position %(number)s", number=n),
            1.1,
            mistakes=mistakes | {degrees(90) - angle: transmission},
        )


class Program:
    """Writes the data of the motion, and then finds the phase in which each position lies."""

    def __init__(self, writer: DataWriter, motion: Motion, is_rocker: bool) -> None:
        self._writer, self._motion, self._is_rocker = writer, motion, is_rocker
        if is_rocker:
            self._stroke = writer.datum("beta", "β", DEGREE, motion.stroke)
            in_radians = PI * self._stroke / degrees(180)
            self._height = writer.computed("B", "β_{rad}", RADIAN, in_radians)
        else:
            self._stroke = self._height = writer.datum("h", "h", MILLIMETRE, motion.stroke)
        self._rise = writer.datum("phi_r", "φ_{rise}", DEGREE, motion.rise_deg)
        self._dwell = writer.datum("phi_d", "φ_{dwell}", DEGREE, motion.dwell_deg)
        self._back = writer.datum("phi_b", "φ_{ret}", DEGREE, motion.return_deg)
        self._radians = (
            write_radians(writer, self._rise, "r"),
            write_radians(writer, self._back, "b"),
        )

    def position(self, index: str, angle_deg: float) -> Position:
        writer, motion = self._writer, self._motion
        within_a_turn = angle_deg % 360
        angle = writer.datum(f"phi_{index}", f"φ_{index}", DEGREE, within_a_turn)
        leaves = motion.rise_deg + motion.dwell_deg
        is_rising = within_a_turn <= motion.rise_deg
        if is_rising:
            writer.remark(_("This position is on the rise, of which the share $k$ has passed."))
            share, law, phase = angle / self._rise, motion.law, self._radians[0]
        elif leaves <= within_a_turn <= leaves + motion.return_deg:
            writer.remark(
                _(
                    "This position is on the return, which is a rise run backwards. The share $k$ "
                    "of it is still to come."
                )
            )
            share = (self._rise + self._dwell + self._back - angle) / self._back
            law, phase = motion.return_law or motion.law, self._radians[1]
        else:
            writer.remark(
                _("This position is in a dwell, where the profile is an arc of a circle.")
            )
            lift = self._stroke if within_a_turn < leaves else _STILL
            return Position(writer, index, angle, lift, _STILL, _STILL, lift, self._is_rocker)
        k = writer.computed(f"k_{index}", f"k_{index}", NUMBER, share)
        stroke = Stroke(law, self._height, phase)
        return Position(
            writer,
            index,
            angle,
            Stroke(law, self._stroke, phase).lift(k),
            stroke.speed(k) if is_rising else -stroke.speed(k),
            stroke.acceleration(k),
            self._stroke * k,
            self._is_rocker,
        )
