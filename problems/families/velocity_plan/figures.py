"""The scheme, and for the solution the plan and the scheme with its turning arrows."""

from collections.abc import Iterator

from problems.drawing import symbols
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import THICK, THIN, Lettering, Stroke
from problems.families.family import Plate
from problems.families.velocity_plan.equations import line_of
from problems.families.velocity_plan.given import Given, drawn_linkage
from problems.families.velocity_plan.notation import guide_names, is_in_line, lettering, on_plan
from problems.families.velocity_plan.plan import (
    CRANK_PIN_MM,
    Leg,
    Meeting,
    Plan,
    Similar,
    Spot,
    construct,
)
from problems.families.velocity_plan.scheme import Scheme
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import CRANK, FRAME, Linkage
from problems.mechanics.vectors import unit
from problems.sheet.answers import with_unit
from problems.sheet.units import LENGTH_SCALE, VELOCITY_SCALE, Unit
from problems.text import Text, _, equals, join

_OVERSHOOT = 4  # of a construction line, past the point that it finds


def draw(given: Given) -> Iterator[Plate]:
    linkage = drawn_linkage(given)
    plan, motion = construct(linkage), move(linkage, given.omega_1)
    arms = {
        link: (ends[0].point, ends[1].point)
        for link, ends in plan.turning.items()
        if isinstance(ends, tuple) and abs(motion.links[link].omega) > 1e-9
    }
    scheme = Scheme(linkage)
    scheme.show_turning(CRANK, arms.pop(CRANK), given.omega_1)
    yield Plate("scheme", scheme.scene.finish(), _("Kinematic scheme"), _describe(linkage))

    crank_pin = abs(motion.points[plan.pin.point].velocity) * given.mu_l
    yield Plate(
        "plan",
        _velocity_plan(linkage, plan, plan.places(motion)),
        join([_("Velocity plan"), _scale("μ_v", crank_pin / CRANK_PIN_MM, VELOCITY_SCALE)]),
        _(
            "The velocity plan. Absolute velocities start at the pole p, "
            "and that of the crank pin is %(length)s mm long.",
            length=CRANK_PIN_MM,
        ),
        solution=True,
    )

    for link, ends in arms.items():
        scheme.show_turning(link, ends, motion.links[link].omega)
    yield Plate(
        "turning",
        scheme.scene.finish(),
        join([_("Directions of the angular velocities"), _scale("μ_l", given.mu_l, LENGTH_SCALE)]),
        _("The scheme, with an arc on each link that shows which way it turns."),
        solution=True,
    )


def _scale(name: str, value: float, of: Unit) -> Text:
    return equals(name, with_unit(float(value), of.key, digits=3))


def _describe(linkage: Linkage) -> Text:
    sentences = [
        _("A planar linkage. Fixed points: %(points)s.", points=join(linkage.links[FRAME]))
    ]
    sentences += [
        _("Link %(link)s: %(points)s.", link=link, points=join(points))
        for link, points in linkage.links.items()
        if link != FRAME and points
    ]
    sentences += [
        _("Link %(block)s slides on link %(guide)s.", block=slide.block, guide=slide.guide)
        for slide in linkage.slides
    ]
    return join(sentences, " ")


def _velocity_plan(linkage: Linkage, plan: Plan, places: dict[Spot, complex]) -> Drawing:
    scene, guides = Scene(), guide_names(linkage)

    def at(spot: Spot) -> complex:
        return complex(places.get(spot, 0j))

    def vector(start: complex, end: complex, weight: float) -> None:
        if abs(end - start) > 1:
            scene.add(symbols.arrow((start, end - 0.5 * unit(end - start)), weight))

    def name_line(words: str, start: complex, end: complex) -> None:
        if abs(end - start) > 1:
            anchors = (start + share * (end - start) for share in (0.5, 0.62, 0.38, 0.74, 0.26))
            scene.label(Lettering(words, size=3), *anchors, along=unit(end - start), optional=True)

    name_line(line_of(Leg(plan.pivot), plan.pin, guides), 0j, at(plan.pin))
    for step in plan.moves:
        end = at(step.spot)
        if isinstance(step, Similar):
            for known in step.known:
                scene.add([Stroke((at(known), end), THIN)])
                if not is_in_line(linkage, *step.known, step.spot):
                    name_line(line_of(Leg(known), step.spot, guides), at(known), end)
        for leg in step.legs if isinstance(step, Meeting) else ():
            start = at(leg.base)
            if abs(end - start) > 1:
                scene.add([Stroke((end, end + _OVERSHOOT * unit(end - start)), THIN)])
            if not leg.base.fixed:
                vector(start, end, THIN)
            name_line(line_of(leg, step.spot, guides), start, end)
    scene.add(symbols.dot(0j), on_top=True)
    at_the_pole = [point.lower() for point in linkage.links[FRAME] if len(point) == 1]
    scene.label(Lettering(", ".join(["p", *at_the_pole[:3]])), 0j)
    for spot in plan.spots:
        vector(0j, at(spot), THICK)
        scene.add(symbols.dot(at(spot)), on_top=True)
        scene.label(lettering(on_plan(spot)), at(spot))
    return scene.finish()
