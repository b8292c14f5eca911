"""The scheme of the drive: a motor, a coupling, a coaxial reducer, and the crank."""

from problems.drawing import symbols
from problems.drawing.scene import Scene
from problems.drawing.shapes import THIN, Circle, Inscription, Lettering, Stroke
from problems.families.family import Plate
from problems.families.slider_crank_drive.given import TEETH, Given
from problems.kits.gear_parts import spur
from problems.text import _

_CENTRES = 22  # the same for both stages, whose modules differ
_FAST, _SLOW, _CRANK = 40, 74, 96  # along the axis


def reducer(given: Given) -> Plate:
    scene, middle = Scene(required=True), _CENTRES * 1j
    z_1, z_2, z_3, z_4 = (given.row[name] for name in TEETH)
    shafts = (
        (5.5, 17),
        (19, _FAST + 12),
        (_FAST - 12 + middle, _SLOW + 12 + middle),
        (_SLOW - 12, _CRANK, _CRANK + 12j, _CRANK + 7 + 12j),
    )
    scene.add(Stroke(tuple(map(complex, shaft))) for shaft in shafts)
    scene.add([Circle(0j, 5.5), *(Stroke((x - 3.5j, x + 3.5j)) for x in (17, 19))])
    scene.add([Stroke((17 + y, 19 + y), THIN) for y in (2.3j, -2.3j)])
    scene.write(Inscription(Lettering("M"), 0j))
    scene.label(Lettering("n", "M"), 11 + 0j)
    scene.label(Lettering("B"), _CRANK + 7 + 12j)
    scene.label(Lettering("A"), complex(_CRANK))
    for centre in (
        _FAST - 9,
        _FAST + 9,
        _SLOW - 9,
        _SLOW + 9,
        _FAST - 9 + middle,
        _SLOW + 9 + middle,
    ):
        scene.add(symbols.bearing(complex(centre), 1))
    for number, centre, share in (
        (1, _FAST, z_1 / (z_1 + z_2)),
        (2, _FAST + middle, z_2 / (z_1 + z_2)),
        (3, _SLOW + middle, z_3 / (z_3 + z_4)),
        (4, _SLOW, z_4 / (z_3 + z_4)),
    ):
        radius = _CENTRES * share
        scene.add(spur(str(number), complex(centre), 1, radius).draw())
        outer = centre + 1j * radius * (1 if centre.imag else -1)
        scene.label(Lettering("z", str(number)), outer)
    description = _(
        "The motor turns wheel 1 through a coupling. Wheel 1 drives wheel 2, wheel 3 on the same "
        "shaft drives wheel 4, and the shaft of wheel 4 carries the crank."
    )
    return Plate("drive", scene.finish(), _("Scheme of the drive"), description)
