"""The drive's scheme, and the flow of power through it."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, Inscription, Lettering
from problems.drawing.sketch import Sketch
from problems.families.drive_efficiency.given import Given, Stage
from problems.families.drive_efficiency.solution import solve
from problems.families.drive_efficiency.statement import layout
from problems.families.family import Plate
from problems.kits.drive_scheme import DriveScheme
from problems.sheet.formula import Value
from problems.text import _, format_number

_BOX = 5.5 + 4j  # half the size of a block of the flow diagram
_ARROW, _BETWEEN_ROWS = 29, 22


def draw(given: Given) -> Iterator[Plate]:
    key = solve(given, Decimal(100)).key
    yield Plate("drive", _scheme(given), _("The drive"), layout(given))
    yield Plate(
        "flow",
        _flow(given, key),
        _("The flow of power, in kW"),
        _(
            "Blocks with their efficiencies, joined by arrows of power. Each has an arrow of "
            "losses."
        ),
        solution=True,
    )


def _scheme(given: Given) -> Drawing:
    scheme = DriveScheme()
    fork = _chain(scheme, scheme.motor(), given.trunk, -1j)
    if given.trunk:  # clear of the shaft above, which a branch would otherwise seem to continue
        fork = scheme.shaft(fork, 20 if given.stages[-1].kind == "worm" else 13)
    free = fork.real  # from here on, nothing stands above or under the common shaft
    branches = list(given.branches.items())
    for order, (name, stages) in enumerate(branches):
        # Branches leave upwards and downwards in turn, and each pair beyond the one before.
        if order:
            fork = scheme.shaft(fork, 22 if order % 2 else max(free - fork.real, 15))
        way = -1j if order % 2 or given.is_in_series else 1j
        end = _chain(scheme, fork, stages, way, ends_its_shaft=order == len(branches) - 1)
        if list(stages.values())[-1].kind == "worm":
            scheme.sketch.label(Lettering(name), end)
        else:
            scheme.machine(end, Lettering(name))
        if way == 1j:
            free = end.real + 20
    return scheme.sketch.finish()


def _chain(
    scheme: DriveScheme,
    at: complex,
    stages: dict[int, Stage],
    way: complex,
    *,
    ends_its_shaft: bool = True,
) -> complex:
    after_a_worm = False
    for order, (number, stage) in enumerate(stages.items()):
        if order:
            at = scheme.shaft(at, 20 if after_a_worm else 4)
        if stage.kind == "worm":
            at = scheme.shaft(at, 4)
        if stage.kind != "coupling" and (order or ends_its_shaft):
            scheme.end(at + 2.5 if stage.kind == "worm" else at)
            scheme.shaft(at, 2.5)
        at = scheme.transmission(at, stage.kind, stage.u, way, (str(number),))
        after_a_worm = stage.kind == "worm"
    return at


def _flow(given: Given, key: Mapping[str, Value]) -> Drawing:
    sketch = Sketch()
    motor = float(key["P_motor"])
    at = _power(sketch, 0j, "mot", motor, has_head=given.is_in_series or bool(given.trunk))
    if given.trunk:
        common = float(key["P_common"])
        at = _block(sketch, at, "0", motor - common)
        at = _power(sketch, at, "0", common, has_head=False)
    names = list(given.branches)
    for row, name in enumerate(names):
        power = float(key[f"P_{name}"])
        start = at + 1j * _BETWEEN_ROWS * ((len(names) - 1) / 2 - row)
        if given.is_in_series:
            end = _block(sketch, start, "", motor - power)
        else:
            taken = power / float(key[f"eta_{name}"])
            sketch.line(at, start)
            sketch.add(symbols.arrow((start, start + 14), THICK))
            sketch.write(
                Inscription(Lettering(format_number(taken, "en"), size=3.4), start + 6.5 + 3j)
            )
            end = _block(sketch, start + 14, name, taken - power)
        _power(sketch, end, name, power)
    return sketch.finish()


def _power(
    sketch: Sketch, start: complex, index: str, value: float, *, has_head: bool = True
) -> complex:
    end = start + _ARROW
    if has_head:
        sketch.add(symbols.arrow((start, end), THICK))
    else:
        sketch.line(start, end)
    name = Lettering("P", index, tail=f" = {format_number(value, 'en')}", size=3.6)
    sketch.write(Inscription(name, (start + end) / 2 + 3.6j))
    return end


def _block(sketch: Sketch, start: complex, index: str, lost: float) -> complex:
    centre = start + _BOX.real
    sketch.add(symbols.box(centre, 1, _BOX))
    sketch.write(Inscription(Lettering("η", index), centre))
    foot = centre - 1j * _BOX.imag
    sketch.add(symbols.arrow((foot, foot - 7j)))
    sketch.write(Inscription(Lettering(format_number(lost, "en", 3), size=3.4), foot - 9.5j))
    return centre + _BOX.real
