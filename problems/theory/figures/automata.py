"""The figures of the topics on automatic machines and manipulators."""

from collections.abc import Callable, Sequence

from problems.drawing import symbols
from problems.drawing.hatching import section
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Inscription, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.families.cyclogram.figures import linear_cyclogram
from problems.families.cyclogram.schedule import Span
from problems.kits.arms import System, basic_arm
from problems.kits.parts import Plate
from problems.text import _
from problems.theory.figures.borrowed import family_plate, numbered

_STEP, _ROW, _LIFT = 9, 11, 7  # of a tactogram


def _station(sketch: Sketch, at: complex, operation: str) -> None:
    """A part under a tool that bears the operation's letter."""
    sketch.add(section([at + corner for corner in (-3, 3, 3 + 4j, -3 + 4j)]))
    tool = (5.5j, 2 + 8j, 3.5 + 8j, 3.5 + 15j, -3.5 + 15j, -3.5 + 8j, -2 + 8j)
    sketch.add([Stroke(symbols.placed(at, 1, tool), closed=True)])
    sketch.write(Inscription(Lettering(operation), at + 11.5j))


def _stations() -> Plate:
    series, parallel = Sketch(), Sketch()
    for place, operation in enumerate("ABC"):
        _station(series, 19 * place, operation)
        _station(parallel, 13 * place, "A")
        parallel.add(symbols.arrow((13 * place - 1j, 13 * place - 9j)))
    for place in range(4):
        series.add(symbols.arrow((19 * place - 14.5 + 2j, 19 * place - 4.5 + 2j)))
    return Plate(
        "stations",
        numbered([[series.finish(), parallel.finish()]], gap=8),
        _(
            "Stations (1) in series, where a part goes through each operation, and (2) in "
            "parallel, where each does the same to a part of its own"
        ),
        _("Two rows of three tools over their parts."),
    )


def _cyclogram() -> Plate:
    times = {
        "1+": (0, 1),
        "1-": (1.6, 2.4),
        "2+": (1, 1.6),
        "2-": (5.2, 6),
        "3+": (1.4, 4.4),
        "3-": (4.6, 5.5),
    }
    return Plate(
        "cyclogram",
        linear_cyclogram({name: Span(*span) for name, span in times.items()}),
        _("A linear cyclogram of a feed (1), a clamp (2) and a tool (3) over the cycle $T$"),
        _("The displacement of each mechanism against time, one under another."),
    )


def tactogram(order: Sequence[str]) -> Drawing:
    """Of strokes such as 2+, one to a step."""
    sketch, count = Sketch(), len(order) // 2
    for number in range(1, count + 1):
        level = 1j * _ROW * (count - number)
        forward, back = order.index(f"{number}+"), order.index(f"{number}-")
        lifts = [_LIFT if forward < step <= back else 0 for step in range(len(order) + 1)]
        sketch.line(*(level + complex(_STEP * step, lift) for step, lift in enumerate(lifts)))
        sketch.write(Inscription(Lettering("s", str(number)), level - 5 + 3j))
    top = 1j * (_ROW * count - 2)
    for step in range(len(order) + 1):
        sketch.line(_STEP * step - 2j, _STEP * step + top + 6j, weight=THIN / 2)
        if step:
            words = Lettering(str(step), size=3.6)
            sketch.write(Inscription(words, _STEP * (step - 0.5) + top + 3j))
    return sketch.finish()


def _switches() -> Plate:
    sketch = Sketch()
    sketch.add([*symbols.box(0j, 1, 9 + 4j), *symbols.box(-4, 1, 0.8 + 4j, "black")])
    sketch.line(-4, 16)
    sketch.add([Stroke((13, 14.5 + 4j, 16), closed=True, fill="black")])
    for name, at, lean in (("x", 14.5, 0), ("y", 27, 1.5)):
        sketch.line(at + 4j - 1j * lean, at + 9j - 1j * lean, weight=THIN)
        sketch.line(at - 3 + 9j - 1j * lean, at + 3 + 9j - 1j * lean)
        for side in (-2.4, 2.4):
            sketch.add(symbols.dot(at + side + 9.9j))
            sketch.line(at + side + 9.9j, at + side + 14j, weight=THIN)
        sketch.write(Inscription(Lettering(name), at + 18j))
    return Plate(
        "tactogram",
        numbered([[sketch.finish(), tactogram(["1+", "2+", "1-", "3+", "3-", "2-"])]], gap=8),
        _(
            "(1) A drive whose switches $x$ and $y$ report the ends of its stroke. (2) A tactogram "
            "of three drives, with the steps numbered."
        ),
        _("A cylinder with two limit switches, and a chart of three drives step by step."),
    )


def _manipulator() -> Plate:
    given = {"pairs": ["revolute", "revolute", "prismatic", "spherical", "revolute"]}
    caption = _("A manipulator with the class of each pair. Here $W = 7$ and $M = 1$.")
    return family_plate("manipulator", given, "numbered", caption)


def _systems() -> Plate:
    rows: tuple[tuple[System, System], ...] = (
        ("rectangular", "cylindrical"),
        ("spherical", "angular"),
    )
    return Plate(
        "systems",
        numbered([[basic_arm(system).finish() for system in row] for row in rows]),
        _("Coordinate systems: (1) rectangular, (2) cylindrical, (3) spherical, (4) angular"),
        _("Four manipulators of three pairs each."),
    )


PLATES: dict[str, Callable[[], Plate]] = {
    "automata-1": _stations,
    "automata-2": _cyclogram,
    "automata-3": _switches,
    "automata-4": _manipulator,
    "automata-5": _systems,
}
