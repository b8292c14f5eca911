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
    SUPERSCRIPT_RISE,
    Circle,
    Fill,
    Inscription,
    Lettering,
    Shape,
    Stroke,
)

_FONTS = "'Times New Roman','Liberation Serif',Times,'Noto Serif','DejaVu Serif',serif"
_LETTERS = re.compile("([A-Za-zα-ωΦ]+)")


def to_svg(
    drawing: Drawing, more_ink: str = "", more_words: str = "", *, paper: Fill = "white"
) -> str:
    width, height = math.ceil(drawing.size.real), math.ceil(drawing.size.imag)
    corner = complex(drawing.low.real, drawing.high.imag)
    ink = "".join(_group(list(shapes), corner) for _, shapes in groupby(drawing.shapes, key=style))
    words = "".join(text(inscription, corner) for inscription in drawing.inscriptions)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}">'
        f'<rect width="{width}" height="{height}" fill="{paper}"/>'
        f'<g stroke="black" stroke-linecap="round" stroke-linejoin="round">{ink}{more_ink}</g>'
        f'<g font-family="{_FONTS}" fill="black" text-anchor="middle">{words}{more_words}</g></svg>'
    )


def style(shape: Shape) -> str:
    dashes = ' stroke-dasharray="5 1.2 0.4 1.2"' if isinstance(shape, Stroke) and shape.axis else ""
    return f'stroke-width="{shape.weight}" fill="{shape.fill}"{dashes}'


def _group(shapes: list[Shape], corner: complex) -> str:
    return f"<g {style(shapes[0])}>{''.join(element(shape, corner) for shape in shapes)}</g>"


def element(shape: Shape, corner: complex) -> str:
    if isinstance(shape, Circle):
        x, y = xy(shape.centre, corner)
        return f'<circle cx="{x}" cy="{y}" r="{shape.radius:.2f}"/>'
    points = " ".join(",".join(xy(point, corner)) for point in shape.points)
    return f'<path d="M{points}{"Z" if shape.closed else ""}"/>'


def text(inscription: Inscription, corner: complex) -> str:
    lettering, centre, turn = inscription
    x, y = xy(centre + 1j * turn * lettering.baseline, corner)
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
    line = f'<text x="{x}" y="{y}" font-size="{lettering.size:g}"{turned}>{body}</text>'
    if not lettering.superscript:
        return line
    # A text of its own, since renderers differ on stepping back within one that is centred.
    over = complex(0.3, SUPERSCRIPT_RISE) * lettering.size + 1j * lettering.baseline
    small = Lettering(lettering.superscript, size=round(SUBSCRIPT_SCALE * lettering.size, 1))
    return line + text(
        Inscription(small, centre + turn * (over - 1j * small.baseline), turn), corner
    )


def xy(point: complex, corner: complex, places: int = 2) -> tuple[str, str]:
    return f"{point.real - corner.real:.{places}f}", f"{corner.imag - point.imag:.{places}f}"
