"""The figures of the topics on a machine's forces, motion, efficiency, balance and vibration."""

import cmath
import math
from collections.abc import Callable

import numpy as np

from problems.drawing import machine_parts, symbols
from problems.drawing.hatching import hatch
from problems.drawing.shapes import MEDIUM, THICK, THIN, Inscription, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.kits.machine_sketches import bare_axes, connected_blocks, drum_rotor, mass_on_springs
from problems.kits.parts import Plate
from problems.kits.planar import small
from problems.kits.planar.notation import Name
from problems.mechanics.kinematics import move
from problems.mechanics.vibration import transmissibility
from problems.text import _
from problems.theory.figures.borrowed import numbered

_WIDTH = 42  # of a graph, two of which stand side by side


def _ordinate(sketch: Sketch, point: complex, name: str) -> None:
    sketch.line(point, point.real, weight=THIN)
    sketch.write(Inscription(Lettering.read(name), point.real - 3.6j))


def _level(sketch: Sketch, point: complex, name: str) -> None:
    sketch.line(point, 1j * point.imag, weight=THIN)
    lettering = Lettering.read(name)
    sketch.write(Inscription(lettering, 1j * point.imag - lettering.half_size.real - 1))


def _forces() -> Plate:
    linkage = small.with_point(small.slider_crank(55, 26, 66), "S", "2", 0.45)
    sketch, _scheme = small.sketched(linkage, numbered=True)
    motion = move(linkage, -1.0)
    centre, slider = motion.points["S"], motion.points["C"].position
    small.named_turn(sketch, Name("M", "dr"), 0j, polar(15, 55), -1)
    small.named_arrow(sketch, Name("G", "2"), centre.position, -19j, MEDIUM)
    inertia = small.to_length(-centre.acceleration, 18)
    small.named_arrow(sketch, Name("Φ", "2"), centre.position, inertia, MEDIUM)
    sketch.add(symbols.arrow((slider + 22 + 1.5j, slider + 5 + 1.5j), MEDIUM))
    sketch.label(Lettering("F", "us"), slider + 20 + 1.5j)
    small.named_arrow(sketch, Name("F", "fr"), slider - 4.8 - 3.1j, -12, MEDIUM)
    small.named_arrow(sketch, Name("v", "C"), slider + 8j, 12)
    return Plate.plain(
        "topic",
        sketch.finish(),
        _(
            "The driving moment $M_{dr}$, the useful resistance $F_{us}$ and the friction $F_{fr}$ "
            "on the slider, and the rod's weight $G_2$ and inertia force $Φ_2$"
        ),
    )


def _energy_form() -> Plate:
    across = np.linspace(0, _WIDTH, 85)
    moments = 15 + 8 * np.sin(across / 8)
    works = np.concatenate([[0], np.cumsum(moments[1:] + moments[:-1])])
    moment_curve, energy_curve = across + 1j * moments, across + 1j * (5 + 25 * works / works[-1])
    first, last = 16, 68
    moment, energy = (bare_axes("φ", name, complex(_WIDTH, 30)) for name in "MT")
    for sketch, curve in ((moment, moment_curve), (energy, energy_curve)):
        sketch.path(curve)
        _ordinate(sketch, curve[first], "φ_0")
        _ordinate(sketch, curve[last], "φ")
    name = Inscription(Lettering("ΣA"), 17 + 10j)
    window = [name.centre + 1.4 * (corner - name.centre) for corner in name.corners]
    moment.add(hatch([across[first], *moment_curve[first : last + 1], across[last]], window))
    moment.write(name)
    _level(energy, energy_curve[first], "T_0")
    _level(energy, energy_curve[last], "T")
    return Plate.plain(
        "topic",
        numbered([[moment.finish(), energy.finish()]]),
        _(
            "The area under the reduced moment (1) is the work $ΣA$. The kinetic energy (2) "
            "changes by just as much"
        ),
    )


def _differential_form() -> Plate:
    across = np.linspace(0, _WIDTH, 85)
    inertias = 18 - 8 * np.cos(math.tau * across / _WIDTH)
    speeds = 27 * np.sqrt(inertias[0] / inertias)
    inertia, speed = (bare_axes("φ", name, complex(_WIDTH, 30)) for name in "Jω")
    for sketch, values, slope in ((inertia, inertias, "dJ/dφ > 0"), (speed, speeds, "ε < 0")):
        curve = across + 1j * values
        sketch.path(curve)
        point, tangent = curve[17], small.to_length(curve[18] - curve[16], 10)
        sketch.line(point - tangent, point + tangent, weight=THIN)
        sketch.line(point, point.real, weight=THIN)
        sketch.point("", point)
        sketch.write(Inscription(Lettering(slope, size=3.8), 22 + 6j))
    return Plate.plain(
        "topic",
        numbered([[inertia.finish(), speed.finish()]]),
        _(
            "The reduced inertia (1) and the speed (2) of a mechanism with $M = 0$: where the "
            "inertia grows, the angular acceleration is negative"
        ),
    )


def _steady_motion() -> Plate:
    regimes = bare_axes("t", "ω", 48 + 33j)
    times = np.linspace(0, 46, 139)
    envelope = np.sin(np.pi / 2 * np.clip(np.minimum(times / 12, (46 - times) / 10), 0, 1))
    ripple = np.where((times > 12) & (times < 36), 3.5 * np.sin(math.tau * (times - 12) / 12), 0)
    regimes.path(times + 1j * (23 * envelope + ripple))
    for name, height in (("ω_max", 26.5), ("ω_min", 19.5)):
        _level(regimes, complex(36, height), name)
    for boundary in (12, 36):
        regimes.line(boundary, boundary + 23j, weight=THIN)
    for name, middle in (("I", 8), ("II", 24), ("III", 39.8)):
        regimes.write(Inscription(Lettering("", tail=name, size=3.4), middle + 3.5j))

    diagram = bare_axes("J_red", "T", 40 + 33j)
    turn = np.linspace(0, math.tau, 121)
    curve = (27 + 20j + 9 * np.cos(turn) + 6j * np.sin(turn + 0.4)).tolist()
    diagram.path(curve)
    for name, touched, radius in (
        ("ψ_max", max(curve, key=cmath.phase), 13),
        ("ψ_min", min(curve, key=cmath.phase), 27),
    ):
        diagram.line(0j, small.to_length(touched, 42), weight=THIN)
        diagram.point("", touched)
        diagram.angle(name, 0j, radius, 0, math.degrees(cmath.phase(touched)))
    return Plate.plain(
        "topic",
        numbered([[regimes.finish(), diagram.finish()]], gap=1),
        _(
            "Start-up I, steady motion II and run-down III (1). Wittenbauer's diagram, whose "
            "tangents give the extreme speeds (2)"
        ),
    )


def _efficiency() -> Plate:
    series = connected_blocks([], [[1, 2, 3]])
    parallel = connected_blocks([], [[1], [2], [3]], names_branches=True)
    return Plate.plain(
        "topic",
        numbered([[series.finish()], [parallel.finish()]], gap=2),
        _(
            "Mechanisms in series (1) and in parallel (2). Each passes on the share $η_i$ of its "
            "work"
        ),
    )


def _unbalance() -> Plate:
    rotors = []
    # The masses, the offset of the centre of mass, and the tilt of the principal axis in degrees.
    for masses, offset, tilt in (
        ([("m", 10j)], 1.8, 0),
        ([("m", 7 + 10j), ("m", -7 - 10j)], 0, 15),
        ([("2m", 7 + 10j), ("m", -7 - 10j)], 1.8, 15),
    ):
        sketch = drum_rotor(10 + 7j, masses)
        sketch.line(1j * offset - polar(9, tilt), 1j * offset + polar(9, tilt), weight=MEDIUM)
        sketch.point("", 1j * offset)
        sketch.write(Inscription(Lettering("S", size=3.2), complex(-2, offset + 2.3)))
        sketch.reserve(symbols.dot(-16j))  # so that the three axes stand level
        rotors.append(sketch)
    return Plate.plain(
        "topic",
        numbered([[sketch.finish() for sketch in rotors]], gap=2),
        _(
            "Static (1), couple (2) and dynamic (3) unbalance. The solid line through the centre "
            "of mass $S$ is the principal axis of inertia"
        ),
    )


def _vibration() -> Plate:
    machine = mass_on_springs("m", [1], row_height=16)
    machine.label(Lettering("c"), -2 + 8j)
    machine.add(machine_parts.damper(8 + 0j, 8 + 16j, width=4))
    machine.add(machine_parts.spring(4 + 24j, 4 + 34j, coils=3, width=3.6))
    machine.label(Lettering("c", "abs"), 6 + 29j)
    machine.add(symbols.box(4 + 37.5j, 1, 5.5 + 3.5j))
    machine.write(Inscription(Lettering("m", "abs"), 4 + 37.5j))
    machine.add(symbols.arrow((-7 + 36j, -7 + 24j), THICK))
    machine.label(Lettering("F"), -7 + 34j)

    across, up = 17, 10  # mm to one unit of the ratio, and of the transmissibility
    graph = bare_axes("ω/ω_0", "K", complex(3 * across, 3.7 * up))
    ratios = np.linspace(0, 3, 151)
    for zeta, weight in ((0.15, THICK), (0.5, THIN)):
        graph.path(across * ratios + 1j * up * transmissibility(ratios, zeta), weight)
    _level(graph, complex(3 * across, up), "1")
    _ordinate(graph, complex(across, up * transmissibility(1, 0.15)), "1")
    _ordinate(graph, complex(across * math.sqrt(2), up), "√2")
    return Plate.plain(
        "topic",
        numbered([[machine.finish(), graph.finish()]]),
        _(
            "A machine on an isolator, with an absorber $m_{abs}$ (1). The transmissibility "
            "without the absorber, for light damping (thick) and heavy damping (thin) (2)"
        ),
    )


PLATES: dict[str, Callable[[], Plate]] = {
    "dynamics-1": _forces,
    "dynamics-6": _energy_form,
    "dynamics-7": _differential_form,
    "dynamics-8": _steady_motion,
    "dynamics-9": _efficiency,
    "dynamics-14": _unbalance,
    "dynamics-15": _vibration,
}
