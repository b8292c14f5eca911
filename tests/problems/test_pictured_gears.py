"""The right options of the picture questions on gears, read back from their drawings."""

import re

import numpy as np
import pytest

from problems.drawing.shapes import Circle, Stroke
from problems.theory.pictured import gear_trains, gearing

POSE = {one.key: one.pose for one in (*gear_trains.QUESTIONS, *gearing.QUESTIONS)}


def posed(key):
    return [POSE[key](np.random.default_rng(seed)) for seed in range(20)]


def outline(plate):
    return np.array(max((one.outline for one in plate.drawing.shapes), key=len))


def named_points(drawing):
    """Each dot, by the lettering nearest to it."""
    dots = [one.centre for one in drawing.shapes if isinstance(one, Circle) and one.fill == "black"]
    return {
        words.lettering.text: min(dots, key=lambda dot: abs(dot - words.centre))
        for words in drawing.inscriptions
    }


def neck(plate):
    """By how much the tooth is narrower somewhere below than it is above, in millimetres."""
    side = outline(plate)
    widths = abs(side[: len(side) // 2].real)
    return (widths - np.minimum.accumulate(widths)).max()


def test_only_the_undercut_tooth_has_a_neck():
    for question in posed("synthesis-10-which-is-undercut"):
        assert neck(question.right) > 0.7
        assert max(map(neck, question.wrong)) < 0.25


def test_the_tooth_with_the_greatest_shift_stands_highest():
    for question in posed("synthesis-9-which-shift"):
        tops = [outline(plate).imag.max() for plate in (question.right, *question.wrong)]
        assert tops[0] == (max if "greatest" in question.text.en else min)(tops)


def test_the_centre_of_curvature_is_equally_far_from_the_curve_on_both_sides():
    for question in posed("synthesis-6-find-the-centre"):
        drawing = question.figure.drawing
        points = named_points(drawing)
        curve = np.array(next(one.points for one in drawing.shapes if len(one.outline) == 40))
        at = abs(curve - points["M"]).argmin()
        gaps = {name: np.ptp(abs(curve[at - 2 : at + 3] - points[name])) for name in "1234"}
        assert min(gaps, key=gaps.get) == question.right.en


def test_the_pitch_point_is_on_the_normal_to_the_drawn_profile():
    for question in posed("synthesis-5-find-the-pitch-point"):
        drawing = question.figure.drawing
        points = named_points(drawing)
        profile = next(one.points for one in drawing.shapes if len(one.outline) > 20)
        normal = (points[question.right.en] - points["K"]) / (profile[-1] - profile[0])
        assert normal.real == pytest.approx(0, abs=1e-6)


def test_the_active_part_ends_on_the_two_tip_circles():
    for question in posed("synthesis-13-find-the-active-part"):
        drawing = question.figure.drawing
        tips = [one for one in drawing.shapes if isinstance(one, Stroke) and one.weight == 0.4]
        arcs = np.concatenate(
            [np.linspace(one.points[:-1], one.points[1:]).ravel() for one in tips]
        )
        points = named_points(drawing)
        on_tips = sorted(name for name in "1234" if abs(arcs - points[name]).min() < 0.15)
        assert "–".join(on_tips) == question.right.en


def test_a_drawn_trains_ratio_follows_from_its_teeth_and_meshes():
    for question in posed("kinematics-8-drawn-ratio"):
        z_1, z_2, pinion, z_3 = map(int, re.findall(r"=\s(\d+)", question.text.en))
        sign = (-1) ** question.figure.description.en.count("external")
        typed = float(question.right.en.split()[-1].replace("−", "-"))
        assert typed == pytest.approx(sign * z_2 * z_3 / (z_1 * pinion), abs=0.006)


def test_a_planetary_ratio_has_a_plus_just_when_the_meshes_differ():
    for question in posed("kinematics-11-drawn-ratio"):
        described = question.figure.description.en
        assert ("+" in question.right.en) == (described.count("external") == 1)
        turning_wheel_below = "/(z_1" if "Wheel 3 is fixed" in described else "/(z_2·z_3"
        assert turning_wheel_below in question.right.en


def test_the_drawn_circles_touch_or_overlap_as_the_right_option_says():
    for question in posed("synthesis-3-drawn-conditions"):
        shapes = question.figure.drawing.shapes
        circles = [np.array(one.points[:-1]) for one in shapes if getattr(one, "axis", False)]
        _sun, ring, first, second, *_others = circles
        touches = abs(ring).mean() - abs(first).max() < 0.1
        is_clear = abs(first.mean() - second.mean()) > 2 * abs(first - first.mean()).mean()
        said = question.right.en
        assert ("Coaxiality holds" in said, "adjacency holds" in said) == (touches, is_clear)
