import numpy as np

from problems.drawing import symbols
from problems.drawing.obstacles import Obstacles
from problems.drawing.riders import with_riders
from problems.drawing.scene import Scene
from problems.drawing.shapes import Inscription, Lettering, Stroke

TURN = np.exp(2j * np.pi * np.arange(72) / 72)


def ridden(frames, **points):
    """The centres of each name, frame by frame."""
    scene = Scene()
    scene.add(symbols.dot(0j))
    riders = [(Lettering(name), places) for name, places in points.items()]
    film = with_riders(scene.finish(), frames, riders)
    names = [item for frame in film for item in frame if isinstance(item, Inscription)]
    return {
        name: np.array([one.centre for one in names if one.lettering.text == name])
        for name in points
    }


def test_names_keep_clear_of_a_turning_crank_and_stay_by_their_points():
    frames = [[Stroke((0j, complex(30 * way)))] for way in TURN]
    points = {"O": 0j, "A": 30 * TURN}
    for name, centres in ridden(frames, **points).items():
        assert abs(centres - points[name]).max() < 9
        for frame, centre in zip(frames, centres, strict=True):
            assert Obstacles.of(frame).clearance(np.array([centre]), Lettering(name).half_size) > 0


def test_a_name_stands_still_where_one_place_is_always_clear():
    rocking = [[Stroke((0j, complex(-30, 20 * way.imag)))] for way in TURN]
    assert len(set(ridden(rocking, C=0j)["C"])) == 1


def test_each_name_is_nearest_to_its_own_point():
    other = 3 * TURN
    centres = ridden([[]] * len(TURN), d=0j, f=other)
    assert (abs(centres["d"]) < abs(centres["d"] - other) + 0.3).all()
    assert (abs(centres["f"] - other) < abs(centres["f"]) + 0.3).all()
