"""A drawing that moves, as an SVG with its own animation. One loop takes `SECONDS`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from problems.drawing.scales import extent
from problems.drawing.scene import Drawing
from problems.drawing.shapes import Circle, Inscription, Shape
from problems.drawing.svg import element, style, text, to_svg, xy

SECONDS = 6

Frame = Sequence[Shape | Inscription]


def to_film(still: Drawing, frames: Sequence[Frame], *, glides: bool = True) -> str:
    """Every frame has the same items in the same order, each with as many points.

    Unless it `glides`, it jumps from frame to frame.
    """
    reach = (
        point
        for frame in frames
        for item in frame
        for point in (item.corners if isinstance(item, Inscription) else item.outline)
    )
    low, high = extent([still.low + 2 + 2j, still.high - 2 - 2j, *reach])
    whole = replace(still, low=low - 2 - 2j, high=high + 2 + 2j)
    corner = complex(whole.low.real, whole.high.imag)
    tracks = list(zip(*frames, *frames[:glides], strict=True))
    loop = (
        f'dur="{SECONDS}s" repeatCount="indefinite" calcMode="{"linear" if glides else "discrete"}"'
    )
    return to_svg(
        whole, *("".join(_moving(tracks, corner, loop, words)) for words in (False, True))
    )


def _moving(tracks: Sequence[Frame], corner: complex, loop: str, words: bool) -> Iterator[str]:
    for track in tracks:
        first = track[0]
        if isinstance(first, Inscription) != words:
            continue
        if isinstance(first, Inscription | Circle):
            drawn = (
                text(first, corner)
                if isinstance(first, Inscription)
                else f"<g {style(first)}>{element(first, corner)}</g>"
            )
            centres = (one.centre for one in track if isinstance(one, Inscription | Circle))
            shifts = ";".join(",".join(xy(centre, first.centre, 1)) for centre in centres)
            motion = f'attributeName="transform" type="translate" values="{shifts}" {loop}'
            yield f"<g>{drawn}<animateTransform {motion}/></g>"
        else:
            paths = [
                "M" + " ".join(",".join(xy(point, corner, 1)) for point in one.outline)
                for one in track
                if not isinstance(one, Inscription)
            ]
            motion = f'<animate attributeName="d" values="{";".join(paths)}" {loop}/>'
            yield f'<path {style(first)} d="{paths[0]}">{motion}</path>'
