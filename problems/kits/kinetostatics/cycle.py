"""The machine through a whole turn: its plans following it, and graphs over the cycle."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from problems.drawing import symbols
from problems.drawing.charts import Axis, Chart
from problems.drawing.film import to_film
from problems.drawing.riders import with_riders
from problems.drawing.scene import Scene
from problems.drawing.shapes import THICK, THIN, Circle, Lettering, Shape, Stroke
from problems.kits.kinetostatics.stages import ACCELERATIONS, BALANCE, VELOCITIES
from problems.kits.kinetostatics.state import exact
from problems.kits.kinetostatics.study import Study
from problems.kits.parts import Panel
from problems.kits.planar.accelerations import Places
from problems.kits.planar.moving import TURN, fitted, moving_linkage
from problems.kits.planar.notation import lettering, on_plan
from problems.kits.planar.plan import Leg, Plan, Spot
from problems.mechanics.vectors import Real, Vector, dot
from problems.sheet.model import Figure
from problems.sheet.units import METRE, METRE_PER_SECOND, METRE_PER_SECOND_SQUARED, NEWTON_METRE
from problems.text import Text, _, join

_DEGREES = np.arange(361)


def panels(study: Study) -> Iterator[Panel]:
    """Each starts from the given position."""
    machine, plan = study.machine, study.plan
    hinges = {name: place for name, place in study.linkage.points.items() if name[0] != "S"}
    links = {
        link: tuple(p for p in points if p in hinges)
        for link, points in study.linkage.links.items()
    }
    bare = replace(study.linkage, points=hinges, links=links)
    yield _panel(
        "mechanism", moving_linkage(bare, traced=(plan.pin.point,)), _("The mechanism in motion")
    )
    turning = exact(machine, plan, TURN)
    velocities = _moving_plan(plan, turning.velocities, {}, "p")
    yield _panel("velocities", velocities, VELOCITIES.title, VELOCITIES.key)
    accelerations = _moving_plan(plan, turning.accelerations, turning.knees, "π")
    yield _panel("accelerations", accelerations, ACCELERATIONS.title, ACCELERATIONS.key)

    start = float(np.angle(study.state.at(plan.pin.point) - study.state.at(plan.pivot.point)))
    whole = exact(machine, plan, np.radians(_DEGREES) - start)
    slider, along = whole.motion.points[machine.slider_pin], study.linkage.slides[machine.slider]
    position, velocity, acceleration = (dot(along, vector) for vector in slider)
    for name, values, title, unit, stage in (
        (Lettering("s"), position - position.min(), _("Position of the slider"), METRE, None),
        (Lettering("v"), velocity, _("Velocity of the slider"), METRE_PER_SECOND, VELOCITIES.key),
        (
            Lettering("a"),
            acceleration,
            _("Acceleration of the slider"),
            METRE_PER_SECOND_SQUARED,
            ACCELERATIONS.key,
        ),
        (
            Lettering("M", "y"),
            whole.forces.balancing_moment,
            _("Balancing moment"),
            NEWTON_METRE,
            BALANCE.key,
        ),
    ):
        film = _graph(name, unit.key, values, np.degrees(start + TURN) % 360)
        yield _panel(f"graph-{name.text}", film, join([title, unit.label]), stage)


def _panel(name: str, film: str, caption: Text, stage: str | None = None) -> Panel:
    description = _("%(subject)s, through one turn of the crank.", subject=caption)
    return Panel(Figure(name, film, caption, description), stage)


def _graph(name: Lettering, unit: str, values: Real, angles: Real) -> str:
    chart = Chart(Axis.turn(Lettering("φ", "1")), Axis.covering(name, unit, values))
    chart.curve(_DEGREES, values)
    marks = chart.place(angles, np.interp(angles, _DEGREES, values))
    frames = [[Circle(complex(mark), 1.4, THIN, "black")] for mark in marks]
    return to_film(chart.scene.finish(), frames, glides=False)


def _moving_plan(
    plan: Plan, places: Places, knees: dict[tuple[Spot, Leg], Vector], pole: str
) -> str:
    spots = [spot for spot in plan.spots if spot.point[0] != "S"]
    scale = fitted([0j, *places.values(), *knees.values()])
    scene = Scene()
    scene.add(symbols.dot(0j))

    def frame(k: int) -> list[Shape]:
        def at(track: Vector) -> complex:
            return complex(np.broadcast_to(track, TURN.shape)[k]) * scale

        shapes: list[Shape] = []
        for step in plan.meetings:
            for leg in step.legs:
                base = places.get(leg.base, 0j)
                path = (base, knees.get((step.spot, leg), base), places[step.spot])
                shapes.append(Stroke(tuple(map(at, path)), THIN))
        for spot in spots:
            end = at(places[spot])
            along = end / max(abs(end), 4)  # so that a vanishing vector's head shrinks with it
            shapes += [Stroke((0j, end - 2 * along), THICK), symbols.arrowhead(end, along, THICK)]
        return shapes

    still, frames = scene.finish(), [frame(k) for k in range(len(TURN))]
    names = [(lettering(on_plan(spot)), places[spot] * scale) for spot in spots]
    return to_film(still, with_riders(still, frames, [*names, (Lettering(pole), 0j)]))
