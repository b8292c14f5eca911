"""The velocity and acceleration plans, as lines of the sheet."""

from collections.abc import Callable
from dataclasses import dataclass

from problems.kits.kinetostatics.book import Book, ForceBook
from problems.kits.kinetostatics.stages import ACCELERATIONS, VELOCITIES
from problems.kits.kinetostatics.study import Study, View
from problems.kits.planar.acceleration_writer import AccelerationWriter
from problems.kits.planar.accelerations import AccelerationPlan
from problems.kits.planar.board import Board
from problems.kits.planar.figures import scale_text
from problems.kits.planar.notation import Name, on_plan, written
from problems.kits.planar.plan import Leg, Meeting, Plan, Spot
from problems.kits.planar.plan_writer import PlanWriter
from problems.kits.planar.velocity_writer import Asking, VelocityWriter
from problems.kits.planar.wording import acceleration_label
from problems.mechanics.linkage import CRANK, FRAME
from problems.mechanics.vectors import Real
from problems.sheet.formula import Constant, Ref
from problems.sheet.units import (
    ACCELERATION_SCALE,
    LENGTH_SCALE,
    MILLIMETRE,
    VELOCITY_SCALE,
)
from problems.sheet.writer import Ask
from problems.text import Text, _, join, symbol

_POLES = {"v": "p", "a": "π"}
_ASKING = Asking(
    crank_pin=1, relative=1, omega=1.5, direction=0.5, all_final=False, scale_is_given=True
)


def plan_segment(book: ForceBook, letter: str, start: Spot, end: Spot) -> Ref:
    """On the plan of velocities if `letter` is v, and else on that of accelerations."""
    scales = book.study.scales

    def millimetres(view: View) -> Real:
        places = view.state.velocities if letter == "v" else view.state.accelerations
        scale = scales.velocity if letter == "v" else scales.acceleration
        return abs(places.get(end, 0j) - places.get(start, 0j)) / scale

    name = "".join(written(on_plan(spot, _POLES[letter])) for spot in (start, end))
    return book.segment(f"{letter} {on_plan(start)} {on_plan(end)}", f"({name})", millimetres)


@dataclass(frozen=True)
class _Lengths:
    """The links' lengths are given, and segments are read from the plan of `letter`."""

    book: Book
    letter: str

    def length(self, one: Spot, other: Spot) -> Ref:
        return self.book.length(one, other)

    def drawn_length(self, one: Spot, other: Spot) -> None:
        return None

    def segment(self, one: Spot, other: Spot) -> Ref:
        return plan_segment(self.book, self.letter, one, other)

    def from_knee(self, key: str, name: str, spot: Spot, leg: Leg) -> Ref:
        scale = self.book.study.scales.acceleration

        def millimetres(view: View) -> Real:
            return abs(view.state.accelerations[spot] - view.state.knees[spot, leg]) / scale

        return self.book.segment(key, name, millimetres)


def _lay_off(writer: PlanWriter, plan: Plan, first: Ref, scale: Text, figure: str) -> None:
    """The crank pin's vector, with which a plan begins."""
    writer.writer.remark(
        _(
            "Take the scale %(scale)s, and lay this vector off from the pole %(pole)s.",
            scale=scale,
            pole=symbol(writer.pole),
        ),
        figure=figure,
        finds=on_plan(plan.pin),
    )
    image = f"({writer.image(plan.pivot, plan.pin)})"
    writer.writer.computed(f"{writer.letter} pin", image, MILLIMETRE, first / writer.scale)


def _write_group_heading(book: Book, step: Meeting) -> None:
    dyad = book.study.linkage.structure.dyads[book.study.plan.meetings.index(step)]
    book.heading(_("Group of links %(links)s", links=join(dyad.links)))


def write_velocities(book: Book, omega: Callable[[], Ref]) -> None:
    """`omega` writes the crank's angular velocity, if that is still to be done."""
    study, plan = book.study, book.study.plan
    book.heading(VELOCITIES.title, VELOCITIES.key)
    if book.has_board:
        book.construction(Board(study.linkage, plan, "v", study.state.velocities).step())
    book.remark(
        _(
            "Draw the scheme in the given position by striking arcs. All lengths below are read "
            "from the drawing sheet, where its scale is %(scale)s.",
            scale=scale_text("μ_l", study.scales.length, LENGTH_SCALE),
        ),
        figure="turning",
    )
    book.given("mu_v", "μ_v", VELOCITY_SCALE, study.scales.velocity)
    writer = VelocityWriter(book, _Lengths(book, "v"), study.linkage, plan, _ASKING)
    first = writer.write_crank_pin(omega())
    book.remark(_("It is perpendicular to the crank, and points the way the crank turns."))
    scale = scale_text("μ_v", study.scales.velocity, VELOCITY_SCALE)
    _lay_off(writer, plan, first, scale, VELOCITIES.key)
    writer.explain_the_equations()
    for step in plan.moves:
        if isinstance(step, Meeting):
            _write_group_heading(book, step)
            writer.write_point(step, 2, final=step.spot.point == study.machine.slider_pin)
        else:
            writer.write_point(step, 1)
    writer.write_omegas(plan.arms.keys() - {CRANK}, study.state.motion)


def _centres_elsewhere(study: Study) -> list[tuple[Spot, Spot]]:
    """Each mass centre of a bar that is at one of its hinges, with that hinge."""
    fixed = study.linkage.links[FRAME]
    return [
        (Spot(f"S{link}"), Spot(mass.centre, fixed=mass.centre in fixed))
        for link, mass in study.machine.masses.items()
        if mass.inertia and mass.centre != f"S{link}"
    ]


def write_accelerations(book: Book) -> None:
    study, plan = book.study, book.study.plan
    writer = AccelerationWriter(book, _Lengths(book, "a"), study.linkage, plan)
    book.heading(ACCELERATIONS.title, ACCELERATIONS.key)
    if book.has_board:
        exact = AccelerationPlan(study.state.accelerations, study.state.knees)
        book.construction(writer.board(exact))
    book.given("mu_a", "μ_a", ACCELERATION_SCALE, study.scales.acceleration)
    first = writer.write_crank_pin(Ref("omega_1"))
    book.remark(
        _("The crank turns steadily, so this acceleration points from the pin to the pivot.")
    )
    scale = scale_text("μ_a", book.study.scales.acceleration, ACCELERATION_SCALE)
    _lay_off(writer, plan, first, scale, ACCELERATIONS.key)
    by_similarity = _("Acceleration by the similarity theorem")
    for step in plan.moves:
        if isinstance(step, Meeting):
            _write_group_heading(book, step)
            writer.write_point(step, 3, final=step.spot.point == study.machine.slider_pin)
        else:
            writer.write_point(step, 1)
    for centre, hinge in _centres_elsewhere(study):
        book.remark(
            _(
                "The mass centre %(centre)s is at the hinge %(hinge)s.",
                centre=symbol(written(centre.name)),
                hinge=symbol(written(hinge.name)),
            )
        )
        ask = Ask(acceleration_label(centre), 1, skill=by_similarity)
        same = Constant(0) if hinge.fixed else Ref(writer.key(hinge))
        book.computed(writer.key(centre), str(Name("a", centre.name)), writer.unit, same, ask)
    turning = [link for link in plan.arms if link != CRANK]
    writer.write_epsilons({link: study.state.motion.links[link].epsilon for link in turning})
