"""Groups above class II, and instructors' own linkages with their ranges."""

from itertools import islice

import msgspec
import numpy as np
import pytest

from problems.drawing.shapes import Stroke
from problems.families import FAMILIES
from problems.families.family import Settings
from problems.families.ready_made import ready_made
from problems.families.velocity_plan import dimensions, own
from problems.families.velocity_plan.given import drawn_linkage
from problems.families.velocity_plan.survey import survey
from problems.kits.planar.scheme import Scheme
from problems.marking.verdicts import mark_sheet
from problems.mechanics.kinematics import move
from problems.mechanics.vectors import distance_to_bar
from problems.text import Refusal
from tests import oracles
from tests.guide import LINKAGE, TRIAD, linkage, typed_key

FAMILY = FAMILIES["velocity-plan"]
AT = {name: (1000 * x, 1000 * y) for name, (x, y) in TRIAD["points"].items()}
ROCKING = {"A": (0, 0), "B": (0, 30), "C": (90, 30), "D": (150, 30)}


def at(names):
    return {name: AT[name] for name in names}


LARGER = {
    "triad": (TRIAD, "III"),
    "triad with a slider": (linkage(at("ABCDEF"), "AF AB BC CDE DF E", ("5", "0", 20)), "III"),
    "triad with a slot": (linkage(at("ABCDFG"), "AFG AB BC CD DF G", ("5", "3", 70)), "III"),
    "closed loop": (linkage(at("ABCDEFG"), "AG AB BCE CD DFG EF"), "IV"),
    "dyad after a triad": (
        linkage(AT | {"H": (100, 36), "K": (140, 20)}, "AFG AB BC CDEH DF EG HK K", ("7", "0", 0)),
        "III",
    ),
}


@pytest.mark.parametrize("name", LARGER)
def test_a_larger_group_agrees_with_finite_differences(name):
    given, rank = LARGER[name]
    chain = drawn_linkage(FAMILY.read(given))
    assert f"→ {rank}(2, 3, 4, 5)" in survey(FAMILY.read(given)).facts[1].en
    motion = move(chain, 7.0, np.array([0, 0.2]))
    points, links = oracles.by_finite_differences(chain, 7.0, 0.2)
    for point, expected in points.items():
        found = [np.broadcast_to(part, 2)[1] for part in motion.points[point]]
        assert found == pytest.approx(expected, rel=1e-5, abs=1e-4)
    for link, (_angle, *expected) in links.items():
        body = motion.links[link]
        found = [np.broadcast_to(part, 2)[1] for part in (body.omega, body.epsilon)]
        assert found == pytest.approx(expected, rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("name", LARGER)
def test_a_larger_group_is_solved_drawn_and_built_on_the_board(name):
    given = FAMILY.read(LARGER[name][0] | {"board": True})
    sheet = FAMILY.issue(given).sheet
    points, links = oracles.by_finite_differences(drawn_linkage(given), 10.0)
    assert sheet.key["v_C"] == pytest.approx(abs(points["C"][1]) / 1000, rel=1e-6)
    for link in "234":
        assert sheet.key[f"omega_{link}"] == pytest.approx(abs(links[link][1]), rel=1e-6)
    assert {mark.verdict for mark in mark_sheet(sheet, typed_key(sheet)).values()} == {"correct"}


@pytest.mark.parametrize(
    ("points", "links", "words"),
    [
        ("ABC", "AC AB BC", ("W = 0", "rigid", "numbers 2.")),
        ("ABCDF", "AF AB BC CD DF", ("W = 2", "while the crank stands still", "2, 3, 4.")),
        ("ABCDEG", "AG AB BC CG CD DE", ("W = 3", "numbers 4, 5.")),
        ("ABCDFG", "AFG AB BC CGD CF D", ("rigid", "numbers 4.")),
    ],
)
def test_a_chain_that_is_no_mechanism_is_told_why_and_where(points, links, words):
    with pytest.raises(Refusal) as refusal:
        survey(FAMILY.read(linkage(at(points), links)))
    assert all(part in str(refusal.value) for part in words), str(refusal.value)


def test_a_crank_that_cannot_go_round_is_told_where_it_jams():
    # The rod of 50 loses the guide when the crank of 40 is more than 50 - 30 above its pivot.
    given = linkage({"A": (0, 0), "B": (40, 0), "C": (80, -30)}, "A AB BC C", ("3", "0", 0))
    warning = survey(FAMILY.read(given)).warning.plain("en")
    assert "links 2, 3 do not assemble when it is between 29° and 151°" in warning


@pytest.mark.parametrize("given", [LINKAGE, TRIAD, LARGER["triad with a slot"][0]])
def test_a_linkage_takes_the_dimensions_that_it_is_given(given):
    old = own.Template(FAMILY.read(given)).linkage
    rng = np.random.default_rng(0)
    wanted = {one.key: one.value + rng.uniform(-2, 2) for one in dimensions.dimensions(old)}
    new = dimensions.redimensioned(old, wanted)
    assert {one.key: one.value for one in dimensions.dimensions(new)} == pytest.approx(wanted)


def test_a_slot_stays_on_its_two_points_when_a_length_changes():
    points = {"A": (20, 90), "B": (0, 0), "C": (45, 105), "D": (25, 5), "E": (60, 180)}
    given = linkage(points, "AB AC BDE C", ("3", "2", 78.69006753))
    old = own.Template(FAMILY.read(given)).linkage
    wanted = {one.key: one.value for one in dimensions.dimensions(old)} | {"l B D": 40}
    new = dimensions.redimensioned(old, wanted)
    b, c, d, e = (new.points[name] for name in "BCDE")
    (along,) = new.slides.values()
    assert abs(d - b) == pytest.approx(40)
    assert (((c - d) / along).imag, ((e - d) / along).imag) == pytest.approx((0, 0), abs=1e-6)


@pytest.mark.parametrize("yoke", ["C", "CD", "DE", "CDE", "DCE"])
def test_the_sleeve_of_a_yoke_has_a_rod_in_it(yoke):
    points = {"A": (0, 0), "B": (30, 20), "C": (90, -40), "D": (30, -40), "E": (30, 50)}
    used = {name: points[name] for name in "AB" + yoke}
    given = linkage(used, f"A AB B {yoke}", ("2", "3", 90), ("3", "0", 0))
    shapes = Scheme(drawn_linkage(FAMILY.read(given))).scene.finish().shapes
    lines = [one.outline for one in shapes if isinstance(one, Stroke) and len(one.outline) == 2]
    faces = [
        (a + b) / 2 for a, b in lines if abs(a.imag - b.imag) < 1e-6 and abs(abs(a - b) - 9) < 1e-6
    ]
    assert len(faces) == 2
    assert (
        min(
            distance_to_bar(sum(faces) / 2, a, b)
            for a, b in lines
            if a.imag == pytest.approx(b.imag)
        )
        < 1e-6
    )


def template(given, **ranges):
    made = own.Template(FAMILY.read(given), {k.replace("__", " "): v for k, v in ranges.items()})
    return Settings(own=(msgspec.json.encode(made).decode(),))


def test_problems_come_from_within_the_ranges():
    settings = template(LINKAGE, l__A__B=(150, 200), omega_1=(-20, -10))
    for given in islice(FAMILY.sample(np.random.default_rng(1), settings), 4):
        span = np.subtract(given.points["A"], given.points["B"])
        assert 0.1499 < np.hypot(*span) < 0.2001
        assert -20 <= given.omega_1 <= -10
    assert FAMILY.generate([1], template(TRIAD)).sheet.key["omega_3"] > 0


def test_ranges_that_give_no_fair_problem_are_refused_with_the_usual_cause():
    with pytest.raises(Refusal, match=r"no fair problem.*do not reach"):
        FAMILY.generate([1], template(LINKAGE, l__B__D=(10, 20)))


@pytest.mark.parametrize(
    "given",
    [
        linkage(
            {"A": (0, 0), "B": (30, 40), "C": (60, 80)},
            "A AC B B",
            ("2", "1", 53.130102),
            ("3", "0", 0),
        ),
        linkage(
            {"A": (0, 0), "B": (30, 20), "C": (90, 0)}, "A AB B C", ("2", "3", 90), ("3", "0", 0)
        ),
        linkage(
            {"A": (0, 0), "B": (0, 30), "C": (0, 48)}, "A AB C C", ("2", "1", 90), ("3", "0", 0)
        ),
        linkage(ROCKING, "AC AB BD C", ("3", "2", 0)),
        linkage(ROCKING, "AC AB BD C", ("2", "3", 0)),
    ],
    ids=["tangent", "yoke", "upright tangent", "rocking block", "rod in a cylinder"],
)
def test_a_mechanism_of_slides_can_be_issued(given):
    problem = FAMILY.generate([1], template(given))
    issued = FAMILY.read(problem.given)
    points, _links = oracles.by_finite_differences(drawn_linkage(issued), issued.omega_1)
    last = max(given["points"])
    assert problem.sheet.key[f"v_{last}"] == pytest.approx(
        abs(points[last][1]) * issued.mu_l, rel=1e-4
    )


def test_a_rocking_block_is_drawn_the_same_whichever_link_is_called_the_guide():
    one, other = (
        Scheme(drawn_linkage(FAMILY.read(linkage(ROCKING, "AC AB BD C", slide)))).scene.finish()
        for slide in (("3", "2", 0), ("2", "3", 0))
    )
    assert one == other


@pytest.mark.parametrize(
    ("pin", "angle", "words"),
    [((0, 48), 60, "None"), ((0, 48), 20, "does not fit"), ((0, 31), 90, "covers")],
)
def test_a_plan_too_large_for_paper_and_a_point_under_a_block_are_not_issued(pin, angle, words):
    points = {"A": (0, 0), "B": (0, 30), "C": pin}
    given = FAMILY.read(linkage(points, "A AB C C", ("2", "1", 90), ("3", "0", 0)))
    made = own.Template(given, {dimensions.ANGLE: (angle, angle)})
    assert words in str(next(own.trials(made, np.random.default_rng(0))).objection)


@pytest.mark.parametrize("name", ["b", "P"])
def test_points_that_would_share_a_letter_on_the_plan_are_refused(name):
    given = linkage(at("AB") | {name: (50, 12), "G": AT["G"]}, f"AG AB B{name} {name}G")
    with pytest.raises(Refusal, match=f"both be called {name.lower()}"):
        survey(FAMILY.read(given))


@pytest.mark.parametrize("number", range(11))
def test_each_built_in_machine_can_be_copied_and_issued(number):
    _title, given = ready_made()[number]
    assert survey(given).warning is None
    assert FAMILY.generate([1], template(msgspec.to_builtins(given))).sheet.figures


@pytest.mark.parametrize(("angle", "is_fair"), [(0, True), (90, False)])
def test_a_position_in_which_a_link_covers_a_pivot_is_not_issued(angle, is_fair):
    shaper = next(given for title, given in ready_made() if "Shaper" in title.en)

    made = own.Template(shaper, {dimensions.ANGLE: (angle, angle)})
    trial = next(own.trials(made, np.random.default_rng(0)))
    assert ("covers the point" in str(trial.objection)) != is_fair
