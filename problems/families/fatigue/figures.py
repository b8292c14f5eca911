"""The part with its shoulder and loads, and the solution's diagrams."""

from collections.abc import Iterator
from decimal import Decimal

from problems.drawing import shafts, symbols
from problems.drawing.scene import Drawing
from problems.drawing.shafts import Cylinder
from problems.drawing.shapes import Lettering
from problems.drawing.sketch import Sketch
from problems.families.family import Plate
from problems.families.fatigue.cycle import stresses_of
from problems.families.fatigue.given import Bending, Given
from problems.families.fatigue.solution import solve
from problems.kits.fatigue_diagrams import fatigue_curve, limiting_amplitudes, stress_cycle
from problems.sheet.formula import evaluate
from problems.text import _, symbol

_THIN, _THICK = 5.5, 8.5  # the radii at the shoulder
_FILLET = 2.2
_SPAN = 84.0


def draw(given: Given) -> Iterator[Plate]:
    key = solve(given, Decimal(25)).key
    yield Plate(
        "scheme",
        _scheme(given),
        _("Design scheme"),
        _("A part with its supports, its load and the letters of its sizes."),
    )
    for stress in stresses_of(given):
        letter = stress.letter
        yield Plate(
            f"cycle-{stress.key}",
            stress_cycle(letter, *stress.loads),
            _("The cycle of %(stress)s", stress=symbol(letter)),
            _("A sine wave against time, with its extremes and its amplitude marked."),
            solution=True,
        )
        limit = float(key[stress.ref("limit_D").key])
        if life := given.life:
            amplitude = float(evaluate(stress.equivalent, key))
            levels = {str(number): k * amplitude for number, (k, _n) in enumerate(life.block, 1)}
            levels = levels or {"eq" if stress.mean_counts else "a": amplitude}
            yield Plate(
                "curve",
                fatigue_curve(letter, limit, life.m, life.N_0, levels),
                _("The part's fatigue curve"),
                _("A curve that falls to the endurance limit, with the working stresses marked."),
                solution=True,
            )
            continue
        mean = float(key.get(stress.ref("m").key, 0))
        point = complex(max(mean, 0), float(key[stress.ref("a").key]))
        slope = stress.resistance.psi / float(key[stress.ref("K_D").key])
        yield Plate(
            f"limits-{stress.key}",
            limiting_amplitudes(letter, limit, slope, point),
            _("Limiting amplitudes: $P$ is the working cycle, and $L$ the limiting one"),
            _("A line of limiting cycles, and a ray from the origin through the working cycle."),
            solution=True,
        )


def _scheme(given: Given) -> Drawing:
    sketch, bending = Sketch(), given.bending
    bore = _THIN * given.bore_mm / given.d_mm
    if bending and bending.span_mm:
        thin = _span(sketch, bending, bore, is_twisted=bool(given.torque_Nm))
    else:
        thin = _overhang(sketch, given, bore)
    shafts.diameter(sketch, "d", thin.at(0.55), _THIN, _THIN + 6)
    if bore:
        shafts.diameter(sketch, "d_0", thin.at(0.3), bore, _THIN + 6)
    return sketch.finish()


def _span(sketch: Sketch, bending: Bending, bore: float, *, is_twisted: bool) -> Cylinder:
    """Returns the journal whose shoulder is the dangerous section."""
    assert bending.span_mm
    near, far = bending.span_mm
    loaded = _SPAN * min(max(near / (near + far), 0.35), 0.7)
    shoulder = loaded * max(bending.x_mm / near, 0.5)
    journal = Cylinder(-12 if is_twisted else -4, shoulder, _THIN, bore)
    body = Cylinder(shoulder, _SPAN - 12, _THICK, bore)
    shafts.stepped_shaft(
        sketch, [journal, body, Cylinder(body.end, _SPAN + 4, _THIN, bore)], _FILLET
    )
    feet = []
    for name, x in (("A", 0.0), ("B", _SPAN)):
        hinge = complex(x, -_THIN - symbols.HINGE_RADIUS)
        feet.append(shafts.support(sketch, hinge, slides=name == "B"))
        sketch.label(Lettering(name), complex(x, _THIN))
    shafts.force(sketch, "F", complex(loaded, _THICK + 14), complex(loaded, _THICK))
    under = complex(loaded, -_THICK)
    shafts.length(sketch, "x", feet[0], complex(shoulder, -_THICK), -22)
    shafts.length(sketch, "a", feet[0], under, -30)
    shafts.length(sketch, "b", under, feet[1], -30)
    if is_twisted:
        shafts.torque(sketch, "T", journal.start, _THIN + 5)
        shafts.torque(sketch, "T", loaded + 9, _THICK + 4, is_reversed=True)
    return journal._replace(start=0)


def _overhang(sketch: Sketch, given: Given, bore: float) -> Cylinder:
    """Returns the free end, whose shoulder is the dangerous section."""
    body, end = Cylinder(0, 36, _THICK, bore), Cylinder(36, 76, _THIN, bore)
    shafts.stepped_shaft(sketch, [body, end], _FILLET)
    if given.bending and given.bending.F_min_N is None:
        for x in (5, 27):
            for side in (1j, -1j):
                sketch.add(symbols.ground(x + side * (_THICK + 1), side, 7))
        if given.torque_Nm:
            shafts.torque(sketch, "T", 16, _THICK + 4, is_reversed=True)
    else:
        shafts.wall(sketch, 0, -1, 2 * _THICK + 8)
    if given.bending:
        loaded = complex(end.end - 7, _THIN)
        shafts.force(sketch, "F", loaded + 14j, loaded)
        shafts.length(sketch, "x", complex(end.start, -_THICK), loaded.conjugate(), -18)
    if given.axial_N:
        shafts.force(sketch, "F", end.end, end.end + 15)
    if given.torque_Nm:
        shafts.torque(sketch, "T", end.end, _THIN + 5)
    return end
