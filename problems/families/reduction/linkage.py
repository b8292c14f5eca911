"""Reducing a linkage. Of its velocity plan, only what the energies and powers need is asked."""

import math
from decimal import Decimal

import numpy as np

from problems.families.reduction import model
from problems.families.reduction.given import Given
from problems.kits.planar.drawn import DrawnSolution
from problems.kits.planar.given import drawn_linkage
from problems.kits.planar.loads import force_name, load_data, where_the_centres_are, with_centres
from problems.kits.planar.notation import Name, index, reading_key
from problems.kits.planar.plan import Spot
from problems.kits.planar.statement import how_to_measure
from problems.kits.planar.velocity_writer import Asking
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import CRANK, FRAME, Linkage
from problems.mechanics.vectors import Real
from problems.sheet.formula import Formula, Ref, cos
from problems.sheet.model import Sheet
from problems.sheet.units import DEGREE, KILOGRAM, MOMENT_OF_INERTIA, NEWTON, NEWTON_METRE
from problems.text import Refusal, Text, _, join, symbol

_ASKING = Asking(crank_pin=1, relative=0, omega=1.5, direction=0.5, all_final=False, directed=())
_IN_LINE = 1e-5  # degrees


def solve(given: Given, points: Decimal) -> Sheet:
    return Solution(given).sheet(points)


class Solution(DrawnSolution):
    given: Given

    def __init__(self, given: Given) -> None:
        if not (given.points and given.links and given.mu_l):
            raise Refusal(_("Give either a train, or a linkage's points, links and mu_l."))
        linkage, centres = with_centres(given, drawn_linkage(given))
        super().__init__(given, linkage, _ASKING)
        fixed = linkage.links[FRAME]
        self._centres = {
            link: self._centre(link, centres)
            for link, body in given.bodies.items()
            if body.m_kg and link != FRAME and centres.get(link) not in fixed
        }
        self._forces = {point: one for point, one in given.forces.items() if point not in fixed}
        self._moments = {link: one for link, one in given.moments.items() if self._turns(link)}
        self.write_board()
        self.write_lengths()
        self.write_crank()
        self._write_velocities()
        omega = Ref("omega_1")
        model.write_inertia(self.writer, self._write_energies(), omega)
        moment = model.write_moment(self.writer, self._write_powers(), omega)
        model.conclude(self.writer, moment)
        self.reduced_moment = self.writer.value(moment)

    def sheet(self, points: Decimal) -> Sheet:
        sentences = [
            _("Draw the velocity plan of the mechanism in the position shown."),
            model.TASK,
            _("Neglect gravity, friction and any mass that is not given."),
            where_the_centres_are(),
            *how_to_measure(self.given, self.plan),
        ]
        return self.finish(model.TITLE, join(sentences, " "), points, load_data(self.given))

    def _turns(self, link: str) -> bool:
        return link in self.plan.turning

    def _centre(self, link: str, centres: dict[str, str]) -> Spot:
        """A link with no points has no mass centre, but if it does not turn any point will do."""
        if link in centres:
            return Spot(centres[link])
        own = [spot for spot in self.plan.spots if spot.link == link]
        if self._turns(link) or not own:
            raise Refusal(_("Link %(link)s needs a point, to place its mass centre.", link=link))
        return own[0]

    def _speed(self, spot: Spot) -> Ref:
        return Ref(reading_key(self.linkage, "v", spot))

    def _write_velocities(self) -> None:
        self.writer.heading(_("Velocities"))
        self.writer.remark(
            _("The plan must give the velocities of the mass centres and of the loaded points."),
            figure="plan",
        )
        self.velocities.explain_the_equations()
        needed = {*self._centres.values(), *map(Spot, self._forces)}
        for step in self.plan.moves:
            self.velocities.write_point(step, 1.5 if step.spot in needed else 0)
        bodies = self.given.bodies
        turning = {link for link in bodies if bodies[link].J_kg_m2 and self._turns(link)}
        if turning := (turning | self._moments.keys()) - {CRANK}:
            self.velocities.write_omegas(turning, self.motion)

    def _write_energies(self) -> list[Ref]:
        writer, energies = self.writer, []
        model.begin_energies(writer)
        for link in sorted(self.given.bodies, key=int):
            body, moving, turning = self.given.bodies[link], None, None
            if link in self._centres:
                mass = writer.given(f"m_{link}", str(Name("m", link)), KILOGRAM, body.m_kg)
                moving = (mass, self._speed(self._centres[link]))
            if body.J_kg_m2 and self._turns(link):
                name = str(Name("J", f"S{link}"))
                inertia = writer.given(f"J_{link}", name, MOMENT_OF_INERTIA, body.J_kg_m2)
                turning = (inertia, Ref(f"omega_{link}"))
            if moving or turning:
                energies.append(model.write_energy(writer, link, moving, turning))
        return energies

    def _write_powers(self) -> list[Ref]:
        writer = self.writer
        model.begin_powers(writer)
        powers = [self._write_force(point, force) for point, force in self._forces.items()]
        for link, moment in self._moments.items():
            name = Name("M", link)
            size = writer.given(f"M_{link}", str(name), NEWTON_METRE, abs(moment))
            power = size * Ref(f"omega_{link}")
            drives = moment * self.motion.links[link].omega >= 0
            powers.append(model.write_power(writer, f"P_{link}", name, power if drives else -power))
        return powers

    def _write_force(self, point: str, force: complex) -> Ref:
        writer, name, spot = self.writer, force_name(point), Spot(point)
        whole = writer.given(f"F_{point}", str(name), NEWTON, abs(force)) * self._speed(spot)

        def angle_in(motion: Motion, sense: float) -> Real:
            return abs(np.angle(sense * motion.points[point].velocity / force, deg=True))

        angle = float(angle_in(self.motion, 1))
        if min(angle, 180 - angle) < _IN_LINE:
            return model.write_power(writer, f"P_{point}", name, whole if angle < 90 else -whole)

        def drafts(_linkage: Linkage, motion: Motion) -> dict[str, Real]:
            return {f"alpha_{point}": angle_in(motion, math.copysign(1, self.given.omega_1))}

        self.ruler.others.append(drafts)
        alpha = str(Name("α", index(spot)))
        writer.remark(
            _(
                "Measure the angle %(angle)s between %(force)s and its point's velocity.",
                angle=symbol(alpha),
                force=symbol(str(name)),
            )
        )
        between = writer.measured(f"alpha_{point}", alpha, DEGREE, angle, resolution=1)
        no_cosine = _("Only the part of the force along the velocity has power.")
        mistakes: dict[Formula, Text] = {whole if angle < 90 else -whole: no_cosine}
        return model.write_power(writer, f"P_{point}", name, whole * cos(between), mistakes)
