"""The drive's scheme, its speed chart, and the designed stage to scale."""

import math
from collections.abc import Mapping
from itertools import accumulate

from problems.drawing import symbols
from problems.drawing.scales import scale_to_fit
from problems.drawing.shapes import THIN, Circle, Inscription, Lettering, Stroke
from problems.drawing.sketch import Sketch
from problems.families.family import Plate
from problems.families.gearbox.given import Given
from problems.kits.gear_parts import HALF_WIDTH, spur
from problems.kits.planar.figures import scale_text
from problems.sheet.formula import Value
from problems.sheet.units import LENGTH_SCALE, RPM
from problems.text import _, format_number, join

_SHAFTS = ("I", "II", "III", "IV")
_APART = 22  # between shafts
# Between the wheels of a sliding block, and between their mates: one pair is in mesh at a time.
_BLOCK_PITCH, _PITCH = 6.5, 20
_CHART = 26 + 85j  # between shafts, and from the lowest speed to the highest


def scheme(given: Given) -> Plate:
    sketch, groups = Sketch(), given.groups
    starts = list(accumulate((_PITCH * (len(group) - 1) + 14 for group in groups), initial=22))
    end, motor = starts[-1] + 2, 24j
    sketch.add([Circle(motor + 22, 5.5)])
    sketch.write(Inscription(Lettering("M"), motor + 22))
    sketch.line(motor, motor + 16.5)
    for shaft in range(len(groups) + 1):
        height = -1j * _APART * shaft
        sketch.line(height + (8 if shaft else 0), height + end + 6)
        sketch.add([*symbols.bearing(height + 12, 1), *symbols.bearing(height + end, 1)])
        sketch.label(Lettering("", tail=_SHAFTS[shaft]), height + end + 7)
    radii = [8 * diameter / max(given.pulleys) for diameter in given.pulleys]
    sketch.add(Stroke((x + motor, complex(x)), THIN * 1.5) for x in (-1.2, 1.2))
    for number, centre, radius in zip("12", (motor, 0j), radii, strict=True):
        sketch.add(symbols.box(centre, 1, complex(2.4, radius)))
        sketch.label(Lettering("D", number), centre - 2.4)
    for shaft, (group, start) in enumerate(zip(groups, starts, strict=False)):
        upper = -1j * _APART * shaft
        for place, pair in enumerate(group):
            for side, teeth in enumerate(pair):
                centre, radius = (
                    upper + start + (_BLOCK_PITCH, _PITCH)[side] * place - 1j * _APART * side,
                    _APART * teeth / sum(pair),
                )
                sketch.add(spur("", centre, 1, radius, keyed=len(group) == 1 or side == 1).draw())
                if (shaft, place) == (0, 0):
                    sketch.add(_helix_mark(centre + 0.55j * radius * (1 - 2 * side), side))
                name = (
                    Lettering("Z", str(side + 1))
                    if (shaft, place) == (0, 0)
                    else Lettering(str(teeth), size=3.6)
                )
                sketch.label(name, centre + 1j * radius * (1 - 2 * side))
        if len(group) > 1:  # the driving wheels slide as one block
            sketch.add(
                symbols.box(
                    upper + start + _BLOCK_PITCH * (len(group) - 1) / 2,
                    1,
                    complex(_BLOCK_PITCH * (len(group) - 1) / 2, 1),
                    "none",
                )
            )
    description = _(
        "The motor drives shaft I through a belt. Each group of pairs joins one shaft to the "
        "next, one pair at a time."
    )
    return Plate("scheme", sketch.finish(), _("Scheme of the drive"), description)


def _helix_mark(middle: complex, side: int) -> list[Stroke]:
    """Three slanted lines across a wheel. Those of two wheels in mesh lean opposite ways."""
    slant = complex(HALF_WIDTH, 0.9 * (1 - 2 * side))
    return [Stroke((middle + gap - slant, middle + gap + slant), THIN) for gap in (-1j, 0, 1j)]


def speed_chart(given: Given) -> Plate:
    shafts = [[given.n_motor_rpm], [given.n_motor_rpm * given.pulleys[0] / given.pulleys[1]]]
    rays = [(0, shafts[0][0], shafts[1][0])]
    for number, group in enumerate(given.groups, 1):
        added = [
            (number, speed, speed * driver / driven)
            for speed in shafts[-1]
            for driver, driven in group
        ]
        rays += added
        shafts.append(sorted({round(end, 6) for _shaft, _start, end in added}))
    low, high = min(map(min, shafts)), max(map(max, shafts))

    def at(shaft: int, speed: float) -> complex:
        return complex(
            _CHART.real * shaft, _CHART.imag * math.log(speed / low) / max(math.log(high / low), 1)
        )

    sketch, last = Sketch(), len(shafts) - 1
    for shaft, name in enumerate(("M", *_SHAFTS[:last])):
        sketch.line(at(shaft, low) - 5j, at(shaft, high) + 5j, weight=THIN)
        sketch.write(Inscription(Lettering("", tail=name), at(shaft, high) + 9j))
    sketch.add(Stroke((at(0, speed), at(last, speed)), THIN / 3) for speed in shafts[-1])
    sketch.add(Stroke((at(shaft, start), at(shaft + 1, end))) for shaft, start, end in rays)
    for shaft, speeds in enumerate(shafts):
        for speed in speeds:
            sketch.add([Circle(at(shaft, speed), 1)], on_top=True)
            sketch.label(Lettering(format_number(speed, "en", 3), size=3.6), at(shaft, speed))
    description = _(
        "Rays from the motor's speed to every speed of every shaft, on a logarithmic scale."
    )
    return Plate(
        "speed-chart",
        sketch.finish(),
        join([_("Speed chart"), RPM.label]),
        description,
        solution=True,
    )


def stage(key: Mapping[str, Value]) -> Plate:
    size = {name: float(value) for name, value in key.items() if not isinstance(value, str)}
    scale = scale_to_fit([0j, complex(size["b_1"], size["d_a1"] + size["d_a2"])], 60 + 125j)
    sketch, half = Sketch(), size["b_1"] / scale / 2
    centres = {1: 0j, 2: -1j * size["a_w"] / scale}

    def dimension(name: str, start: complex, end: complex, aside: float) -> None:
        letter, lower = name.split("_")
        sketch.dimension(
            Lettering(letter, lower, f" = {format_number(size[name], 'en', 5)}", 3.8),
            start,
            end,
            aside,
        )

    for n, centre in centres.items():
        width, tip, pitch = (size[f"{name}{n}"] / scale / 2 for name in ("b_", "d_a", "d_"))
        sketch.add(symbols.box(centre, 1, complex(width, tip), "none"))
        for height in (0, 1j * pitch, -1j * pitch):
            sketch.axis(centre + height - width - 4, centre + height + width + 4)
        slant = complex(
            0.6 * width, 0.6 * width * math.tan(math.radians(size["beta"])) * (3 - 2 * n)
        )
        for offset in (-2j, 0, 2j):  # the three lines of a helical wheel
            sketch.line(
                *(centre + 0.5j * pitch + offset + side * slant for side in (-1, 1)), weight=THIN
            )
        edge = centre + 1j * tip * (3 - 2 * n)
        dimension(f"b_{n}", edge - width, edge + width, 7 * (3 - 2 * n))
        dimension(
            f"d_{n}",
            centre + width - 1j * pitch,
            centre + width + 1j * pitch,
            -10 - (half - width) - 9 * (n - 1),
        )
    dimension("a_w", centres[2] - half, centres[1] - half, 12)
    caption = join([_("The helical stage"), scale_text("μ_l", scale / 1000, LENGTH_SCALE)])
    return Plate(
        "stage",
        sketch.finish(),
        caption,
        _(
            "The pinion and the wheel from the side, with their pitch diameters, widths and "
            "centre distance."
        ),
        solution=True,
    )
