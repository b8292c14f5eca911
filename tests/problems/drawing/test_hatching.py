import pytest

from problems.drawing.charts import Axis, Chart
from problems.drawing.hatching import hatch
from problems.drawing.shapes import Lettering
from tests.problems.drawing.test_labels import faults


@pytest.mark.parametrize("angle", [0, 45, 135])
def test_hatching_covers_a_concave_region_and_leaves_its_hole(angle):
    bracket = (0, 40, 40 + 10j, 20 + 10j, 20 + 30j, 30j)
    hole = (5 + 5j, 15 + 5j, 15 + 15j, 5 + 15j)
    lines = hatch(bracket, hole, angle=angle, pitch=0.25)
    covered = 0.25 * sum(abs(line.points[1] - line.points[0]) for line in lines)
    assert covered == pytest.approx(40 * 10 + 20 * 20 - 10 * 10, rel=0.01)


def test_a_mark_that_would_touch_an_earlier_one_is_left_out():
    across = Axis.turn(Lettering("φ")).marking([0, 360, 100, 105, 200])
    up = Axis.covering(Lettering("M"), "N·m", [0, 900]).marking([0, 900, 890])
    drawing = Chart(across, up, grid=False).scene.finish()
    written = [one.lettering.text for one in drawing.inscriptions]
    assert written == ["0", "360", "100", "200", "0", "900", "φ", "M"]
    assert list(faults(drawing)) == []
