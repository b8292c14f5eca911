"""Figures of a plan: a student's over the reference, and the reference as it is built up."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from problems.drawing import symbols
from problems.drawing.scales import extent
from problems.drawing.scene import Scene
from problems.drawing.shapes import THICK, THIN, Circle, Lettering, Shape, Stroke
from problems.drawing.svg import element, style, to_svg
from problems.kits.planar.figures import vector
from problems.marking.mark import Verdict
from problems.marking.plans import Judged
from problems.sheet.board import POLE
from problems.sheet.model import Construction, Figure, Target
from problems.text import _

_ROOM = 110 + 100j
_OWN, _WRONG = "#1d6fd1", "#c01818"
_PAST = 9  # millimetres by which a line of known direction passes the point that it finds


def _fitting(points: list[complex]) -> float:
    low, high = extent([0j, *points])
    return 1 / max((high - low).real / _ROOM.real, (high - low).imag / _ROOM.imag)


def _keys(step: Construction) -> dict[str, complex]:
    return {POLE: 0j} | {target.name: complex(*target.place) for target in step.targets}


def _begun(step: Construction) -> Scene:
    scene = Scene(required=True)
    scene.add(symbols.dot(0j), on_top=True)
    scene.label(Lettering(step.kit.pole), 0j)
    return scene


def _add(scene: Scene, target: Target, at: Mapping[str, complex], weight: float) -> None:
    end = at[target.name]
    for base in (*target.bases, *(locus.base for locus in target.loci)):
        scene.add([Stroke((at[base], end), THIN)])
    vector(scene, at[target.bases[0]] if target.size else 0j, end, weight)
    scene.add(symbols.dot(end), on_top=True)


def overlay(step: Construction, judged: Judged) -> Figure:
    built, keys = judged.built, _keys(step)
    # A point that has flown far off must not shrink all the rest to a dot.
    reach = 3 * max(map(abs, keys.values()))

    def shown(drawn: complex) -> complex:
        return cmath.rect(min(abs(drawn * judged.scale), reach), cmath.phase(drawn))

    size = _fitting([*keys.values(), *map(shown, built.named.values())])
    at, scene = {name: place * size for name, place in keys.items()}, _begun(step)
    inks: dict[Shape, str] = {}
    for ends in built.strokes:
        if all(abs(end * judged.scale) <= reach for end in ends):
            inks[Stroke(tuple(shown(end) * size for end in ends), 2 * THIN)] = _OWN
    for target in step.targets:
        _add(scene, target, at, THIN)
        name, verdict = Lettering.read(target.symbol), judged.verdicts[target.name]
        if verdict != Verdict.CORRECT:
            scene.label(replace(name, tail="*"), at[target.name])
        if target.name in built.named:
            place = shown(built.named[target.name]) * size
            inks[Circle(place, 1.3, THICK, "none")] = _WRONG if verdict == Verdict.WRONG else _OWN
            scene.label(name, place)
    scene.add(inks)
    drawing = scene.finish()
    corner = complex(drawing.low.real, drawing.high.imag)
    coloured = "".join(
        f'<g stroke="{ink}" {style(shape)}>{element(shape, corner)}</g>'
        for shape, ink in inks.items()
    )
    black = tuple(shape for shape in drawing.shapes if shape not in inks)
    caption = _(
        "The student's plan is in blue, over the reference. A red ring is a wrong point, "
        "and a star marks where a point belongs."
    )
    return Figure(step.key, to_svg(replace(drawing, shapes=black), coloured), caption, caption)


def build_up(step: Construction) -> Iterator[tuple[Target, Figure]]:
    """The reference plan after each of its points, all in one frame."""
    size = _fitting(list(_keys(step).values()))
    at = {name: place * size for name, place in _keys(step).items()}
    scene, drawings = _begun(step), []
    for target in step.targets:
        for locus in target.loci:
            past = cmath.rect(_PAST, math.radians(locus.angle))
            scene.add([Stroke((at[target.name] - past, at[target.name] + past), THIN)])
        _add(scene, target, at, THICK)
        scene.label(Lettering.read(target.symbol), at[target.name])
        drawings.append(scene.finish())
    low, high = extent(corner for one in drawings for corner in (one.low, one.high))
    for target, drawing in zip(step.targets, drawings, strict=True):
        caption = step.label or _("The plan")
        svg = to_svg(replace(drawing, low=low, high=high))
        yield target, Figure(f"{step.key}-{target.name}", svg, caption, caption)
