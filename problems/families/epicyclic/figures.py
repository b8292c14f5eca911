"""The train's scheme, Willis's table, and the picture of velocities with the plan of speeds."""

from collections.abc import Iterator

from problems.drawing import symbols
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THICK, THIN, Inscription, Lettering
from problems.drawing.sketch import Sketch
from problems.families.epicyclic.given import Given, speeds
from problems.families.family import Plate
from problems.kits.epicyclic import TrainScheme, describe
from problems.mechanics.epicyclic import CARRIER
from problems.text import Text, _, format_number, join

_CELL = 22 + 8j
_LONGEST_VELOCITY = 24.0
_LONGEST_SPEED = 36.0
_TALLEST_PICTURE = 36.0


def draw(given: Given) -> Iterator[Plate]:
    yield Plate("scheme", _scheme(given), _("Kinematic scheme"), _describe(given))
    yield Plate(
        "table",
        _table(given),
        _("Willis's table: speeds in rpm, as they are and with the carrier stopped"),
        _("A column for each link, with its speed, and its speed less the carrier's."),
        solution=True,
    )
    yield Plate(
        "velocities",
        _velocities(given),
        _("Picture of velocities and plan of speeds"),
        _(
            "The velocities of the pitch points A and B and of the planet's axis C, with a line "
            "for each link. Below, parallel rays from a pole cut off the links' speeds."
        ),
        solution=True,
    )


def _describe(given: Given) -> Text:
    sentences = [describe(given.train, given.fixed)]
    if given.front:
        sentences.append(
            _("Wheel $b$ turns with wheel 1, and its mesh with wheel $a$ is external.")
        )
    if given.closing:
        sentences.append(
            _(
                "Wheel $a$ turns with wheel 1, $b$ with $c$, and $d$ with the last central wheel. "
                "The meshes $a$–$b$ and $c$–$d$ are external."
            )
        )
    return join(sentences, " ")


def _scheme(given: Given) -> Drawing:
    train = given.train
    if given.closing:
        scheme = TrainScheme(train, geared=("1", train.last), size=20)
        scheme.add_closing_train(*given.closing)
    elif given.front:
        scheme = TrainScheme(train, given.fixed, geared=("1",))
        scheme.add_front_stage(*given.front)
    else:
        scheme = TrainScheme(train, given.fixed)
    return scheme.finish()


def _table(given: Given) -> Drawing:
    n, sketch = speeds(given), Sketch()
    rows = [[Lettering("")], [Lettering("n")], [Lettering("n − n", CARRIER)]]
    for link, speed in n.items():
        rows[0].append(Lettering("2, 3" if link == "2" and given.train.is_stepped else link))
        for row, value in ((rows[1], speed), (rows[2], speed - n[CARRIER])):
            row.append(Lettering(format_number(round(value, 6), "en"), size=3.8))
    cell = complex(
        max(_CELL.real, *(2 * words.half_size.real + 4 for row in rows for words in row)),
        _CELL.imag,
    )
    width, height = len(rows[0]) * cell.real, len(rows) * cell.imag
    for down, row in enumerate(rows):
        for across, words in enumerate(row):
            if words.text:
                centre = complex((across + 0.5) * cell.real, -(down + 0.5) * cell.imag)
                sketch.write(Inscription(words, centre))
    for down in range(len(rows) + 1):
        start = -1j * down * cell.imag
        sketch.line(start, start + width, weight=THIN if down == 2 else THICK)
    for across in range(len(rows[0]) + 1):
        x = across * cell.real
        sketch.line(x, x - 1j * height, weight=THIN if 1 < across < len(rows[0]) else THICK)
    return sketch.finish()


def _velocities(given: Given) -> Drawing:
    """Beside the scheme, unless that is not to scale. Positive speeds point to the right."""
    train, n = given.train, speeds(given)
    scheme = TrainScheme(train, given.fixed, size=_TALLEST_PICTURE)
    shares = {"1": train.pitch_heights[0], CARRIER: 1, train.last: train.pitch_heights[1]}
    sketch: Sketch = scheme
    orbit, origin = scheme.orbit, complex(scheme.right + _LONGEST_VELOCITY + 14)
    if not scheme.is_to_scale:
        sketch, orbit = Sketch(), _TALLEST_PICTURE / max(map(abs, shares.values()))
    heights = {link: orbit * share for link, share in shares.items()}
    scale = _LONGEST_VELOCITY / max(abs(n[link] * height) for link, height in heights.items())

    levels = [0, *heights.values()]
    sketch.line(origin + 1j * (min(levels) - 3), origin + 1j * (max(levels) + 4), weight=THIN)
    sketch.point("O", origin)
    tips = []
    for (link, height), name in zip(heights.items(), "ACB", strict=True):
        foot = origin + 1j * height
        tip = foot + scale * n[link] * height
        tips.append(tip)
        if scheme.is_to_scale:
            sketch.line(1j * height + 24, foot, weight=THIN / 2)
        sketch.point(name, foot)
        if abs(tip - foot) > 3.5:
            sketch.add(symbols.arrow((foot, tip), THICK))
        if n[link]:
            sketch.line(origin, tip, weight=THIN)
            _name_line(sketch, link, origin, tip)
    tips.sort(key=lambda tip: tip.imag)
    sketch.line(tips[0], tips[-1], weight=2 * THIN)
    _name_line(sketch, "2", tips[0], tips[-1])
    _add_plan(sketch, origin + 1j * (min(levels) - 16), n, scale)
    return sketch.finish()


def _name_line(sketch: Sketch, link: str, start: complex, end: complex) -> None:
    sketch.number(link, *(start + share * (end - start) for share in (0.6, 0.75, 0.45, 0.88, 0.3)))


def _add_plan(sketch: Sketch, zero: complex, n: dict[str, float], slope: float) -> None:
    """`slope` is how far a link's line leans from the vertical for one rpm."""
    depth = min(_LONGEST_SPEED / (slope * max(map(abs, n.values()))), 24)
    pole = zero - 1j * depth
    marks = {link: zero + slope * depth * speed for link, speed in n.items()}
    reach = [0, *((mark - zero).real for mark in marks.values())]
    sketch.add(symbols.arrow((zero + min(reach) - 4, zero + max(reach) + 10)))
    sketch.label(Lettering("n"), zero + max(reach) + 10)
    sketch.line(zero, pole, weight=THIN)
    sketch.point("p", pole)
    for link, mark in marks.items():
        sketch.line(pole, mark, weight=THIN)
        sketch.point(link, mark)
