"""The masses of a drawn linkage and the loads on it: their givens, data and arrows."""

import cmath
import math
from collections.abc import Mapping
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from problems.drawing.shapes import Lettering
from problems.kits.planar import chains
from problems.kits.planar.figures import arrow_at
from problems.kits.planar.given import Given, LinkName, PointName
from problems.kits.planar.notation import Name, index
from problems.kits.planar.plan import Plan, Spot
from problems.kits.planar.scheme import Scheme
from problems.mechanics.linkage import CRANK, FRAME, Linkage
from problems.mechanics.vectors import Real, unit
from problems.sheet.answers import with_unit
from problems.sheet.rounding import to_digits
from problems.sheet.units import DEGREE, KILOGRAM, MOMENT_OF_INERTIA, NEWTON, NEWTON_METRE
from problems.sheet.writer import SENSES
from problems.text import Refusal, Text, _, equals, join

Amount = Annotated[float, Meta(ge=0, le=1e9)]
Signed = Annotated[float, Meta(ge=-1e9, le=1e9)]

# With no point F, whose force would be called F_F.
LETTERINGS = tuple(
    letters.replace("F", "A" if "N" in letters else "N") for letters in chains.LETTERINGS
)
_CLEAR_MM = 11  # from a mass centre to any other point
_SAME_PLACE = 1e-6  # millimetres on the drawing


class Body(Struct, frozen=True, omit_defaults=True):
    m_kg: Amount = 0.0
    J_kg_m2: Amount = 0.0  # about the mass centre, which is the mean of the link's points


class LoadedGiven(Given, frozen=True, omit_defaults=True, kw_only=True):
    bodies: Annotated[dict[LinkName, Body], Meta(max_length=20)] = {}
    forces_N: Annotated[dict[PointName, tuple[Signed, Signed]], Meta(max_length=40)] = {}  # noqa: N815
    moments_N_m: Annotated[dict[LinkName, Signed], Meta(max_length=20)] = {}  # noqa: N815

    @property
    def forces(self) -> dict[str, complex]:
        return {point: complex(*force) for point, force in self.forces_N.items() if any(force)}

    @property
    def moments(self) -> dict[str, float]:
        return {link: moment for link, moment in self.moments_N_m.items() if moment}


def with_centres(given: LoadedGiven, linkage: Linkage) -> tuple[Linkage, dict[str, str]]:
    """The linkage with a point at each mass centre, and that point's name for each link.

    Raises `Refusal` if a mass or a load is on something that the linkage does not have.
    """
    for link in (*given.bodies, *given.moments_N_m):
        if link not in linkage.links:
            raise Refusal(_("There is no link %(link)s.", link=link))
    for point in given.forces_N:
        if point not in linkage.points:
            raise Refusal(_("A force acts at %(point)s, but there is no such point.", point=point))
    points, links, centres = dict(linkage.points), dict(linkage.links), {}
    for link, own in linkage.links.items():
        if link == FRAME or not own or not given.bodies.get(link, Body()).m_kg:
            continue
        middle = sum(points[point] for point in own) / len(own)
        name = next((point for point in own if abs(points[point] - middle) < _SAME_PLACE), "")
        if not name:
            name = f"S{link}"
            while name in points:
                name += "'"
            points[name], links[link] = middle, (*own, name)
        centres[link] = name
    return Linkage(points, links, linkage.slides), centres


def force_name(point: str) -> Name:
    return Name("F", index(Spot(point)))


def vector_datum(name: Name, vector: complex, unit_key: str) -> Text:
    """Its size, and its direction from the x axis."""
    angle = round(math.degrees(cmath.phase(vector)), 2) % 360
    return _(
        "%(size)s at %(angle)s",
        size=equals(str(name), with_unit(abs(vector), unit_key, 5)),
        angle=with_unit(angle, DEGREE.key, 5),
    )


def turning_datum(name: Name, value: float, unit_key: str) -> Text:
    size = equals(str(name), with_unit(abs(value), unit_key, 6))
    return join([size, SENSES[value > 0].label]) if value else size


def load_data(given: LoadedGiven) -> list[Text]:
    data = []
    for link, body in given.bodies.items():
        if body.m_kg:
            data.append(equals(str(Name("m", link)), with_unit(body.m_kg, KILOGRAM.key, 6)))
        if body.J_kg_m2:
            inertia = with_unit(body.J_kg_m2, MOMENT_OF_INERTIA.key, 6)
            data.append(equals(str(Name("J", f"S{link}")), inertia))
    for point, force in given.forces.items():
        data.append(vector_datum(force_name(point), force, NEWTON.key))
    for link, moment in given.moments.items():
        data.append(turning_datum(Name("M", link), moment, NEWTON_METRE.key))
    return data


def where_the_centres_are() -> Text:
    return _(
        "The scheme shows the mass centres $S$, and a slider's is at its pin. Angles of vectors "
        "run counter-clockwise from the direction to the right."
    )


def show_loads(scheme: Scheme, given: LoadedGiven, linkage: Linkage, plan: Plan) -> None:
    for point, force in given.forces.items():
        place = complex(linkage.points[point])
        arrow_at(scheme.scene, force_name(point).lettering, place, unit(force))
    for link, moment in given.moments.items():
        if link in plan.arms:
            base, spot = plan.arms[link]
            scheme.show_turning(link, (base.point, spot.point), moment, Lettering("M", link))


def centres_stand_clear(batch: Linkage) -> Real:
    """Of a batch, those in which no mass centre would be crowded by a hinge or a block."""
    points = np.array(list(batch.points.values()))
    clear = np.ones(points.shape[1], bool)
    for link, own in batch.links.items():
        if link not in (FRAME, CRANK) and len(own) > 1:
            middle = sum(batch.points[point] for point in own) / len(own)
            clear &= abs(points - middle).min(axis=0) >= _CLEAR_MM
    return clear


def random_bodies(
    rng: np.random.Generator, given: Given, masses: Mapping[str, float]
) -> dict[str, Body]:
    """About these masses. A link with two points or more is a bar with its moment of inertia."""
    bodies = {}
    for link, usual in masses.items():
        mass = to_digits(usual * rng.uniform(0.7, 1.3), 2)
        places = [complex(*given.points[point]) for point in given.links[link]]
        length = max(abs(one - other) for one in places for other in places)
        bodies[link] = Body(mass, to_digits(mass * length**2 * rng.uniform(0.09, 0.16), 2))
    return bodies


def force_against(velocity: complex, size: float, aside: float = 0) -> tuple[float, float]:
    """A round force at a whole multiple of 5°, about `aside` degrees from opposing the velocity."""
    angle = 5 * round((math.degrees(cmath.phase(-velocity)) + aside) / 5)
    force = cmath.rect(to_digits(size, 2), math.radians(angle))
    return round(force.real, 8) + 0.0, round(force.imag, 8) + 0.0
