"""Generated questions on the dynamic model of a linkage, and on its force analysis."""

from itertools import product

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import MEDIUM, THIN, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.kits.parts import Plate
from problems.kits.planar import small
from problems.kits.planar.notation import Name
from problems.mechanics.linkage import Linkage
from problems.mechanics.vectors import cross
from problems.text import _, symbol
from problems.theory.pictured.question import PictureQuestion, Posed

# By whether the mass centre moves, and whether the link turns.
_ENERGIES = {
    (True, False): _("Only that of the mass centre's motion"),
    (False, True): _("Only that of turning about the mass centre"),
    (True, True): _("Both that of the centre's motion and that of turning"),
    (False, False): _("Neither: the link has no kinetic energy just now"),
}


def _sign(rng: np.random.Generator) -> int:
    return int(rng.choice((1, -1)))


def energy_case(rng: np.random.Generator, moves: bool, turns: bool) -> tuple[Linkage, str, str]:
    """A linkage, one of its links, and that link's mass centre."""
    crank, rod = rng.uniform(12, 15), rng.uniform(30, 36)
    angle = rng.uniform(35, 60) if rng.random() < 0.5 else rng.uniform(120, 145)
    if not turns and moves:
        return small.slider_crank(angle, crank, rod, rng.uniform(-5, 0)), "3", "C"
    if not turns:
        # The slider stops when the crank and the rod are in line.
        slope = rng.uniform(8, 28)
        return small.slider_crank(slope, crank, rod, polar(crank + rod, slope).imag), "3", "C"
    if moves and rng.random() < 0.5:
        return small.with_point(small.slider_crank(angle, crank, rod), "S", "2"), "2", "S"
    linkage = small.four_bar(rng.uniform(75, 125), crank, rod + 4, rng.uniform(21, 25), rod)
    if moves:
        return small.with_point(linkage, "S", "3"), "3", "S"
    return small.with_point(linkage, "E", "3", -0.55), "3", "D"


def _energy_terms(rng: np.random.Generator) -> Posed:
    moves, turns = (bool(flag) for flag in rng.integers(2, size=2))
    linkage, link, centre = energy_case(rng, moves, turns)
    sketch, scheme = small.sketched(linkage, numbered=True)
    scheme.show_turning("1", ("A", "B"), _sign(rng))
    return Posed(
        _(
            "Link %(link)s has its mass centre at %(centre)s. Which terms of its kinetic energy "
            "are not zero in the position shown?",
            link=link,
            centre=symbol(centre),
        ),
        _ENERGIES[moves, turns],
        [said for case, said in _ENERGIES.items() if case != (moves, turns)],
        _(
            "One term needs the mass centre to move, and the other needs the link to turn. A "
            "slider never turns, and it stops when the crank and the rod are in line."
        ),
        Plate.plain("figure", sketch.finish(), _("A four-link mechanism with its links numbered.")),
    )


def _greatest_share(rng: np.random.Generator) -> Posed:
    start, lengths = (
        rng.uniform(-15, 15),
        rng.permutation([9, 14, 20, 28]) + rng.uniform(-0.5, 0.5, 4),
    )
    places = {
        f"s_{link}": polar(length, start + 48 * place + rng.uniform(-8, 8))
        for place, (link, length) in enumerate(zip(rng.permutation(4) + 2, lengths, strict=True))
    }
    links = [name[-1] for name in sorted(places, key=lambda name: abs(places[name]))]
    text = _(
        "The velocity plan shows the mass centres of four links of equal mass. Whose mass adds "
        "least to the reduced moment of inertia?"
    )
    if rng.random() < 0.5:
        links.reverse()
        text = _(
            "The velocity plan shows the mass centres of four links of equal mass. Whose mass "
            "adds most to the reduced moment of inertia?"
        )
    right, *wrong = (_("That of link %(link)s", link=link) for link in links)
    return Posed(
        text,
        right,
        wrong,
        _(
            "A mass enters with the square of its centre's speed, which is the distance from the "
            "pole. The direction does not matter."
        ),
        Plate.plain(
            "figure", small.bare_plan(places).finish(), _("Four velocities drawn from a pole.")
        ),
    )


def _driving_force(rng: np.random.Generator) -> Posed:
    heading, sense, wanted = rng.choice((0, 115)) + rng.uniform(10, 55), _sign(rng), _sign(rng)
    end = polar(21, heading)
    sketch = Sketch()
    sketch.line(0j, end)
    sketch.pivot("A", 0j)
    sketch.point("", end, hinge=True)
    small.named_turn(sketch, Name("ω", "1"), 0j, 0.4 * end, sense)
    # From the link's direction: across it and aslant on the wanted side, and so on the other.
    turns = [90, rng.uniform(20, 40), -90, -rng.uniform(20, 40)]
    names = (rng.permutation(4) + 1).tolist()
    for name, turn in zip(names, turns, strict=True):
        arm = polar(13, heading + sense * wanted * turn)
        small.named_arrow(sketch, Name("F", str(name)), end, arm, MEDIUM)
    right, *wrong = (_("Force %(number)s", number=name) for name in names)
    if wanted > 0:
        text = _("The forces are equal in size. Which gives the greatest driving moment?")
    else:
        text = _("The forces are equal in size. Which gives the greatest resisting moment?")
    return Posed(
        text,
        right,
        wrong,
        _(
            "The point's velocity is perpendicular to the link. A force drives most when it "
            "points along that velocity, and resists most when it points against it."
        ),
        Plate.plain("figure", sketch.finish(), _("A turning link with four forces at its end.")),
    )


def _inertia_loads(rng: np.random.Generator) -> Posed:
    slope, sense = rng.uniform(-30, 30), _sign(rng)
    way = polar(12, slope + _sign(rng) * rng.uniform(60, 120))

    def link(vector: Name, arm: complex, turning: Name, turn: int, weight: float) -> Drawing:
        sketch, end = Sketch(), polar(14, slope)
        sketch.line(-end, end)
        sketch.point("", -end, hinge=True)
        sketch.point("", end, hinge=True)
        sketch.point("S", 0j)
        small.named_arrow(sketch, vector, 0j, arm, weight)
        small.named_turn(sketch, turning, 0j, 0.65 * end, turn)
        sketch.reserve(symbols.box(0j, 1, 18 + 16j)[:1])  # so that all four are of one size
        return sketch.finish()

    drawn = _("The link, with an inertia force and an inertia couple.")
    right, *wrong = (
        Plate.plain(
            "figure",
            link(Name("F", "in"), force * way, Name("M", "in"), couple * sense, MEDIUM),
            drawn,
        )
        for force, couple in product((-1, 1), repeat=2)
    )
    return Posed(
        _("A link has the accelerations shown. Which are its inertia loads?"),
        right,
        wrong,
        _("The force opposes the mass centre's acceleration, and the couple opposes $ε$."),
        Plate.plain(
            "figure",
            link(Name("a", "S"), way, Name("ε"), sense, THIN),
            _("A link, with its angular acceleration and that of its mass centre."),
        ),
    )


def _closed_polygon(rng: np.random.Generator) -> Posed:
    def option(reversed_sides: int) -> Plate:
        start, way = rng.uniform(0, 90), _sign(rng)
        corners = [
            polar(rng.uniform(10, 13), start + way * (90 * place + rng.uniform(-14, 14)))
            for place in range(4)
        ]
        # Neighbours, since two opposite sides would nearly cancel whichever way they point.
        against = (rng.integers(4) + np.arange(reversed_sides)) % 4
        sketch = Sketch()
        for side, number in enumerate(rng.permutation(4) + 1):
            tail, tip = corners[side - 1], corners[side]
            if side in against:
                tail, tip = tip, tail
            sketch.add(symbols.arrow((tail, tip), MEDIUM))
            sketch.label(Lettering("F", str(number)), 0.56 * (tail + tip))
        return Plate.plain("figure", sketch.finish(), _("Four forces that form a quadrilateral."))

    return Posed(
        _("Which force polygon shows four forces that add up to zero?"),
        option(0),
        [option(1), option(1), option(2)],
        _("The forces add up to zero when each begins where the one before it ends."),
    )


def _lever_balance(rng: np.random.Generator) -> Posed:
    heading, side = rng.uniform(0, 360), _sign(rng)
    b = polar(rng.uniform(11, 13), heading)
    c = polar(rng.uniform(11, 13), heading + side * rng.uniform(65, 90))
    force = c / abs(c) * polar(8, _sign(rng) * rng.uniform(55, 85))

    def option(balancing: complex) -> Plate:
        sketch = Sketch()
        sketch.line(0j, b, c, 0j, weight=THIN)
        sketch.point("p", 0j, hinge=True)
        sketch.point("b", b)
        sketch.point("c", c)
        small.named_arrow(sketch, Name("F"), c, force, MEDIUM)
        small.named_arrow(sketch, Name("F", "bal"), b, small.to_length(balancing, 8), MEDIUM)
        drawn = _("A lever with the pole p, a force at c, and a balancing force at b.")
        return Plate.plain("figure", sketch.finish(), drawn)

    across = -1j * b * cross(c, force)
    return Posed(
        _("On which of Zhukovsky's levers can $F_{bal}$ balance the force $F$?"),
        option(across),
        [option(-across), option(b), option(-b)],
        _(
            "The two moments about the pole must be opposite. A force whose line passes through "
            "the pole has no moment."
        ),
    )


QUESTIONS = (
    PictureQuestion(
        "dynamics-2-energy-terms", "dynamics-2", _("The terms of a link's energy"), _energy_terms
    ),
    PictureQuestion(
        "dynamics-4-greatest-share",
        "dynamics-4",
        _("A mass's share of the reduced inertia"),
        _greatest_share,
    ),
    PictureQuestion(
        "dynamics-5-driving-force", "dynamics-5", _("Which force drives or resists"), _driving_force
    ),
    PictureQuestion(
        "dynamics-10-inertia-loads", "dynamics-10", _("Directions of inertia loads"), _inertia_loads
    ),
    PictureQuestion(
        "dynamics-11-closed-polygon",
        "dynamics-11",
        _("Which force polygon is in equilibrium"),
        _closed_polygon,
    ),
    PictureQuestion(
        "dynamics-12-lever-balance", "dynamics-12", _("Which lever is in balance"), _lever_balance
    ),
)
