"""The figures of the topics on gear trains and on the synthesis of planetary ones."""

import cmath
import math
from collections.abc import Callable, Sequence

import numpy as np

from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Inscription, Lettering
from problems.drawing.sketch import Sketch, polar
from problems.kits.epicyclic import TrainScheme
from problems.kits.gear_stages import add_arrow, stage_scheme, two_stage_scheme
from problems.kits.parts import Plate
from problems.kits.planets import end_view
from problems.kits.teeth import toothed_rim
from problems.mechanics.epicyclic import CARRIER, Epicyclic
from problems.mechanics.spur_pair import Wheel
from problems.text import _

_SINGLE = Epicyclic((30, 30, 90), ("external", "internal"))
_STEPPED = (
    Epicyclic((26, 38, 24, 88), ("external", "internal")),
    Epicyclic((26, 38, 24, 40), ("external", "external")),
    Epicyclic((92, 34, 26, 84), ("internal", "internal")),
)


def _in_rows(*rows: Sequence[Sketch]) -> Drawing:
    """Side by side and row under row, each centred in its row."""
    placed, top = [], 0.0
    for row in rows:
        drawings, left = [sketch.finish() for sketch in row], 0.0
        height = max(drawing.size.imag for drawing in drawings)
        for drawing in drawings:
            corner = complex(left, top - (height + drawing.size.imag) / 2)
            placed.append(drawing.moved(corner - drawing.low))
            left += drawing.size.real + 1
        top -= height
    return Drawing(
        tuple(shape for drawing in placed for shape in drawing.shapes),
        tuple(words for drawing in placed for words in drawing.inscriptions),
        1j * top,
        complex(max(drawing.high.real for drawing in placed)),
        all(drawing.legible for drawing in placed),
    )


def _kinds() -> Plate:
    row = [
        stage_scheme("external", 7, 12),
        stage_scheme("internal", 6, 15),
        stage_scheme("bevel", 7, 10),
        stage_scheme("worm", 0, 11),
    ]
    return Plate.plain(
        "kinds-of-gears",
        _in_rows(row),
        _("From left to right: external and internal cylindrical, bevel and worm gears."),
    )


def _fixed_axes() -> Plate:
    row = []
    for (sketch, wheels), last_way in (
        (two_stage_scheme((7, 13, 7, 13), "external"), -1j),
        (two_stage_scheme((7, 13, 7, 18), "internal"), 1j),
    ):
        for wheel, way in zip(wheels, (-1j, 1j, last_way), strict=True):
            add_arrow(sketch, wheel, way)
        row.append(sketch)
    return Plate.plain(
        "arrow-rule",
        _in_rows(row),
        _(
            "Two-stage trains with their arrows. An external mesh reverses the arrow; the internal "
            "mesh 2′–3, on the right, keeps it."
        ),
    )


def _planetary_and_differential() -> Plate:
    return Plate.plain(
        "planetary-and-differential",
        _in_rows([TrainScheme(_SINGLE, "3", size=24), TrainScheme(_SINGLE, size=24)]),
        _(
            "Sun 1, planet 2, ring 3 and carrier $H$. On the left the ring is fixed: a planetary "
            "train. On the right all turn: a differential."
        ),
    )


def _willis() -> Plate:
    row = []
    for fixed in ("", CARRIER):
        scheme = TrainScheme(_SINGLE, fixed, size=22)
        for place, link in enumerate(("1", "3", CARRIER)):
            words = Lettering("ω", link, superscript=fixed)
            if link == fixed:
                words = Lettering("0")
            scheme.write(Inscription(words, complex(-6 + 21 * place, -32)))
        row.append(scheme)
    return Plate.plain(
        "inverted-differential",
        _in_rows(row),
        _(
            "A differential, and the same with the rotation $−ω_H$ added, which stops the carrier. "
            "Below are the angular velocities of links 1, 3 and $H$; $ω_i^H = ω_i − ω_H$."
        ),
    )


def _four_schemes() -> Plate:
    single, *stepped = (
        TrainScheme(train, train.last, size=14, primed=True) for train in (_SINGLE, *_STEPPED)
    )
    return Plate.plain(
        "planetary-schemes",
        _in_rows([single, stepped[0]], stepped[1:]),
        _(
            "The four schemes with wheel 3 fixed. Above, an external and an internal mesh; below, "
            "two external meshes and two internal ones."
        ),
    )


def _single_row() -> Plate:
    return Plate.plain(
        "single-row-train",
        _in_rows([TrainScheme(_SINGLE, "3", size=28), end_view(_SINGLE, 3, 28, is_plain=True)]),
        _("A single-row train from the side and from the end: sun 1, three planets 2 and ring 3."),
    )


def _neighbours() -> Plate:
    radius, train = 31.0, Epicyclic((30, 36, 102), ("external", "internal"))
    sketch, scale = end_view(train, 4, radius), radius / 102
    left = polar(scale * train.spans[0], 180)
    tips = scale * (36 + 2)
    sketch.dimension("d_a", left - 1j * tips, left + 1j * tips, tips + 7)
    return Plate.plain(
        "neighbours",
        sketch.finish(),
        _(
            "Planets 2 touch both sun 1 and ring 3: coaxiality. The distance $l$ between their "
            "axes exceeds their tip diameter $d_a$: adjacency."
        ),
    )


def _assembly() -> Plate:
    """With 18, 18 and 54 teeth every third of a turn looks the same, so three planets go in."""
    sketch, module, wheel = Sketch(), 1.15, Wheel(18)
    outline = module * toothed_rim(wheel, 0, 17)
    sketch.path(1j * outline, 2 * THIN)
    centres = [polar(18 * module, angle) for angle in (90, 210, 330)]
    for centre in centres:
        sketch.path(centre + 1j * cmath.rect(1, math.pi / 18) * outline, 2 * THIN)
        sketch.line(0, centre)
        sketch.point("", centre, hinge=True)
    # A ring's spaces have the outline of the teeth of an external wheel.
    spaces = toothed_rim(Wheel(54, shortening=-0.25), 0, 53)
    spaces *= np.maximum(26.2 / abs(spaces), 1)
    sketch.path(1j * cmath.rect(module, math.pi / 54) * spaces, 2 * THIN)
    sketch.ring(0j, 30 * module, "3")
    sketch.point("", 0j, hinge=True)
    sketch.number("1", *(polar(10 * module, angle) for angle in (150, 140, 30)))
    sketch.number("2", *(centres[0] + polar(10 * module, angle) for angle in (0, -20, 180)))
    return Plate.plain(
        "assembly",
        sketch.finish(),
        _(
            "Assembly: with $z_1 = 18$ and $z_3 = 54$ the sum divides by 3, and the teeth of all "
            "three planets enter the spaces of both central wheels."
        ),
    )


PLATES: dict[str, Callable[[], Plate]] = {
    "kinematics-7": _kinds,
    "kinematics-8": _fixed_axes,
    "kinematics-9": _planetary_and_differential,
    "kinematics-10": _willis,
    "kinematics-11": _four_schemes,
    "synthesis-2": _single_row,
    "synthesis-3": _neighbours,
    "synthesis-4": _assembly,
}
