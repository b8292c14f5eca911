"""The marks without which a scheme or a polygon would be misread."""

import cmath
from itertools import combinations, pairwise

import pytest

from problems.drawing import symbols
from problems.drawing.shapes import THIN, Stroke
from problems.families import FAMILIES, six_bar
from problems.families.family import Settings
from problems.kits.kinetostatics.polygons import polygon
from problems.mechanics.vectors import cross
from tests.guide import linkage


def scheme_of(family, given=None):
    family = FAMILIES[family]
    return next(family.draw(family.read(given or family.generate([1], Settings()).given))).drawing


def strokes(drawing):
    return [shape for shape in drawing.shapes if isinstance(shape, Stroke)]


def black_marks_near(drawing, place, reach):
    black = [one for one in strokes(drawing) if one.fill == "black"]
    return [one for one in black if max(abs(point - place) for point in one.points) < reach]


@pytest.mark.parametrize(
    ("family", "crank", "angle"),
    [
        ("slider-crank-synthesis", 26, 62),
        ("four-bar-synthesis", 24, 65),
        ("slotted-link-synthesis", 27, 35),
    ],
)
def test_the_arm_to_m_is_marked_as_rigid(family, crank, angle):
    pin = cmath.rect(crank, angle * cmath.pi / 180)
    assert black_marks_near(scheme_of(family), pin, 8)


def test_a_ternary_link_is_marked_at_all_three_corners_even_beside_a_block():
    points = {"A": (0, 0), "B": (10, 25), "C": (70, 0), "D": (50, 50)}
    drawing = scheme_of("velocity-plan", linkage(points, "A AB BCD C", ("3", "0", 0)))
    for corner in "BCD":
        assert len(black_marks_near(drawing, complex(*points[corner]), 10)) == 1


@pytest.mark.parametrize("degrees", [25, 60, 90, 125])
def test_a_brace_keeps_clear_of_the_block_however_wide_the_corner(degrees):
    half = cmath.rect(28, degrees * cmath.pi / 360)
    (brace,) = symbols.corner_brace(0j, half, half.conjugate())
    assert min(point.real for point in brace.points) > abs(symbols.BLOCK) + 1
    assert max(map(abs, brace.points)) < abs(half)


def test_both_wheels_of_the_helical_stage_have_three_lines_leaning_opposite_ways():
    lines = [one.points for one in strokes(scheme_of("gearbox")) if one.weight == THIN]
    slopes = [
        (end - start).imag for start, end, *_ in lines if (end - start).real == pytest.approx(3.6)
    ]
    assert sorted(slope > 0 for slope in slopes) == [False] * 3 + [True] * 3


@pytest.mark.parametrize("machine", range(1, 11))
def test_every_corner_of_a_force_polygon_joins_two_lines(machine):
    study = six_bar.given.study_of(six_bar.Given(machine, 1))
    for group in study.view.groups:
        ends = [point for one in strokes(polygon(study, group)) for point in one.points]
        for corner in group.corners:
            place = corner / study.force_scale(group)
            assert sum(abs(end - place) < 1e-6 for end in ends) >= 2


def test_no_leader_points_at_the_crossing_of_two_forces():
    family = FAMILIES["six-bar"]
    study = six_bar.given.study_of(family.read(family.generate([5], Settings()).given))
    group = study.view.groups[0]
    corners = [corner / study.force_scale(group) for corner in group.corners]
    crossings = []
    for (a, b), (c, d) in combinations(pairwise(corners), 2):
        if turn := cross(b - a, d - c):
            shares = cross(c - a, d - c) / turn, cross(c - a, b - a) / turn
            if all(0.01 < share < 0.99 for share in shares):
                crossings.append(a + shares[0] * (b - a))
    starts = [one.points[0] for one in strokes(polygon(study, group)) if one.weight == THIN]
    assert min(abs(start - crossing) for start in starts for crossing in crossings) > 1.5


def test_no_two_enlarged_views_of_a_sheet_have_one_name():
    study = six_bar.given.study_of(six_bar.Given(6, 1))
    tails = [
        one.lettering.tail
        for group in study.view.groups
        for one in polygon(study, group).inscriptions
    ]
    names = [tail.split()[0] for tail in tails if tail.endswith(":1)")]
    assert len(names) > 2
    assert names == ["I", "II", "III", "IV", "V", "VI"][: len(names)]


def test_forces_too_small_to_see_are_named_in_an_enlarged_view():
    study = six_bar.given.study_of(six_bar.Given(6, 1))
    crank = study.view.groups[-1]
    (weight,) = (force for force in crank.polygon if force.key == "G_1")
    assert weight.size / study.force_scale(crank) < 2
    words = {
        one.lettering.text or one.lettering.tail: one.centre
        for one in polygon(study, crank).inscriptions
    }
    (title,) = (text for text in words if text.endswith(":1)"))
    assert abs(words["G"] - words[title]) < 45
