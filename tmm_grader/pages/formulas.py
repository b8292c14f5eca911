"""Formulas as SVG, the same on screen and on paper."""

import re
from functools import lru_cache
from threading import Lock

from django.utils.safestring import SafeString, mark_safe

_SIZE = 17
_lock = Lock()  # ziamath keeps its fonts' file positions in shared objects


@lru_cache(maxsize=4000)
def formula_svg(latex: str) -> SafeString:
    """Only for LaTeX that the program itself wrote. It takes about 15 ms, hence the cache."""
    import ziamath  # loading its font takes a while, and most processes never need it

    with _lock:
        ziamath.config.svg2, ziamath.config.precision = False, 2
        svg = ziamath.Latex(latex, size=_SIZE).svg()
    view = re.search(r'viewBox="([^"]+)"', svg)
    assert view
    left, top, width, height = map(float, view[1].split())
    # Centred on the maths axis, so that pieces of a line align whatever their heights.
    axis = -0.26 * _SIZE
    half = max(axis - top, top + height - axis)
    outlines = "".join(re.findall(r'<path d="([^"]+)"', svg))
    rest = re.sub(r"<path [^>]*/>", "", svg[svg.index(">") + 1 :])
    return mark_safe(
        f'<svg aria-hidden="true" width="{width:.1f}" height="{2 * half:.1f}" '
        f'viewBox="{left} {axis - half:.1f} {width:.1f} {2 * half:.1f}">'
        f'<path d="{outlines}"/>{rest}'
    )
