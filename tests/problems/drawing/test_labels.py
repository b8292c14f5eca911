from itertools import pairwise

import numpy as np
import pytest

from problems.drawing.scene import Scene
from problems.drawing.shapes import Circle, Lettering, Stroke
from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.tickets import Blueprint

ON_EVERY_TICKET = [slot.family for slot in Blueprint().problems]


def inked_points(shapes):
    """Every stroke as dots a fifth of a millimetre apart: a check that knows no geometry."""
    dots = []
    for shape in shapes:
        if isinstance(shape, Circle):
            dots.append(
                shape.centre + shape.radius * np.exp(1j * np.arange(0, 6.3, 0.2 / shape.radius))
            )
        else:
            dots += [np.linspace(a, b, 2 + int(5 * abs(b - a))) for a, b in pairwise(shape.outline)]
    return np.concatenate(dots)


def faults(drawing):
    dots = inked_points(drawing.shapes)
    boxes = [inked_points([Stroke(label.corners, closed=True)]) for label in drawing.inscriptions]
    for number, label in enumerate(drawing.inscriptions):
        others = np.concatenate([[1e6], *boxes[:number], *boxes[number + 1 :]])
        for what, points in (("line", dots), ("label", others)):
            apart, half = (points - label.centre) / label.turn, label.lettering.half_size
            if ((abs(apart.real) < half.real + 0.3) & (abs(apart.imag) < half.imag + 0.3)).any():
                yield f"{label.lettering} touches a {what}"
        margins = [
            margin
            for corner in label.corners
            for margin in (corner - drawing.low, drawing.high - corner)
        ]
        if min(min(margin.real, margin.imag) for margin in margins) < 0:
            yield f"{label.lettering} leaves the frame"


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.long
def test_no_label_touches_a_line_or_a_label_or_leaves_the_frame(name):
    family = FAMILIES[name]
    for seed in range(210 if name in ON_EVERY_TICKET else 6):
        extras = tuple(key for key, _label in family.extras if seed % 7 == 0)
        given = family.read(family.generate([seed], Settings(LEVELS[seed % 3], extras)).given)
        for plate in family.draw(given):
            assert list(faults(plate.drawing)) == [], (seed, plate.name)


def test_a_label_with_no_room_makes_the_drawing_illegible():
    scene = Scene()
    scene.add(Stroke((complex(-20, y), complex(20, y))) for y in range(-20, 21, 2))
    scene.label(Lettering("A"), 0j)
    drawing = scene.finish()
    assert not drawing.legible
    assert "touches a line" in next(faults(drawing))
