"""The drive, and the graph of its speed."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

import numpy as np

from problems.drawing import machine_parts, symbols
from problems.drawing.charts import Axis, Chart
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Inscription, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.families.equation_of_motion.given import Given, LinearMotor, MomentByAngle, Yoke
from problems.families.equation_of_motion.solution import solve
from problems.families.equation_of_motion.yoke import along_the_stroke
from problems.families.family import Plate
from problems.kits.drive_scheme import DriveScheme
from problems.kits.moment_diagram import corner_chart, read_corners
from problems.mechanics.vectors import Real
from problems.text import _

_CRANK = 15  # mm
_SETTLED = 5  # time constants, after which the speed is drawn as steady
_Key = Mapping[str, float]


def draw(given: Given) -> Iterator[Plate]:
    key = {name: float(value) for name, value in solve(given, Decimal(100)).key.items()}
    yield Plate(
        "drive",
        _scheme(given),
        _("The drive"),
        _("A motor turns its load through gear pairs. In each, the odd-numbered wheel drives."),
    )
    yield Plate(
        "speed",
        _speed(given, key),
        _("Angular velocity of the link of reduction"),
        _("A graph of the angular velocity against the time or the angle."),
        solution=True,
    )


def _scheme(given: Given) -> Drawing:
    scheme = DriveScheme()
    sketch, at = scheme.sketch, scheme.motor()
    sketch.label(Lettering("J", "1"), 5j, -5j)
    if given.braking:
        at = scheme.brake(at, Lettering("M", "br"))
    for pair, (driver, driven) in enumerate(given.teeth, 1):
        scheme.end(at)
        names = (f"z_{2 * pair - 1}", f"z_{2 * pair}")
        next_at = scheme.transmission(at, "gears", driven / driver, -1j, names)
        sketch.label(Lettering("J", str(pair + 1)), complex(at.real - 7, next_at.imag))
        at = scheme.shaft(next_at, 6)
    if given.hoist:
        _hoist(scheme, at)
    elif given.yoke:
        sketch.line(at, at - 5j, at + 4 - 5j)
        _yoke(sketch, given.yoke, complex(at.real + 24, -4))
    elif given.load:
        scheme.machine(at, Lettering("M", "load"))
    if isinstance(given.run_up, MomentByAngle):
        corners = given.run_up.moment
        start, end = corners[0][0], corners[-1][0]
        across = Axis(Lettering("φ", tail=", rad"), start, end, end - start)
        origin = complex(max(at.real - 8, 56), -4)
        corner_chart(corners, across, Lettering("M", "dr"), "N·m", 28 + 13j, sketch, origin)
    return sketch.finish()


def _hoist(scheme: DriveScheme, at: complex) -> None:
    sketch, drum = scheme.sketch, at + 4
    scheme.end(scheme.shaft(at, 6))
    sketch.add(machine_parts.wheel(drum, 1, 5 + 4.5j), on_top=True)
    sketch.label(Lettering("D"), drum + 4.5j, drum + 3 + 4.5j, leader=True)
    sketch.line(drum - 4.5j, drum - 12j, weight=THIN)
    sketch.add(symbols.box(drum - 15j, 1, 4 + 3j))
    sketch.write(Inscription(Lettering("m"), drum - 15j))
    sketch.add(symbols.arrow((drum + 7 - 18j, drum + 7 - 10j)))


def _yoke(sketch: Sketch, yoke: Yoke, pivot: complex) -> None:
    """Seen along the last shaft. The crank starts from the left and turns clockwise."""
    pin = pivot + polar(_CRANK, 180 - yoke.to_deg)
    slot = complex(pin.real, pivot.imag)
    sketch.line(slot - 8j, slot + 1j * (_CRANK + 6))
    rod = slot - 8j
    sketch.line(rod, rod - 4j, complex(pivot.real + 30, rod.imag - 4))
    guide = complex(pivot.real + 21, rod.imag - 4)
    sketch.add(symbols.bearing(guide, 1))
    sketch.add(symbols.arrow((guide + 18, guide + 9), THICK))
    sketch.label(Lettering("F"), guide + 15)
    sketch.label(Lettering("m"), guide - 7)
    sketch.add(symbols.box(pin, 1j, 3.4 + 2.3j))
    sketch.line(pivot, pin)
    sketch.axis(pivot, pivot - _CRANK - 2)
    sketch.pivot("", pivot)
    sketch.point("", pin, hinge=True)
    sketch.name("r", pivot, pin)
    if yoke.to_deg > 30:
        sketch.angle("φ", pivot, 5.5, 180, -yoke.to_deg)


def _speed(given: Given, key: _Key) -> Drawing:
    if given.yoke:
        places, energies, inertias = along_the_stroke(lambda value: key[value.key])
        speeds, name, unit = np.sqrt(2 * energies / inertias), "φ", "°"
    elif isinstance(given.run_up, MomentByAngle):
        (places, speeds), name, unit = _against_angle(given.run_up, key), "φ", "rad"
    else:
        (places, speeds), name, unit = _against_time(given, key), "t", "s"
    across = Axis.covering(Lettering(name), unit, [0, *places])
    chart = Chart(across, Axis.covering(Lettering("ω"), "rad/s", [0, *speeds]), 90 + 40j)
    chart.curve(places, speeds)
    if isinstance(given.run_up, LinearMotor) and key["t"] <= _SETTLED * key["tau"]:
        chart.point(key["t"], key["omega_t"])
    if "phi_max" in key:
        chart.point(key["phi_max"], key["omega_max"])
    return chart.scene.finish()


def _against_time(given: Given, key: _Key) -> tuple[Real, Real]:
    if isinstance(given.run_up, LinearMotor):
        times = np.linspace(0, _SETTLED * key["tau"], 60)
        speeds = key["omega_steady"] * (1 - np.exp(-times / key["tau"]))
    elif given.run_up:
        times, speeds = np.array([0, 1, 1.4]) * key["t_run"], np.array([0, 1, 1]) * key["omega"]
    else:
        times, speeds = np.zeros(1), np.array([key["omega"]])
    if not given.braking:
        return times, speeds
    return np.append(times, times[-1] + key["t_stop"]), np.append(speeds, 0)


def _against_angle(run_up: MomentByAngle, key: _Key) -> tuple[Real, Real]:
    diagram = read_corners(run_up.moment)
    # Closer together near rest, where the speed rises as the root of the angle.
    shares = np.linspace(0, 1, 50) ** 2
    angles = diagram.start + shares * (diagram.end - diagram.start)
    works = np.array([diagram.area_above(key.get("M_r", 0), angle) for angle in angles.tolist()])
    speeds = np.sqrt(2 * np.maximum(works, 0) / key["J"])
    if "N_2" not in key:
        return angles, speeds
    left = shares[::-1]
    braked = diagram.end + (1 - left) * 2 * np.pi * key["N_2"]
    return np.append(angles, braked), np.append(speeds, speeds[-1] * np.sqrt(left))
