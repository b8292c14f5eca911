"""The velocity and acceleration plans, as lines of the sheet."""

from collections.abc import Callable
from dataclasses import dataclass

from problems.kits.kinetostatics.book import Book
from problems.kits.kinetostatics.stages import ACCELERATIONS, VELOCITIES
from problems.kits.kinetostatics.study import Study, View
from problems.kits.planar.board import Board, Knee
from problems.kits.planar.equations import Term, line_of, vector_equation
from problems.kits.planar.figures import scale_text
from problems.kits.planar.narration import on_the_line
from problems.kits.planar.notation import Name, guide_names, index, on_plan, written
from problems.kits.planar.plan import Leg, Meeting, Plan, Similar, Spot
from problems.kits.planar.plan_writer import PlanWriter
from problems.kits.planar.velocity_writer import Asking, VelocityWriter
from problems.kits.planar.wording import coincident
from problems.mechanics.linkage import CRANK, FRAME
from problems.mechanics.vectors import Real
from problems.sheet.formula import Constant, Ref
from problems.sheet.units import (
    ACCELERATION_SCALE,
    LENGTH_SCALE,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    RADIAN_PER_SECOND_SQUARED,
    VELOCITY_SCALE,
)
from problems.sheet.writer import SENSES, Ask
from problems.text import Text, _, join, symbol

_POLES = {"v": "p", "a": "π"}
_ASKING = Asking(
    crank_pin=1, relative=1, omega=1.5, direction=0.5, all_final=False, scale_is_given=True
)


def knee_names(plan: Plan) -> dict[tuple[Spot, Leg], str]:
    """Ends of normal accelerations are n₁, n₂…, and that of the Coriolis acceleration is k."""
    legs = [(step.spot, leg) for step in plan.meetings for leg in step.legs]
    normals = [(spot, leg) for spot, leg in legs if not leg.slide]
    return {found: f"n{number}" for number, found in enumerate(normals, 1)} | {
        (spot, leg): "k" for spot, leg in legs if leg.slide and leg.slide.guide != FRAME
    }


def plan_segment(book: Book, letter: str, start: Spot, end: Spot) -> Ref:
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


class _AccelerationWriter(PlanWriter):
    def __init__(self, book: Book) -> None:
        super().__init__(book, _Lengths(book, "a"), "a", _POLES["a"], METRE_PER_SECOND_SQUARED)
        self.book, self.study, self.plan = book, book.study, book.study.plan

    def key(self, spot: Spot) -> str:
        return f"a_{spot.name}"

    def read(self, key: str, name: Name, segment: Ref, ask: Ask) -> Ref:
        return self.write_reading(key, name, segment, ask, [Ref(self.key(self.plan.pin))])

    def write_point(self, spot: Spot, ask: Ask) -> None:
        segment = self.lengths.segment(self.plan.pivot, spot)
        self.read(self.key(spot), Name("a", index(spot)), segment, ask)

    def centres_elsewhere(self) -> list[tuple[Spot, Spot]]:
        """Each mass centre of a bar that is at one of its hinges, with that hinge."""
        fixed = self.study.linkage.links[FRAME]
        return [
            (Spot(f"S{link}"), Spot(mass.centre, fixed=mass.centre in fixed))
            for link, mass in self.study.machine.masses.items()
            if mass.inertia and mass.centre != f"S{link}"
        ]


def write_accelerations(book: Book) -> None:
    plan, omega = book.study.plan, Ref("omega_1")
    book.heading(ACCELERATIONS.title, ACCELERATIONS.key)
    if book.has_board:
        book.construction(_acceleration_board(book.study).step())
    book.given("mu_a", "μ_a", ACCELERATION_SCALE, book.study.scales.acceleration)
    writer, crank = _AccelerationWriter(book), book.length(plan.pivot, plan.pin)
    first = book.computed(
        writer.key(plan.pin),
        str(Name("a", index(plan.pin))),
        writer.unit,
        omega**2 * crank,
        Ask(_acceleration_label(plan.pin), 1, skill=_("Acceleration of the crank pin")),
        mistakes={omega * crank: _("The angular velocity is not squared.")},
    )
    book.remark(
        _("The crank turns steadily, so this acceleration points from the pin to the pivot.")
    )
    scale = scale_text("μ_a", book.study.scales.acceleration, ACCELERATION_SCALE)
    _lay_off(writer, plan, first, scale, ACCELERATIONS.key)
    by_similarity = _("Acceleration by the similarity theorem")
    for step in plan.moves:
        if isinstance(step, Similar):
            book.remark(on_the_line(step, writer.pole), finds=on_plan(step.spot))
            writer.write_similar_segment(step)
            writer.write_point(
                step.spot, Ask(_acceleration_label(step.spot), 1, skill=by_similarity)
            )
        elif isinstance(step, Meeting):
            _write_meeting(writer, step)
    for centre, hinge in writer.centres_elsewhere():
        book.remark(
            _(
                "The mass centre %(centre)s is at the hinge %(hinge)s.",
                centre=symbol(written(centre.name)),
                hinge=symbol(written(hinge.name)),
            )
        )
        ask = Ask(_acceleration_label(centre), 1, skill=by_similarity)
        same = Constant(0) if hinge.fixed else Ref(writer.key(hinge))
        book.computed(writer.key(centre), str(Name("a", centre.name)), writer.unit, same, ask)
    book.heading(_("Angular accelerations"))
    book.remark(
        _(
            "A link's angular acceleration has the direction in which the tangential "
            "acceleration, carried to its point on the scheme, would turn the link."
        )
    )
    for link, (base, spot) in plan.arms.items():
        if link != CRANK:
            _write_epsilon(writer, link, base, spot)


def _acceleration_board(study: Study) -> Board:
    knees = {}
    for (spot, leg), name in knee_names(study.plan).items():
        vector = Name("a", index(spot, leg.base), "k" if leg.slide else "n")
        meaning = _("the end of %(vector)s", vector=symbol(str(vector)))
        place = complex(study.state.knees[spot, leg])
        knees[spot, leg] = Knee(name, place, _known_key(spot, leg), meaning)
    return Board(study.linkage, study.plan, "a", study.state.accelerations, knees)


def _known_key(spot: Spot, leg: Leg) -> str:
    return "a_coriolis" if leg.slide else f"a_{spot.name}{leg.base.name}_n"


def _introduce(writer: _AccelerationWriter, step: Meeting) -> None:
    book = writer.book
    _write_group_heading(book, step)
    if step.spot.link:
        book.remark(coincident(step.spot))
    book.remark(
        _(
            "Two lines of known direction meet at %(image)s. In the equations, a vector that is "
            "wholly known is underlined twice.",
            image=symbol(writer.image(step.spot)),
        ),
        finds=on_plan(step.spot),
    )


def _write_meeting(writer: _AccelerationWriter, step: Meeting) -> None:
    book, spot, knees = writer.book, step.spot, knee_names(writer.plan)
    guides = guide_names(writer.study.linkage)
    legs = [leg for leg in step.legs if (spot, leg) in knees]
    guided = [line_of(leg, spot, guides) for leg in step.legs if leg not in legs]
    unknown = Term(Name("a", index(spot)), "".join(guided), is_sought=not guided)
    _introduce(writer, step)
    for leg in legs:
        pair = index(spot, leg.base)
        terms = [
            *([] if leg.base.fixed else [Term(Name("a", index(leg.base)))]),
            Term(Name("a", pair, "k" if leg.slide else "n")),
            Term(Name("a", pair, "r" if leg.slide else "τ"), line_of(leg, spot, guides)),
        ]
        book.equation(*vector_equation([unknown], terms))
    for leg in legs:
        known = _write_known_part(writer, spot, leg)
        image = f"({writer.image(leg.base)}{written(knees[spot, leg])})"
        book.computed(f"a knee {knees[spot, leg]}", image, MILLIMETRE, known / writer.scale)
    is_last = spot.point == writer.study.machine.slider_pin
    skill = _("Acceleration from a vector equation")
    writer.write_point(spot, Ask(_acceleration_label(spot), 3, final=is_last, skill=skill))


def _write_known_part(writer: _AccelerationWriter, spot: Spot, leg: Leg) -> Ref:
    book, pair = writer.book, index(spot, leg.base)
    if leg.slide:
        turning, sliding = Ref(f"omega_{leg.slide.guide}"), Ref(f"v_{spot.name}{leg.base.name}")
        book.remark(
            _(
                "The Coriolis acceleration points along the sliding velocity %(velocity)s turned "
                "by 90° the way that the slotted link turns.",
                velocity=symbol(str(Name("v", pair))),
            )
        )
        return book.computed(
            _known_key(spot, leg),
            str(Name("a", pair, "k")),
            writer.unit,
            2 * turning * sliding,
            Ask(_("Coriolis acceleration"), 2),
            mistakes={turning * sliding: _("The factor 2 is missing.")},
        )
    link = next(link for link, ends in writer.plan.arms.items() if ends == (leg.base, spot))
    label = _(
        "Normal acceleration of %(point)s, directed towards %(base)s",
        point=symbol(written(spot.name)),
        base=symbol(written(leg.base.name)),
    )
    return book.computed(
        _known_key(spot, leg),
        str(Name("a", pair, "n")),
        writer.unit,
        Ref(f"omega_{link}") ** 2 * book.length(leg.base, spot),
        Ask(label, 1, skill=_("Normal acceleration")),
    )


def _write_epsilon(writer: _AccelerationWriter, link: str, base: Spot, spot: Spot) -> None:
    book, leg, scale = writer.book, Leg(base), writer.study.scales.acceleration
    segment = book.segment(
        f"a across {link}",
        f"({written(knee_names(writer.plan)[spot, leg])}{writer.image(spot)})",
        lambda view: abs(view.state.accelerations[spot] - view.state.knees[spot, leg]) / scale,
    )
    name, length = Name("a", index(spot, base), "τ"), book.length(base, spot)
    label = _(
        "Tangential acceleration of %(point)s about %(base)s",
        point=symbol(written(spot.name)),
        base=symbol(written(base.name)),
    )
    ask = Ask(label, 1, skill=_("Tangential acceleration"))
    across = writer.read(f"a_{spot.name}{base.name}_t", name, segment, ask)
    label, name = _("Angular acceleration of link %(link)s", link=link), Name("ε", link)
    only_tangential = _("Only the tangential part of the acceleration turns the link.")
    epsilon = book.computed(
        f"epsilon_{link}",
        str(name),
        RADIAN_PER_SECOND_SQUARED,
        across / length,
        Ask(label, _ASKING.omega, final=True, skill=_("Angular acceleration")),
        mistakes={Ref(writer.key(spot)) / length: only_tangential},
    )
    if book.value(epsilon):
        sense = SENSES[bool(writer.study.state.motion.links[link].epsilon > 0)].key
        writer.write_direction(epsilon, name, sense, _ASKING.direction)


def _acceleration_label(spot: Spot) -> Text:
    return _("Acceleration of point %(point)s", point=symbol(written(spot.name)))
