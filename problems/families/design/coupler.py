"""What the three topics on linkages share: the point M, its path, and the mechanism in motion."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from problems.drawing import symbols
from problems.drawing.shapes import THIN
from problems.drawing.sketch import Sketch, polar
from problems.families.design.topic import LAWS, Solved, TopicWriter
from problems.families.design.trace import Trace
from problems.families.family import Panel, Plate
from problems.kits.planar.moving import moving_linkage
from problems.mechanics.linkage import Linkage
from problems.sheet.curves import WHOLE_TURN
from problems.sheet.formula import Formula, Ref, cos, sin
from problems.sheet.model import Figure
from problems.sheet.units import Unit
from problems.text import _

ALPHAS = (0, 45, 90, 180)
CRANK = _("Length of the crank")
LEAST_ANGLE = _("Least transmission angle")
GREATEST_ANGLE = _("Greatest transmission angle")


def write_point(writer: TopicWriter, unit: Unit, crank: Ref, reach: Ref, heading: Formula) -> None:
    phi = writer.columns[0]
    writer.law("x_M", "x_M", unit, crank * cos(phi) + reach * cos(heading), _("Abscissa of $M$"))
    writer.law("y_M", "y_M", unit, crank * sin(phi) + reach * sin(heading), _("Ordinate of $M$"))


def draw_crank(
    sketch: Sketch, pivot: str, pin: complex, along: complex, *, on_block: bool = False
) -> None:
    """With the axes, and the arm AM at an angle α to the direction `along`.

    The arm is one with the link that lies along that direction, or with the block on the pin.
    """
    heading = math.degrees(cmath.phase(along))
    point = pin + polar(20, heading + 60)
    if on_block:
        # Welded to the block's side, and well clear of the crank, which is only pinned to it.
        root = pin + polar(symbols.BLOCK.imag / math.sin(math.radians(60)), heading + 60)
        sketch.add(symbols.filled_corner(root, point, root - along, 1.4))
        sketch.add(symbols.filled_corner(root, point, root + along, 2.4))
    else:
        root = pin
        sketch.add(symbols.filled_corner(pin, point, pin + along, 5))
    sketch.axes(0j, abs(pin) + 12, abs(pin) + 16)
    sketch.line(0j, pin)
    sketch.line(root, point)
    sketch.pivot(pivot, 0j)
    sketch.point("A", pin, hinge=True)
    sketch.point("M", point)
    sketch.name("l_1", 0j, pin)
    sketch.angle("φ", 0j, 0.5 * abs(pin), 0, math.degrees(cmath.phase(pin)))
    sketch.angle("α", pin, 12, heading, 60)


def plots(solved: Solved, *, metres: float | None) -> Iterator[Plate]:
    yield from solved.graphs(*solved.columns[1:-2])
    curves = solved.over()
    path, circle = (
        curves["x_M"] + 1j * curves["y_M"],
        solved["l_1"] * np.exp(1j * np.radians(WHOLE_TURN)),
    )
    trace = Trace(path, circle, metres=metres)
    trace.trace(circle, THIN)
    trace.trace(path)
    trace.point("M", complex(solved["x_M"], solved["y_M"]) / trace.scale)
    trace.point("A", polar(solved["l_1"], solved["phi"]) / trace.scale)
    yield trace.plate(
        "path",
        _("Path of the point M"),
        _("The closed path of M, beside the circle of the crank pin."),
    )


def film(linkage: Linkage) -> Iterator[Panel]:
    caption = _("The mechanism in motion")
    yield Panel(
        Figure("mechanism", moving_linkage(linkage, traced=("A", "M")), caption, caption), LAWS.key
    )


def crank_points(solved: Solved) -> dict[str, complex]:
    return {"A": polar(solved["l_1"], solved["phi"]), "M": complex(solved["x_M"], solved["y_M"])}
