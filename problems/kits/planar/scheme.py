"""The kinematic scheme of any linkage, at true scale."""

import cmath
import math
from collections.abc import Collection
from itertools import combinations

import numpy as np

from problems.drawing import symbols
from problems.drawing.hatching import hatch
from problems.drawing.scene import Scene
from problems.drawing.shapes import THIN, Lettering, Stroke
from problems.kits.planar.notation import IN_LINE, guide_names, lettering
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import FRAME, Linkage, Slide
from problems.mechanics.vectors import Vector, cross, dot, unit

LARGEST_MM = 160 + 96j  # what a paper ticket has room for at true scale

_OUTWARD = (-1j, 1j, -1, 1)  # a stand would rather be below its pivot
_TIGHTEST = 12  # the radius of a turning arrow: a flatter arc does not show its sense
_OVERHANG = 7  # of a guide, beyond the farthest that its block's pin goes
_TURN = np.linspace(0, math.tau, 36, endpoint=False)


class Scheme:
    """With `only`, those links cut free of the rest. `frame` is the number that the frame shows.

    A `structural` scheme is of a chain that no single crank need drive. Its guides are short, its
    plates are hatched, and a slider with two points is a rod in a sleeve.
    """

    def __init__(
        self,
        linkage: Linkage,
        scene: Scene | None = None,
        only: Collection[str] = (),
        frame: str = FRAME,
        names_guides: bool = True,
        structural: bool = False,
    ) -> None:
        self._is_structural = structural
        self.scene = scene or Scene(largest=LARGEST_MM)
        self._frame = frame
        self._linkage = linkage = _with_rods_as_guides(linkage)
        self._points = {name: complex(place) for name, place in linkage.points.items()}
        self._bars: dict[str, list[tuple[complex, complex]]] = {link: [] for link in linkage.links}
        self._number_at: dict[str, list[complex]] = {link: [] for link in linkage.links}
        self._stand_ways: dict[str, complex] = {}
        self._sites = {slide: self._site(slide) for slide in linkage.slides}
        self._guide_names = guide_names(linkage) if names_guides else {}

        shown = [link for link in linkage.links if link in only or not only]
        slides = [slide for slide in linkage.slides if slide.block in shown]
        for link in shown:
            if link != FRAME and len(self._own_points(link)) > 1:
                self._draw_body(link)
        for slide in slides:
            if slide.guide != FRAME:
                self._draw_moving_guide(slide)
        for slide in slides:
            self._draw_block(slide)
        if FRAME in shown:
            self._draw_frame()
        for name, place in self._points.items():
            if any(link in shown for link in linkage.links_at(name)):
                is_hinge = len(linkage.links_at(name)) > 1
                self.scene.add((symbols.hinge if is_hinge else symbols.dot)(place), on_top=True)
                self.scene.label(lettering(name), place)
        self._number_links()

    def _draw_frame(self) -> None:
        for slide in self._linkage.slides:
            if slide.guide == FRAME:
                self._draw_fixed_guide(slide)
        for point in self._linkage.links[FRAME]:
            if len(self._linkage.links_at(point)) > 1:
                self._draw_stand(point)

    def show_turning(
        self, link: str, ends: tuple[str, str], sense: float, name: Lettering | None = None
    ) -> None:
        """An arc across the link, bent round the first of two points on it. By default, its ω."""
        centre, far = (self._points[point] for point in ends)
        along, length = unit(far - centre), abs(far - centre)
        crossings = [centre + along * length * share for share in (0.58, 0.72, 0.42, 0.82, 0.28)]
        arrows = [
            symbols.turning_arrow(at - along * min(abs(at - centre), _TIGHTEST), at, sense)
            for at in crossings
        ]
        # The arc has to cross its own link, so it is tried for room only on either side of it.
        tips = [
            [
                Stroke(shaft.outline[:2]),
                head,
                Stroke(symbols.placed(at, along, (2.8j - 1, 2.8j + 1))),
            ]
            for (shaft, head), at in zip(arrows, crossings, strict=True)
        ]
        shaft, head = arrows[self.scene.clearest(tips, 2)]
        self.scene.add([shaft, head])
        self.scene.label(
            name or Lettering("ω", link), head.outline[0], head.outline[1], shaft.outline[0]
        )

    def _site(self, slide: Slide) -> complex:
        """Where the pair is drawn."""
        if pin := self._linkage.pin_of(slide):
            return self._points[pin]
        others = [other for other in self._linkage.slides if slide.block == other.guide]
        pins = [pin for other in others if (pin := self._linkage.pin_of(other))]
        start = self._points[(pins or [*self._linkage.links[slide.guide], *self._points])[0]]
        return start + (35 + 11j) * complex(self._linkage.slides[slide])

    def _is_rod(self, slide: Slide) -> bool:
        """A slider that has a slot, or another block on its pin, is drawn as a rod in a sleeve."""
        if slide.guide != FRAME:
            return False
        if self._is_structural and len(self._linkage.links[slide.block]) > 1:
            return True
        return any(
            other.guide == slide.block
            or (other.guide != FRAME and self._sites[other] == self._sites[slide])
            for other in self._linkage.slides
        )

    def _own_points(self, link: str) -> list[complex]:
        own = [self._points[point] for point in self._linkage.links[link]]
        return own or [self._sites[slide] for slide in self._linkage.slides if slide.block == link]

    def _draw_body(self, link: str) -> None:
        own = self._own_points(link)
        start, end = max(combinations(own, 2), key=lambda ends: abs(ends[0] - ends[1]))
        if all(abs(cross(unit(end - start), place - start)) < IN_LINE for place in own):
            self._bar(link, start, end)
            for point in self._linkage.links[link]:
                if self._points[point] not in (start, end):
                    self._bridge(point, link, unit(end - start))
            return
        # A point inside the link's outline, such as its mass centre, is not one of its corners.
        hinges = [
            self._points[point]
            for point in self._linkage.links[link]
            if len(self._linkage.links_at(point)) > 1
        ]
        own = [place for place in own if place in hinges or not _is_inside(place, own)]
        middle = sum(own) / len(own)
        corners = sorted(own, key=lambda place: cmath.phase(place - middle))
        if self._is_structural:
            self.scene.add(hatch(corners, angle=112, pitch=1.5))
        for k, corner in enumerate(corners):
            self._bar(link, corners[k - 1], corner)
            if self._is_structural:
                continue
            vertex, arms = corners[k - 1], (corners[k - 2], corner)
            if vertex in self._sites.values():
                self.scene.add(symbols.corner_brace(vertex, *arms))
            else:
                self.scene.add(symbols.filled_corner(vertex, *arms))

    def _bridge(self, point: str, link: str, along: complex) -> None:
        """A half ring over a hinge in mid-link shows that the link is not broken there."""
        others = [other for other in self._linkage.links_at(point) if other != link]
        if not others:
            return
        place = self._points[point]
        pull = sum(
            cross(along, self._points[far] - place)
            for other in others
            if other != FRAME
            for far in self._linkage.links[other]
        )
        if FRAME in others:
            self._stand_ways[point] = _downward(1j * along)
            pull = cross(along, self._stand_ways[point])
        ring = symbols.arc(place, 2.3, cmath.phase(along), math.copysign(math.pi, -pull))
        self.scene.add([Stroke(ring)], on_top=True)

    def _draw_moving_guide(self, slide: Slide) -> None:
        own = self._own_points(slide.guide)
        site, along = self._sites[slide], complex(self._linkage.slides[slide])
        low, high = self._travel(slide)
        reach = [low - _OVERHANG, high + _OVERHANG]
        on_line = [place for place in own if abs(cross(along, place - site)) < IN_LINE]
        if on_line:
            held = [dot(along, place - site) for place in on_line]
            # The guide ends at a point of its link unless the block travels past that point.
            reach = [
                min(held) if min(held) < low else reach[0],
                max(held) if max(held) > high else reach[1],
            ]
            for end, held_end, way in ((reach[0], min(held), -1), (reach[1], max(held), 1)):
                if way * (end - held_end) > 0 and way * end > 12:
                    self.scene.clearest(
                        [[Stroke((site + 12 * way * along, site + end * along))]], 5
                    )
            for point in self._linkage.links[slide.guide]:
                at = dot(along, self._points[point] - site)
                if self._points[point] in on_line and reach[0] + 1 < at < reach[1] - 1:
                    self._bridge(point, slide.guide, along)
        elif own:
            nearest = min(own, key=lambda place: abs(place - site))
            stems = [d for s, d in self._linkage.slides.items() if s.block == slide.guide]
            stem = complex(stems[0]) if stems else 1j * along
            at = cross(stem, nearest - site) / cross(stem, along)
            foot = site + at * along
            reach = [min(reach[0], at - 4), max(reach[1], at + 4)]
            self._bar(slide.guide, foot, nearest)
            for side in (along, -along):
                self.scene.add(symbols.filled_corner(foot, nearest, foot + side, 1.8))
        ends = (site + reach[0] * along, site + reach[1] * along)
        self._bar(slide.guide, *ends)
        self._name_axis(slide, ends)

    def _travel(self, slide: Slide) -> tuple[float, float]:
        """How far the block goes along its guide each way in a turn of the crank."""
        if self._is_structural:
            return -3, 3
        motion = try_move(self._linkage, 1.0, _TURN)
        guide, site = motion.links[slide.guide], self._sites[slide]
        moved = motion.links[slide.block].carry(site) - guide.carry(site)
        travel = dot(self._linkage.slides[slide] * guide.turn, moved)[motion.transmission > 0.05]
        # Towards a dead position a block may run off without end, as in the tangent mechanism.
        most = 80 if (motion.transmission > 0.1).all() else 10
        return max(float(travel.min(initial=-3)), -most), min(float(travel.max(initial=3)), most)

    def _draw_block(self, slide: Slide) -> None:
        site, along = self._sites[slide], complex(self._linkage.slides[slide])
        if self._is_rod(slide):
            return
        self.scene.add(symbols.box(site, along, symbols.BLOCK))
        self._redraw_over_block(slide)
        half = symbols.BLOCK
        edges = [complex(x * 0.6 * half.real, y * half.imag) for x in (1, -1) for y in (1, -1)]
        edges += [complex(x * half.real, y * 0.6 * half.imag) for x in (1, -1) for y in (1, -1)]
        self._number_at[slide.block] += symbols.placed(site, along, edges)

    def _redraw_over_block(self, slide: Slide) -> None:
        """The block hides its guide, but a link hinged to it must be seen to reach the pin."""
        site = self._sites[slide]
        for link, bars in self._bars.items():
            if link not in (slide.guide, slide.block):
                for start, end in bars:
                    if abs(cross(unit(end - start), site - start)) < IN_LINE and (
                        dot(start - site, end - site) < IN_LINE
                    ):
                        self.scene.add([Stroke((start, end))])

    def _draw_fixed_guide(self, slide: Slide) -> None:
        site, along = self._sites[slide], complex(self._linkage.slides[slide])
        if self._is_rod(slide):
            self._draw_sleeve(slide)
            return
        ends = (site - 14 * along, site + 14 * along)
        sides = (_downward(1j * along), -_downward(1j * along))
        face = symbols.BLOCK.imag + 0.55
        gauges = [
            [Stroke(symbols.placed(site, side, line)) for line in _beside_the_block(face)]
            for side in sides
        ]
        side = sides[self.scene.clearest(gauges, 1.7)]
        self.scene.clearest([[Stroke((end, (2 * end + site) / 3)) for end in ends]], 1.2)
        self.scene.add(symbols.ground(site + face * side, side, 19))
        near = (site - symbols.BLOCK.real * along, site + symbols.BLOCK.real * along)
        self.scene.add(Stroke(piece, THIN, axis=True) for piece in zip(ends, near, strict=True))
        self._name_axis(slide, ends)

    def _draw_sleeve(self, slide: Slide) -> None:
        site, along = self._sites[slide], complex(self._linkage.slides[slide])
        bars = self._bars[slide.block]
        if rods := [(a + b) / 2 for a, b in bars if abs(cross(along, b - a)) < IN_LINE]:
            inward = along * math.copysign(1, dot(along, rods[0] - site))
            is_on_the_rod = abs(cross(along, rods[0] - site)) < IN_LINE
            middle = site + 12 * inward if is_on_the_rod else rods[0]
        else:
            sleeves = [symbols.bearing(site + 24 * way, way, 12) for way in (along, -along)]
            inward = (along, -along)[self.scene.clearest(sleeves, 3)]
            middle = site + 24 * inward
            self._bar(slide.block, site, middle + 10 * inward)
        self.scene.add(symbols.bearing(middle, along, 9))
        self._name_axis(slide, (middle + 8.5 * inward, middle - 8.5 * inward))

    def _name_axis(self, slide: Slide, ends: tuple[complex, complex]) -> None:
        letter, dash, _ = self._guide_names.get(slide, "").partition("–")
        if dash:
            for end in ends:
                self.scene.label(Lettering(letter, size=3.8), end)

    def _draw_stand(self, point: str) -> None:
        place = self._points[point]
        blocks = [slide for slide in self._linkage.slides if self._sites[slide] == place]
        height, ways = 5.0, list(_OUTWARD)
        if blocks:
            normal = _downward(1j * complex(self._linkage.slides[blocks[0]]))
            height, ways = 7.5, [normal, -normal]
        elif point in self._stand_ways:
            ways = [self._stand_ways[point]]
        feet = [symbols.stand(place, way, height)[1:] for way in ways]
        outward = ways[self.scene.clearest(feet)]
        self.scene.add(symbols.stand(place, outward, height))
        ends = (complex(height, side * (0.55 * height + 2)) for side in (1, -1))
        self._number_at[FRAME] += symbols.placed(place, outward, ends)

    def _bar(self, link: str, start: complex, end: complex) -> None:
        self._bars[link].append((start, end))
        self.scene.add([Stroke((start, end))])

    def _number_links(self) -> None:
        for link, bars in self._bars.items():
            on_bars = [
                start + share * (end - start)
                for share in (0.35, 0.7, 0.2, 0.52)
                for start, end in bars
            ]
            joints = [*self._points.values(), *self._sites.values()]
            free = [at for at in on_bars if min(abs(at - joint) for joint in joints) > 6]
            anchors = self._number_at[link] + (free or on_bars)[:6]
            if anchors:
                number = self._frame if link == FRAME else link
                self.scene.label(Lettering(number), *anchors, leader=True)


def _with_rods_as_guides(linkage: Linkage) -> Linkage:
    """A rod that slides in a link with one hinge is drawn with that link as the block."""

    def drawn(slide: Slide, along: Vector) -> Slide:
        rod, sleeve = (
            [linkage.points[point] for point in linkage.links[link]]
            for link in (slide.block, slide.guide)
        )
        is_rod = slide.guide != FRAME and len(sleeve) == 1 < len(rod)
        if is_rod and abs(cross(along, sleeve[0] - rod[0])) < IN_LINE:
            return Slide(slide.guide, slide.block)
        return slide

    slides = {drawn(slide, along): along for slide, along in linkage.slides.items()}
    return Linkage(linkage.points, linkage.links, slides)


def _is_inside(place: complex, corners: list[complex]) -> bool:
    """Whether it is strictly within a triangle of them."""
    for a, b, c in combinations(corners, 3):
        sides = [cross(end - start, place - start) for start, end in ((a, b), (b, c), (c, a))]
        if min(sides) > IN_LINE or max(sides) < -IN_LINE:
            return True
    return False


def _beside_the_block(face: float) -> list[tuple[complex, complex]]:
    """What a fixed guide covers, short of the block that rests on it."""
    return [(face + 8j, face + 11j), (face - 8j, face - 11j), (face + 2 - 10j, face + 2 + 10j)]


def _downward(way: complex) -> complex:
    """`way` or its opposite, whichever points down; left if it is level."""
    return min(way, -way, key=lambda side: (round(side.imag, 6), side.real))
