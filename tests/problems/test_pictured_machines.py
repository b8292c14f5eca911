"""The right options of the questions on machine dynamics, found again from their drawings."""

import cmath

import numpy as np
import pytest

from problems.drawing.shapes import THICK, Circle, Stroke
from problems.theory.pictured import QUESTIONS


def posed(key):
    return [QUESTIONS[key].pose(np.random.default_rng(seed)) for seed in range(12)]


def dots(drawing):
    return [one.centre for one in drawing.shapes if isinstance(one, Circle) and one.fill == "black"]


def right_point(question):
    drawing = question.figure.drawing
    (name,) = (one for one in drawing.inscriptions if one.lettering.text == question.right.en[-1])
    return min(dots(drawing), key=lambda dot: abs(dot - name.centre))


def curve(question):
    thick = (one for one in question.figure.drawing.shapes if one.weight == THICK)
    return np.array(max((one.points for one in thick if isinstance(one, Stroke)), key=len))


def test_the_speed_is_extreme_where_the_integral_of_the_moment_is():
    for question in posed("dynamics-6-extreme-speed"):
        points = curve(question)
        work = np.cumsum(points.imag)
        extreme = work.argmax() if "greatest" in question.text.en else work.argmin()
        assert right_point(question).real == pytest.approx(points[extreme].real, abs=1.5)


def test_a_free_mechanism_keeps_its_energy():
    for question in posed("dynamics-7-free-running"):
        points = curve(question)
        gain = np.gradient(points.imag**-0.5)[abs(points - right_point(question)).argmin()]
        assert (gain > 0) == ("speeding up" in question.text.en)
        assert abs(gain) > 1e-3


def test_the_speed_on_wittenbauers_diagram_is_the_root_of_energy_over_inertia():
    for question in posed("dynamics-8-wittenbauer"):
        extreme = max if "greatest" in question.text.en else min
        assert right_point(question) == extreme(curve(question), key=lambda at: at.imag / at.real)


def test_weight_drives_where_the_drawn_turning_takes_the_centre_down():
    for question in posed("dynamics-1-work-of-weight"):
        strokes = [one for one in question.figure.drawing.shapes if isinstance(one, Stroke)]
        (arc,) = (one.points for one in strokes if 4 < len(one.points) < 20)
        velocity = 1j * cmath.phase(arc[1] / arc[0]) * right_point(question)
        assert abs(velocity.real) < 1e-9
        assert (velocity.imag < 0) == ("driving" in question.text.en)


def test_the_force_and_the_couple_are_those_of_the_drawn_masses():
    for question in posed("dynamics-14-kind-of-unbalance"):
        named = [one for one in question.figure.drawing.inscriptions if "m" in one.lettering.text]
        sizes = [np.sign(one.centre.imag) * len(one.lettering.text) for one in named]  # m or 2m
        force, couple = sum(sizes), np.dot(sizes, [one.centre.real for one in named])
        said = question.right.en
        assert ("a force" in said, "a couple" in said) == (force != 0, couple != 0)
