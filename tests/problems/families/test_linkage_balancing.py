"""The real links and the counterweights are run through a turn, with no substitute masses."""

import numpy as np
import pytest

from problems.families import FAMILIES
from problems.families.linkage_balancing.figures import centre_paths
from problems.families.linkage_balancing.mechanism import along, assembled
from problems.marking.verdicts import mark_sheet
from problems.mechanics.kinematics import move
from problems.text import Refusal
from tests.guide import samples, solved

FAMILY = FAMILIES["linkage-balancing"]
SAMPLES = samples("linkage-balancing")


@pytest.mark.parametrize("given", SAMPLES, ids=lambda given: given.mechanism)
def test_the_centre_of_mass_stops_or_moves_only_as_the_sliding_mass_leaves_it(given):
    key = FAMILY.solve(given, FAMILY.points).key
    before, after = centre_paths(given, key)
    assert np.ptp(before.imag) > 1
    if given.is_complete:
        assert after == pytest.approx(key.get("x_S", after[0].real), abs=1e-9)
    elif not given.beta:
        assert np.ptp(after.imag) < 1e-9 < np.ptp(after.real)


def shaking(given, key, *, with_weights):
    """The force of inertia of a slider-crank, from the far dead centre on by degrees."""
    linkage = assembled(given)
    angles = np.radians(np.arange(360)) - np.angle(linkage.points["B"])
    bodies = move(linkage, np.pi * given.n_rpm / 30, angles).links
    masses = [(n, given.links[n - 1].m_kg, given.to_centre(n)) for n in (1, 2)]
    if with_weights:
        masses += [(n, key[f"m_K{n}"], -key[f"r_{n}"]) for n in given.arrangement]
    placed = [(str(n), mass, along(given, linkage, n, at)) for n, mass, at in masses]
    placed.append(("3", given.links[2].m_kg, linkage.points["C"]))
    return -sum(
        mass * bodies[link].under(bodies[link].carry(place)).acceleration / 1000
        for link, mass, place in placed
    )


@pytest.mark.parametrize("given", [given for given in SAMPLES if given.n_rpm])
def test_the_forces_are_those_of_the_links_own_accelerations(given):
    key = FAMILY.solve(given, FAMILY.points).key
    assert shaking(given, key, with_weights=False)[0] == pytest.approx(key["F_0"])
    after = shaking(given, key, with_weights=True)
    expected = [key.get("F_x", 0), key.get("F_y", 0)]
    assert [after[0].real, abs(after.imag).max()] == pytest.approx(expected, abs=1e-6)


ENGINE = {
    "mechanism": "slider-crank",
    "links": [{"m_kg": 2, "l_mm": 100}, {"m_kg": 4, "l_mm": 400, "s_mm": 100}, {"m_kg": 3}],
    "counterweights": {"1": {"m_kg": 20}, "2": {"r_mm": 200}},
}


def test_a_slider_crank_worked_by_hand():
    # 4 kg at C take 8 kg at half the arm. Then B has 1 + 3 + 4 + 8 kg, at 100 mm.
    sheet = solved("linkage-balancing", ENGINE)
    assert [sheet.key[key] for key in ("m_K2", "m_B", "r_1")] == pytest.approx([8, 16, 80])
    marks = mark_sheet(sheet, {"m_B": "8", "r_1": "40"})
    assert "counterweight's own mass" in marks["m_B"].feedback.en
    assert marks["r_1"].verdict == "follow_through"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"links": ENGINE["links"][:2]}, "3 moving links"),
        ({"links": [{"m_kg": 2, "l_mm": 500}, *ENGINE["links"][1:]]}, "full turn"),
        ({"links": [{"m_kg": 2, "l_mm": 90, "s_mm": 95}, *ENGINE["links"][1:]]}, "between its"),
        ({"links": [{"m_kg": 2}, *ENGINE["links"][1:]]}, "l_mm"),
        ({"counterweights": {"2": {"r_mm": 50}}}, "on the links: 1 / 1, 2"),
        ({"counterweights": {"1": {}}}, "either its radius or its mass"),
        ({"mechanism": "four-bar", "links": [ENGINE["links"][1]] * 3}, "l_AD_mm"),
        ({"beta": 0.5}, "one counterweight"),
        ({"centre": True}, "one fixed hinge"),
    ],
)
def test_givens_that_make_no_sense_are_refused(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("linkage-balancing", ENGINE, **changes)
