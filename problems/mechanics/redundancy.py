"""Passive links: those that only repeat a constraint, as a parallelogram's third crank does."""

from itertools import combinations

import numpy as np

from problems.mechanics.kinematics import Motion, try_move
from problems.mechanics.linkage import CRANK, FRAME, Linkage, MobilityError, NoGroupError
from problems.mechanics.vectors import cross

_MOST = 3
_TRIAL_ANGLES = np.radians([-8, -4, 4, 8])
_PLAY = 1e-5  # of the linkage's size, for coordinates that are rounded


def passive_links(linkage: Linkage, mobility: int) -> tuple[str, ...]:
    """Links without which the rest is a mechanism that carries them along. Empty if there are none.

    `mobility` is what Chebyshev's formula gives: each passive link takes one from it.
    """
    if not 1 <= 1 - mobility <= _MOST:
        return ()
    candidates = [link for link in reversed(list(linkage.links)) if link not in (FRAME, CRANK)]
    for some in combinations(candidates, 1 - mobility):
        try:
            motion = try_move(_without(linkage, some), 1.0, _TRIAL_ANGLES)
        except (MobilityError, NoGroupError):
            continue
        if np.all(motion.transmission > 0) and all(_fits(linkage, one, motion) for one in some):
            return tuple(reversed(some))
    return ()


def _without(linkage: Linkage, some: tuple[str, ...]) -> Linkage:
    links = {link: points for link, points in linkage.links.items() if link not in some}
    slides = {
        slide: along
        for slide, along in linkage.slides.items()
        if slide.block in links and slide.guide in links
    }
    return Linkage(linkage.points, links, slides)


def _fits(linkage: Linkage, link: str, motion: Motion) -> bool:
    """Whether the link's hinges keep their distance, or its one hinge stays on its guide."""
    hinges = [point for point in linkage.links[link] if point in motion.points]
    slides = [slide for slide in linkage.slides if link in (slide.block, slide.guide)]
    start = [linkage.points[point] for point in hinges]
    now = [motion.points[point].position for point in hinges]
    if len(hinges) == 2 and not slides:
        strain = abs(now[0] - now[1]) - abs(start[0] - start[1])
    elif len(hinges) == len(slides) == 1 and slides[0].other(link) in motion.links:
        guide = motion.links[slides[0].other(link)]
        strain = cross(linkage.slides[slides[0]] * guide.turn, now[0] - guide.carry(start[0]))
    else:
        return False
    size = max(abs(place - start[0]) for place in linkage.points.values())
    return bool(np.all(abs(strain) < _PLAY * size))
