"""The laws of a follower's motion as a textbook writes them, in terms of a sheet's steps."""

from dataclasses import dataclass

from problems.mechanics.motion_laws import Law
from problems.sheet.formula import PI, Formula, Pieces, Ref, cos, degrees, sin
from problems.sheet.units import RADIAN
from problems.sheet.writer import SheetWriter
from problems.text import Text, _

LAW_NAMES: dict[Law, Text] = {
    "harmonic": _("cosine acceleration (harmonic)"),
    "cycloidal": _("sine acceleration (cycloidal)"),
    "parabolic": _("constant acceleration, then equal deceleration (parabolic)"),
    "cubic": _("acceleration that falls linearly (cubic)"),
}
IN_DEGREES = _("The phase angle must be in radians here.")


@dataclass(frozen=True)
class Stroke:
    """A rise. A return is the same motion run backwards, from the follower's lowest position.

    In its formulas `k` is the share of the phase between that position and the present one.
    """

    law: Law
    height: Formula
    phase: Formula  # in radians

    def lift(self, k: Formula) -> Formula:
        h = self.height
        if self.law == "harmonic":
            return h / 2 * (1 - cos(degrees(180) * k))
        if self.law == "cycloidal":
            return h * (k - sin(degrees(360) * k) / (2 * PI))
        if self.law == "cubic":
            return h * k**2 * (3 - 2 * k)
        return _by_halves(k, 2 * h * k**2, h * (1 - 2 * (1 - k) ** 2))

    def speed(self, k: Formula) -> Formula:
        """The first derivative of the lift by the cam's angle."""
        h, phase = self.height, self.phase
        if self.law == "harmonic":
            return self.top_speed * sin(degrees(180) * k)
        if self.law == "cycloidal":
            return h / phase * (1 - cos(degrees(360) * k))
        if self.law == "cubic":
            return 6 * h * k * (1 - k) / phase
        return _by_halves(k, 4 * h * k / phase, 4 * h * (1 - k) / phase)

    def acceleration(self, k: Formula) -> Formula:
        top = self.top_acceleration
        if self.law == "harmonic":
            return top * cos(degrees(180) * k)
        if self.law == "cycloidal":
            return top * sin(degrees(360) * k)
        if self.law == "cubic":
            return top * (1 - 2 * k)
        return _by_halves(k, top, -top)

    @property
    def top_speed(self) -> Formula:
        h, phase = self.height, self.phase
        if self.law == "harmonic":
            return PI * h / (2 * phase)
        return (1.5 if self.law == "cubic" else 2) * h / phase

    @property
    def top_acceleration(self) -> Formula:
        h, phase = self.height, self.phase
        if self.law == "harmonic":
            return PI**2 * h / (2 * phase**2)
        if self.law == "cycloidal":
            return 2 * PI * h / phase**2
        return (6 if self.law == "cubic" else 4) * h / phase**2


def of_stroke(letter: str, index: str) -> str:
    """The symbol of a quantity of the rise, r, or of the way back, b."""
    return letter + ("_{rise}" if index == "r" else "_{ret}")


def write_radians(writer: SheetWriter, phase: Ref, index: str) -> Ref:
    return writer.computed(f"Phi_{index}", of_stroke("Φ", index), RADIAN, PI * phase / degrees(180))


def say_laws(rise: Law, back: Law | None) -> Text:
    if back is None:
        return _("The law of the rise is %(law)s.", law=LAW_NAMES[rise])
    if back == rise:
        return _("The law of both strokes is %(law)s.", law=LAW_NAMES[rise])
    return _(
        "The law of the rise is %(rise)s, and that of the return is %(back)s.",
        rise=LAW_NAMES[rise],
        back=LAW_NAMES[back],
    )


def _by_halves(k: Formula, first: Formula, second: Formula) -> Pieces:
    return Pieces(k, (0.5,), (first, second))
