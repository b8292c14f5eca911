"""A drawing as SVG at true size: one user unit is one millimetre."""

import cmath
import math
import re
from html import escape
from itertools import groupby

from problems.drawing.scene import Drawing
from problems.drawing.shapes import (
    SUBSCRIPT_DROP,
    SUBSCRIPT_SCALE,
    Circle,
    Inscription,
    Shape,
    Stroke,
)

_FONTS = "'Times New Roman','Liberation Serif',Times,'Noto Serif','DejaVu Serif',serif"
_LETTERS = re.compile("([A-Za-zα-ω]+)")


def to_svg(drawing: Drawing) -> str:
    width, height = math.ceil(drawing.size.real), math.ceil(drawing.size.imag)
    corner = complex(drawing.low.real, drawing.high.imag)
    ink = "".join(_group(list(shapes), corner) for _, shapes in groupby(drawing.shapes, key=_style))
    words = "".join(_text(inscription, corner) for inscription in drawing.inscriptions)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}">'
        f'<rect width="{width}" height="{height}" fill="white"/>'
        f'<g stroke="black" stroke-linecap="round" stroke-linejoin="round">{ink}</g>'
        f'<g font-family="{_FONTS}" fill="black" text-anchor="middle">{words}</g></svg>'
    )


def _style(shape: Shape) -> str:
    dashes = ' stroke-dasharray="5 1.2 0.4 1.2"' if isinstance(shape, Stroke) and shape.axis else ""
    return f'stroke-width="{shape.weight}" fill="{shape.fill}"{dashes}'


def _group(shapes: list[Shape], corner: complex) -> str:
    def element(shape: Shape) -> str:
        if isinstance(shape, Circle):
            x, y = _xy(shape.centre, corner)
            return f'<circle cx="{x}" cy="{y}" r="{shape.radius:.2f}"/>'
        points = " ".join(",".join(_xy(point, corner)) for point in shape.points)
        return f'<path d="M{points}{"Z" if shape.closed else ""}"/>'

    return f"<g {_style(shapes[0])}>{''.join(map(element, shapes))}</g>"


def _text(inscription: Inscription, corner: complex) -> str:
    lettering, centre, turn = inscription
    x, y = _xy(centre + 1j * turn * lettering.baseline, corner)
    body = _LETTERS.sub("\0\\1\1", lettering.text)
    body = escape(body).replace("\0", '<tspan font-style="italic">').replace("\1", "</tspan>")
    drop = SUBSCRIPT_DROP * lettering.size if lettering.subscript else 0
    if lettering.subscript:
        size = SUBSCRIPT_SCALE * lettering.size
        body += (
            f'<tspan dy="{drop:.2f}" font-size="{size:.2f}">{escape(lettering.subscript)}</tspan>'
        )
    if lettering.tail:
        body += f'<tspan dy="{-drop:.2f}">{escape(lettering.tail)}</tspan>'
    turned = (
        f' transform="rotate({-math.degrees(cmath.phase(turn)):.1f} {x} {y})"' if turn != 1 else ""
    )
    return f'<text x="{x}" y="{y}" font-size="{lettering.size:g}"{turned}>{body}</text>'


def _xy(point: complex, corner: complex) -> tuple[str, str]:
    return f"{point.real - corner.real:.2f}", f"{corner.imag - point.imag:.2f}"
