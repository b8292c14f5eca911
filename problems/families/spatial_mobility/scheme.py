"""Drawing a spatial chain: a symbol for each pair, and bent bars between them."""

import cmath
from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise

from problems.drawing import symbols
from problems.drawing.scene import Drawing, Scene
from problems.drawing.shapes import Lettering, Shape, Stroke
from problems.families.spatial_mobility.view import on_page
from problems.kits.structure import joints
from problems.kits.structure.pairs import NUMERALS
from problems.mechanics.linkage import FRAME
from problems.mechanics.spatial import PAIR_CLASS
from problems.mechanics.spatial_chain import Point, SpatialChain, SpatialPair
from problems.mechanics.vectors import cross, dot, unit

_STEM = 7.5  # from a pair's centre, to where a link that leaves it squarely may bend
_BALLS = ("spherical", "spherical_pin")
_LARGEST = 150 + 80j

Path = list[complex]


def scheme(
    chain: SpatialChain, bends: Mapping[str, Sequence[Point]], with_classes: bool = False
) -> Drawing:
    scene = Scene(required=True, largest=_LARGEST)
    corners = {link: _corners(chain, link, bends.get(link, ())) for link in chain.moving_links}
    ends: dict[tuple[str, str], Path] = {}
    for letter, pair in chain.pairs.items():
        aims = [_aim(chain, letter, link, corners.get(link, [])) for link in pair.links]
        shapes, paths = _symbol(pair, *aims)
        scene.add(shapes)
        for link, path in zip(pair.links, paths, strict=True):
            ends[letter, link] = path
            if link == FRAME:
                _draw_support(scene, path)
        tail = f"({NUMERALS[PAIR_CLASS[pair.kind] - 1]})" if with_classes else ""
        scene.label(Lettering(letter, tail=tail), *_round(on_page(pair.at), shapes))
    for link in chain.moving_links:
        _draw_link(
            scene, link, [ends[letter, link] for letter in chain.pairs_of(link)], corners[link]
        )
    return scene.finish()


def _corners(chain: SpatialChain, link: str, bends: Sequence[Point]) -> Path:
    """Where a link bends. One with three pairs or more has a hub, at which its arms meet."""
    places = [on_page(chain.pairs[letter].at) for letter in chain.pairs_of(link)]
    corners = [on_page(bend) for bend in bends]
    if len(places) > 2:
        return corners[:1] or [sum(places) / len(places)]
    return corners


def _aim(chain: SpatialChain, letter: str, link: str, corners: Path) -> complex | None:
    """Where a link heads for as it leaves a pair. The frame has no such place."""
    if link == FRAME:
        return None
    first, second, *_more = chain.pairs_of(link)
    if corners:
        return corners[0] if letter == first else corners[-1]
    return on_page(chain.pairs[second if letter == first else first].at)


def _symbol(
    pair: SpatialPair, outer_aim: complex | None, inner_aim: complex | None
) -> tuple[list[Shape], tuple[Path, Path]]:
    """The shapes, and the first points of each link's path away from them."""
    centre = on_page(pair.at)
    outer, inner = (_way(centre, aim) for aim in (outer_aim, inner_aim))
    if pair.kind in _BALLS:
        return _ball(pair, centre, outer, inner, is_fixed=outer_aim is None)
    along = _way(0j, on_page(pair.axis))
    if pair.kind == "planar":
        under = [centre - joints.PLATE * along, centre - _STEM * along]
        return joints.plates(centre, along), (under, [centre, centre + (_STEM + 2) * along])
    if pair.kind == "prismatic":
        rod = Stroke((centre - joints.ROD * along, centre + joints.ROD * along))
        shapes, radius = [rod, *symbols.box(centre, along, joints.BLOCK)], joints.BLOCK.imag
    else:
        shapes, radius = joints.sleeve(pair.kind, centre, along), joints.sleeve_radius(pair.kind)
    side = max(1j * along, -1j * along, key=lambda way: round(dot(way, outer), 6) + 1e-3 * way.real)
    end = max(along, -along, key=lambda way: dot(way, inner))
    stem = [centre + radius * side, centre + _STEM * side]
    return shapes, (stem, [centre + joints.ROD * end, centre + (joints.ROD + 1.5) * end])


def _way(start: complex, aim: complex | None) -> complex:
    """Downwards, if there is nothing to aim at."""
    return -1j if aim is None or abs(aim - start) < 1e-9 else complex(unit(aim - start))


def _ball(
    pair: SpatialPair, centre: complex, outer: complex, inner: complex, is_fixed: bool
) -> tuple[list[Shape], tuple[Path, Path]]:
    """The socket opens towards the ball's link, and its own link joins it well behind the lips."""
    is_sharp = dot(outer, inner) > -0.1
    if is_sharp:
        outer = 1j * inner * (1 if cross(inner, outer) > 0 else -1)
    # The pin stands on the side where neither link is.
    stud = inner * cmath.rect(1, -1.9 if cross(inner, outer) > 0 else 1.9)
    shapes = joints.ball(centre, cmath.phase(inner), stud if pair.kind == "spherical_pin" else 0)
    stem = [centre + joints.SOCKET * outer]
    if is_sharp or is_fixed:
        stem.append(centre + (_STEM + 1) * outer)
    return shapes, (stem, [centre + joints.BALL * inner])


def _draw_support(scene: Scene, path: Path) -> None:
    """The ground is level or upright, whichever way the stem leaves its pair."""
    way = unit(path[-1] - path[0]) if len(path) > 1 else -1j
    outward = max((-1j, 1, -1, 1j), key=lambda side: dot(side, way))
    foot = path[-1] + 2.5 * outward
    scene.add([Stroke((*path, foot)), *symbols.ground(foot, outward, 9)])


def _draw_link(scene: Scene, link: str, ends: list[Path], corners: Path) -> None:
    if len(ends) == 2:
        paths = [[*ends[0], *corners, *reversed(ends[1])]]
    else:
        paths = [[*end, corners[0]] for end in ends]
        for one, other in combinations(ends, 2):
            _mark_corner(scene, one[-1], corners[0], other[-1])
    for path in paths:
        scene.add([Stroke(tuple(path))])
        for before, corner, after in zip(path, path[1:], path[2:], strict=False):
            _mark_corner(scene, before, corner, after)
    bars = [bar for path in paths for bar in pairwise(path)]
    start, end = max(bars, key=lambda bar: abs(bar[1] - bar[0]))
    anchors = (start + share * (end - start) for share in (0.5, 0.35, 0.65))
    scene.label(Lettering(link), *anchors, leader=True)


def _mark_corner(scene: Scene, before: complex, corner: complex, after: complex) -> None:
    """A bend so slight that it could not be taken for a pair needs no mark."""
    is_bent = abs(dot(_way(corner, before), _way(corner, after))) < 0.9
    if is_bent and corner not in (before, after):
        scene.add(symbols.filled_corner(corner, before, after, 1.4))


def _round(centre: complex, shapes: list[Shape]) -> list[complex]:
    """Places on a symbol's edge for its letter, the nearest to its centre first."""
    points = [point for shape in shapes for point in shape.outline]
    ways = [cmath.rect(1, k * cmath.pi / 4) for k in (2, 3, 1, 4, 0, 5, 7, 6)]
    reaches = {way: max(dot(way, point - centre) for point in points) for way in ways}
    return [
        centre + reaches[way] * way for way in sorted(ways, key=lambda way: round(reaches[way]))
    ]
