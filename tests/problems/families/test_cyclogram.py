"""The machine is run in small steps of time, with switches that watch the mechanisms' places."""

import pytest

from problems.families import FAMILIES
from problems.marking.verdicts import mark_sheet
from problems.text import Refusal
from tests.guide import samples, solved

FAMILY = FAMILIES["cyclogram"]
TICK = 0.002


def run(given, slowdown=1):
    """When each stroke began, and when the last one ended."""
    gone, waited, began, now = {one.name: 0 for one in given.strokes}, {}, {}, 0
    while any(gone[name] < given.length_of(name) for name in gone):
        for stroke in given.strokes:
            name, length = stroke.name, given.length_of(stroke.name)
            if all(gone[one] >= (stroke.at_mm or given.length_of(one)) for one in stroke.after):
                if now - waited.setdefault(name, now) < stroke.wait_s:
                    continue
                began.setdefault(name, now)
                speed = stroke.speed_mm_s or length / stroke.time_s
                gone[name] += TICK * speed / (slowdown if name == f"{given.tool}+" else 1)
        now += TICK
    return began, now


@pytest.mark.parametrize("given", samples("cyclogram", each=1, turns=6))
def test_the_running_machine_keeps_the_cyclogram(given):
    key, (began, cycle) = FAMILY.solve(given, FAMILY.points).key, run(given)
    for name, time in began.items():
        told = key.get(f"tau_{name[0]}{'f' if name[1] == '+' else 'b'}", 0)
        assert told == pytest.approx(time, abs=8 * TICK), name
    assert [key["T"], key["Q"]] == pytest.approx([cycle, 3600 / cycle], rel=5e-3)
    if given.camshaft:
        assert key["delta"] == pytest.approx(360 * began[f"{given.tool}+"] / cycle, abs=1.5)
    if given.slowdown:
        assert key["T_path"] == pytest.approx(run(given, given.slowdown)[1], rel=5e-3)


STROKES = [
    {"name": "1+", "time_s": 1},
    {"name": "2+", "speed_mm_s": 10, "after": ["1+"], "at_mm": 15},
    {"name": "2-", "speed_mm_s": 40, "after": ["2+"], "wait_s": 0.25},
    {"name": "1-", "time_s": 0.5, "after": ["2-"]},
]
MACHINE = {
    "mechanisms": [{"role": "clamp", "stroke_mm": 20}, {"role": "drill", "stroke_mm": 20}],
    "strokes": STROKES,
    "camshaft": True,
}


def test_a_machine_worked_by_hand():
    sheet = solved("cyclogram", MACHINE)
    assert [sheet.key[key] for key in ("T", "Q", "n", "phi_f", "delta")] == [4, 900, 15, 180, 67.5]
    assert "do not add up" in mark_sheet(sheet, {"T": "4.25"})["T"].feedback.en


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"strokes": STROKES[:3]}, "one forward stroke and one return"),
        ({"strokes": STROKES[::-1]}, "listed after it"),
        ({"strokes": [{"name": "1+"}, *STROKES[1:]]}, "a time or a speed"),
        ({"strokes": [*STROKES[:3], STROKES[3] | {"at_mm": 21}]}, "within one earlier"),
        ({"strokes": [*STROKES[:3], STROKES[3] | {"after": []}]}, "return before"),
        ({"mechanisms": MACHINE["mechanisms"][:1] * 2}, "a drill or a punch"),
        (
            {
                "strokes": [*STROKES[:3], {"name": "1-", "time_s": 9, "after": ["1+"]}],
                "slowdown": 2,
            },
            "waits for",
        ),
    ],
)
def test_an_order_that_cannot_run_is_refused(changes, cause):
    with pytest.raises(Refusal, match=cause):
        solved("cyclogram", MACHINE, **changes)
