"""The velocity and acceleration plans, as lines of the sheet."""

from collections.abc import Callable

from problems.kits.kinetostatics.book import Book
from problems.kits.kinetostatics.stages import ACCELERATIONS, VELOCITIES
from problems.kits.kinetostatics.study import Study, View
from problems.kits.planar.board import Board, Knee
from problems.kits.planar.equations import Term, equations, line_of, vector_equation
from problems.kits.planar.figures import scale_text
from problems.kits.planar.notation import Name, guide_names, index, on_plan, written
from problems.kits.planar.plan import Leg, Meeting, Plan, Similar, Spot
from problems.kits.planar.wording import (
    ABSOLUTE_FOR_RELATIVE,
    RADIUS_MISPLACED,
    coincident,
    relative_speed_label,
    speed_label,
)
from problems.mechanics.linkage import CRANK, FRAME
from problems.mechanics.vectors import Real
from problems.sheet.formula import Constant, Formula, Ref
from problems.sheet.units import (
    ACCELERATION_SCALE,
    LENGTH_SCALE,
    METRE_PER_SECOND,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    RADIAN_PER_SECOND,
    RADIAN_PER_SECOND_SQUARED,
    VELOCITY_SCALE,
)
from problems.sheet.writer import SENSES, Ask, Mistakes
from problems.text import Text, _, join, symbol

_POLES = {"v": "p", "a": "π"}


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


class _PlanWriter:
    """What the two plans have in common. `letter` is v or a."""

    def __init__(self, book: Book, letter: str) -> None:
        self.book, self.letter, self.study, self.plan = book, letter, book.study, book.study.plan
        is_velocity, scales = letter == "v", book.study.scales
        self.pole = _POLES[letter]
        self.unit = METRE_PER_SECOND if is_velocity else METRE_PER_SECOND_SQUARED
        self.scale = scales.velocity if is_velocity else scales.acceleration
        self.scale_unit = VELOCITY_SCALE if is_velocity else ACCELERATION_SCALE
        self.mu = book.given(f"mu_{letter}", f"μ_{letter}", self.scale_unit, self.scale)

    def key(self, spot: Spot, base: Spot | None = None) -> str:
        return f"{self.letter}_{spot.name}{'' if base is None or base.fixed else base.name}"

    def image(self, *spots: Spot) -> str:
        return "".join(written(on_plan(spot, self.pole)) for spot in spots)

    def segment(self, start: Spot, end: Spot) -> Ref:
        return plan_segment(self.book, self.letter, start, end)

    def begin(self, formula: Formula, ask: Ask, mistakes: Mistakes, direction: Text) -> None:
        pin, book = self.plan.pin, self.book
        name = str(Name(self.letter, index(pin)))
        first = book.computed(self.key(pin), name, self.unit, formula, ask, mistakes=mistakes)
        book.remark(direction)
        book.remark(
            _(
                "Take the scale %(scale)s, and lay this vector off from the pole %(pole)s.",
                scale=scale_text(f"μ_{self.letter}", self.scale, self.scale_unit),
                pole=symbol(self.pole),
            ),
            figure=VELOCITIES.key if self.letter == "v" else ACCELERATIONS.key,
            finds=on_plan(pin),
        )
        image = f"({self.image(self.plan.pivot, pin)})"
        book.computed(f"{self.letter} pin", image, MILLIMETRE, first / self.mu)

    def read(
        self, key: str, name: Name, segment: Ref, ask: Ask | None, mistakes: Mistakes | None = None
    ) -> Ref:
        """A whole plan grows with its first vector, so a wrong first vector carries through."""
        formula, first = segment * self.mu, Ref(self.key(self.plan.pin))
        scaled = first * (self.book.value(formula) / self.book.value(first))
        return self.book.computed(
            key, str(name), self.unit, formula, ask, mistakes=mistakes, other_ways=[scaled]
        )

    def absolute(self, spot: Spot, ask: Ask) -> Ref:
        name = Name(self.letter, index(spot))
        return self.read(self.key(spot), name, self.segment(self.plan.pivot, spot), ask)

    def similar(self, step: Similar) -> None:
        book, (first, second), spot = self.book, step.known, step.spot
        book.remark(
            _(
                "By the similarity theorem, %(image)s lies on the line %(line)s "
                "in the same order and proportion as %(point)s on link %(link)s.",
                image=symbol(self.image(spot)),
                line=symbol(self.image(first, second)),
                point=symbol(written(spot.name)),
                link=step.link,
            ),
            finds=on_plan(spot),
        )
        book.computed(
            f"{self.letter} similar {spot.name}",
            f"({self.image(first, spot)})",
            MILLIMETRE,
            self.segment(first, second) * (book.length(first, spot) / book.length(first, second)),
        )

    def centres_elsewhere(self) -> list[tuple[Spot, Spot]]:
        """Each mass centre of a bar that is at one of its hinges, with that hinge."""
        fixed = self.study.linkage.links[FRAME]
        return [
            (Spot(f"S{link}"), Spot(mass.centre, fixed=mass.centre in fixed))
            for link, mass in self.study.machine.masses.items()
            if mass.inertia and mass.centre != f"S{link}"
        ]

    def turning(
        self,
        key: str,
        name: Name,
        formula: Formula,
        value: float,
        label: Text,
        skill: Text,
        mistakes: Mistakes,
    ) -> None:
        unit = RADIAN_PER_SECOND if self.letter == "v" else RADIAN_PER_SECOND_SQUARED
        ask = Ask(label, 1.5, final=True, skill=skill)
        found = self.book.computed(key, str(name), unit, formula, ask, mistakes=mistakes)
        if self.book.value(found):
            label = _("Direction of %(omega)s", omega=symbol(str(name)))
            ask = Ask(label, 0.5, final=True, skill=_("Direction of turning"))
            self.book.direction(found, SENSES[bool(value > 0)].key, ask)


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
    writer, guides = _PlanWriter(book, "v"), guide_names(study.linkage)
    turning, crank = omega(), book.length(plan.pivot, plan.pin)
    writer.begin(
        turning * crank,
        Ask(speed_label(plan.pin), 1, skill=_("Velocity of the crank pin")),
        {turning / crank: RADIUS_MISPLACED},
        _("It is perpendicular to the crank, and points the way the crank turns."),
    )
    for step in plan.moves:
        spot = step.spot
        if isinstance(step, Similar):
            writer.similar(step)
            writer.absolute(
                spot, Ask(speed_label(spot), 1, skill=_("Velocity by the similarity theorem"))
            )
        elif isinstance(step, Meeting):
            _introduce(writer, step)
            for equation in equations(step, guides):
                book.equation(*equation)
            is_last = spot.point == study.machine.slider_pin
            skill = _("Velocity from a vector equation")
            speed = writer.absolute(spot, Ask(speed_label(spot), 2, final=is_last, skill=skill))
            for base in (leg.base for leg in step.legs if not leg.base.fixed):
                writer.read(
                    writer.key(spot, base),
                    Name("v", index(spot, base)),
                    writer.segment(base, spot),
                    Ask(relative_speed_label(spot, base), 1, skill=_("Relative velocity")),
                    {speed: ABSOLUTE_FOR_RELATIVE},
                )
    book.heading(_("Angular velocities"))
    book.remark(
        _(
            "To find which way a link turns, carry the relative velocity from the plan to its "
            "point on the scheme: the link turns that way about the other point."
        )
    )
    for link, (base, spot) in plan.arms.items():
        if link != CRANK:
            length = book.length(base, spot)
            writer.turning(
                f"omega_{link}",
                Name("ω", link),
                Ref(writer.key(spot, base)) / length,
                study.state.motion.links[link].omega,
                _("Angular velocity of link %(link)s", link=link),
                _("Angular velocity"),
                {Ref(writer.key(spot)) / length: ABSOLUTE_FOR_RELATIVE},
            )


def write_accelerations(book: Book) -> None:
    plan, omega = book.study.plan, Ref("omega_1")
    book.heading(ACCELERATIONS.title, ACCELERATIONS.key)
    if book.has_board:
        book.construction(_acceleration_board(book.study).step())
    writer, crank = _PlanWriter(book, "a"), book.length(plan.pivot, plan.pin)
    writer.begin(
        omega**2 * crank,
        Ask(_acceleration_label(plan.pin), 1, skill=_("Acceleration of the crank pin")),
        {omega * crank: _("The angular velocity is not squared.")},
        _("The crank turns steadily, so this acceleration points from the pin to the pivot."),
    )
    by_similarity = _("Acceleration by the similarity theorem")
    for step in plan.moves:
        if isinstance(step, Similar):
            writer.similar(step)
            writer.absolute(step.spot, Ask(_acceleration_label(step.spot), 1, skill=by_similarity))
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


def _introduce(writer: _PlanWriter, step: Meeting) -> None:
    book = writer.book
    book.heading(_("Group of links %(links)s", links=_group_of(writer, step)))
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


def _group_of(writer: _PlanWriter, step: Meeting) -> Text:
    return join(writer.study.linkage.structure.dyads[writer.plan.meetings.index(step)].links)


def _write_meeting(writer: _PlanWriter, step: Meeting) -> None:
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
        book.computed(f"a knee {knees[spot, leg]}", image, MILLIMETRE, known / writer.mu)
    is_last = spot.point == writer.study.machine.slider_pin
    skill = _("Acceleration from a vector equation")
    writer.absolute(spot, Ask(_acceleration_label(spot), 3, final=is_last, skill=skill))


def _write_known_part(writer: _PlanWriter, spot: Spot, leg: Leg) -> Ref:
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


def _write_epsilon(writer: _PlanWriter, link: str, base: Spot, spot: Spot) -> None:
    book, leg = writer.book, Leg(base)
    segment = book.segment(
        f"a across {link}",
        f"({written(knee_names(writer.plan)[spot, leg])}{writer.image(spot)})",
        lambda view: (
            abs(view.state.accelerations[spot] - view.state.knees[spot, leg]) / writer.scale
        ),
    )
    name, length = Name("a", index(spot, base), "τ"), book.length(base, spot)
    label = _(
        "Tangential acceleration of %(point)s about %(base)s",
        point=symbol(written(spot.name)),
        base=symbol(written(base.name)),
    )
    ask = Ask(label, 1, skill=_("Tangential acceleration"))
    across = writer.read(f"a_{spot.name}{base.name}_t", name, segment, ask)
    writer.turning(
        f"epsilon_{link}",
        Name("ε", link),
        across / length,
        writer.study.state.motion.links[link].epsilon,
        _("Angular acceleration of link %(link)s", link=link),
        _("Angular acceleration"),
        {
            Ref(writer.key(spot)) / length: _(
                "Only the tangential part of the acceleration turns the link."
            )
        },
    )


def _acceleration_label(spot: Spot) -> Text:
    return _("Acceleration of point %(point)s", point=symbol(written(spot.name)))
