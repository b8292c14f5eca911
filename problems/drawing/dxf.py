"""A drawing as DXF, in millimetres, for a CAD program."""

import cmath
import io
import math
import re

from ezdxf import units
from ezdxf.enums import MTextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts import Modelspace  # type: ignore[attr-defined]

from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Circle, Inscription, Shape, Stroke

_CAPITALS = 0.66  # a CAD program's text height is that of its capital letters
_BLACK = 7  # on paper; white on a dark screen


def to_dxf(drawing: Drawing) -> bytes:
    document = new("R2010", units=units.MM)
    document.styles.add("TMM", font="times.ttf")
    document.linetypes.add("AXIS", [7.8, 5, -1.2, 0.4, -1.2])
    for layer, weight in (("MAIN", 60), ("THIN", 20), ("TEXT", 20)):
        document.layers.add(layer, color=_BLACK, lineweight=weight)
    document.header["$LWDISPLAY"] = 1
    document.header["$LIMMAX"] = _xy(drawing.high)
    document.set_modelspace_vport(drawing.size.imag, _xy((drawing.low + drawing.high) / 2))
    space = document.modelspace()
    for shape in drawing.shapes:
        _add_shape(space, shape)
    for inscription in drawing.inscriptions:
        _add_text(space, inscription)
    written = io.StringIO()
    document.write(written)
    return document.encode(written.getvalue())


def _add_shape(space: Modelspace, shape: Shape) -> None:
    style = {"layer": "MAIN" if shape.weight > THIN else "THIN"}
    outline = [_xy(point) for point in shape.outline]
    if shape.fill == "black":
        space.add_hatch(_BLACK, style).paths.add_polyline_path(outline[:-1])
    elif shape.fill == "white":  # hides the lines under a hinge or a block
        mask = space.add_hatch(dxfattribs=style)
        mask.set_solid_fill(rgb=(255, 255, 255))  # type: ignore[arg-type]
        mask.paths.add_polyline_path(outline[:-1])
    if isinstance(shape, Circle):
        space.add_circle(_xy(shape.centre), shape.radius, style)
    else:
        dashes = {"linetype": "AXIS"} if isinstance(shape, Stroke) and shape.axis else {}
        space.add_lwpolyline(map(_xy, shape.points), close=shape.closed, dxfattribs=style | dashes)


def _add_text(space: Modelspace, inscription: Inscription) -> None:
    words, centre, turn = inscription
    body = re.sub("[A-Za-zα-ωΦ]+", r"{\\Q15;\g<0>}", _plain(words.text))
    if words.subscript or words.superscript:
        body += rf"{{\H0.68x;\S{words.superscript}^ {words.subscript};}}"
    style = {"layer": "TEXT", "style": "TMM", "char_height": _CAPITALS * words.size}
    space.add_mtext(body + _plain(words.tail), style).set_location(
        _xy(centre), math.degrees(cmath.phase(turn)), MTextEntityAlignment.MIDDLE_CENTER
    )


def _plain(text: str) -> str:
    """Anybody's text, with none of the format's control codes left in it."""
    return re.sub(r"[\\{}]", r"\\\g<0>", text).replace("^", "^ ").replace("%", "﹪")


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 3), round(point.imag, 3)
