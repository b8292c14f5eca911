"""Solving a linkage for its accelerations: only the velocities that they need are asked."""

from decimal import Decimal

from problems.families.acceleration_plan import drafts
from problems.families.acceleration_plan.writer import ExamWriter
from problems.kits.planar.accelerations import exact_plan, knee_names
from problems.kits.planar.drawn import DrawnSolution
from problems.kits.planar.given import Given, drawn_linkage
from problems.kits.planar.notation import index, on_plan, reading_key, written
from problems.kits.planar.plan import Leg, Meeting, Spot, construct
from problems.kits.planar.ruler import segment
from problems.kits.planar.statement import how_to_measure
from problems.kits.planar.velocity_writer import Asking
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import CRANK, Linkage
from problems.mechanics.vectors import Real
from problems.sheet.formula import Ref
from problems.sheet.model import Sheet
from problems.sheet.units import ACCELERATION_SCALE, MILLIMETRE
from problems.text import _, join, symbol

TITLE = _("Acceleration plan of a planar linkage")


def solve(given: Given, points: Decimal) -> Sheet:
    return Solution(given).sheet(points)


class Solution(DrawnSolution):
    def __init__(self, given: Given) -> None:
        linkage = drawn_linkage(given)
        plan = construct(linkage)
        # A Coriolis acceleration needs its sliding velocity, and which way its guide turns.
        self._sliding = [(spot, leg) for spot, leg in knee_names(plan) if leg.slide]
        unasked = [
            reading_key(linkage, "v", spot, leg.base)
            for spot, leg in plan.relative
            if (spot, leg) not in self._sliding
        ]
        asking = Asking(
            crank_pin=1,
            relative=1,
            omega=1.5,
            direction=0.5,
            all_final=False,
            unasked=[*unasked, *given.unasked],
            directed=[plan.leader(leg.slide.guide) for _spot, leg in self._sliding if leg.slide],
        )
        super().__init__(given, linkage, asking)
        self.write_board()
        self.write_lengths()
        self.write_crank()
        self._write_velocities()
        self._write_accelerations()

    def sheet(self, points: Decimal) -> Sheet:
        sought = join(symbol(f"a_{{{index(spot)}}}") for spot in self.plan.spots)
        sentences = [
            _(
                "The crank turns steadily. Draw the velocity and acceleration plans of the "
                "mechanism in the position shown, and find %(accelerations)s.",
                accelerations=sought,
            )
        ]
        if self.asked_links:
            epsilons = join(symbol(f"ε_{{{link}}}") for link in self.asked_links)
            sentences.append(_("Find the magnitude and direction of %(omegas)s.", omegas=epsilons))
        sentences += how_to_measure(self.given, self.plan)
        return self.finish(TITLE, join(sentences, " "), points)

    def _write_velocities(self) -> None:
        self.writer.heading(_("Velocities"))
        self.writer.remark(
            _("The velocities come first: the normal and Coriolis accelerations depend on them."),
            figure="plan",
        )
        self.velocities.explain_the_equations()
        past_a_pivot = [spot for spot, leg in self._sliding if leg.base.fixed]
        for step in self.plan.moves:
            self.velocities.write_point(step, 1 if step.spot in past_a_pivot else 0)
        if turning := self.plan.arms.keys() - {CRANK}:
            self.velocities.write_omegas(turning, self.motion)

    def _write_accelerations(self) -> None:
        writer, plan = self.writer, self.plan
        exact = exact_plan(self.motion, plan).scaled(self.given.mu_l)
        lengths = _PlanLengths(self)
        accelerations = ExamWriter(writer, lengths, self.linkage, plan, exact)
        writer.heading(_("Accelerations"))
        if self.given.board:
            writer.construction(accelerations.board(exact))
        writer.remark(
            _("The crank turns steadily, so its pin has only a normal acceleration."),
        )
        first = accelerations.write_crank_pin(Ref("omega_1"), final=True)
        writer.remark(
            _(
                "It points from %(pin)s to %(pivot)s. Draw it from the pole $π$ as a segment of "
                "%(length)s mm, which sets the plan's scale.",
                pin=symbol(written(plan.pin.name)),
                pivot=symbol(written(plan.pivot.name)),
                length=lengths.pin_mm,
            ),
            figure="accelerations",
            finds=on_plan(plan.pin),
        )
        name = f"({accelerations.image(plan.pivot, plan.pin)})"
        drawn = writer.given("a crank pin", name, MILLIMETRE, lengths.pin_mm)
        writer.computed("mu_a", "μ_a", ACCELERATION_SCALE, first / drawn)
        for step in plan.moves:
            accelerations.write_point(step, 4 if isinstance(step, Meeting) else 2, final=True)
        if self.asked_links:
            links = self.motion.links
            accelerations.write_epsilons({link: links[link].epsilon for link in self.asked_links})
            writer.remark(
                _("A link speeds up if its $ε$ and $ω$ agree, and slows down if they differ."),
                figure="turning",
            )


class _PlanLengths:
    """Readings from the acceleration plan. The solution's ruler repeats them on its drafts."""

    def __init__(self, solution: DrawnSolution) -> None:
        self._solution, self._writer = solution, solution.writer
        self.pin_mm = drafts.pin_length(solution.motion, solution.plan)
        self._drawn = drafts.on_paper(solution.motion, solution.plan, self.pin_mm)
        self._between: dict[str, tuple[Spot, Spot]] = {}
        self._from_knees: dict[str, tuple[Spot, Leg]] = {}
        solution.ruler.others.append(self._readings)

    def length(self, one: Spot, other: Spot) -> Ref:
        return self._solution.length(one, other)

    def drawn_length(self, one: Spot, other: Spot) -> Ref:
        return self._solution.drawn_length(one, other)

    def segment(self, one: Spot, other: Spot) -> Ref:
        start = "pole" if one.fixed else f"{one.point}.{one.link}"
        key = f"a segment {start} {other.point}.{other.link}"
        if key not in self._writer:
            self._between[key] = (one, other)
            name = "".join(written(on_plan(spot, "π")) for spot in (one, other))
            length = float(segment(self._drawn.places, one, other))
            self._writer.measured(key, f"({name})", MILLIMETRE, length, resolution=1)
        return Ref(key)

    def from_knee(self, key: str, name: str, spot: Spot, leg: Leg) -> Ref:
        self._from_knees[key] = (spot, leg)
        length = float(abs(self._drawn.found_part(spot, leg)))
        return self._writer.measured(key, name, MILLIMETRE, length, resolution=1)

    def _readings(self, linkage: Linkage, motion: Motion) -> dict[str, Real]:
        draft = drafts.drafted(linkage, motion, self._solution.plan, self.pin_mm)
        readings = {key: segment(draft.places, *ends) for key, ends in self._between.items()}
        return readings | {
            key: abs(draft.found_part(*leg)) for key, leg in self._from_knees.items()
        }
