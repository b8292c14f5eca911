"""The structural scheme of a manipulator, bare and with its links and classes."""

from collections.abc import Iterator

from problems.drawing import symbols
from problems.drawing.scene import Scene
from problems.drawing.shapes import Circle, Lettering, Shape, Stroke
from problems.families.family import Plate, handle
from problems.families.manipulator.arm import Arm, pose
from problems.families.manipulator.given import LETTERS, Given
from problems.kits.structure.joints import gripper
from problems.kits.structure.pairs import NUMERALS
from problems.mechanics.spatial import PAIR_CLASS
from problems.text import _, join

LARGEST_MM = 150 + 72j


def draw(given: Given) -> Iterator[Plate]:
    arm, is_fit = pose(given.pairs)
    looks = (
        join([letter, symbol.looks], ": ")
        for letter, (symbol, _origin, _axis) in zip(LETTERS, arm.joints, strict=False)
    )
    drawing = _scene(arm, [""] * len(given.pairs), legible=is_fit).finish()
    handles = [
        handle(
            drawing,
            joint.centre,
            _("Pair %(pair)s", pair=letter),
            (f"pair_{letter}", f"class_{letter}"),
        )
        for letter, joint in zip(LETTERS, arm.joints, strict=False)
    ]
    yield Plate(
        "scheme",
        drawing,
        _("Structural scheme"),
        _(
            "An arm from the frame to a gripper. Its pairs are drawn as: %(pairs)s.",
            pairs=join(looks, "; "),
        ),
        handles=handles,
    )

    scene = _scene(arm, [f"({NUMERALS[PAIR_CLASS[pair] - 1]})" for pair in given.pairs])
    for number, link in enumerate(arm.links):
        anchors = [link[-2] + share * (link[-1] - link[-2]) for share in (0.5, 0.3, 0.7)]
        scene.label(Lettering(str(number)), *anchors, leader=True)
    yield Plate(
        "numbered",
        scene.finish(),
        _("Links and classes of pairs"),
        _("The scheme, with the links numbered and the class beside each pair."),
        solution=True,
    )


def _scene(arm: Arm, tails: list[str], *, legible: bool = True) -> Scene:
    scene = Scene(legible=legible, largest=LARGEST_MM)
    scene.add(symbols.ground(0j, -1j, 14))
    for letter, tail, (symbol, origin, axis) in zip(LETTERS, tails, arm.joints, strict=False):
        shapes = _moved(symbol.shapes, origin, axis)
        scene.add(shapes)
        centre = origin + axis * symbol.centre
        scene.label(Lettering(letter, tail=tail), *_beside(centre, shapes, arm))
    for link in arm.links:
        scene.add([Stroke(link)])
        if len(link) > 2:
            scene.add(symbols.filled_corner(link[1], link[0], link[2], 1.6))
    scene.add(_moved(gripper(), arm.links[-1][-1], arm.heading))
    return scene


def _beside(centre: complex, shapes: list[Shape], arm: Arm) -> list[complex]:
    """The middles of a symbol's sides. A letter that stood between two pairs could mean either."""
    points = [point for shape in shapes for point in shape.outline]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    sides = [complex(centre.real, y) for y in (max(ys), min(ys))]
    sides += [complex(x, centre.imag) for x in (min(xs), max(xs))]
    others = [placed.centre for placed in arm.joints if placed.centre != centre]
    clear = [
        side
        for side in sides
        if all(abs(side - other) > abs(centre - other) - 1.5 for other in others)
    ]
    return sorted(clear if len(clear) > 1 else sides, key=lambda side: round(abs(side - centre)))


def _moved(shapes: list[Shape], origin: complex, axis: complex) -> list[Shape]:
    return [
        shape._replace(centre=origin + axis * shape.centre)
        if isinstance(shape, Circle)
        else shape._replace(points=symbols.placed(origin, axis, shape.points))
        for shape in shapes
    ]
