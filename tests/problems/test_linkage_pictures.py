"""The right option of each generated question, found again from what is drawn."""

import numpy as np
import pytest

from problems.drawing.shapes import Circle, Stroke
from problems.mechanics.kinematics import move
from problems.mechanics.vectors import cross, unit
from problems.theory.pictured import linkage_forces, linkage_motion
from problems.theory.pictured.linkage_forces import energy_case

pytestmark = pytest.mark.parametrize("seed", range(8))

QUESTIONS = {one.key: one for one in (*linkage_motion.QUESTIONS, *linkage_forces.QUESTIONS)}


def posed(key, seed):
    return QUESTIONS[key].pose(np.random.default_rng(seed))


def named_points(plate):
    """Each hinge or dot, by the letter that is nearest to it."""
    shapes, labels = plate.drawing.shapes, plate.drawing.inscriptions
    centres = [shape.centre for shape in shapes if isinstance(shape, Circle)]
    return {
        label.lettering.text: min(centres, key=lambda centre: abs(centre - label.centre))
        for label in labels
    }


def arrows(plate):
    """The tail and the tip of each arrow, in the order drawn."""
    shapes = [shape for shape in plate.drawing.shapes if isinstance(shape, Stroke)]
    return [
        (shapes[place - 1].points[0], head.points[0])
        for place, head in enumerate(shapes)
        if head.fill == "black"
    ]


def only_the_right_one(question, holds):
    return [bool(holds(one)) for one in (question.right, *question.wrong)] == [True] + [False] * 3


def sine(one, other):
    return abs(cross(unit(one), unit(other)))


def test_the_velocity_chart_is_the_slope(seed):
    def heights(plate):
        return np.imag(max(plate.drawing.shapes, key=lambda shape: len(shape.points)).points)

    question = posed("kinematics-1-velocity-chart", seed)
    slope = np.gradient(heights(question.figure))
    assert only_the_right_one(question, lambda one: np.corrcoef(slope, heights(one))[0, 1] > 0.6)


def test_only_one_rocker_has_its_crank_and_rod_in_line(seed):
    def is_in_line(plate):
        at = named_points(plate)
        return sine(at["B"] - at["A"], at["C"] - at["B"]) < 0.5

    assert only_the_right_one(posed("kinematics-2-extreme-position", seed), is_in_line)


def test_the_analogues_have_the_signs_asked(seed):
    question = posed("kinematics-3-signs-of-analogues", seed)
    strokes = [shape for shape in question.figure.drawing.shapes if isinstance(shape, Stroke)]
    curve = np.array(max(strokes, key=lambda shape: len(shape.points)).points)
    first = np.gradient(curve.imag)
    asked = ("s′ > 0" in question.text.en, "s″ > 0" in question.text.en)

    def fits(option):
        place = abs(curve - named_points(question.figure)[option.en[-1]]).argmin()
        return (first[place] > 0, np.gradient(first)[place] > 0) == asked

    assert only_the_right_one(question, fits)


def test_the_loops_equation_adds_up(seed):
    question = posed("kinematics-4-loop-equation", seed)
    vectors = [tip - tail for tail, tip in arrows(question.figure)]

    def adds_up(option):
        signs = [1, *(1 if word == "+" else -1 for word in option.en.split()[1:6:2])]
        return abs(np.dot(signs, vectors)) < 6  # each arrow stops short of its hinge

    assert only_the_right_one(question, adds_up)


def test_the_plan_is_normal_to_the_links_and_turns_with_the_crank(seed):
    question = posed("kinematics-5-which-plan", seed)
    at = named_points(question.figure)
    tail, tip = arrows(question.figure)[0]

    def belongs(plate):
        image = named_points(plate)
        turns_alike = cross(at["B"], image["b"]) * cross(at["B"], tip - tail) > 0
        return turns_alike and sine(image["c"], at["C"] - at["D"]) > 0.99

    assert only_the_right_one(question, belongs)


def test_the_links_turn_as_the_plan_says(seed):
    question = posed("kinematics-6-which-way", seed)
    at = named_points(question.figure)
    rod = cross(at["C"] - at["B"], at["c"] - at["b"])
    rocker = cross(at["C"] - at["D"], at["c"] - at["p"])
    assert ["counter" in half for half in question.right.en.split(",")] == [rod > 0, rocker > 0]


@pytest.mark.parametrize("turns", [False, True])
@pytest.mark.parametrize("moves", [False, True])
def test_a_link_has_the_energy_of_its_case(seed, moves, turns):
    linkage, link, centre = energy_case(np.random.default_rng(seed), moves, turns)
    motion = move(linkage, 1.0)
    assert (abs(motion.points[centre].velocity) > 1e-9) == moves
    assert (abs(motion.links[link].omega) > 0.05) == turns


def test_the_mass_that_counts_most_is_the_fastest(seed):
    question = posed("dynamics-4-greatest-share", seed)
    pick = max if "most" in question.text.en else min
    tip = pick((tip for _tail, tip in arrows(question.figure)), key=abs)
    labels = [one for one in question.figure.drawing.inscriptions if one.lettering.text == "s"]
    nearest = min(labels, key=lambda label: abs(label.centre - tip))
    assert question.right.en.endswith(nearest.lettering.subscript)


def test_the_force_with_the_greatest_moment_is_the_right_one(seed):
    question = posed("dynamics-5-driving-force", seed)
    (tail, tip), *forces = arrows(question.figure)
    end = forces[0][0]
    sign = np.sign(cross(end, tip - tail)) * (1 if "driving" in question.text.en else -1)
    _tail, greatest = max(forces, key=lambda force: sign * cross(end, force[1] - force[0]))
    labels = [one for one in question.figure.drawing.inscriptions if one.lettering.text == "F"]
    nearest = min(labels, key=lambda label: abs(label.centre - greatest))
    assert question.right.en.endswith(nearest.lettering.subscript)


def test_inertia_loads_oppose_the_accelerations(seed):
    question = posed("dynamics-10-inertia-loads", seed)

    def opposes(plate):
        pairs = zip(arrows(question.figure), arrows(plate), strict=True)
        return all(((b - a) / (d - c)).real < 0 for (a, b), (c, d) in pairs)

    assert only_the_right_one(question, opposes)


def test_only_one_polygon_closes(seed):
    def closes(plate):
        return abs(sum(tip - tail for tail, tip in arrows(plate))) < 1e-6

    assert only_the_right_one(posed("dynamics-11-closed-polygon", seed), closes)


def test_only_one_lever_has_opposite_moments(seed):
    def balances(plate):
        one, other = (cross(tail, tip - tail) for tail, tip in arrows(plate))
        return one * other < -1

    assert only_the_right_one(posed("dynamics-12-lever-balance", seed), balances)
