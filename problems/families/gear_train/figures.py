"""The kinematic scheme of a gear train, with the input's arrow and with every wheel's."""

from collections.abc import Iterator, Sequence

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import Lettering, Shape
from problems.families.family import Plate, handle
from problems.families.gear_train.arrows import Pose, poses, turning
from problems.families.gear_train.given import WAY_NAMES, WAYS, Given, gear_train
from problems.families.gear_train.layout import Layout, lay_out
from problems.families.gear_train.solution import ARROWS
from problems.kits.gear_parts import ARROW_ROOM, Part
from problems.mechanics.gears import Planetary
from problems.sheet.model import Handle
from problems.sheet.writer import SENSES
from problems.text import Text, _, join

_ARROW_HALF_LENGTH = 4.7
_REVERSED = {"up": "down", "left": "right", "cw": "ccw"}
_REVERSED |= {back: way for way, back in _REVERSED.items()}
_MESH_NAMES = {
    "external": _("external mesh"),
    "internal": _("internal mesh"),
    "bevel": _("bevel mesh"),
    "worm": _("worm mesh"),
}


def draw(given: Given) -> Iterator[Plate]:
    train = gear_train(given)
    laid_out = poses(given, train)
    layout = lay_out(given)
    scene = Scene(legible=layout.buildable)
    for shaft in layout.shafts.values():
        scene.add(shaft.shapes)
    wheels = {}
    for part in layout.parts:
        scene.add(part.draw())
        scene.label(Lettering(part.name), *_away_from_mates(part, layout), leader=True)
        if part.name.isdigit():
            wheels[int(part.name)] = part

    first = laid_out[0].stage.driver
    scene.label(Lettering("n", "1"), *_show_arrow(scene, wheels.pop(first), given.arrow_1))
    in_orbit = {wheel for stage in given.planetary for wheel in stage[1:3]}
    ways = {
        wheel: turning(given, laid_out, train.path_to(wheel), given.arrow_1)
        for wheel in sorted(wheels.keys() - in_orbit)
    }
    for wheel, way in ways.items():  # both ways round, or the gap would tell the answer
        scene.reserve([*_arrow(wheels[wheel], way), *_arrow(wheels[wheel], _REVERSED[way])])
    drawing = scene.finish()
    # One arrow serves for a whole shaft.
    shown = {*given.ask_speeds} | {
        min(shaft) for shaft in given.shafts if {first, *given.ask_speeds}.isdisjoint(shaft)
    }
    handles = [
        _handle(given, drawing, wheels[wheel], way) for wheel, way in ways.items() if wheel in shown
    ]
    description = _describe(given, laid_out)
    yield Plate("scheme", drawing, _("Kinematic scheme"), description, handles=handles)

    for wheel, way in ways.items():
        _show_arrow(scene, wheels[wheel], way)
    yield Plate(
        "arrows",
        scene.finish(),
        _("Directions by the arrow rule"),
        _("The scheme, with an arrow beside each wheel that shows which way it turns."),
        solution=True,
    )


def _away_from_mates(part: Part, layout: Layout) -> list[complex]:
    """A leader that ends near a point of mesh could mean either wheel."""
    boxes = np.array([box for other in layout.parts if other is not part for box in other.boxes])
    anchors = np.array(part.anchors)[:, None]
    left, bottom, right, top = boxes.T
    gaps = (left - anchors.real, anchors.real - right, bottom - anchors.imag, anchors.imag - top)
    room = np.max(gaps, axis=0).min(axis=1)
    roomiest = np.argsort(-np.rint(room), kind="stable")[:5]
    return [part.anchors[k] for k in roomiest if room[k] >= min(3, room[roomiest[0]])]


def _handle(given: Given, drawing: Drawing, wheel: Part, way: str) -> Handle:
    """Where the student sets a wheel's arrow. Only some are asked, and the rest are working."""
    is_face_on = way in ("cw", "ccw")
    keys = [f"n_{wheel.name}_sense"] if int(wheel.name) in given.ask_speeds else []
    return handle(
        drawing,
        _arrow_place(wheel, is_face_on),
        _("Arrow of wheel %(wheel)s", wheel=wheel.name),
        keys,
        [option.key for option in (SENSES if is_face_on else ARROWS)],
    )


def _arrow_place(wheel: Part, is_face_on: bool) -> complex:
    if is_face_on:
        return wheel.centre + 0.65j * abs(wheel.anchors[0] - wheel.centre)
    return wheel.back - wheel.facing * ARROW_ROOM / 2


def _arrow(wheel: Part, way: str) -> Sequence[Shape]:
    middle = _arrow_place(wheel, way in ("cw", "ccw"))
    if way in ("cw", "ccw"):
        return symbols.turning_arrow(wheel.centre, middle, 1 if way == "ccw" else -1)
    half = _ARROW_HALF_LENGTH * WAYS[way]
    return symbols.arrow((middle - half, middle + half))


def _show_arrow(scene: Scene, wheel: Part, way: str) -> tuple[complex, complex]:
    """Draws it, and returns its two ends."""
    shaft, head = _arrow(wheel, way)
    scene.add([shaft, head])
    return head.outline[0], shaft.outline[0]


def _describe(given: Given, laid_out: list[Pose]) -> Text:
    labels = {option.key: option.label for option in ARROWS}
    sentences = [
        _(
            "A gear train in side view. The input shaft is level, and its arrow points: %(arrow)s.",
            arrow=labels[given.arrow_1],
        )
    ]
    for pose in laid_out:
        stage = pose.stage
        if isinstance(stage, Planetary):
            sentence = _(
                "Sun %(sun)s drives planet %(planet)s inside fixed ring %(ring)s; "
                "the carrier turns wheel %(wheel)s.",
                sun=stage.driver,
                planet=stage.planet,
                ring=stage.ring,
                wheel=stage.driven,
            )
        else:
            sentence = _(
                "Wheels %(one)s and %(other)s: %(mesh)s; from the first wheel's axis to the "
                "contact: "
                "%(side)s; that wheel faces: %(along)s.",
                one=stage.driver,
                other=stage.driven,
                mesh=_MESH_NAMES[stage.kind],
                side=labels[WAY_NAMES[pose.side]],
                along=labels[WAY_NAMES[pose.along]],
            )
        sentences.append(sentence)
    sentences += [
        _("Wheels %(wheels)s are on one shaft.", wheels=join(shaft))
        for shaft in given.shafts
        if len(shaft) > 1
    ]
    return join(sentences, " ")
